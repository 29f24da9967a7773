package compiler

import (
	"context"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/dsl"
)

// Fixed applies the safe fixes until none is left, and returns the analysis of
// the result: a itself if there was nothing to fix. A text in a course's notation
// is also formatted. It never minimizes, and fails only when ctx ends.
func (a *Analysis) Fixed(ctx context.Context) (*Analysis, error) {
	fixed, wasCourse := a, false
	for edits := a.FixAll(); len(edits) > 0; edits = fixed.FixAll() {
		wasCourse = wasCourse || fixed.courseEdits() != nil
		text := dsl.Apply(fixed.text, edits)
		if wasCourse {
			text = formatIfValid(text)
		}
		if len(text) > dsl.MaxSize {
			break // its analysis would hold no text
		}
		var err error
		fixed, err = analyze(ctx, text, a.encoding, a.options)
		if err != nil {
			return nil, err
		}
	}
	return fixed, nil
}

// FixAll returns the edits of one round of Fixed. A second call on the new text
// may find more. It is not bound by the number of diagnostics that a file gets.
func (a *Analysis) FixAll() []dsl.Edit {
	if edits := a.courseEdits(); edits != nil {
		return edits
	}
	return slices.Concat(a.syntaxEdits(), a.duplicateEdits())
}

// syntaxEdits respells each broken line that has only one reading.
func (a *Analysis) syntaxEdits() []dsl.Edit {
	if !a.hasEarly(CodeSyntax) {
		return nil
	}
	var edits []dsl.Edit
	for line := range dsl.Lines(a.text) {
		if line.Valid() {
			continue
		}
		fixes := line.Err().Fixes
		if i := slices.IndexFunc(fixes, func(f dsl.Fix) bool { return f.Safe }); i >= 0 {
			edits = append(edits, respell(a.text, line.Span(), fixes[i].Edits))
		}
	}
	return edits
}

// respell makes the edits within a line one edit, which also formats the line.
func respell(text string, line dsl.Span, edits []dsl.Edit) dsl.Edit {
	for i := range edits {
		edits[i].Start -= line.Start
		edits[i].End -= line.Start
	}
	formatted := formatIfValid(dsl.Apply(line.Of(text), edits))
	return dsl.Edit{Span: line, Text: strings.TrimSuffix(formatted, "\n")}
}

// duplicateEdits removes what is said twice. It takes all the items of a line at
// once, since their own fixes overlap and each reads the whole line.
func (a *Analysis) duplicateEdits() []dsl.Edit {
	if a.Allows(CodeDuplicate) {
		return nil
	}
	var edits []dsl.Edit
	for rest := slices.Sorted(slices.Values(a.duplicates)); len(rest) > 0; {
		line := a.lineAt(rest[0])
		onLine, _ := slices.BinarySearch(rest, line.Span().End)
		edits = append(edits, removeFrom(line, func(item dsl.Item) bool {
			_, found := slices.BinarySearch(rest[:onLine], item.Span().Start)
			return found
		})...)
		rest = rest[onLine:]
	}
	return edits
}

func (a *Analysis) hasEarly(code Code) bool {
	return slices.ContainsFunc(a.early, func(d Diagnostic) bool { return d.Code == code })
}

func formatIfValid(text string) string {
	formatted, err := dsl.Format(text)
	if err != nil {
		return text
	}
	return formatted
}
