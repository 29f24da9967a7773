package regex

import (
	"io"
	"iter"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
)

// longestShown is the longest expression, in characters, that a table of steps holds.
const longestShown = 300

// mostDrawn is the most stages that one solution draws.
const mostDrawn = 16

// WriteSteps writes each removal as text for a terminal. The last line is the expression.
func (e *Elimination) WriteSteps(w io.Writer) error { return e.Write(w, explain.Text) }

// Write writes each removal, in formats that have pictures with one of each stage.
func (e *Elimination) Write(w io.Writer, format explain.Format) error {
	if format == explain.JSON {
		return e.writeJSON(w)
	}
	d, err := e.document()
	if err != nil {
		return err
	}
	if format != explain.Text {
		d.Paragraph("%v", document.Code(e.text))
		return d.Write(w, string(format))
	}
	// A paragraph would be wrapped, and could not be pasted.
	if err := d.WriteText(w); err != nil {
		return err
	}
	_, err = io.WriteString(w, "\n"+e.text+"\n")
	return err
}

// document holds all but the expression itself.
func (e *Elimination) document() (*document.Document, error) {
	d := &document.Document{Title: document.Plain("State elimination")}
	notation.Draw(d, e.given, "The given automaton")
	if e.method.PerFinal {
		d.Paragraph("A word is accepted if it leads to some final state. So find an expression for each final state, as if it were the only one, and join them by union.")
	}
	shown := &tally{}
	for i, route := range e.routes {
		switch {
		case e.method.PerFinal:
			d.Heading("The words that lead to %v", notation.State(e.given.StateName(route.final)))
		case route.origin != "" && i == 0:
			d.Paragraph("The given automaton leads to too long an expression. These steps start from %v.", route.origin)
		case route.origin != "":
			d.Heading("A simpler expression")
			d.Paragraph("The same method does better on %v.", route.origin)
			shown.rows = 0
		}
		if route.origin != "" {
			notation.Draw(d, route.machine, "Another automaton for the language")
		}
		replay, err := e.replay(route)
		if err != nil {
			return nil, err
		}
		r := removals{replay, d, shown}
		if err := r.addAll(route.order, i == 0 || !e.method.PerFinal); err != nil {
			return nil, err
		}
	}
	d.Heading("The expression")
	return d, nil
}

// replay is a route's generalized NFA before any removal, with names for its states.
type replay struct {
	*gnfa
	name func(automaton.State) string
}

func (e *Elimination) replay(route *route) (replay, error) {
	m := route.machine
	g, err := newGNFA(m, e.newAlgebra(), e.method.MaxLength)
	taken := func(name string) bool { _, ok := m.State(name); return ok }
	added := []string{naming.Fresh("start", taken), naming.Fresh("end", taken)}
	return replay{g, func(s automaton.State) string {
		if s >= g.start() {
			return added[s-g.start()]
		}
		return m.StateName(s)
	}}, err
}

// arrows yields the ends of each arrow that is left, a state's loop before its others.
func (r replay) arrows() iter.Seq2[automaton.State, automaton.State] {
	return func(yield func(from, to automaton.State) bool) {
		for _, from := range append([]automaton.State{r.start()}, r.remaining()...) {
			_, targets := r.neighbours(from)
			if r.label(from, from) != r.algebra.empty {
				targets = slices.Insert(targets, 0, from)
			}
			for _, to := range targets {
				if !yield(from, to) {
					return
				}
			}
		}
	}
}
