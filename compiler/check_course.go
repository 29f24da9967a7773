package compiler

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/internal/course"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// offerCourseRewrite points from the errors that a course's notation causes to the
// fix for all of them. A line with a safe fix of its own keeps just that.
func (a *Analysis) offerCourseRewrite() {
	edits := a.courseEdits()
	if edits == nil {
		return
	}
	rewrite := Fix{Title: "Rewrite the file in dfac's language", Safe: true, Rewrites: true, edits: func() []dsl.Edit { return edits }}
	for i := range a.early {
		d := &a.early[i]
		covers := func(e dsl.Edit) bool { return e.Start <= d.Span.Start && d.Span.Start < e.End }
		isMended := d.Code == CodeForeignFormat || d.Code == CodeSyntax && slices.ContainsFunc(edits, covers)
		if isMended && !slices.ContainsFunc(d.Fixes, func(f Fix) bool { return f.Safe }) {
			d.Message = `this is a course's notation; "dfac check --fix" rewrites it`
			d.Fixes = []Fix{rewrite}
		}
	}
}

// courseEdits returns the rewrite of a course's notation, or nil if the text has none.
func (a *Analysis) courseEdits() []dsl.Edit {
	if a.hasEarly(CodeForeignFormat) {
		return keepingLanguage(a.text, ownCourseEdits(a.text))
	}
	for _, d := range a.early {
		if d.Code == CodeSyntax && course.Resembles(a.text, a.lineAt(d.Span.Start)) {
			return keepingLanguage(a.text, course.Edits(a.text))
		}
	}
	return nil
}

// keepingLanguage returns the edits, unless the lines that they make give another language than the
// commands read in the text. That happens where a part stands in a sentence, or in a form such as F = Q ∖ {p}.
func keepingLanguage(text string, edits []dsl.Edit) []dsl.Edit {
	if edits == nil {
		return nil
	}
	ctx := context.Background()
	imported, err := convert.Read(ctx, text, convert.ReadOptions{})
	if err != nil {
		return edits
	}
	rewritten := dsl.Apply(text, edits)
	for line := range dsl.Lines(rewritten) {
		if !line.Valid() && slices.ContainsFunc(line.Err().Fixes, func(f dsl.Fix) bool { return f.Safe }) {
			return edits // a later fix gives this line its meaning
		}
	}
	after, err := Analyze(ctx, rewritten, Options{})
	if err != nil || after.Machine() == nil {
		return edits
	}
	if slices.ContainsFunc(after.Errors(), func(d Diagnostic) bool { return d.Code == CodeConflictingTransition }) {
		return edits // the machine has just one of the targets, and the error asks which is meant
	}
	const maxSubsets = 10_000
	if difference, _ := machine.Compare(ctx, imported.Machine(), after.Machine(), maxSubsets); difference != nil {
		return nil
	}
	return edits
}

// ownCourseEdits is course.Edits for a text that passes for another format. A
// table under the line "F = {q}" must stay a table, so the rewrite counts only if
// it yields a .dfa file with a transition, or one without a bad line.
func ownCourseEdits(text string) []dsl.Edit {
	edits := course.Edits(text)
	rewritten := dsl.Apply(text, edits)
	if _, foreign := convert.Detect(rewritten); foreign {
		return nil
	}
	allValid := true
	for line := range dsl.Lines(rewritten) {
		if line.Valid() && line.Statement() == dsl.StatementTransition {
			return edits
		}
		allValid = allValid && line.Valid()
	}
	if !allValid {
		return nil
	}
	return edits
}
