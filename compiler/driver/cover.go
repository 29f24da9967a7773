package driver

import (
	"context"
	"iter"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/cover"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// Suite is a set of words to test a program with. For a class of characters a word
// has one member of it.
type Suite struct {
	// Tests yields each word and whether it is accepted, the shortest first.
	Tests iter.Seq2[[]string, bool]
	// Bound is set by WMethod. Every complete DFA of up to that many states that
	// passes the tests has the right language.
	Bound int
}

// CoverTransitions returns a few accepted words that together take every
// transition that an accepted word can. If rejected is true, the same holds of
// rejected words, and a transition that is missing counts too; an NFA is then
// determinized. It fails with an *automaton.LimitError, or when ctx ends.
func CoverTransitions(ctx context.Context, m *machine.Machine, rejected bool, options Options) (*Suite, error) {
	m = m.Compact()
	nfa := m.NFA()
	if rejected {
		var err error
		nfa, err = rejecting(ctx, m, options)
		if err != nil {
			return nil, err
		}
	}
	words, err := cover.Transitions(ctx, nfa)
	if err != nil {
		return nil, err
	}
	return &Suite{Tests: spellTests(m, words, func([]automaton.Symbol) bool { return !rejected })}, nil
}

func rejecting(ctx context.Context, m *machine.Machine, options Options) (*automaton.NFA, error) {
	if dfa, ok := m.DFA(); ok {
		return cover.Rejecting(dfa)
	}
	dfa, err := m.NFA().Canonical(ctx, options.MaxSubsets)
	if err != nil {
		return nil, err
	}
	return cover.Rejecting(dfa)
}

// WMethod returns the conformance suite for programs with at most extraStates
// more states than the minimal complete DFA. It fails as CoverTransitions does.
func WMethod(ctx context.Context, m *machine.Machine, extraStates int, options Options) (*Suite, error) {
	complete, err := MinimalDFA(ctx, m.Compact(), true, options)
	if err != nil {
		return nil, err
	}
	dfa, _ := complete.DFA()
	words, err := cover.WMethod(ctx, dfa, extraStates)
	if err != nil {
		return nil, err
	}
	return &Suite{Tests: spellTests(complete, words, dfa.Accepts), Bound: dfa.States() + extraStates}, nil
}

func spellTests(m *machine.Machine, words [][]automaton.Symbol, accepts func([]automaton.Symbol) bool) iter.Seq2[[]string, bool] {
	return func(yield func([]string, bool) bool) {
		for _, word := range words {
			if !yield(m.Spell(word), accepts(word)) {
				return
			}
		}
	}
}
