package automaton_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// These tests ask about automata whose plain subsets are far too many. A low bound
// on the subsets shows that they are not built.
const fewSubsets = 2000

// orWord returns an automaton that also accepts one word.
func orWord(n *automaton.NFA, word ...automaton.Symbol) *automaton.NFA {
	final := make([]bool, n.States()+len(word)+1)
	for s := range n.States() {
		final[s] = n.IsFinal(automaton.State(s))
	}
	final[len(final)-1] = true
	transitions := slices.Collect(n.All())
	start := automaton.State(n.States())
	for i, a := range word {
		from := start + automaton.State(i)
		transitions = append(transitions, automaton.Transition{From: from, Symbol: a, To: from + 1})
	}
	return automaton.NewNFA(n.Symbols(), append(slices.Clone(n.Starts()), start), final, slices.Values(transitions))
}

func zeros(count int) []automaton.Symbol { return make([]automaton.Symbol, count) }

func TestComparingExplodingNFAs(t *testing.T) {
	nfa := fromTheEnd(25)
	for name, c := range map[string]struct {
		other               *automaton.NFA
		difference, outside []automaton.Symbol
	}{
		"itself":           {nfa, nil, nil},
		"with a word more": {orWord(nfa, 0), zeros(1), nil},
		"with a long word": {orWord(nfa, zeros(60)...), zeros(60), nil},
		"one shorter":      {fromTheEnd(24), append([]automaton.Symbol{1}, zeros(24)...), append([]automaton.Symbol{1}, zeros(25)...)},
	} {
		word, found, err := automaton.FirstDifference(t.Context(), nfa, c.other, fewSubsets)
		if err != nil || !sameWord(word, c.difference) || found != (word != nil) {
			t.Errorf("%s: the first difference is %v, %v, %v", name, word, found, err)
		}
		word, found, err = automaton.FirstOutside(t.Context(), nfa, c.other, fewSubsets)
		if err != nil || !sameWord(word, c.outside) || found != (word != nil) {
			t.Errorf("%s: the first word outside is %v, %v, %v", name, word, found, err)
		}
	}
}

// binary returns the digits of a number.
func binary(number, digits int) []automaton.Symbol {
	word := zeros(digits)
	for i := range word {
		word[i] = automaton.Symbol(number >> (digits - 1 - i) & 1)
	}
	return word
}

// More words are asked for than there may be subsets, so the walks must forget.
func TestWalkingAnExplodingNFA(t *testing.T) {
	const count = 3 * fewSubsets
	nfa := fromTheEnd(25)
	var accepted, rejected [][]automaton.Symbol
	for i := range count {
		accepted = append(accepted, binary(1<<25+i, 26))
	}
	for digits := 0; len(rejected) < count; digits++ {
		for i := range 1 << digits {
			rejected = append(rejected, binary(i, digits))
		}
	}
	for name, c := range map[string]struct {
		walk *automaton.Walk
		want [][]automaton.Symbol
	}{
		"accepted":    {nfa.Accepted(t.Context(), fewSubsets), accepted},
		"rejected":    {nfa.Rejected(t.Context(), fewSubsets), rejected[:count]},
		"outside":     {automaton.Outside(t.Context(), nfa, fromTheEnd(26), fewSubsets), accepted},
		"finite":      {automaton.Outside(t.Context(), orWord(orWord(nfa, zeros(40)...), 1), nfa, fewSubsets), [][]automaton.Symbol{{1}, zeros(40)}},
		"none at all": {automaton.Outside(t.Context(), nfa, orWord(nfa, 1), fewSubsets), nil},
	} {
		got := firstWords(c.walk.Words(), count)
		if err := c.walk.Err(); err != nil || !slices.EqualFunc(got, c.want, sameWord) {
			t.Errorf("%s: got %d words, want %d, or they differ (%v)", name, len(got), len(c.want), err)
		}
	}
}

// gap returns the NFA of .*0.{0,n}1.*, over three symbols.
func gap(n int) *automaton.NFA {
	end := n + 2
	moves := [][3]int{{0, 0, 1}}
	for a := range 3 {
		moves = append(moves, [3]int{0, a, 0}, [3]int{end, a, end})
		for s := 1; s <= n; s++ {
			moves = append(moves, [3]int{s, a, s + 1})
		}
	}
	for s := 1; s < end; s++ {
		moves = append(moves, [3]int{s, 1, end})
	}
	return nfaOf(3, []automaton.State{0}, append(make([]bool, end), true), moves)
}

func TestPruningFindsASmallDFA(t *testing.T) {
	dfa, err := gap(1000).Canonical(t.Context(), fewSubsets)
	if err != nil || dfa.States() != 1003 {
		t.Fatalf("want 1003 states; the error is %v", err)
	}
	if word, found, err := automaton.FirstDifference(t.Context(), dfa.AsNFA(), gap(1000), 10*fewSubsets); found || err != nil {
		t.Errorf("the DFA differs from the NFA on %v (%v)", word, err)
	}
}

// Long sets are pruned in another way. Each of many starts has a lesser twin far from it.
func TestPruningLongSets(t *testing.T) {
	const pairs, symbols = 600, 11
	final := append(make([]bool, 2*pairs), true)
	var starts []automaton.State
	var moves [][3]int
	for s := range 2 * pairs {
		starts = append(starts, automaton.State(s))
		moves = append(moves, [3]int{s, symbols, s})
		for a := range symbols {
			if (1+s%pairs)>>a&1 == 1 || s < pairs && a == symbols-1 {
				moves = append(moves, [3]int{s, a, 2 * pairs})
			}
		}
		// A symbol of its own keeps each pair apart from the others.
		moves = append(moves, [3]int{s, symbols + 1 + s%pairs, 2 * pairs})
	}
	checkCanonical(t, nfaOf(symbols+1+pairs, starts, final, moves))
}

// The sets are many enough for the cores to share them.
func TestCanonicalOfManySubsets(t *testing.T) {
	nfa := fromTheEnd(13)
	got, err := nfa.Canonical(t.Context(), 0)
	if err != nil || !sameDFA(got, plain(t, nfa).Canonical()) {
		t.Errorf("the DFA is wrong (%v)", err)
	}
}

// A tree of cheap sets ends in sets that are all dear, which cuts a batch short.
func TestCanonicalWhereSetsTurnDear(t *testing.T) {
	const leaves, crowd, symbols = 512, 1500, 12
	r := rand.New(rand.NewPCG(6, 6))
	final := append(make([]bool, 2*leaves+crowd), true)
	var moves [][3]int
	for s := 1; s < leaves; s++ {
		moves = append(moves, [3]int{s, 0, 2 * s}, [3]int{s, 1, 2*s + 1})
	}
	for member := 2 * leaves; member < 2*leaves+crowd; member++ {
		for s := leaves; s < 2*leaves; s++ {
			if r.IntN(8) > 0 {
				moves = append(moves, [3]int{s, 0, member})
			}
		}
		for a := range symbols {
			if a != member-2*leaves { // or all symbols would be one class
				moves = append(moves, [3]int{member, a, len(final) - 1})
			}
		}
	}
	// A symbol for each of a few members tells the dear sets apart.
	for i := range 8 {
		moves = append(moves, [3]int{2*leaves + i, symbols + i, len(final) - 1})
	}
	nfa := nfaOf(symbols+8, []automaton.State{1}, final, moves)
	got, _, err := automaton.Way{}.Canonical(nfa)
	if err != nil || !sameDFA(got, plain(t, nfa).Canonical()) {
		t.Errorf("the DFA is wrong (%v)", err)
	}
}

func TestWhatIsTooLargeIsRefused(t *testing.T) {
	_, err := fromTheEnd(25).Canonical(t.Context(), fewSubsets)
	if limit, ok := errors.AsType[*automaton.LimitError](err); !ok || limit.Limit != fewSubsets || !limit.Adjustable {
		t.Errorf("got %v", err)
	}
	walk := fromTheEnd(25).Accepted(t.Context(), 1)
	var word []automaton.Symbol
	for i := range 200 {
		word = append(word, automaton.Symbol(i*i/7%2))
	}
	goesOn := walk.Follow(word)
	if _, ok := errors.AsType[*automaton.LimitError](walk.Err()); !ok || goesOn {
		t.Errorf("a walk past its limit gives %v", walk.Err())
	}
}

func TestAnEndedContextStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	nfa := fromTheEnd(25)
	_, canonicalErr := nfa.Canonical(ctx, 0)
	_, _, differenceErr := automaton.FirstDifference(ctx, nfa, fromTheEnd(24), 0)
	walk := nfa.Rejected(ctx, 0)
	firstWords(walk.Words(), 10)
	for _, err := range []error{canonicalErr, differenceErr, walk.Err()} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
