package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// shapes are inputs on which a careless pass turns quadratic. Each has about n lines or items.
var shapes = []struct {
	name  string
	exit  int
	write func(out *bufio.Writer, n int)
}{
	{name: "random", write: func(out *bufio.Writer, n int) { completeGraph(n/2, 2, n/2).writeDFA(out) }},
	{name: "one giant class", write: func(out *bufio.Writer, n int) {
		ring := fibonacciCycle(n)
		ring.final = slices.Repeat([]bool{true}, n)
		ring.writeDFA(out)
	}},
	{name: "a very long line", write: func(out *bufio.Writer, n int) {
		fmt.Fprint(out, "start A\nfinal A\nA -> A on s")
		for i := range n {
			fmt.Fprintf(out, ", s%d", i)
		}
	}},
	{name: "a comment on every line", write: func(out *bufio.Writer, n int) {
		fmt.Fprint(out, "start q0\nfinal q0\n")
		for s := range n {
			fmt.Fprintf(out, "q%d -> q%d on a  # step %d\n", s, (s+1)%n, s)
			if s > 0 && s%(n/10) == 0 {
				fmt.Fprintf(out, "final q%d  # a tenth\n", s)
			}
		}
	}},
	{name: "10,000 sparse symbols", write: func(out *bufio.Writer, n int) {
		r := rand.New(rand.NewPCG(1, 1))
		fmt.Fprint(out, "partial\nstart q0\nfinal q0\n")
		for s := range n / 2 {
			symbol := r.IntN(9999)
			fmt.Fprintf(out, "q%d -> q%d on s%d\nq%d -> q%d on s%d\n", s, (s+1)%(n/2), symbol, s, r.IntN(n/2), symbol+1)
		}
	}},
	{name: "an error on every line", exit: 1, write: func(out *bufio.Writer, n int) {
		fmt.Fprint(out, "states q0\nstart q0\n")
		for s := range n {
			fmt.Fprintf(out, []string{"q%d, a -> q0\n", "q%d -> q0 on a\n", "q0 -> q%d on a\n"}[s%3], s)
		}
	}},
}

// scaling shows what ten times the input costs.
func (b bench) scaling() error {
	const small = 100_000
	commands := []string{"check FILE", "fmt FILE", "minimize FILE", "equiv FILE FILE"}
	fmt.Printf("From %d lines or items to ten times as many: the larger run, and its growth in time and memory.\n\n", small)
	fmt.Println("| shape | check | fmt | minimize | equiv |\n| --- | --- | --- | --- | --- |")
	var worst cost
	for _, shape := range shapes {
		files := []string{"scale-1.dfa", "scale-10.dfa"}
		for i, n := range []int{small, 10 * small} {
			if err := b.create(files[i], func(out *bufio.Writer) { shape.write(out, n) }); err != nil {
				return err
			}
		}
		fmt.Printf("| %s |", shape.name)
		for _, command := range commands {
			var costs [2]cost
			for i := range 2 * b.runs {
				run, err := b.measure(`"$DFAC" `+strings.ReplaceAll(command, "FILE", files[i%2])+" > out.txt", shape.exit)
				if err != nil {
					return err
				}
				costs[i%2].improve(run)
			}
			time, memory := costs[1].wall/costs[0].wall, costs[1].memory/costs[0].memory
			worst.wall = max(worst.wall, time)
			worst.memory = max(worst.memory, memory)
			fmt.Printf(" %.2f s, ×%.1f, ×%.1f |", costs[1].wall, time, memory)
		}
		fmt.Println()
	}
	fmt.Printf("\ngrowth in time, worst: %.1f, %s\n", worst.wall, verdict(worst.wall, 15))
	fmt.Printf("growth in memory, worst: %.1f, %s\n", worst.memory, verdict(worst.memory, 11))
	return nil
}
