// Package cover makes test suites from an automaton.
//
// Transitions gives a few accepted words that together take every transition: a
// cheap way to exercise a program. WMethod gives many words, with a guarantee: an
// automaton of bounded size that agrees on all of them has the same language.
//
//	words, err := cover.Transitions(ctx, nfa)
//	tests, err := cover.WMethod(ctx, minimalCompleteDFA, 0)
package cover

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

const (
	// maxSymbols bounds the length of all the words of a suite together.
	maxSymbols = 50_000_000
	// maxSearched bounds the edges looked at on the way to transitions not yet taken.
	maxSearched = 1_000_000_000
	// longEnough is the length from which a word ends if it is back at an accepting
	// start. A protocol's sessions then make several tests, rather than one endless one.
	longEnough = 12
)

// Transitions returns accepted words whose runs together take every transition
// that lies on an accepting run. They are sorted, the shortest first.
func Transitions(ctx context.Context, nfa *automaton.NFA) ([][]automaton.Symbol, error) {
	t := newTour(nfa)
	var words [][]automaton.Symbol
	for _, state := range t.fromStart.order {
		for t.hasUntaken(state) {
			word, err := t.wordThrough(ctx, state)
			if err != nil {
				return nil, err
			}
			words = append(words, word)
		}
	}
	return sorted(words), nil
}

// tour walks greedily: it takes a transition that no word has taken, or else the
// shortest way to one.
type tour struct {
	nfa *automaton.NFA
	// fromStart has the shortest ways from a start, and toFinal those to a final state.
	fromStart, toFinal *tree
	// taken[s] counts the edges of s, from the first on, that are taken or lead to no final state.
	taken []int32
	// spent marks the states from which no transition that is left can be reached.
	spent []bool
	// nearby is the tree of the latest search, kept for its memory.
	nearby            *tree
	symbols, searched int
}

func newTour(nfa *automaton.NFA) *tour {
	reversed := nfa.Reverse()
	return &tour{
		nfa:       nfa,
		fromStart: shortestWays(nfa),
		toFinal:   shortestWays(reversed),
		taken:     make([]int32, nfa.States()),
		spent:     make([]bool, nfa.States()),
		nearby:    newTree(nfa.States()),
	}
}

func (t *tour) hasUntaken(s automaton.State) bool {
	edges := t.nfa.Edges(s)
	for int(t.taken[s]) < len(edges) && !t.toFinal.has(edges[t.taken[s]].To) {
		t.taken[s]++
	}
	return int(t.taken[s]) < len(edges)
}

// wordThrough returns a word that takes a transition of s, and all that it can after that.
func (t *tour) wordThrough(ctx context.Context, s automaton.State) ([]automaton.Symbol, error) {
	word := t.fromStart.wayTo(s)
	for {
		e := t.nfa.Edges(s)[t.taken[s]]
		t.taken[s]++
		if e.Symbol != automaton.Epsilon {
			word = append(word, e.Symbol)
		}
		cameHome := e.To != s && t.fromStart.isRoot(e.To) && t.nfa.IsFinal(e.To)
		s = e.To
		if cameHome && len(word) >= longEnough {
			break
		}
		next, ok := t.nearestUntaken(s)
		if !ok {
			break
		}
		word = append(word, t.nearby.wayTo(next)...)
		s = next
		if err := t.checkLimits(ctx, word); err != nil {
			return nil, err
		}
	}
	ending := t.toFinal.wayTo(s)
	slices.Reverse(ending)
	word = append(word, ending...)
	err := t.checkLimits(ctx, word)
	t.symbols += len(word)
	return word, err
}

func (t *tour) checkLimits(ctx context.Context, word []automaton.Symbol) error {
	if t.symbols+len(word) > maxSymbols {
		return tooManySymbols()
	}
	if t.searched > maxSearched {
		return &automaton.LimitError{What: "steps of the search for a cover", Limit: maxSearched}
	}
	return ctx.Err()
}

// nearestUntaken searches breadth first, and leaves the way in t.nearby.
func (t *tour) nearestUntaken(from automaton.State) (automaton.State, bool) {
	t.nearby.reset(from)
	for i := 0; i < len(t.nearby.order); i++ {
		s := t.nearby.order[i]
		if t.hasUntaken(s) {
			return s, true
		}
		for _, e := range t.nfa.Edges(s) {
			t.searched++
			if !t.spent[e.To] {
				t.nearby.grow(s, e)
			}
		}
	}
	for _, s := range t.nearby.order {
		t.spent[s] = true
	}
	return automaton.None, false
}

func tooManySymbols() error {
	return &automaton.LimitError{What: "symbols in all the words of a cover", Limit: maxSymbols}
}

// sorted puts words in the order of length and then of the alphabet, without repeats.
func sorted(words [][]automaton.Symbol) [][]automaton.Symbol {
	slices.SortFunc(words, func(a, b []automaton.Symbol) int {
		if len(a) != len(b) {
			return len(a) - len(b)
		}
		return slices.Compare(a, b)
	})
	return slices.CompactFunc(words, slices.Equal)
}

// Rejecting returns an automaton for Transitions whose accepted words are words
// that d rejects. Each transition that d lacks leads to a state where they end.
func Rejecting(d *automaton.DFA) (*automaton.NFA, error) {
	if d.States()*d.Symbols() > automaton.MaxTransitions {
		return nil, &automaton.LimitError{What: "transitions", Limit: automaton.MaxTransitions}
	}
	end := automaton.State(d.States())
	final := make([]bool, end+1)
	for s := range final {
		final[s] = s == int(end) || !d.IsFinal(automaton.State(s))
	}
	return automaton.NewNFA(d.Symbols(), []automaton.State{d.Start()}, final, func(yield func(automaton.Transition) bool) {
		for t := range d.All() {
			yield(t)
		}
		for s := range end {
			for symbol := range d.Missing(s) {
				yield(automaton.Transition{From: s, Symbol: symbol, To: end})
			}
		}
	}), nil
}
