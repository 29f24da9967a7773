package cover

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// maxTests bounds the words of the W-method, counted before repeats are dropped.
const maxTests = 5_000_000

// WMethod returns the suite of Chow and Vasilevskii for a minimal complete DFA,
// sorted with the shortest words first. Any complete DFA with at most extraStates
// more states and another language gives one of the words another verdict.
//
// A word has three parts. The first leads to a state. The second, of up to
// extraStates+1 symbols, takes each transition from there and finds the states
// that may hide behind it. The third tells which state has been reached.
func WMethod(ctx context.Context, d *automaton.DFA, extraStates int) ([][]automaton.Symbol, error) {
	prefixes, err := prefixesOf(d, extraStates)
	if err != nil {
		return nil, err
	}
	endings, err := characterize(ctx, d, prefixes)
	if err != nil {
		return nil, err
	}
	words := make([][]automaton.Symbol, 0, len(prefixes)*len(endings))
	for _, prefix := range prefixes {
		for _, ending := range endings {
			words = append(words, slices.Concat(prefix, ending))
		}
	}
	return sorted(words), ctx.Err()
}

// budget adds up the size of a suite, so that one past the limits is never made.
type budget struct{ words, symbols int }

func (b *budget) spend(words, symbols int) error {
	b.words += words
	b.symbols += symbols
	if b.words > maxTests {
		return &automaton.LimitError{What: "words for the W-method", Limit: maxTests}
	}
	if b.symbols > maxSymbols {
		return tooManySymbols()
	}
	return nil
}

// prefixesOf returns the first two parts of the words. The shortest ways to the
// states form a tree, and the rest grows from the edges outside it, so no word
// comes twice.
func prefixesOf(d *automaton.DFA, extraStates int) ([][]automaton.Symbol, error) {
	ways := shortestWays(d.AsNFA())
	var size budget
	var prefixes [][]automaton.Symbol
	add := func(word []automaton.Symbol, last ...automaton.Symbol) error {
		prefixes = append(prefixes, slices.Concat(word, last))
		return size.spend(1, len(word)+len(last))
	}
	for _, s := range ways.order {
		if err := add(ways.wayTo(s)); err != nil {
			return nil, err
		}
	}
	longest := len(prefixes) // where the words of the latest round begin
	for i, s := range ways.order {
		for _, e := range d.Edges(s) {
			if ways.back[e.To] == (automaton.Edge{Symbol: e.Symbol, To: s}) {
				continue
			}
			if err := add(prefixes[i], e.Symbol); err != nil {
				return nil, err
			}
		}
	}
	for extra := 0; extra < extraStates && longest < len(prefixes); extra++ {
		round := prefixes[longest:]
		longest = len(prefixes)
		for _, word := range round {
			for symbol := range automaton.Symbol(d.Symbols()) {
				if err := add(word, symbol); err != nil {
					return nil, err
				}
			}
		}
	}
	return prefixes, nil
}

// characterize returns words, the empty one first, such that any two states give
// one of them different verdicts. It stops once they are too many for the prefixes.
func characterize(ctx context.Context, d *automaton.DFA, prefixes [][]automaton.Symbol) ([][]automaton.Symbol, error) {
	prefixSymbols := 0
	for _, prefix := range prefixes {
		prefixSymbols += len(prefix)
	}
	all := make([]automaton.State, d.States())
	for s := range all {
		all[s] = automaton.State(s)
	}
	var size budget
	var endings [][]automaton.Symbol
	var ending []automaton.Symbol
	for alike := [][]automaton.State{all}; ctx.Err() == nil; {
		if err := size.spend(len(prefixes), prefixSymbols+len(prefixes)*len(ending)); err != nil {
			return nil, err
		}
		endings = append(endings, ending)
		alike = split(d, alike, ending)
		if len(alike) == 0 {
			return endings, nil
		}
		ending, _ = automaton.Distinguish(d.StartingAt(alike[0][0]), d.StartingAt(alike[0][1]))
	}
	return nil, ctx.Err()
}

// split divides groups of states by their verdict on a word, and drops the states that end up alone.
func split(d *automaton.DFA, groups [][]automaton.State, word []automaton.Symbol) [][]automaton.State {
	var parts [][]automaton.State
	for _, group := range groups {
		var accepting, rejecting []automaton.State
		for _, s := range group {
			if d.StartingAt(s).Accepts(word) {
				accepting = append(accepting, s)
			} else {
				rejecting = append(rejecting, s)
			}
		}
		parts = append(parts, accepting, rejecting)
	}
	return slices.DeleteFunc(parts, func(part []automaton.State) bool { return len(part) < 2 })
}
