// Package exercise makes up a DFA for a student to minimize.
//
//	text, err := exercise.Generate(exercise.Options{States: new(7), Minimal: new(4), Seed: 1})
//
// The DFA is built backwards from its answer, so no wish depends on luck:
//
//  1. A fixed construction gives a minimal DFA of the wanted size and rounds.
//  2. Random changes make it the seed's own. One that spoils a wish is undone.
//  3. Copies of its states are added, and then the unreachable states.
package exercise

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// Options are the wishes. A size that is nil is chosen to suit the others.
type Options struct {
	// States counts all the states of the file, the unreachable ones too.
	States *int
	// Minimal is the number of states of the minimal complete DFA.
	Minimal *int
	// Rounds is the number of rounds of table filling that mark a pair, round 0 included.
	Rounds      *int
	Unreachable int
	// Alphabet has distinct names in NFC. It is 0 and 1 if it is empty.
	Alphabet []string
	// Seed chooses the exercise. The same options give the same text on every machine.
	Seed uint64
}

// Generate returns a complete DFA as a .dfa file. It fails only if no DFA meets
// the wishes, or they are past 100 states or 64 symbols, and then says why.
func Generate(options Options) (string, error) {
	if len(options.Alphabet) == 0 {
		options.Alphabet = []string{"0", "1"}
	}
	w, err := settle(options)
	if err != nil {
		return "", err
	}
	dice := dice{rand.NewPCG(options.Seed, 0)}
	d := skeleton(w.minimal, w.rounds, w.symbols)
	d.scramble(dice, w.rounds)
	d.addCopies(dice, w.reachable-w.minimal)
	d.addUnreachable(dice, options.Unreachable)
	// The other wishes would give the answer away.
	comment := fmt.Sprintf("# Minimize this DFA. (dfac exercise, seed %d)\n", options.Seed)
	return comment + d.named(dice, options.Alphabet).Text(), nil
}

// FreshSeed returns a random seed that is short enough to pass on by hand.
func FreshSeed() uint64 { return rand.Uint64N(1_000_000) }

// dice draws only on the generator's own output, which Go specifies.
type dice struct{ *rand.PCG }

func (d dice) below(n int) int { return int(d.Uint64() % uint64(n)) }

func pick[T any](d dice, items []T) T { return items[d.below(len(items))] }

// named puts the start first and the other states in random order, so that a name tells nothing.
func (d *dfa) named(dice dice, alphabet []string) *machine.Machine {
	order := []int{d.start}
	for s := range d.next {
		if s != d.start {
			order = slices.Insert(order, 1+dice.below(len(order)), s)
		}
	}
	final := make([]bool, len(order))
	var transitions []automaton.Transition
	for i, s := range order {
		final[i] = d.final[s]
		for a, to := range d.next[s] {
			transitions = append(transitions, automaton.Transition{From: int32(i), Symbol: int32(a), To: int32(slices.Index(order, to))})
		}
	}
	nfa := automaton.NewNFA(len(alphabet), []automaton.State{0}, final, slices.Values(transitions))
	if len(order) > 26 {
		return machine.Numbered(nfa, alphabet)
	}
	return machine.NewFunc(nfa, func(s automaton.State) string { return string('A' + s) }, alphabet)
}
