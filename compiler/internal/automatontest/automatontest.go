// Package automatontest makes inputs for tests that try an algorithm on every short word:
//
//	nfa := automatontest.RandomNFA(rng, 4, 2)
//	for _, word := range automatontest.Words(2, 5) { … }
package automatontest

import (
	"math/rand/v2"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// RandomNFA returns an automaton that may have ε-moves and two starts.
func RandomNFA(rng *rand.Rand, states, symbols int) *automaton.NFA {
	state := func() automaton.State { return rng.Int32N(int32(states)) }
	final := make([]bool, states)
	for s := range final {
		final[s] = rng.IntN(3) == 0
	}
	transitions := make([]automaton.Transition, rng.IntN(2*states*(symbols+1)))
	for i := range transitions {
		transitions[i] = automaton.Transition{From: state(), Symbol: rng.Int32N(int32(symbols)+1) - 1, To: state()}
	}
	return automaton.NewNFA(symbols, []automaton.State{0, state()}, final, slices.Values(transitions))
}

// Words returns all the words of a length, in alphabet order.
func Words(symbols, length int) [][]automaton.Symbol {
	words := [][]automaton.Symbol{{}}
	for range length {
		var longer [][]automaton.Symbol
		for _, word := range words {
			for symbol := range automaton.Symbol(symbols) {
				longer = append(longer, append(slices.Clip(word), symbol))
			}
		}
		words = longer
	}
	return words
}
