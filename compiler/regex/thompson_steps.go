package regex

import (
	"context"
	"io"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// WriteSteps writes, as text for a terminal, how NFA or NFAWithin built m.
func (e *Expr) WriteSteps(w io.Writer, m *machine.Machine) error {
	e = e.over(m.Symbols())
	d := &document.Document{}
	d.Heading("Thompson's construction")
	table := document.Table{Header: header("Part", "Rule", "Start", "End"), Stub: 1}
	parts := 0
	asserts := false
	m = m.Compact()
	c, err := newConstruction(e.root, m.Symbols(), automaton.MaxStates)
	if err != nil {
		return err
	}
	_, err = c.machine(context.Background(), e.root, func(n *node, start, end automaton.State) {
		asserts = asserts || n.op == opAssert
		parts++
		if parts <= notation.MostRows && !asserts {
			table.Rows = append(table.Rows, []document.Text{e.part(n), document.Plain(n.rule()), numbered(start), numbered(end)})
		}
	})
	if err != nil {
		return err
	}
	if asserts {
		d.Paragraph("The expression looks at the symbols round a place, so each state is copied for each kind of neighbour that matters.")
	} else {
		d.Paragraph("Each part of the expression becomes an automaton with one start and one end, the inner parts first. " +
			"A union or a repeat joins its parts by ε-moves; in a concatenation, the end of one part is the start of the next.")
		d.Table(table)
		if parts > len(table.Rows) {
			d.Paragraph("Not shown: %v.", phrase.Count(parts-len(table.Rows), "more part"))
		}
	}
	size := document.Strong("The NFA has " + phrase.Count(m.States(), "state") + ".")
	if transitions, ok := notation.Transitions(m); ok {
		d.Paragraph("%v The arrow → marks its start, and * a final state.", size)
		d.Table(transitions)
	} else {
		d.Paragraph("%v Its transition table is too large to show.", size)
	}
	return d.WriteText(w)
}

func numbered(s automaton.State) document.Text {
	return notation.State(document.Textf("q%v", s).String())
}

func (e *Expr) part(n *node) document.Text {
	if budget := longestShown; n.fitsIn(&budget) {
		if text := e.syntax.format(n); len(text) <= 4*longestShown {
			return document.Code(text)
		}
	}
	return document.Plain("…")
}

// fitsIn takes a rough length of n from the budget, and stops once that is spent.
func (n *node) fitsIn(budget *int) bool {
	*budget -= 1 + len(n.text)/2 + min(len(n.runes), 10)
	for i := 0; i < len(n.subs) && *budget >= 0; i++ {
		n.subs[i].fitsIn(budget)
	}
	return *budget >= 0
}

func (n *node) rule() string {
	switch {
	case n.op != opRepeat:
		return [...]string{
			opEmpty: "no word", opEpsilon: "empty word", opSymbol: "symbol", opClass: "any of its symbols", opConcat: "concatenation", opUnion: "union",
			opIntersect: "minimal DFA of the product", opComplement: "minimal DFA, final states swapped",
		}[n.op]
	case n.min == 0 && n.max == unbounded:
		return "star"
	case n.min == 1 && n.max == unbounded:
		return "one or more"
	case n.min == 0 && n.max == 1:
		return "optional"
	}
	return "counted repeat"
}
