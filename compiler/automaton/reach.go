package automaton

import (
	"slices"

	"github.com/dfa-lang/dfac/internal/bulk"
)

func (g *graph) reachableFrom(roots []State) []bool {
	return g.search(append(bulk.Reserve[State](g.States()), roots...))
}

// search marks all that the states in the queue lead to.
func (g *graph) search(queue []State) []bool {
	seen := make([]bool, g.States())
	for _, s := range queue {
		seen[s] = true
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range g.out(queue[i]) {
			if !seen[e.To] {
				seen[e.To] = true
				queue = append(queue, e.To)
			}
		}
	}
	return seen
}

// Live reports for each state whether a final state can be reached from it.
func (g *graph) Live() []bool { return g.reversed().reachableFromFinals() }

func (g *graph) reachableFromFinals() []bool {
	queue := bulk.Reserve[State](g.States())
	for s, final := range g.final {
		if final {
			queue = append(queue, State(s))
		}
	}
	return g.search(queue)
}

// reversed turns every edge round. A state's edges come out in no useful order.
func (g *graph) reversed() *graph {
	first := bulk.Make[int32](g.States() + 2)
	for _, e := range g.edges {
		first[e.To+2]++
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	edges := bulk.Make[Edge](len(g.edges))
	for s := range State(g.States()) {
		for _, e := range g.out(s) {
			edges[first[e.To+1]] = Edge{e.Symbol, s}
			first[e.To+1]++
		}
	}
	return &graph{g.symbols, g.final, first[:g.States()+1], edges}
}

// postorder returns all states, each after those that it leads to, except where
// an edge closes a cycle.
func (g *graph) postorder() []State {
	order := make([]State, 0, g.States())
	seen := make([]bool, g.States())
	next := slices.Clone(g.first) // the edge of each state that is to be followed next
	var path []State
	for root := range State(g.States()) {
		if !seen[root] {
			seen[root] = true
			path = append(path, root)
		}
		for len(path) > 0 {
			s := path[len(path)-1]
			if next[s] == g.first[s+1] {
				order = append(order, s)
				path = path[:len(path)-1]
				continue
			}
			to := g.edges[next[s]].To
			next[s]++
			if !seen[to] {
				seen[to] = true
				path = append(path, to)
			}
		}
	}
	return order
}

// components names for each state one of those that it both reaches and is reached
// from, the same for all of them. This is Kosaraju's algorithm.
func (g *graph) components() []State {
	component := slices.Repeat([]State{None}, g.States())
	reversed := g.reversed()
	var queue []State
	for _, root := range slices.Backward(g.postorder()) {
		if component[root] != None {
			continue
		}
		component[root] = root
		queue = append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			for _, e := range reversed.out(queue[i]) {
				if component[e.To] == None {
					component[e.To] = root
					queue = append(queue, e.To)
				}
			}
		}
	}
	return component
}
