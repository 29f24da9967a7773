package regex

import (
	"io"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// longestShown is the longest expression, in characters, that a table of steps holds.
const longestShown = 300

// WriteSteps writes each removal as text for a terminal. The last line is the expression.
func (e *Elimination) WriteSteps(w io.Writer) error {
	d := &document.Document{Title: document.Plain("State elimination")}
	shown := e.given
	if shown.err != nil {
		shown = e.best
		d.Paragraph("The given automaton leads to too long an expression. These steps start from %v.", shown.origin)
	}
	if err := e.addSteps(d, shown); err != nil {
		return err
	}
	if shown != e.best {
		d.Heading("A simpler expression")
		d.Paragraph("The same method does better on %v.", e.best.origin)
		if err := e.addSteps(d, e.best); err != nil {
			return err
		}
	}
	d.Heading("The expression")
	if err := d.WriteText(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n"+e.String()+"\n")
	return err
}

// removals replays an elimination into a document.
type removals struct {
	*gnfa
	d    *document.Document
	name func(automaton.State) string
	rows int // so far, in all tables
}

func (e *Elimination) addSteps(d *document.Document, route *route) error {
	m := route.machine
	g, err := e.newGNFA(m)
	if err != nil {
		return err
	}
	taken := func(name string) bool { _, ok := m.State(name); return ok }
	added := []string{naming.Fresh("start", taken), naming.Fresh("end", taken)}
	r := removals{gnfa: g, d: d, name: func(s automaton.State) string {
		if s >= g.start() {
			return added[s-g.start()]
		}
		return m.StateName(s)
	}}
	r.addArrows()
	for i, s := range route.order {
		if r.rows > 4*notation.MostRows {
			d.Paragraph("Not shown: %v.", phrase.Count(len(route.order)-i, "more removal"))
			return nil
		}
		if err := r.addRemoval(s); err != nil {
			return err
		}
	}
	if len(route.order) == 0 {
		d.Paragraph("No arrow leads from %v to %v: the language is empty.", r.state(g.start()), r.state(g.final()))
	}
	return nil
}

func (r *removals) state(s automaton.State) document.Text { return notation.State(r.name(s)) }

func (r *removals) arrow(from, to automaton.State) document.Text {
	return document.Textf("%v → %v", r.state(from), r.state(to))
}

func (r *removals) expression(t *term) document.Text { return r.unsimplified(t, nil) }

// unsimplified writes old+way, where way is a concatenation. Either may be absent.
func (r *removals) unsimplified(old *term, way []*term) document.Text {
	w, size := r.algebra.writer, old.size
	for _, t := range way {
		size += t.size
	}
	if size > longestShown {
		return document.Textf("(about %v characters)", size)
	}
	var alternatives, factors []*node
	if old != r.algebra.empty {
		alternatives = append(alternatives, w.node(old))
	}
	for _, t := range way {
		factors = append(factors, w.node(t))
	}
	if len(factors) > 0 {
		alternatives = append(alternatives, join(opConcat, factors))
	}
	return document.Code(w.syntax.format(join(opUnion, alternatives)))
}

func (r *removals) addTable(titles []document.Text, rows [][]document.Text, all int) {
	r.d.Table(document.Table{Header: titles, Rows: rows, Stub: 1})
	if r.rows += len(rows); all > len(rows) {
		r.d.Paragraph("Not shown: %v.", phrase.Count(all-len(rows), "more arrow"))
	}
}

func header(titles ...string) []document.Text {
	var cells []document.Text
	for _, title := range titles {
		cells = append(cells, document.Plain(title))
	}
	return cells
}

func (r *removals) addArrows() {
	r.d.Paragraph("Add two states, %v and %v, with ε-moves from the one to each start state and from each final state to the other. "+
		"Then remove the other states one by one: each way in, round the loop and out again joins the label of a direct arrow.", r.state(r.start()), r.state(r.final()))
	var useless []automaton.State
	for s := range r.start() {
		if !r.states[s].present {
			useless = append(useless, s)
		}
	}
	if len(useless) > 0 {
		r.d.Paragraph("Leave out what no accepted word passes through: %v.",
			notation.List(len(useless), notation.MostMembers, ", ", func(i int) document.Text { return r.state(useless[i]) }))
	}
	var rows [][]document.Text
	all := 0
	for _, from := range append([]automaton.State{r.start()}, r.remaining()...) {
		_, targets := r.neighbours(from)
		if r.label(from, from) != r.algebra.empty {
			targets = slices.Insert(targets, 0, from)
		}
		for _, to := range targets {
			if all++; all <= notation.MostRows {
				rows = append(rows, []document.Text{r.arrow(from, to), r.expression(r.label(from, to))})
			}
		}
	}
	r.addTable(header("Arrow", "Label"), rows, all)
}

func (r *removals) addRemoval(s automaton.State) error {
	a := r.algebra
	var loop []*term
	if label := r.label(s, s); label == a.empty {
		r.d.Subheading("Remove %v, which has no loop.", r.state(s))
	} else {
		r.d.Subheading("Remove %v, whose loop is %v.", r.state(s), r.expression(label))
		loop = []*term{a.intern(opRepeat, nil, []*term{label})}
	}
	sources, targets := r.neighbours(s)
	var rows [][]document.Text
	var arrows [][2]automaton.State
	for i := range min(len(sources)*len(targets), notation.MostRows) {
		from, to := sources[i/len(targets)], targets[i%len(targets)]
		way := slices.Concat([]*term{r.label(from, s)}, loop, []*term{r.label(s, to)})
		rows = append(rows, []document.Text{r.arrow(from, to), r.unsimplified(r.label(from, to), way)})
		arrows = append(arrows, [2]automaton.State{from, to})
	}
	if err := r.remove(s); err != nil {
		return err
	}
	for i, arrow := range arrows {
		rows[i] = append(rows[i], r.expression(r.label(arrow[0], arrow[1])))
	}
	r.addTable(header("Arrow", "New label", "Simplified"), rows, len(sources)*len(targets))
	return nil
}
