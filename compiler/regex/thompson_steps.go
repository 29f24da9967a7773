package regex

import (
	"context"
	"io"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// derivation is the worked way from an expression to its automata.
type derivation struct {
	expr      *Expr
	nfa       *machine.Machine
	reduction *explain.Reduction // nil to stop at the NFA
}

// Steps returns, as a worked solution, how m was built from the expression and
// then, unless reduction is nil, how m becomes the minimal DFA.
func (e *Expr) Steps(m *machine.Machine, reduction *explain.Reduction) explain.Solution {
	return &derivation{e.over(m.Symbols()), m.Compact(), reduction}
}

// WriteSteps writes, as text for a terminal, how NFA or NFAWithin built m.
func (e *Expr) WriteSteps(w io.Writer, m *machine.Machine) error {
	return e.Steps(m, nil).Write(w, explain.Text)
}

func (s *derivation) Write(w io.Writer, format explain.Format) error {
	if format == explain.JSON {
		return s.writeJSON(w)
	}
	d := &document.Document{}
	// In a terminal the expression stands just above, and the result follows as a file.
	standsAlone := format != explain.Text
	if standsAlone {
		d.Title = document.Plain("From a regular expression to an automaton")
		d.Paragraph("The expression is %v.", document.Code(s.expr.shown(s.expr.root)))
	}
	if err := s.addConstruction(d); err != nil {
		return err
	}
	if s.reduction != nil {
		s.reduction.AddTo(d)
		if transitions, ok := notation.Transitions(s.reduction.Machine()); ok && standsAlone {
			d.Table(transitions)
		}
	}
	return d.Write(w, string(format))
}

func (s *derivation) addConstruction(d *document.Document) error {
	parts, all, err := s.parts(notation.MostRows)
	if err != nil {
		return err
	}
	d.Heading("Thompson's construction")
	if all == 0 {
		d.Paragraph("The expression looks at the symbols round a place, so each state is copied for each kind of neighbour that matters.")
	} else {
		d.Paragraph("Each part of the expression becomes an automaton with one start and one end, the inner parts first. " +
			"A union or a repeat joins its parts by ε-moves; in a concatenation, the end of one part is the start of the next.")
	}
	table := document.Table{Header: document.Cells("Part", "Rule", "Start", "End"), Stub: 1}
	for _, p := range parts {
		table.Rows = append(table.Rows, []document.Text{document.Code(p.Text), document.Plain(p.Rule), notation.State(p.Start), notation.State(p.End)})
	}
	d.Table(table)
	if all > len(parts) {
		d.Paragraph("Not shown: %v.", phrase.Count(all-len(parts), "more part"))
	}
	size := document.Strong("The NFA has " + phrase.Count(s.nfa.States(), "state") + ".")
	if transitions, ok := notation.Transitions(s.nfa); ok {
		d.Paragraph("%v The arrow → marks its start, and * a final state.", size)
		d.Table(transitions)
	} else {
		d.Paragraph("%v Its transition table is too large to show.", size)
	}
	notation.Draw(d, s.nfa, "Thompson's NFA")
	return nil
}

// part is a piece of the expression, and where its automaton lies in the NFA.
type part struct {
	Text  string `json:"part"`
	Rule  string `json:"rule"`
	Start string `json:"start"`
	End   string `json:"end"`
}

// parts builds the NFA again, and returns its first parts and the number of all. With
// an assertion there are none, since resolving that numbers the states afresh.
func (s *derivation) parts(most int) (parts []part, all int, err error) {
	parts = []part{}
	asserts := false
	s.expr.root.walk(func(n *node) { asserts = asserts || n.op == opAssert })
	if asserts {
		return parts, 0, nil
	}
	c, err := newConstruction(s.expr.root, s.nfa.Symbols(), automaton.MaxStates)
	if err != nil {
		return nil, 0, err
	}
	texts := map[*node]string{} // a repeat builds its operand many times
	_, err = c.machine(context.Background(), s.expr.root, func(n *node, start, end automaton.State) {
		all++
		if all > most {
			return
		}
		if texts[n] == "" {
			texts[n] = s.expr.shown(n)
		}
		parts = append(parts, part{texts[n], n.rule(), s.nfa.StateName(start), s.nfa.StateName(end)})
	})
	return parts, all, err
}

// shown writes a part of the expression, or "…" for a long one.
func (e *Expr) shown(n *node) string {
	budget := longestShown
	if !n.fitsIn(&budget) {
		return "…"
	}
	text := e.syntax.format(n)
	if utf8.RuneCountInString(text) > 4*longestShown { // a class can be far longer than fitsIn reckons
		return "…"
	}
	return text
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
