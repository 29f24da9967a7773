package automaton_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// With and without cycles, states that share a fingerprint must still be told apart.
func TestMinimizingSurvivesCollisions(t *testing.T) {
	for _, mask := range []uint64{0, 0b110} {
		automaton.ForceCollisions(t, mask)
		everyTable(3, 1, func(given table) { checkAgainstOracle(t, given) })
		r := rand.New(rand.NewPCG(3, mask))
		for range 300 {
			checkAgainstOracle(t, randomTable(r))
		}
	}
}

func TestSubsetsSurviveCollisions(t *testing.T) {
	automaton.ForceCollisions(t, 0)
	nfa := fromTheEnd(5)
	subsets, err := nfa.Determinize(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	if got := subsets.DFA().States(); got != 64 {
		t.Fatalf("got %d subsets, want 64", got)
	}
	for e := range subsets.DFA().All() {
		if want := nfa.Step(subsets.Members(e.From), e.Symbol); !slices.Equal(subsets.Members(e.To), want) {
			t.Errorf("%v leads to %v, want %v", e, subsets.Members(e.To), want)
		}
	}
}

// fromTheEnd returns the NFA of (0|1)*1(0|1){n}, whose minimal DFA has 2^(n+1) states.
func fromTheEnd(n int) *automaton.NFA {
	moves := [][3]int{{0, 0, 0}, {0, 1, 0}, {0, 1, 1}}
	for s := 1; s <= n; s++ {
		moves = append(moves, [3]int{s, 0, s + 1}, [3]int{s, 1, s + 1})
	}
	return nfaOf(2, []automaton.State{0}, append(make([]bool, n+1), true), moves)
}

// nfaOf takes each transition as its source, symbol and target.
func nfaOf(symbols int, starts []automaton.State, final []bool, moves [][3]int) *automaton.NFA {
	return automaton.NewNFA(symbols, starts, final, func(yield func(automaton.Transition) bool) {
		for _, m := range moves {
			yield(automaton.Transition{From: int32(m[0]), Symbol: int32(m[1]), To: int32(m[2])})
		}
	})
}
