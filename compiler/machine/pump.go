package machine

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// Pumping is a word split as in the pumping lemma: X leads from the start to
// State, Y, which is not empty, from there back to it, and Z is the rest.
type Pumping struct {
	X, Y, Z []string
	State   automaton.State
}

// Word returns X, then Y so many times, then Z.
func (p *Pumping) Word(times int) []string { return slices.Concat(p.X, slices.Repeat(p.Y, times), p.Z) }

// Pump splits a word at the first state that its run repeats. It returns nil if
// none does, which is never so for an accepted word with as many symbols as the
// DFA has states. It fails only with ErrNondeterministic.
func (m *Machine) Pump(word []string) (*Pumping, error) {
	if m.dfa == nil {
		return nil, ErrNondeterministic
	}
	var symbols []automaton.Symbol
	for _, name := range word {
		a, ok := m.symbols.Find(name)
		if !ok {
			break
		}
		symbols = append(symbols, a)
	}
	state, from, to, ok := m.dfa.FirstLoop(symbols)
	if !ok {
		return nil, nil
	}
	return &Pumping{word[:from:from], word[from:to:to], word[to:], state}, nil
}
