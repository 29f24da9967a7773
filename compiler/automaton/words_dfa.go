package automaton

import (
	"iter"
	"slices"
)

// AcceptedWords yields the words of the language, the shortest first and those
// of one length in alphabet order. Each is valid until the next is asked for.
func (d *DFA) AcceptedWords() iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) { d.walk(true).Words()(yield) }
}

// RejectedWords is AcceptedWords for the words outside the language.
func (d *DFA) RejectedWords() iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) { d.walk(false).Words()(yield) }
}

// dfaGround is a whole DFA, for its accepted words or its rejected ones.
type dfaGround struct {
	dfa       *DFA
	accepted  bool
	distances []int32
}

func (d *DFA) walk(accepted bool) *Walk { return &Walk{&dfaGround{d, accepted, d.distances(accepted)}} }

func (g *dfaGround) start() State                 { return g.dfa.start }
func (g *dfaGround) next(s State, a Symbol) State { return g.dfa.Next(s, a) }
func (g *dfaGround) forget() bool                 { return false }
func (g *dfaGround) failure() error               { return nil }

func (g *dfaGround) distance(s State, _ int) int {
	switch {
	case s != None:
		return int(g.distances[s])
	case g.accepted:
		return never
	}
	return 0
}

func (g *dfaGround) edge(s State, cursor int32) (Edge, int32, bool) {
	if !g.accepted {
		return Edge{cursor, g.dfa.Next(s, cursor)}, cursor + 1, int(cursor) < g.dfa.symbols
	}
	if edges := g.dfa.out(s); int(cursor) < len(edges) {
		return edges[cursor], cursor + 1, true
	}
	return Edge{}, 0, false
}

// distances returns for each state the length of the shortest word that it
// accepts. If accepted is false, it is the shortest that a state of a DFA rejects.
func (g *graph) distances(accepted bool) []int32 {
	distances := slices.Repeat([]int32{never}, g.States())
	var level, next []State // the states at the distance at hand, and at one more
	for s := range State(g.States()) {
		if g.final[s] == accepted {
			level = append(level, s)
		} else if !accepted && len(g.out(s)) < g.symbols {
			next = append(next, s)
		}
	}
	reversed := g.reversed()
	for distance := int32(0); len(level)+len(next) > 0; distance++ {
		for i := 0; i < len(level); i++ {
			if distances[level[i]] != never {
				continue
			}
			distances[level[i]] = distance
			for _, e := range reversed.out(level[i]) {
				if e.Symbol == Epsilon {
					level = append(level, e.To)
				} else if distances[e.To] == never {
					next = append(next, e.To)
				}
			}
		}
		level, next = next, level[:0]
	}
	return distances
}
