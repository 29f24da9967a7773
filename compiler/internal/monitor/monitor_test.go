package monitor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

func TestAFullCacheIsForgotten(t *testing.T) {
	// The eighth symbol from the end is 1: there are 256 sets.
	transitions := []automaton.Transition{{From: 0, Symbol: 0, To: 0}, {From: 0, Symbol: 1, To: 0}, {From: 0, Symbol: 1, To: 1}}
	for s := automaton.State(1); s < 8; s++ {
		transitions = append(transitions, automaton.Transition{From: s, Symbol: 0, To: s + 1}, automaton.Transition{From: s, Symbol: 1, To: s + 1})
	}
	nfa := automaton.NewNFA(2, []automaton.State{0}, append(make([]bool, 8), true), slices.Values(transitions))
	m := New(nfa)
	m.max = 2000
	rng := rand.New(rand.NewPCG(1, 2))
	// Several runs, so that some stand at a place that has been forgotten.
	runs := []*Place{m.Start(), m.Start(), m.Start()}
	for range 5000 {
		i, symbol := rng.IntN(len(runs)), rng.Int32N(2)
		want := nfa.Step(runs[i].States, symbol)
		runs[i] = m.Step(runs[i], symbol)
		if !slices.Equal(runs[i].States, want) || runs[i].Final != nfa.AnyFinal(want) {
			t.Fatalf("got %+v, want the states %v", runs[i], want)
		}
		if len(m.sets) > 20 {
			t.Fatalf("the cache holds %d sets", len(m.sets))
		}
	}
}
