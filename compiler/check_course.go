package compiler

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/internal/course"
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
		return ownCourseEdits(a.text)
	}
	for _, d := range a.early {
		if d.Code == CodeSyntax && course.Resembles(a.text, a.lineAt(d.Span.Start)) {
			return course.Edits(a.text)
		}
	}
	return nil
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
