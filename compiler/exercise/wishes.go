package exercise

import (
	"errors"
	"fmt"

	"github.com/dfa-lang/dfac/internal/phrase"
)

const (
	maxStates  = 100
	maxSymbols = 64

	usualStates = 7
	usualRounds = 3
)

// wishes are sizes that some DFA has.
type wishes struct{ reachable, minimal, rounds, symbols int }

// settle fills in the sizes that are left open, and checks them all.
func settle(o Options) (wishes, error) {
	if err := checkRanges(o); err != nil {
		return wishes{}, err
	}
	w := wishes{symbols: len(o.Alphabet)}
	switch {
	case o.States != nil:
		w.reachable = *o.States - o.Unreachable
	case o.Minimal != nil:
		w.reachable = min(*o.Minimal+max(2, *o.Minimal/2), maxStates-o.Unreachable)
	case o.Rounds != nil:
		w.reachable = min(max(usualStates, *o.Rounds+4), maxStates-o.Unreachable)
	default:
		w.reachable = min(usualStates, maxStates-o.Unreachable)
	}

	w.minimal = max(min(w.reachable, 2), w.reachable*2/3)
	switch {
	case o.Minimal != nil:
		w.minimal = *o.Minimal
	case o.Rounds != nil:
		w.minimal = min(max(w.minimal, *o.Rounds+1), mostClasses(*o.Rounds, w.symbols), w.reachable)
	}

	w.rounds = min(max(usualRounds, fewestRounds(w.minimal, w.symbols)), w.minimal-1)
	if o.Rounds != nil {
		w.rounds = *o.Rounds
	}
	return w, w.check()
}

func checkRanges(o Options) error {
	outside := func(n *int, least, most int) bool { return n != nil && (*n < least || *n > most) }
	switch {
	case outside(o.States, 1, maxStates):
		return fmt.Errorf("an exercise has from 1 to %d states, not %d", maxStates, *o.States)
	case outside(o.Minimal, 1, maxStates):
		return fmt.Errorf("the minimal DFA of an exercise has from 1 to %d states, not %d", maxStates, *o.Minimal)
	case outside(o.Rounds, 0, maxStates-1):
		return fmt.Errorf("an exercise has from 0 to %d rounds, not %d", maxStates-1, *o.Rounds)
	case outside(&o.Unreachable, 0, maxStates-1):
		return fmt.Errorf("an exercise has from 0 to %d unreachable states, not %d", maxStates-1, o.Unreachable)
	case len(o.Alphabet) > maxSymbols:
		return fmt.Errorf("an exercise has at most %d symbols, not %d", maxSymbols, len(o.Alphabet))
	case o.States != nil && o.Unreachable >= *o.States:
		return errors.New("the start is always reachable, so there must be more states than unreachable ones")
	}
	return nil
}

func (w wishes) check() error {
	rounds := phrase.Count(w.rounds, "round")
	switch most := mostClasses(w.rounds, w.symbols); {
	case w.minimal > w.reachable:
		return fmt.Errorf("minimizing adds no state, so %s cannot give a minimal DFA of %d",
			phrase.Count(w.reachable, "reachable state"), w.minimal)
	case w.rounds >= w.minimal:
		return fmt.Errorf("each round splits a class, so %s would give a minimal DFA of at least %d states, and this one has at most %d",
			rounds, w.rounds+1, w.minimal)
	case w.minimal > most:
		return fmt.Errorf("over %s, %s can tell at most %s apart; a minimal DFA of %d takes at least %s",
			phrase.Count(w.symbols, "symbol"), rounds, phrase.Count(most, "state"),
			w.minimal, phrase.Count(fewestRounds(w.minimal, w.symbols), "round"))
	}
	return nil
}

// mostClasses returns how many states some rounds can tell apart, or a number past
// maxStates. They test the words shorter than their number, each with two outcomes.
func mostClasses(rounds, symbols int) int {
	const enoughWords = 8
	words := 0
	for range rounds {
		words = min(1+symbols*words, enoughWords)
	}
	return 1 << words
}

func fewestRounds(classes, symbols int) int {
	rounds := 0
	for mostClasses(rounds, symbols) < classes {
		rounds++
	}
	return rounds
}
