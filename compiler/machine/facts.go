package machine

import (
	"context"
	"iter"
	"math/big"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// Facts is what can be decided about a machine and its language.
type Facts struct {
	// Empty is true if no word is accepted, and Universal if every word over the alphabet is.
	Empty, Universal bool
	// ShortestAccepted is nil if the language is empty, and ShortestRejected if it is universal.
	ShortestAccepted, ShortestRejected []string

	Finite bool
	// Words is the size of a finite language. It is nil for an infinite one, and
	// for one too large for automaton.DFA.CountWords.
	Words *big.Int

	// Complete is true of a DFA with every transition.
	Complete bool
	// Minimal is true of the minimal complete DFA, and of the minimal DFA without a trap.
	Minimal bool
	// MinimalStates and MinimalCompleteStates are the sizes of those two, the smaller first.
	MinimalStates, MinimalCompleteStates int
}

// Facts examines the machine. An NFA is determinized within maxSubsets.
func (m *Machine) Facts(ctx context.Context, maxSubsets int) (*Facts, error) {
	dfa, err := determinized(ctx, m.nfa, maxSubsets)
	if err != nil {
		return nil, err
	}
	dfa = dfa.Minimize()
	first := func(words iter.Seq[[]automaton.Symbol]) []string {
		for word := range words {
			return m.symbols.Spell(word)
		}
		return nil
	}
	f := &Facts{
		ShortestAccepted: first(dfa.AcceptedWords()), ShortestRejected: first(dfa.RejectedWords()),
		MinimalStates: dfa.States(), MinimalCompleteStates: dfa.States(),
	}
	f.Empty, f.Universal = f.ShortestAccepted == nil, f.ShortestRejected == nil
	f.Words, err = dfa.CountWeighted(m.symbols.Sizes())
	f.Finite = f.Words != nil || err != nil
	if !f.Empty && !dfa.IsComplete() {
		f.MinimalCompleteStates++
	}
	if m.dfa != nil {
		f.Complete = m.dfa.IsComplete()
		f.Minimal = m.States() == f.MinimalStates || f.Complete && m.States() == f.MinimalCompleteStates
	}
	return f, nil
}

// Words returns the accepted words or, if accepted is false, the rejected ones:
// the shortest first, and those of one length in alphabet order. They are found
// as they are asked for. An NFA is determinized within maxSubsets.
func (m *Machine) Words(ctx context.Context, accepted bool, maxSubsets int) (iter.Seq[[]string], error) {
	dfa, err := determinized(ctx, m.nfa, maxSubsets)
	if err != nil {
		return nil, err
	}
	words := dfa.RejectedWords()
	if accepted {
		words = dfa.AcceptedWords()
	}
	return m.symbols.Expand(words), nil
}
