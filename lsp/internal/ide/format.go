package ide

import (
	"github.com/dfa-lang/dfac/dsl"
)

// Format returns the small edits that put the lines touched by within into their
// canonical spelling. A text with a syntax error gets none.
func Format(text string, within dsl.Span) []dsl.Edit {
	formatted, err := dsl.Format(text)
	if err != nil || formatted == text || dsl.CheckText(text) != nil {
		return nil
	}
	// A selection of whole lines ends at the start of one that it does not mean.
	last := dsl.LineAt(text, max(within.Start, within.End-1))
	within = dsl.Span{Start: dsl.LineAt(text, within.Start).Span().Start, End: last.LineEnd().End}

	var edits []dsl.Edit
	respell := func(old, fresh dsl.Span) {
		if e, changed := dsl.SmallestEdit(text, old, fresh.Of(formatted)); changed &&
			(e.Start >= within.Start && e.Start < within.End || e.Start == len(text) && within.End == len(text)) {
			edits = append(edits, e)
		}
	}
	// The formatter keeps the lines that are not blank, in order, so they pair up.
	oldLines, newLines := dsl.NewScanner(text), dsl.NewScanner(formatted)
	oldEnd, newEnd := 0, 0
	for {
		old, fresh := nextWritten(oldLines), nextWritten(newLines)
		if old == nil || fresh == nil {
			respell(dsl.Span{Start: oldEnd, End: len(text)}, dsl.Span{Start: newEnd, End: len(formatted)})
			return edits
		}
		respell(dsl.Span{Start: oldEnd, End: old.Span().Start}, dsl.Span{Start: newEnd, End: fresh.Span().Start})
		respell(old.Span(), fresh.Span())
		oldEnd, newEnd = old.Span().End, fresh.Span().End
	}
}

func nextWritten(lines *dsl.Scanner) *dsl.Line {
	for {
		if line := lines.Scan(); line == nil || !isBlank(line) {
			return line
		}
	}
}

func isBlank(line *dsl.Line) bool { return len(line.Tokens()) == 0 && line.Comment() == dsl.Span{} }
