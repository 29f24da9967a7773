package ide

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
)

const (
	maxHints     = 1000
	maxHintNames = 4
)

// Hint is a label that an editor shows inside a line.
type Hint struct {
	Offset int
	Label  string
}

// Hints names, after each declaration within a span, the states equivalent to it.
func (f *File) Hints(within dsl.Span) []Hint {
	if f.Partition() == nil {
		return nil
	}
	var hints []Hint
	for s := automaton.State(0); int(s) < f.Machine().States() && len(hints) < maxHints; s++ {
		if group := f.group(s); group != nil {
			if end := f.StateDeclaration(s).End; within.Start <= end && end <= within.End {
				hints = append(hints, Hint{end, "≡ " + f.others(group, s, maxHintNames)})
			}
		}
	}
	slices.SortFunc(hints, func(a, b Hint) int { return a.Offset - b.Offset })
	return hints
}
