package explain_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
)

func TestRemoveEpsilonKeepsStatesAndLanguage(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		states := 1 + random.Int32N(6)
		final := make([]bool, states)
		final[random.Int32N(states)] = true
		var transitions []automaton.Transition
		for range 2 * states {
			transitions = append(transitions, automaton.Transition{From: random.Int32N(states), Symbol: random.Int32N(3) - 1, To: random.Int32N(states)})
		}
		m := machine.Numbered(automaton.NewNFA(2, []automaton.State{0, random.Int32N(states)}, final, slices.Values(transitions)), []string{"a", "b"})
		result := must(explain.RemoveEpsilon(t.Context(), m)).Machine()
		if notation.HasEpsilon(result.NFA()) || result.States() != m.States() || must(machine.Compare(t.Context(), m, result, 0)) != nil {
			t.Fatalf("from\n%s\ngot\n%s", m.Text(), result.Text())
		}
	}
}

func TestRemoveEpsilonSteps(t *testing.T) {
	wantText(t, must(explain.RemoveEpsilon(t.Context(), epsilonNFA("p", "q"))),
		"p {p,q} │ a {p} {p,q} │ b {q} {q} q {q} │ a ∅ ∅", "which adds {p}.", "→* p │ {p,q} {q}")
	wantText(t, must(explain.RemoveEpsilon(t.Context(), exactlyOne1())), "It has no ε-moves")
}

func TestRemoveEpsilonLimit(t *testing.T) {
	// Every closure holds all the states, and so all the transitions.
	const states = 300
	var transitions []automaton.Transition
	for i := range int32(states * states) {
		transitions = append(transitions, automaton.Transition{From: i / states, Symbol: automaton.Epsilon, To: i % states})
	}
	m := machine.Numbered(automaton.NewNFA(0, []automaton.State{0}, make([]bool, states), slices.Values(transitions)), nil)
	if _, err := explain.RemoveEpsilon(t.Context(), m); !errors.As(err, new(*automaton.LimitError)) {
		t.Errorf("got %v", err)
	}
}
