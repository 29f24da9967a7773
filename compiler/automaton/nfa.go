package automaton

import (
	"iter"
	"slices"
)

// NFA is a nondeterministic automaton, with ε-moves and any number of starts.
type NFA struct {
	graph
	starts []State
}

// NewNFA builds an automaton with a state for each element of final, which it
// keeps. It ranges over transitions twice; they may come in any order and may
// repeat. Every state and symbol in them must be in range.
func NewNFA(symbols int, starts []State, final []bool, transitions iter.Seq[Transition]) *NFA {
	return &NFA{newGraph(symbols, final, transitions), slices.Compact(slices.Sorted(slices.Values(starts)))}
}

// Starts returns the start states, in order.
func (n *NFA) Starts() []State { return n.starts }

// AsDFA returns the same automaton as a DFA, if it has one start, no ε-move and
// never two targets on a symbol.
func (n *NFA) AsDFA() (*DFA, bool) {
	if len(n.starts) != 1 {
		return nil, false
	}
	for s := range State(n.States()) {
		if edges := n.out(s); !oneEdgePerSymbol(edges) || len(edges) > 0 && edges[0].Symbol == Epsilon {
			return nil, false
		}
	}
	return &DFA{n.graph, n.starts[0]}, true
}

// Closure returns, in order, the given states and all that ε-moves reach from them.
func (n *NFA) Closure(states []State) []State {
	set := slices.Clone(states)
	hasEpsilon := func(s State) bool {
		edges := n.out(s)
		return len(edges) > 0 && edges[0].Symbol == Epsilon
	}
	if slices.ContainsFunc(set, hasEpsilon) {
		seen := make(map[State]struct{}, len(set))
		for _, s := range set {
			seen[s] = struct{}{}
		}
		for i := 0; i < len(set); i++ {
			for _, e := range n.out(set[i]) {
				if e.Symbol != Epsilon {
					break
				}
				if _, ok := seen[e.To]; !ok {
					seen[e.To] = struct{}{}
					set = append(set, e.To)
				}
			}
		}
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// Step returns, in order, the states that reading a leads to from the given
// ones, with the ε-moves that follow.
func (n *NFA) Step(states []State, a Symbol) []State {
	var targets []State
	for _, s := range states {
		for _, e := range n.EdgesOn(s, a) {
			targets = append(targets, e.To)
		}
	}
	return n.Closure(targets)
}

// AnyFinal reports whether one of the states accepts.
func (n *NFA) AnyFinal(states []State) bool { return slices.ContainsFunc(states, n.IsFinal) }

// Accepts reports whether the word is in the language.
func (n *NFA) Accepts(word []Symbol) bool {
	states := n.Closure(n.starts)
	for _, a := range word {
		states = n.Step(states, a)
	}
	return n.AnyFinal(states)
}

// Reachable reports for each state whether some word leads to it.
func (n *NFA) Reachable() []bool { return n.reachableFrom(n.starts) }

// Relabel returns the automaton over an alphabet of the given size, in which
// each old symbol a has become renamed[a].
func (n *NFA) Relabel(symbols int, renamed []Symbol) *NFA {
	g := graph{symbols, n.final, slices.Clone(n.first), slices.Clone(n.edges)}
	for i, e := range g.edges {
		if e.Symbol != Epsilon {
			g.edges[i].Symbol = renamed[e.Symbol]
		}
	}
	g.sortEdges()
	return &NFA{g, n.starts}
}
