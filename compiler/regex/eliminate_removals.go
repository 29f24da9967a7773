package regex

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// removals writes a replay into a document.
type removals struct {
	replay
	d *document.Document
	*tally
}

// tally counts what a document holds so far, which is limited.
type tally struct{ rows, drawn int }

func (r *removals) addAll(order []automaton.State, withIntroduction bool) error {
	if withIntroduction {
		r.d.Paragraph("Add two states, %v and %v, with ε-moves from the one to each start state and from each final state to the other. "+
			"Then remove the other states one by one: each way in, round the loop and out again joins the label of a direct arrow.", r.state(r.start()), r.state(r.final()))
	}
	for i, s := range order {
		if r.rows > 4*notation.MostRows {
			r.d.Paragraph("Not shown: %v.", phrase.Count(len(order)-i, "more removal"))
			return nil
		}
		if i == 0 {
			r.addArrows()
			r.draw("With a new start and a new end")
		}
		if err := r.addRemoval(s); err != nil {
			return err
		}
		r.draw("After removing " + notation.State(r.name(s)).String())
	}
	if len(order) == 0 {
		r.addArrows()
		r.d.Paragraph("No arrow leads from %v to %v: the language is empty.", r.state(r.start()), r.state(r.final()))
	}
	return nil
}

// draw leaves out a stage that has too many states to be followed.
func (r *removals) draw(title string) {
	const mostStates, longestLabel = 12, 3 * document.LabelWidth
	states := slices.Concat([]automaton.State{r.start()}, r.remaining(), []automaton.State{r.final()})
	if len(states) > mostStates || r.drawn == mostDrawn {
		return
	}
	r.drawn++
	diagram := document.Diagram{Title: title}
	for _, s := range states {
		diagram.States = append(diagram.States, document.State{Name: notation.StateLabel(r.name(s)), Start: s == r.start(), Final: s == r.final()})
	}
	for from, to := range r.arrows() {
		label := []rune(r.expression(r.label(from, to)).String())
		if len(label) > longestLabel {
			label = append(label[:longestLabel-1], '…')
		}
		diagram.Arrows = append(diagram.Arrows, document.Arrow{From: slices.Index(states, from), To: slices.Index(states, to), Label: document.WrapLabel(string(label))})
	}
	r.d.Diagram(diagram)
}

func (r *removals) state(s automaton.State) document.Text { return notation.State(r.name(s)) }

func (r *removals) arrow(from, to automaton.State) document.Text {
	return document.Textf("%v → %v", r.state(from), r.state(to))
}

func (r *removals) expression(t *term) document.Text { return r.unsimplified(t, nil) }

// unsimplified writes old+way, where way is a concatenation. Either may be absent.
func (r *removals) unsimplified(old *term, way []*term) document.Text {
	w := r.algebra.writer
	size := old.size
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
	r.rows += len(rows)
	if all > len(rows) {
		r.d.Paragraph("Not shown: %v.", phrase.Count(all-len(rows), "more arrow"))
	}
}

func (r *removals) addArrows() {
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
	for from, to := range r.arrows() {
		all++
		if all <= notation.MostRows {
			rows = append(rows, []document.Text{r.arrow(from, to), r.expression(r.label(from, to))})
		}
	}
	r.addTable(document.Cells("Arrow", "Label"), rows, all)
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
	r.addTable(document.Cells("Arrow", "New label", "Simplified"), rows, len(sources)*len(targets))
	return nil
}
