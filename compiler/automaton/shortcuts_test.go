package automaton_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// These tests hold each shortcut against the plain subset construction.

var ways = []automaton.Way{{}, {Reduces: true}, {Prunes: true}, {Reduces: true, Prunes: true}}

func describe(n *automaton.NFA) string {
	var finals []automaton.State
	for s := range automaton.State(n.States()) {
		if n.IsFinal(s) {
			finals = append(finals, s)
		}
	}
	return fmt.Sprint(n.Symbols(), " symbols, starts ", n.Starts(), ", finals ", finals, ", ", slices.Collect(n.All()))
}

func plain(t *testing.T, n *automaton.NFA) *automaton.DFA {
	subsets, err := n.Determinize(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	return subsets.DFA()
}

func sameDFA(a, b *automaton.DFA) bool {
	same := a.States() == b.States() && a.Start() == b.Start() && a.Symbols() == b.Symbols()
	for s := automaton.State(0); same && int(s) < a.States(); s++ {
		same = a.IsFinal(s) == b.IsFinal(s) && slices.Equal(a.Edges(s), b.Edges(s))
	}
	return same
}

func checkCanonical(t *testing.T, n *automaton.NFA) {
	t.Helper()
	subsets := plain(t, n)
	want := subsets.Canonical()
	if count, _ := want.CountWords(); n.IsFinite() != (count != nil) {
		t.Fatalf("%s: IsFinite is %v of %v words", describe(n), n.IsFinite(), count)
	}
	for _, way := range ways {
		got, count, err := way.Canonical(n)
		if err != nil || !sameDFA(got, want) {
			t.Fatalf("%s, %+v: the DFA is wrong (%v)", describe(n), way, err)
		}
		// Without ε-moves, sets that had one closure differ until they are pruned.
		if count > subsets.States() && (way.Prunes || !way.Reduces) {
			t.Fatalf("%s, %+v: %d subsets are more than %d", describe(n), way, count, subsets.States())
		}
	}
}

func firstWords(words iter.Seq[[]automaton.Symbol], count int) (list [][]automaton.Symbol) {
	for word := range words {
		list = append(list, slices.Clone(word))
		if len(list) == count {
			break
		}
	}
	return list
}

func sameWord(a, b []automaton.Symbol) bool { return (a == nil) == (b == nil) && slices.Equal(a, b) }

func checkComparisons(t *testing.T, a, b *automaton.NFA) {
	t.Helper()
	const count = 12
	check := func(what string, way any, err error, same bool) {
		t.Helper()
		if err != nil || !same {
			t.Fatalf("%s is wrong, %+v (%v), for\n%s\n%s", what, way, err, describe(a), describe(b))
		}
	}
	checkWalk := func(what string, way any, walk *automaton.Walk, want [][]automaton.Symbol) {
		t.Helper()
		got := firstWords(walk.Words(), count)
		check(what, way, walk.Err(), slices.EqualFunc(got, want, sameWord))
	}
	first, second := plain(t, a), plain(t, b)
	difference, _ := automaton.Distinguish(first, second)
	product, err := automaton.Difference(t.Context(), first, second, automaton.MaxStates)
	check("the product", nil, err, true)
	outside := firstWords(product.AcceptedWords(), count)
	firstOutside := append(outside, nil)[0]
	accepted := firstWords(first.AcceptedWords(), count)
	for _, way := range ways {
		word, err := way.First(a, b, true)
		check("the first difference", way, err, sameWord(word, difference))
		word, err = way.First(a, b, false)
		check("the first word outside", way, err, sameWord(word, firstOutside))
		checkWalk("the words outside", way, way.Outside(automaton.MaxStates, a, b), outside)
		checkWalk("the accepted words", way, way.Outside(automaton.MaxStates, a), accepted)
	}
	word, found, err := automaton.FirstOutside(t.Context(), a, b, 0)
	check("FirstOutside", nil, err, sameWord(word, firstOutside) && found == (word != nil))
	checkWalk("Outside", nil, automaton.Outside(t.Context(), a, b, 0), outside)
	checkWalk("Rejected", nil, a.Rejected(t.Context(), 0), firstWords(first.RejectedWords(), count))
}

// everyNFA returns all automata of a size, with the symbols from the given one on.
// The first state is a start, and the last one may be.
func everyNFA(states int, from automaton.Symbol, symbols int) (all []*automaton.NFA) {
	var possible [][3]int
	for i := range states * states {
		for a := int(from); a < symbols; a++ {
			possible = append(possible, [3]int{i / states, a, i % states})
		}
	}
	for code := range 1 << (len(possible) + states + 1) {
		next := func() bool {
			bit := code%2 == 1
			code /= 2
			return bit
		}
		starts := []automaton.State{0}
		if next() {
			starts = append(starts, automaton.State(states-1))
		}
		final := make([]bool, states)
		for s := range final {
			final[s] = next()
		}
		moves := slices.DeleteFunc(slices.Clone(possible), func([3]int) bool { return next() })
		all = append(all, nfaOf(symbols, starts, final, moves))
	}
	return all
}

func TestCanonicalOfAllSmallNFAs(t *testing.T) {
	for _, n := range slices.Concat(everyNFA(2, automaton.Epsilon, 0), everyNFA(2, automaton.Epsilon, 2), everyNFA(3, 0, 1)) {
		checkCanonical(t, n)
	}
}

func TestComparisonsOfAllSmallNFAs(t *testing.T) {
	unary := slices.DeleteFunc(everyNFA(2, 0, 1), func(n *automaton.NFA) bool { return len(n.Starts()) > 1 })
	for _, a := range unary {
		for _, b := range unary {
			checkComparisons(t, a, b)
		}
	}
	// All pairs of these would be millions, so each meets one.
	all := everyNFA(2, 0, 2)
	r := rand.New(rand.NewPCG(4, 4))
	for _, a := range all {
		checkComparisons(t, a, all[r.IntN(len(all))])
	}
}

// randomNFA returns an automaton, and one that differs from it in a few
// transitions. Many states are near copies of others, and many symbols twins.
// Large ones lead mostly to their neighbours, which keeps the subsets few.
func randomNFA(r *rand.Rand) (original, changed *automaton.NFA) {
	states := 1 + r.IntN([]int{6, 12, 80}[r.IntN(3)])
	symbols := 1 + r.IntN(4)
	if states < 5 && r.IntN(2) == 0 {
		symbols = 1 + r.IntN(200)
	}
	epsilons := r.IntN(2) * r.IntN(4)
	final := make([]bool, states)
	randomMove := func(from int) [3]int {
		move := [3]int{from, r.IntN(symbols), r.IntN(states)}
		if states > 12 {
			move[2] = min(from+r.IntN(4), states-1)
		}
		if r.IntN(10) < epsilons {
			move[1] = int(automaton.Epsilon)
		}
		return move
	}
	var moves [][3]int
	for s := range states {
		final[s] = r.IntN(4) == 0 || s == states-1
		if model := r.IntN(states); r.IntN(4) == 0 {
			for _, m := range moves {
				if m[0] == model && r.IntN(8) > 0 {
					moves = append(moves, [3]int{s, m[1], m[2]})
				}
			}
		}
		for range r.IntN(6) {
			move := randomMove(s)
			for twins := r.IntN(2) * r.IntN(symbols); twins >= 0 && move[1] < symbols; twins-- {
				moves = append(moves, move)
				move[1]++
			}
		}
	}
	starts := []automaton.State{0, r.Int32N(int32(states)), 0}[:min(r.IntN(20), 1+r.IntN(3))]
	original = nfaOf(symbols, starts, final, moves)
	for range r.IntN(3) {
		moves = append(moves, randomMove(r.IntN(states)))
		moves[r.IntN(len(moves))] = randomMove(r.IntN(states))
	}
	return original, nfaOf(symbols, starts, final, moves)
}

func checkRandomNFAs(t *testing.T, seed uint64, count int) {
	r := rand.New(rand.NewPCG(5, seed))
	for range count {
		a, b := randomNFA(r)
		checkCanonical(t, a)
		checkComparisons(t, a, b)
	}
}

func TestShortcutsOnLargerNFAs(t *testing.T) { checkRandomNFAs(t, 1, 500) }

func TestShortcutsSurviveCollisions(t *testing.T) {
	automaton.ForceCollisions(t, 0)
	checkRandomNFAs(t, 2, 40)
}
