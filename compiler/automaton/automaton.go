// Package automaton is the mathematics of finite automata, on integers. It
// knows no text: states and symbols are numbered from zero, and the order of
// the symbols' numbers is the alphabet's order.
//
// This is the minimal DFA of the words over {0, 1} that end in 1:
//
//	nfa := NewNFA(2, []State{0}, []bool{false, true}, slices.Values([]Transition{
//		{0, 0, 0}, {0, 1, 0}, {0, 1, 1},
//	}))
//	minimal, err := nfa.Canonical(ctx, 0)
//
// NFA.Determinize is the textbook's subset construction. Whoever does not need its
// subsets does better with NFA.Canonical, and whoever has only a question with
// FirstDifference, FirstOutside or a Walk, which build no more than its answer needs.
//
// Automata are immutable, and safe for concurrent use. They store only the
// transitions present; a missing transition rejects. Slices that their methods
// return are shared and must not be changed.
package automaton

import (
	"cmp"
	"iter"
	"slices"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// State numbers a state.
type State = int32

// Symbol numbers a symbol of the alphabet.
type Symbol = int32

const (
	// None is the absence of a state: where a missing transition leads.
	None State = -1
	// Epsilon labels a move that reads nothing. It sorts before every symbol.
	Epsilon Symbol = -1
)

// Edge is a transition, seen from the state that it leaves.
type Edge struct {
	Symbol Symbol
	To     State
}

// Transition is an edge together with the state that it leaves.
type Transition struct {
	From   State
	Symbol Symbol
	To     State
}

// graph is what deterministic and nondeterministic automata have in common.
//
// All edges lie in one array, sorted by source, symbol and target, and those of
// the state s are edges[first[s]:first[s+1]]. If state 0 has two edges, state 1
// none and state 2 one, first is 0, 2, 2, 3.
type graph struct {
	symbols int
	final   []bool  // by state
	first   []int32 // by state, and one more
	edges   []Edge
}

// States returns the number of states.
func (g *graph) States() int { return len(g.final) }

// Symbols returns the size of the alphabet.
func (g *graph) Symbols() int { return g.symbols }

// Transitions returns the number of transitions.
func (g *graph) Transitions() int { return len(g.edges) }

// IsFinal reports whether s accepts. None does not.
func (g *graph) IsFinal(s State) bool { return s != None && g.final[s] }

// Edges returns the transitions out of s, by symbol and then by target. None
// has no edges.
func (g *graph) Edges(s State) []Edge {
	if s == None {
		return nil
	}
	return g.out(s)
}

// EdgesOn returns those of the Edges of s that are on the symbol a.
func (g *graph) EdgesOn(s State, a Symbol) []Edge {
	edges := g.Edges(s)
	first, _ := slices.BinarySearchFunc(edges, a, func(e Edge, a Symbol) int { return cmp.Compare(e.Symbol, a) })
	end := first
	for end < len(edges) && edges[end].Symbol == a {
		end++
	}
	return edges[first:end]
}

func (g *graph) out(s State) []Edge { return g.edges[g.first[s]:g.first[s+1]] }

// All yields every transition, by state and then as Edges orders them.
func (g *graph) All() iter.Seq[Transition] {
	return func(yield func(Transition) bool) {
		for s := range State(g.States()) {
			for _, e := range g.out(s) {
				if !yield(Transition{s, e.Symbol, e.To}) {
					return
				}
			}
		}
	}
}

// Missing yields, in order, the symbols on which s has no transition.
func (g *graph) Missing(s State) iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		edges := g.Edges(s)
		for a := range Symbol(g.symbols) {
			for len(edges) > 0 && edges[0].Symbol < a {
				edges = edges[1:]
			}
			if (len(edges) == 0 || edges[0].Symbol != a) && !yield(a) {
				return
			}
		}
	}
}

// newGraph sorts transitions into flat arrays and drops repeats. It ranges over
// them twice, to count and to place, so that it needs no copy of them.
func newGraph(symbols int, final []bool, transitions iter.Seq[Transition]) graph {
	// Counts sit two places up, so that placing the edges moves each start into place.
	first := bulk.Make[int32](len(final) + 2)
	for t := range transitions {
		first[t.From+2]++
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	edges := bulk.Make[Edge](int(first[len(first)-1]))
	for t := range transitions {
		edges[first[t.From+1]] = Edge{t.Symbol, t.To}
		first[t.From+1]++
	}
	g := graph{symbols, final, first[:len(final)+1], edges}
	g.sortEdges()
	return g
}

func compareEdges(a, b Edge) int {
	return cmp.Or(cmp.Compare(a.Symbol, b.Symbol), cmp.Compare(a.To, b.To))
}

func (g *graph) sortEdges() {
	kept := int32(0)
	for s := range State(g.States()) {
		edges := g.out(s)
		if !oneEdgePerSymbol(edges) {
			slices.SortFunc(edges, compareEdges)
			edges = slices.Compact(edges)
		}
		if kept != g.first[s] {
			copy(g.edges[kept:], edges)
			g.first[s] = kept
		}
		kept += int32(len(edges))
	}
	g.first[g.States()] = kept
	g.edges = g.edges[:kept]
}

// oneEdgePerSymbol reports whether the symbols strictly ascend.
func oneEdgePerSymbol(edges []Edge) bool {
	for i := 1; i < len(edges); i++ {
		if edges[i-1].Symbol >= edges[i].Symbol {
			return false
		}
	}
	return true
}

// addState appends a state that owns the edges appended since the last one.
func (g *graph) addState(final bool) {
	if g.first == nil {
		g.first = []int32{0}
	}
	g.final = append(g.final, final)
	g.first = append(g.first, int32(len(g.edges)))
}

// reserve makes room for so many more states and edges.
func (g *graph) reserve(states, edges int) {
	if g.first == nil {
		g.first = []int32{0}
	}
	g.final = grown(g.final, states)
	g.first = grown(g.first, states)
	g.edges = grown(g.edges, edges)
}

// grown makes room by doubling. append would copy a large array five times as often.
func grown[T any](items []T, more int) []T {
	if len(items)+more <= cap(items) {
		return items
	}
	return append(bulk.Reserve[T](max(len(items)+more, 2*len(items))), items...)
}
