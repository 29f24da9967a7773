// Package bulk makes the large flat arrays of an automaton, and shares out passes over them.
//
// Make and Reserve stand in for make where a slice may have millions of elements.
// Split runs a loop over such a slice on all cores. On small input they cost no more
// than the plain code.
package bulk

import (
	"runtime"
	"sync"
	"unsafe"
)

// hugePage is the size of a huge page on amd64 and arm64.
const hugePage = 2 << 20

// Make is make([]T, length). It asks for huge pages where the system has them: on
// a million states, page faults and TLB misses otherwise take a third of the time.
func Make[T any](length int) []T {
	slice := make([]T, length)
	var element T
	if size := length * int(unsafe.Sizeof(element)); size >= hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&slice[0])), size))
	}
	return slice
}

// Reserve is make([]T, 0, capacity), in the manner of Make.
func Reserve[T any](capacity int) []T { return Make[T](capacity)[:0] }

// Worthwhile is the number of items from which a pass pays for waking another core.
const Worthwhile = 20_000

// Split covers the indexes below length with calls of work, side by side if there are many.
func Split(length int, work func(start, end int)) {
	parts := max(1, min(runtime.GOMAXPROCS(0), length/Worthwhile))
	share := (length + parts - 1) / parts
	var others sync.WaitGroup
	for start := share; start < length; start += share {
		others.Go(func() { work(start, min(start+share, length)) })
	}
	work(0, share)
	others.Wait()
}
