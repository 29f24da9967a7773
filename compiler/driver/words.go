package driver

import (
	"context"
	"encoding/binary"
	"errors"
	"iter"
	"math/big"
	"math/rand/v2"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/sample"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// Selection says which words are meant. The zero value is all the accepted ones.
type Selection struct {
	// Rejected takes the words over the alphabet that are not accepted instead.
	Rejected bool
	// Length, unless it is nil, is the number of symbols in each word.
	Length *int
}

// Words yields the selected words, the shortest first and those of one length in
// alphabet order. They are found as they are asked for, so an NFA's DFA may be far
// too large to build. An error ends them: an *automaton.LimitError, or that of ctx.
func Words(ctx context.Context, m *machine.Machine, which Selection, options Options) iter.Seq2[[]string, error] {
	m = m.Compact()
	switch {
	case which.Length != nil:
		return wordsOfLength(ctx, m, which, options)
	case which.Rejected:
		return m.Symbols().Walk(m.NFA().Rejected(ctx, options.MaxSubsets))
	}
	return m.Symbols().Walk(m.NFA().Accepted(ctx, options.MaxSubsets))
}

func wordsOfLength(ctx context.Context, m *machine.Machine, which Selection, options Options) iter.Seq2[[]string, error] {
	slice, failure := sliceOf(ctx, m, which, options)
	if failure != nil {
		return failed(failure)
	}
	words := func(yield func([]automaton.Symbol) bool) {
		for word, err := range slice.Words(ctx, !which.Rejected) {
			failure = err
			if err != nil || !yield(word) {
				return
			}
		}
	}
	return m.Symbols().ExpandUntil(words, func() error { return failure })
}

// CountWords returns the number of selected words, or nil if there are infinitely many.
func CountWords(ctx context.Context, m *machine.Machine, which Selection, options Options) (*big.Int, error) {
	m = m.Compact()
	if which.Length != nil {
		slice, err := sliceOf(ctx, m, which, options)
		if err != nil {
			return nil, err
		}
		return slice.Count(ctx, m.Symbols().Sizes(), !which.Rejected)
	}
	if !which.Rejected && !m.NFA().IsFinite() {
		return nil, nil
	}
	dfa, err := m.NFA().Canonical(ctx, options.MaxSubsets)
	if err == nil && which.Rejected {
		dfa, err = dfa.Complement()
	}
	if err != nil {
		return nil, err
	}
	return dfa.CountWeighted(m.Symbols().Sizes())
}

// RandomWords yields, without end, words drawn uniformly from a selection that has
// a Length. It yields nothing if there is no such word. One seed always gives the
// same words. An error ends them, as it does Words.
func RandomWords(ctx context.Context, m *machine.Machine, which Selection, seed uint64, options Options) iter.Seq2[[]string, error] {
	m = m.Compact()
	slice, err := sliceOf(ctx, m, which, options)
	if err != nil {
		return failed(err)
	}
	urn, err := slice.Urn(ctx, m.Symbols().Sizes(), !which.Rejected)
	if err != nil {
		return failed(err)
	}
	return func(yield func([]string, error) bool) {
		if urn.Len().Sign() == 0 {
			return
		}
		var key [32]byte
		binary.LittleEndian.PutUint64(key[:], seed)
		source := rand.NewChaCha8(key)
		for ctx.Err() == nil {
			word := make([]string, *which.Length)
			for i, letter := range urn.Draw(source) {
				word[i] = m.Symbols().Member(letter.Symbol, letter.Member)
			}
			if !yield(word, nil) {
				return
			}
		}
		yield(nil, ctx.Err())
	}
}

func sliceOf(ctx context.Context, m *machine.Machine, which Selection, options Options) (*sample.Slice, error) {
	if which.Length == nil || *which.Length < 0 {
		return nil, errors.New("the words need a length of zero or more")
	}
	// A minimal DFA is quicker to follow than an NFA's sets, as long as it is small.
	const smallDFA = 1000
	nfa := m.NFA()
	if dfa, err := nfa.Canonical(ctx, smallDFA); err == nil {
		nfa = dfa.AsNFA()
	}
	return sample.NewSlice(nfa, *which.Length, options.MaxSubsets)
}

func failed(err error) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) { yield(nil, err) }
}
