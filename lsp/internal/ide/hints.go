package ide

import "github.com/dfa-lang/dfac/dsl"

const (
	maxHints     = 1000
	maxHintNames = 4
)

// Hint is a label that an editor shows at the end of a line.
type Hint struct {
	Offset int
	Label  string
}

// Hints says which states are equivalent to the source of each run of transitions,
// at the end of the run's first line. Only the lines within a span are read.
func (f *File) Hints(within dsl.Span) []Hint {
	if f.Partition() == nil {
		return nil
	}
	// The line above the span tells whether the span begins in the middle of a run.
	first := dsl.LineAt(f.Text(), within.Start).Span()
	above := dsl.LineAt(f.Text(), max(first.Start-1, 0)).Span()
	scanner := dsl.NewScanner(f.Text())
	scanner.MoveTo(above.Start)

	var hints []Hint
	previous := "" // the source of the line above, which no state is named
	for line := scanner.Scan(); line != nil && len(hints) < maxHints; line = scanner.Scan() {
		end := line.Span().End
		if end > within.End {
			break
		}
		if line.Statement() != dsl.StatementTransition {
			previous = ""
			continue
		}
		source := line.Name(line.Tokens()[0])
		if source != previous && end >= within.Start {
			if label := f.equivalence(source); label != "" {
				hints = append(hints, Hint{end, label})
			}
		}
		previous = source
	}
	return hints
}

// equivalence returns a label like "C ≡ D, E", or "" if no other state is equivalent to the named one.
func (f *File) equivalence(name string) string {
	s, _ := f.State(name)
	group := f.group(s)
	if group == nil {
		return ""
	}
	return dsl.QuoteState(name) + " ≡ " + f.others(group, s, maxHintNames)
}
