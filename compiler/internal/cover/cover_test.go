package cover_test

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/automatontest"
	"github.com/dfa-lang/dfac/compiler/internal/cover"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// takes reports whether some accepting run of the word takes the transition.
func takes(nfa *automaton.NFA, word []automaton.Symbol, t automaton.Transition) bool {
	before := nfa.Closure(nfa.Starts())
	for i := 0; ; i++ {
		rest, fits := word[i:], t.Symbol == automaton.Epsilon
		if !fits && len(rest) > 0 {
			rest, fits = rest[1:], rest[0] == t.Symbol
		}
		after := nfa.Closure([]automaton.State{t.To})
		for _, symbol := range rest {
			after = nfa.Step(after, symbol)
		}
		if fits && slices.Contains(before, t.From) && nfa.AnyFinal(after) {
			return true
		}
		if i == len(word) {
			return false
		}
		before = nfa.Step(before, word[i])
	}
}

func TestTransitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 1000 {
		nfa := automatontest.RandomNFA(rng, 1+rng.IntN(8), 1+rng.IntN(3))
		if round%2 == 0 {
			nfa = must(cover.Rejecting(must(nfa.Determinize(t.Context(), 0)).DFA()))
		}
		words := must(cover.Transitions(t.Context(), nfa))
		for _, word := range words {
			if !nfa.Accepts(word) {
				t.Fatalf("round %d: %v is rejected", round, word)
			}
		}
		reachable, live := nfa.Reachable(), nfa.Live()
		for transition := range nfa.All() {
			taken := slices.ContainsFunc(words, func(word []automaton.Symbol) bool { return takes(nfa, word, transition) })
			if taken != (reachable[transition.From] && live[transition.To]) {
				t.Fatalf("round %d: of %v, taken is %t by %v", round, transition, taken, words)
			}
		}
	}
}

// allDFAs yields every complete DFA with that many states, two symbols and the start 0.
func allDFAs(states int) iter.Seq[*automaton.DFA] {
	return func(yield func(*automaton.DFA) bool) {
		for _, targets := range automatontest.Words(states, 2*states) {
			var transitions []automaton.Transition
			for i, to := range targets {
				transitions = append(transitions, automaton.Transition{From: int32(i / 2), Symbol: int32(i % 2), To: to})
			}
			for _, flags := range automatontest.Words(2, states) {
				final := make([]bool, states)
				for s := range final {
					final[s] = flags[s] == 1
				}
				dfa, _ := automaton.NewNFA(2, []automaton.State{0}, final, slices.Values(transitions)).AsDFA()
				if !yield(dfa) {
					return
				}
			}
		}
	}
}

// The mutants are all the automata of the size, not just those one fault away.
func TestWMethodCatchesEveryMutant(t *testing.T) {
	const size = 3
	mutants := slices.Collect(allDFAs(size))
	tried := 0
	for states := 1; states <= size; states++ {
		for spec := range allDFAs(states) {
			if spec.Partition().Len() != states || slices.Contains(spec.Reachable(), false) {
				continue
			}
			// The minimal automata of three states are thousands.
			if tried++; states == size && tried%40 != 0 {
				continue
			}
			if mutant := survivor(t, spec, size-states, slices.Values(mutants)); mutant != nil {
				t.Fatalf("the suite of %v misses %v", slices.Collect(spec.All()), slices.Collect(mutant.All()))
			}
			// The test can fail: a suite for fewer states lets some mutant pass.
			if states == 1 && survivor(t, spec, 0, slices.Values(mutants)) == nil {
				t.Fatal("a suite that is too small catches everything")
			}
		}
	}
}

// A larger automaton gets copies of some states, and then one wrong transition.
func TestWMethodFindsHiddenStates(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		nfa := automatontest.RandomNFA(rng, 6, 2)
		spec := must(must(nfa.Determinize(t.Context(), 0)).DFA().Minimize().Complete())
		extra := rng.IntN(3)
		mutants := func(yield func(*automaton.DFA) bool) {
			for range 100 {
				if !yield(mutate(rng, spec, extra)) {
					return
				}
			}
		}
		if mutant := survivor(t, spec, extra, mutants); mutant != nil {
			t.Fatalf("the suite of %v misses %v", slices.Collect(spec.All()), slices.Collect(mutant.All()))
		}
	}
}

func mutate(rng *rand.Rand, spec *automaton.DFA, extra int) *automaton.DFA {
	transitions := slices.Collect(spec.All())
	var final []bool
	for s := range automaton.State(spec.States()) {
		final = append(final, spec.IsFinal(s))
	}
	// Each copy hangs behind one of the two latest transitions, so that they form a chain.
	victim := rng.IntN(len(transitions))
	for range extra {
		original, copied := transitions[victim].To, automaton.State(len(final))
		transitions[victim].To = copied
		final = append(final, spec.IsFinal(original))
		for _, e := range spec.Edges(original) {
			transitions = append(transitions, automaton.Transition{From: copied, Symbol: e.Symbol, To: e.To})
		}
		victim = len(transitions) - 1 - rng.IntN(2)
	}
	transitions[victim].To = rng.Int32N(int32(len(final)))
	dfa, _ := automaton.NewNFA(2, []automaton.State{spec.Start()}, final, slices.Values(transitions)).AsDFA()
	return dfa
}

// survivor returns a mutant that passes the suite though its language differs, or nil.
func survivor(t *testing.T, spec *automaton.DFA, extra int, mutants iter.Seq[*automaton.DFA]) *automaton.DFA {
	suite := must(cover.WMethod(t.Context(), spec, extra))
	for mutant := range mutants {
		caught := slices.ContainsFunc(suite, func(word []automaton.Symbol) bool { return spec.Accepts(word) != mutant.Accepts(word) })
		if caught {
			continue
		}
		if _, differs := automaton.Distinguish(spec, mutant); differs {
			return mutant
		}
	}
	return nil
}

func TestWMethodRefusesAHugeSuite(t *testing.T) {
	for spec := range allDFAs(1) {
		_, err := cover.WMethod(t.Context(), spec, 100)
		if _, ok := errors.AsType[*automaton.LimitError](err); !ok {
			t.Errorf("got %v", err)
		}
		return
	}
}
