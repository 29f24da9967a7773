package ide

import (
	"cmp"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// shortestWord returns the shortest word that can lead from one of the given
// states to a goal: among those of that length, the first in alphabet order.
// It works on an NFA as it stands, by searching over the groups of states that
// a word is the first to reach.
func shortestWord(m *machine.Machine, from []automaton.State, goal func(automaton.State) bool) ([]automaton.Symbol, bool) {
	type group struct {
		parent, end int32 // its states are reached[end of the group before:end]
		symbol      automaton.Symbol
	}
	nfa := m.NFA()
	_, deterministic := m.DFA()
	seen := make([]bool, nfa.States())
	var reached []automaton.State
	var groups []group
	reach := func(s automaton.State) {
		if !seen[s] {
			seen[s] = true
			reached = append(reached, s)
		}
	}
	closeGroup := func(start, parent int, symbol automaton.Symbol) {
		for i := start; !deterministic && i < len(reached); i++ {
			for _, e := range nfa.Edges(reached[i]) {
				if e.Symbol != automaton.Epsilon {
					break
				}
				reach(e.To)
			}
		}
		if len(reached) > start {
			groups = append(groups, group{int32(parent), int32(len(reached)), symbol})
		}
	}
	for _, s := range from {
		reach(s)
	}
	closeGroup(0, 0, automaton.Epsilon)

	var merged []automaton.Edge
	for g, begin := 0, int32(0); g < len(groups); g, begin = g+1, groups[g].end {
		states := reached[begin:groups[g].end]
		if slices.ContainsFunc(states, goal) {
			var word []automaton.Symbol
			for ; g > 0; g = int(groups[g].parent) {
				word = append(word, groups[g].symbol)
			}
			slices.Reverse(word)
			return word, true
		}
		edges := nfa.Edges(states[0])
		if len(states) > 1 {
			merged = merged[:0]
			for _, s := range states {
				merged = append(merged, nfa.Edges(s)...)
			}
			slices.SortFunc(merged, func(a, b automaton.Edge) int { return cmp.Compare(a.Symbol, b.Symbol) })
			edges = merged
		}
		for i := 0; i < len(edges); {
			start, symbol := len(reached), edges[i].Symbol
			for ; i < len(edges) && edges[i].Symbol == symbol; i++ {
				reach(edges[i].To)
			}
			closeGroup(start, g, symbol)
		}
	}
	return nil, false
}
