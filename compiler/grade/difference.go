package grade

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// difference is where an answer's language goes wrong. Both machines are minimal
// DFAs whose alphabets begin with the solution's.
type difference struct {
	extra, missed           *machine.Machine // the words wrongly accepted, and wrongly rejected
	firstExtra, firstMissed []string         // nil if there is none
}

func (p *Problem) compare(ctx context.Context, answer *machine.Machine) (*difference, error) {
	limit := p.options().MaxSubsets
	answer, err := answer.Canonical(ctx, limit)
	if err != nil {
		return nil, err
	}
	d := &difference{}
	d.missed, err = machine.OpDifference.Apply(ctx, limit, p.language, answer)
	if err != nil {
		return nil, err
	}
	// Going by way of the union puts the solution's symbols first, so that the word
	// shown does not depend on the order in which a student drew the arrows.
	either, err := machine.OpUnion.Apply(ctx, limit, p.language, answer)
	if err != nil {
		return nil, err
	}
	d.extra, err = machine.OpDifference.Apply(ctx, limit, either, p.language)
	if err != nil {
		return nil, err
	}
	d.firstExtra = firstWord(d.extra)
	d.firstMissed = firstWord(d.missed)
	return d, nil
}

func firstWord(m *machine.Machine) []string {
	dfa, _ := m.DFA()
	for word := range dfa.AcceptedWords() {
		return m.Spell(word)
	}
	return nil
}

// key identifies the answer's language, since equal languages have equal minimal DFAs.
func (d *difference) key() string {
	hash := sha256.New()
	for _, m := range []*machine.Machine{d.extra, d.missed} {
		for s := range automaton.State(m.States()) {
			fmt.Fprint(hash, "state", m.NFA().IsFinal(s))
			for _, arrow := range m.Arrows(s) {
				fmt.Fprint(hash, arrow.To, m.FormatSymbols(arrow.Symbols))
			}
		}
		fmt.Fprintln(hash)
	}
	return string(hash.Sum(nil))
}
