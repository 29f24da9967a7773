package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/dfa-lang/dfac/dsl"
)

// graph is an automaton whose start is state 0.
type graph struct {
	symbols []string
	final   []bool
	edges   []edge
}

type edge struct{ from, symbol, to int }

// epsilon is the symbol of an edge that reads nothing.
const epsilon = -1

const alphabet = "abcdefghijklmnopqrstuvwxyz"

func letters(n int) []string { return strings.Split(alphabet[:n], "") }

// symbol returns the number of a symbol, and adds it if it is new.
func (g *graph) symbol(name string) int {
	if !slices.Contains(g.symbols, name) {
		g.symbols = append(g.symbols, name)
	}
	return slices.Index(g.symbols, name)
}

func (g graph) sortEdges() {
	slices.SortStableFunc(g.edges, func(a, b edge) int { return a.from - b.from })
}

func dictionary() ([]string, error) {
	data, err := os.ReadFile("/usr/share/dict/american-english-huge")
	if err != nil {
		return nil, fmt.Errorf("%w; install wamerican-huge", err)
	}
	return strings.Fields(string(data)), nil
}

// completeGraph gives each state but the start one incoming edge from an earlier
// state, and sends the other edges anywhere. With fewer classes than states, a
// state behaves as its number modulo classes does.
func completeGraph(states, symbols, classes int) graph {
	r := rand.New(rand.NewPCG(1, 1))
	g := graph{symbols: letters(symbols), final: make([]bool, states)}
	for s := range states {
		g.final[s] = s < classes && r.IntN(2) == 0 || g.final[s%classes]
		for symbol := range symbols {
			g.edges = append(g.edges, edge{s, symbol, -1})
		}
	}
	var free []int
	for s := range classes {
		if s > 0 {
			i := r.IntN(len(free))
			g.edges[free[i]].to = s
			free[i] = free[len(free)-1]
			free = free[:len(free)-1]
		}
		for symbol := range symbols {
			free = append(free, s*symbols+symbol)
		}
	}
	for _, i := range free {
		g.edges[i].to = r.IntN(classes)
	}
	// Going round the copies of a class reaches them all; measuring checks it.
	copies := states / classes
	next := make([]int, classes)
	for i := range g.edges {
		class := g.edges[i%(classes*symbols)].to % classes
		g.edges[i].to = class + classes*(next[class]%copies)
		next[class]++
	}
	return g
}

// fibonacciCycle is Hopcroft's worst case.
func fibonacciCycle(states int) graph {
	previous, word := "0", "01"
	for len(word) < states {
		previous, word = word, word+previous
	}
	g := graph{symbols: letters(1)}
	for s := range states {
		g.final = append(g.final, word[s] == '1')
		g.edges = append(g.edges, edge{s, 0, (s + 1) % states})
	}
	return g
}

func trie(words []string) graph {
	g := graph{final: []bool{false}}
	children := map[[2]int]int{}
	for _, word := range words {
		s := 0
		for letter := range strings.SplitSeq(word, "") {
			key := [2]int{s, g.symbol(letter)}
			if children[key] == 0 {
				children[key] = len(g.final)
				g.edges = append(g.edges, edge{s, key[1], len(g.final)})
				g.final = append(g.final, false)
			}
			s = children[key]
		}
		g.final[s] = true
	}
	return g
}

func (g graph) writeDFA(out *bufio.Writer) {
	if len(g.edges) < len(g.final)*len(g.symbols) {
		fmt.Fprint(out, "partial\n")
	}
	g.writeStatements(out)
}

func (g graph) writeNFA(out *bufio.Writer) {
	fmt.Fprint(out, "nondeterministic\n")
	g.writeStatements(out)
}

func (g graph) writeStatements(out *bufio.Writer) {
	fmt.Fprint(out, "start q0\nfinal")
	separator := " "
	for s, final := range g.final {
		if final {
			fmt.Fprintf(out, "%sq%d", separator, s)
			separator = ", "
		}
	}
	fmt.Fprint(out, "\n")
	for _, e := range g.edges {
		label := "ε"
		if e.symbol != epsilon {
			label = dsl.QuoteSymbol(g.symbols[e.symbol])
		}
		fmt.Fprintf(out, "q%d -> q%d on %s\n", e.from, e.to, label)
	}
}

func (g graph) writeForFoma(out *bufio.Writer) {
	g.writeATT(out, func(symbol int) string {
		if symbol == epsilon {
			return "@0@\t@0@"
		}
		return g.symbols[symbol] + "\t" + g.symbols[symbol]
	})
}

func (g graph) writeForOpenFst(out *bufio.Writer) {
	g.writeATT(out, func(symbol int) string { return strconv.Itoa(symbol + 1) })
}

func (g graph) writeATT(out *bufio.Writer, label func(symbol int) string) {
	for _, e := range g.edges {
		fmt.Fprintf(out, "%d\t%d\t%s\n", e.from, e.to, label(e.symbol))
	}
	for s, final := range g.final {
		if final {
			fmt.Fprintln(out, s)
		}
	}
}
