package sample_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/automatontest"
	"github.com/dfa-lang/dfac/compiler/internal/sample"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The oracle tries every word. That the urn numbers each word just once makes its draws uniform.
func TestAgainstEveryWord(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 1500 {
		nfa := automatontest.RandomNFA(rng, 1+rng.IntN(5), rng.IntN(4))
		if round%3 == 0 {
			nfa = must(nfa.Determinize(t.Context(), 0)).DFA().AsNFA()
		}
		sizes := []int64{1, 2, 1}[:nfa.Symbols()]
		length, accepted := rng.IntN(5), round%2 == 0
		var want [][]automaton.Symbol
		wantLetters := 0
		for _, word := range automatontest.Words(nfa.Symbols(), length) {
			if nfa.Accepts(word) == accepted {
				want = append(want, word)
				ways := 1
				for _, symbol := range word {
					ways *= int(sizes[symbol])
				}
				wantLetters += ways
			}
		}
		slice := must(sample.NewSlice(nfa, length, 0))
		var got [][]automaton.Symbol
		for word, err := range slice.Words(t.Context(), accepted) {
			got = append(got, slices.Clone(must(word, err)))
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("round %d: got the words %v, want %v", round, got, want)
		}
		count := must(slice.Count(t.Context(), sizes, accepted))
		urn := must(slice.Urn(t.Context(), sizes, accepted))
		if count.Int64() != int64(wantLetters) || urn.Len().Cmp(count) != 0 {
			t.Fatalf("round %d: counted %v and %v, want %d", round, count, urn.Len(), wantLetters)
		}
		seen := map[string]bool{}
		for number := range count.Int64() {
			letters := urn.Word(big.NewInt(number))
			var word []automaton.Symbol
			for _, letter := range letters {
				word = append(word, letter.Symbol)
				if int64(letter.Member) >= sizes[letter.Symbol] {
					t.Fatalf("round %d: there is no letter %v", round, letter)
				}
			}
			if seen[fmt.Sprint(letters)] || nfa.Accepts(word) != accepted {
				t.Fatalf("round %d: word %d is %v", round, number, letters)
			}
			seen[fmt.Sprint(letters)] = true
		}
	}
}

func everything(symbols int) *automaton.NFA {
	var loops []automaton.Transition
	for symbol := range automaton.Symbol(symbols) {
		loops = append(loops, automaton.Transition{Symbol: symbol})
	}
	return automaton.NewNFA(symbols, []automaton.State{0}, []bool{true}, slices.Values(loops))
}

// Five is no power of two, so a draw by remainder would favour three of the words.
func TestDrawsAreUniform(t *testing.T) {
	urn := must(must(sample.NewSlice(everything(2), 1, 0)).Urn(t.Context(), []int64{1, 4}, true))
	source := rand.NewChaCha8([32]byte{})
	counts := map[sample.Letter]int{}
	for range 10_000 {
		counts[urn.Draw(source)[0]]++
	}
	for letter, count := range counts {
		if count < 1850 || count > 2150 {
			t.Errorf("%v was drawn %d times of 10,000", letter, count)
		}
	}
}

func TestNoRejectedWordIsFoundWithoutTryingAll(t *testing.T) {
	for word, err := range must(sample.NewSlice(everything(2), 1000, 0)).Words(t.Context(), false) {
		t.Fatalf("got %v, %v", word, err)
	}
}

func TestTooManySets(t *testing.T) {
	// Two 1s stand ten places apart, so each first half of a word leaves its own set.
	const gap = 10
	transitions := []automaton.Transition{{Symbol: 0}, {Symbol: 1}, {Symbol: 1, To: 1}, {From: gap, Symbol: 1, To: gap + 1}}
	for s := automaton.State(1); s <= gap+1; s++ {
		if s != gap {
			to := min(s+1, gap+1)
			transitions = append(transitions, automaton.Transition{From: s, To: to}, automaton.Transition{From: s, Symbol: 1, To: to})
		}
	}
	nfa := automaton.NewNFA(2, []automaton.State{0}, append(make([]bool, gap+1), true), slices.Values(transitions))
	_, err := must(sample.NewSlice(nfa, 2*gap, 100)).Count(t.Context(), []int64{1, 1}, true)
	if limit, ok := errors.AsType[*automaton.LimitError](err); !ok || !limit.Adjustable {
		t.Errorf("got %v", err)
	}
}
