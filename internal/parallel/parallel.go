// Package parallel does work on all cores and hands over the results in order.
//
// So a command prints the same bytes however the work was scheduled:
//
//	for result := range parallel.Map(paths, check) {
//		fmt.Println(result)
//	}
package parallel

import (
	"fmt"
	"iter"
	"runtime"
	"runtime/debug"
	"sync"
)

// Map yields work(item) for each item, in order. It runs a bounded number of
// items ahead of the caller, and when the caller stops it waits for the work
// under way. A panic in work is raised again in the caller's goroutine.
func Map[In, Out any](items []In, work func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		if len(items) == 1 {
			yield(work(items[0]))
			return
		}
		cores := runtime.GOMAXPROCS(0)
		jobs, stop := make(chan func(), 8*cores), make(chan struct{})
		var workers sync.WaitGroup
		defer workers.Wait()
		defer close(jobs)
		defer close(stop)
		for range cores {
			workers.Go(func() {
				for job := range jobs {
					select {
					case <-stop:
					default:
						job()
					}
				}
			})
		}
		var pending []chan outcome[Out]
		for len(items)+len(pending) > 0 {
			for ; len(items) > 0 && len(pending) < cap(jobs); items = items[1:] {
				item, done := items[0], make(chan outcome[Out], 1)
				pending = append(pending, done)
				jobs <- func() { done <- attempt(work, item) }
			}
			next := <-pending[0]
			pending = pending[1:]
			if next.crash != "" {
				panic(next.crash)
			}
			if !yield(next.value) {
				return
			}
		}
	}
}

type outcome[T any] struct {
	value T
	crash string
}

func attempt[In, Out any](work func(In) Out, item In) (result outcome[Out]) {
	defer func() {
		if cause := recover(); cause != nil {
			result.crash = fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	return outcome[Out]{value: work(item)}
}
