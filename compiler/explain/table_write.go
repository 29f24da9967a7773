package explain

import (
	"io"
	"slices"
	"strconv"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
)

// Write writes the worked solution.
func (t *Table) Write(w io.Writer, format Format) error { return write(w, format, t.document, t.json) }

type statePair = [2]automaton.State

// pairsOf lists pairs in reading order: (A,B), (A,C), (B,C).
func pairsOf(states []automaton.State) []statePair {
	var pairs []statePair
	for i, p := range states {
		for _, q := range states[i+1:] {
			pairs = append(pairs, statePair{p, q})
		}
	}
	return pairs
}

func (t *Table) reason(p, q automaton.State) document.Text {
	switch m := t.mark(p, q); m.round {
	case unmarked:
		return document.Textf("%v: never marked, so the states are equivalent", t.pair(p, q))
	case 0:
		return document.Textf("%v: %v", t.pair(p, q), t.finality(p, q))
	default:
		return document.Textf("%v: on %v they go to %v, marked in round %v", t.pair(p, q),
			notation.Symbol(t.machine, m.symbol), t.pair(t.dfa.Next(p, m.symbol), t.dfa.Next(q, m.symbol)), m.round-1)
	}
}

// entry is a pair's reason and, if it is marked, its word.
func (t *Table) entry(p, q automaton.State) document.Text {
	if t.mark(p, q).round == unmarked {
		return t.reason(p, q)
	}
	return document.Textf("%v; word %v", t.reason(p, q), notation.Word(t.machine, t.witness(p, q)))
}

// mostListedPairs bounds a sentence that lists pairs. The table shows them all.
const mostListedPairs = 300

func (t *Table) pairList(pairs []statePair) document.Text {
	return notation.List(len(pairs), mostListedPairs, ", ", func(i int) document.Text { return t.pair(pairs[i][0], pairs[i][1]) })
}

func (t *Table) document() *document.Document {
	d := &document.Document{Title: document.Plain("Minimization by table filling")}
	t.addPreparation(d)
	byRound := map[int][]statePair{}
	for _, pair := range pairsOf(t.states) {
		round := int(t.mark(pair[0], pair[1]).round)
		byRound[round] = append(byRound[round], pair)
	}

	d.Heading("Step 2. Mark the pairs that a word tells apart")
	if len(t.states) == 1 {
		d.Paragraph("There is only one state, so there are no pairs to mark.")
	} else {
		t.addRounds(d, byRound)
		t.addTriangles(d)
	}

	d.Heading("Step 3. Combine the unmarked pairs")
	classes := t.classes()
	if equivalent := byRound[unmarked]; len(equivalent) > 0 {
		d.Paragraph("No word tells apart the states of an unmarked pair, so they are equivalent: %v. "+
			"Pairs that share a state fall into one class. The classes are:", t.pairList(equivalent))
	} else {
		d.Paragraph("No pair is left unmarked, so each state is a class of its own:")
	}
	d.Paragraph("%v", classes.text())
	classes.addMinimal(d, 4)
	return d
}

// widestWordInCell is the widest word with which a second table, of words, stays readable.
const widestWordInCell = 10

func (t *Table) addTriangles(d *document.Document) {
	mark := func(round string) document.Text { return document.Textf("×%v", document.Subscript(round)) }
	d.Subheading("The table of pairs")
	d.Paragraph("A marked pair has × and the number of its round. An unmarked pair has =.")
	d.Triangle(t.triangle(func(p, q automaton.State) document.Text { return mark(strconv.Itoa(int(t.mark(p, q).round))) }))

	word := func(p, q automaton.State) document.Text { return notation.BareWord(t.machine, t.witness(p, q)) }
	tooWide := func(pair statePair) bool { return document.Width(word(pair[0], pair[1]).String()) > widestWordInCell }
	if t.rounds > 1 && !slices.ContainsFunc(pairsOf(t.states), tooWide) {
		d.Paragraph("The same table, with the shortest word that tells each marked pair apart:")
		d.Triangle(t.triangle(word))
	}
}

func (t *Table) triangle(marked func(p, q automaton.State) document.Text) document.Triangle {
	labels := make([]document.Text, len(t.states))
	for i, state := range t.states {
		labels[i] = t.state(state)
	}
	cells := make([]document.Cell, len(t.marks))
	for _, pair := range pairsOf(t.states) {
		p, q := pair[0], pair[1]
		cell := document.Cell{Text: document.Plain("="), Hint: t.entry(p, q).String(), Shaded: true}
		if t.mark(p, q).round != unmarked {
			cell.Text = marked(p, q)
			cell.Shaded = false
		}
		cells[pairIndex(t.position(p), t.position(q))] = cell
	}
	return document.Triangle{Labels: labels, Cell: func(row, column int) document.Cell { return cells[pairIndex(row, column)] }}
}

func (t *Table) json() object {
	cell := func(pair statePair) any {
		var round, witness any
		if m := t.mark(pair[0], pair[1]); m.round != unmarked {
			round = int(m.round)
			witness = spelled(t.witness(pair[0], pair[1]), t.machine.Alphabet())
		}
		return object{{"states", names(pair[:], t.name)}, {"round", round}, {"witness", witness}}
	}
	var withTrap []statePair
	for _, p := range t.reachable() {
		withTrap = append(withTrap, statePair{p, automaton.None})
	}
	summary := t.classes().summary("table", field{"pairs", lines(withTrap, cell)})
	return append(summary, field{"pairs", lines(pairsOf(t.reachable()), cell)})
}
