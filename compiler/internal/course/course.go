// Package course rewrites the five-tuple, as courses write it, into dfac's
// language. It works in place, so comments and the other lines stay:
//
//	M = (Q, Σ, δ, q0, F)           # M = (Q, Σ, δ, q0, F)
//	                               start q0
//	Q = {q0, q1}  # two states     states q0, q1  # two states
//	δ(q0,a) = q1, δ(q1,a) = q0     q0 -> q1 on a
//	                               q1 -> q0 on a
//
// It looks at the whole text, because one line can give another its meaning: the
// header names the components, and a set of targets makes the file an NFA. A line
// that could mean two things is left as it is.
package course

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// Resembles reports whether a line of text has the form of the notation. It is a
// quick way to tell that Edits is worth calling.
func Resembles(text string, line *dsl.Line) bool { return parse(text, line) != nil }

// Edits returns the rewrite, in order of position: an edit for the code of each
// line that it can read, after one that adds "nondeterministic" or "partial" if
// the text needs it.
func Edits(text string) []dsl.Edit {
	f := survey(text)
	if f.headers > 1 {
		return nil // several automata, which must not be merged
	}
	lineEnd := layout.LineEnd(text)
	var edits []dsl.Edit
	for _, l := range f.lines {
		if statements, ok := f.rewrite(l); ok {
			edits = append(edits, dsl.Edit{Span: l.code, Text: strings.Join(statements, lineEnd)})
		}
	}
	if f.flag == dsl.StatementNone || f.says[f.flag] || f.says[dsl.StatementNondeterministic] {
		return edits
	}
	top := dsl.Span{Start: f.firstCode, End: f.firstCode}
	return slices.Insert(edits, 0, dsl.Edit{Span: top, Text: f.flag.Keyword() + lineEnd})
}

// file is what the text as a whole says about each of its lines.
type file struct {
	text      string
	lines     []parsedLine
	firstCode int // where the first line that is no comment begins
	// says holds the statements of the lines that are valid already.
	says    map[dsl.Statement]bool
	headers int
	// named holds the names that the header gives the parts, folded.
	named map[string]part
	// states holds the names that are used as states for certain.
	states map[string]bool
	// setsAreStates is true of a subset construction, where {p, q} is one state.
	setsAreStates bool
	// flag is the statement that the lines rewritten so far call for, if any.
	flag dsl.Statement
}

type parsedLine struct {
	code    dsl.Span
	clauses []clause
}

func survey(text string) *file {
	f := &file{text: text, firstCode: -1, says: map[dsl.Statement]bool{}, named: map[string]part{}, states: map[string]bool{}}
	for line := range dsl.Lines(text) {
		if f.firstCode < 0 && len(line.Tokens()) > 0 {
			f.firstCode = line.Span().Start
		}
		f.surveyLine(line)
	}
	for _, l := range f.lines {
		for _, c := range l.clauses {
			f.noteStates(c)
		}
	}
	return f
}

func (f *file) surveyLine(line *dsl.Line) {
	if line.Valid() {
		f.says[line.Statement()] = true
		for _, t := range line.Tokens() {
			if t.Role().IsState() {
				f.states[t.Span().Of(f.text)] = true
			}
		}
		return
	}
	clauses := parse(f.text, line)
	if clauses == nil {
		code := strings.ReplaceAll(line.Code().Of(f.text), " ", "")
		f.setsAreStates = f.setsAreStates || strings.Contains(code, "({") || strings.Contains(code, "{{")
		return
	}
	f.lines = append(f.lines, parsedLine{line.Code(), clauses})
	for _, c := range clauses {
		if c.tuple != nil {
			f.headers++
		}
		for i, p := range orderOf(c.tuple) {
			if !c.tuple[i].isSet {
				f.named[fold(c.tuple[i].items[0])] = p
			}
		}
	}
}

func (f *file) noteStates(c clause) {
	var states []string
	switch place := slices.Index(orderOf(c.tuple), partStates); {
	case c.source != "":
		states = []string{c.source}
	case place >= 0 && c.tuple[place].isSet:
		states = c.tuple[place].items
	case c.value != nil && f.partOf(c.name) == partStates:
		states = c.value.items
	case c.value != nil && f.partOf(c.name) == partStart:
		f.says[dsl.StatementStart] = true
	}
	for _, name := range states {
		f.states[name] = true
	}
}

func (f *file) partOf(name string) part {
	if p, ok := f.named[fold(name)]; ok {
		return p
	}
	return usualPart(name)
}
