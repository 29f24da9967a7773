package machine

import (
	"context"
	"iter"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// Outside yields the words that a accepts and b does not, in the order of Words,
// over the symbols of a and then those that only b has. An error ends them. NFAs
// are determinized only as far as the words asked for need, within maxSubsets.
func Outside(ctx context.Context, a, b *Machine, maxSubsets int) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		both, err := unify(a, b)
		if err != nil {
			yield(nil, err)
			return
		}
		a, b := both[0], both[1]
		// To decide whether there is a word at all costs far less than a walk through them.
		first, found, err := automaton.FirstOutside(ctx, a.nfa, b.nfa, maxSubsets)
		if err != nil {
			yield(nil, err)
			return
		}
		if !found || !yield(a.symbols.Spell(first), nil) {
			return
		}
		isFirst := true
		for word, err := range a.symbols.Walk(automaton.Outside(ctx, a.nfa, b.nfa, maxSubsets)) {
			if (err != nil || !isFirst) && !yield(word, err) {
				return
			}
			isFirst = false
		}
	}
}
