package ide

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
)

const maxOutline = 5000

// Entry is a state in a file's outline.
type Entry struct {
	Name   Name
	Traits Traits
	// Span is the state's first run of outgoing lines or, without one, its declaration.
	Span     dsl.Span
	NameSpan dsl.Span
}

// Outline lists the states in the order of their places. Of a generated file it lists the first few thousand.
func (f *File) Outline() []Entry {
	m := f.Machine()
	if m == nil {
		return nil
	}
	var entries []Entry
	listed := map[string]bool{}
	add := func(name string, span, nameSpan dsl.Span) {
		listed[name] = true
		entries = append(entries, Entry{Name{name, true}, f.traits(name), span, nameSpan})
	}
	growing := false // the last entry's run of lines has not ended
	for line := range dsl.Lines(f.Text()) {
		if line.Statement() != dsl.StatementTransition || line.Tokens()[0].Role() != dsl.RoleSource {
			growing = growing && len(line.Tokens()) == 0
			continue
		}
		source := line.Tokens()[0]
		name := line.Name(source)
		if growing && name == entries[len(entries)-1].Name.Text {
			entries[len(entries)-1].Span.End = line.Code().End
			continue
		}
		if len(entries) == maxOutline {
			break
		}
		growing = !listed[name]
		if growing {
			add(name, line.Code(), source.Span())
		}
	}
	for s := automaton.State(0); !f.IsDefinition() && int(s) < m.States() && len(entries) < maxOutline; s++ {
		if name := m.StateName(s); !listed[name] {
			add(name, f.StateDeclaration(s), f.StateDeclaration(s))
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return a.Span.Start - b.Span.Start })
	return entries
}

// FirstStatement returns the place for what is said of a whole file: below its opening comment.
func FirstStatement(text string) dsl.Span {
	for line := range dsl.Lines(text) {
		if len(line.Tokens()) > 0 {
			return line.Tokens()[0].Span()
		}
	}
	return dsl.Span{}
}
