package explain

import (
	"io"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

const (
	// mostClosedPairs is where a closed set gives way to one closed up to transitivity.
	mostClosedPairs = 20_000
	// mostRunSteps is the most steps shown of a run: the first and the last.
	mostRunSteps = 40
)

// Pair is the proof that two states are equivalent, or that they are not.
type Pair struct {
	*subject
	p, q       automaton.State
	differ     bool
	word       []automaton.Symbol
	closed     []statePair
	transitive bool
}

// ComparePair compares two states of a DFA of any size, reachable or not, in
// almost linear time. Either may be automaton.None, the implicit trap. It fails
// only with machine.ErrNondeterministic.
func ComparePair(m *machine.Machine, p, q automaton.State) (*Pair, error) {
	s, err := newSubject(m)
	if err != nil {
		return nil, err
	}
	if !s.dfa.IsComplete() || p == automaton.None || q == automaton.None {
		s.addTrap() // an unreachable state may lead there too
	}
	c := &Pair{subject: s, p: p, q: q}
	c.word, c.differ = automaton.Distinguish(s.dfa.StartingAt(p), s.dfa.StartingAt(q))
	if !c.differ {
		c.closed, c.transitive = s.dfa.ClosePair(p, q, mostClosedPairs)
	}
	return c, nil
}

// Write writes the proof.
func (c *Pair) Write(w io.Writer, format Format) error { return write(w, format, c.document, c.json) }

// run returns the states that the word takes a state through.
func (c *Pair) run(from automaton.State) []automaton.State {
	states := append(make([]automaton.State, 0, len(c.word)+1), from)
	for i, a := range c.word {
		states = append(states, c.dfa.Next(states[i], a))
	}
	return states
}

func (c *Pair) document() *document.Document {
	d := &document.Document{Title: document.Textf("%v and %v are equivalent", c.state(c.p), c.state(c.q))}
	if c.machine.States() <= document.MostDrawnStates {
		notation.Draw(d, c.machine, "The given automaton")
	}
	switch {
	case c.differ:
		d.Title = document.Textf("%v and %v are not equivalent", c.state(c.p), c.state(c.q))
		c.addRuns(d)
	case c.p == c.q:
		d.Paragraph("They are the same state.")
	default:
		c.addClosedSet(d)
	}
	return d
}

func (c *Pair) addRuns(d *document.Document) {
	first, second := c.run(c.p), c.run(c.q)
	steps := len(c.word)
	if steps == 0 {
		d.Paragraph("The empty word ε tells them apart: %v.", c.finality(c.p, c.q))
	} else {
		d.Paragraph("The word %v tells them apart, and no shorter word does.", notation.Word(c.machine, c.word))
		table := document.Table{Stub: 2, Header: append(document.Cells("Step", "Symbol"),
			document.Textf("From %v", c.state(c.p)), document.Textf("From %v", c.state(c.q)))}
		for i := 0; i <= steps; i++ {
			var symbol document.Text
			if i > 0 {
				symbol = notation.Symbol(c.machine, c.word[i-1])
			}
			table.Rows = append(table.Rows, []document.Text{document.Textf("%v", i), symbol, c.state(first[i]), c.state(second[i])})
			if steps > mostRunSteps && i == mostRunSteps/2 {
				table.Rows = append(table.Rows, document.Cells("…", "…", "…", "…"))
				i = steps - mostRunSteps/2
			}
		}
		d.Table(table)
		accepting, rejecting := c.p, c.q
		if !c.dfa.IsFinal(first[steps]) {
			accepting, rejecting = c.q, c.p
		}
		d.Paragraph("%v, so the word is accepted from %v and rejected from %v.",
			c.finality(first[steps], second[steps]), c.state(accepting), c.state(rejecting))
	}
	if first[steps] == automaton.None || second[steps] == automaton.None {
		c.addTrapNote(d)
	}
}

func (c *Pair) addClosedSet(d *document.Document) {
	closure := "to a pair of the set, in either order, or to a single state"
	if c.transitive {
		closure = "to a single state, or to two that a chain of these pairs links"
	}
	d.Paragraph("The proof is a closed set of %v. In each pair both states are final or neither is, and every symbol takes the pair %v. "+
		"So no word leads just one of %v and %v to a final state.", phrase.Count(len(c.closed), "pair"), closure, c.state(c.p), c.state(c.q))
	columns := notation.Columns(c.machine.NFA())
	columns = columns[:min(len(columns), notation.MostColumns)]
	table := document.Table{Header: document.Cells("Pair", "Final"), Stub: 2}
	for _, column := range columns {
		table.Header = append(table.Header, notation.Symbols(c.machine, column))
	}
	showsTrap := false
	for _, pair := range c.closed[:min(len(c.closed), notation.MostRows)] {
		final := "neither"
		if c.dfa.IsFinal(pair[0]) {
			final = "both"
		}
		row := []document.Text{c.pair(pair[0], pair[1]), document.Plain(final)}
		for _, column := range columns {
			to := statePair{c.dfa.Next(pair[0], column[0]), c.dfa.Next(pair[1], column[0])}
			showsTrap = showsTrap || slices.Contains(to[:], automaton.None)
			if to[0] == to[1] {
				row = append(row, c.state(to[0]))
			} else {
				row = append(row, c.pair(to[0], to[1]))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	d.Table(table)
	addOmitted(d, len(c.closed)-len(table.Rows), "pair")
	addOmittedSymbols(d, c.machine, columns)
	if showsTrap {
		c.addTrapNote(d)
	}
}

func (c *Pair) json() object {
	states := statePair{c.p, c.q}
	var round, witness, runs, closed any
	if c.differ {
		round = len(c.word)
		witness = spelled(c.word, c.machine.Alphabet())
		runs = lines(states[:], func(from automaton.State) any {
			run := c.run(from)
			return object{{"states", names(run, c.name)}, {"accepted", c.dfa.IsFinal(run[len(c.word)])}}
		})
	} else {
		pairs := lines(c.closed, func(pair statePair) any { return names(pair[:], c.name) })
		closed = object{{"transitive", c.transitive}, {"pairs", pairs}}
	}
	return append(c.fastClasses().summary("pair"), object{
		{"states", names(states[:], c.name)},
		{"equivalent", !c.differ},
		{"round", round},
		{"witness", witness},
		{"runs", runs},
		{"closedSet", closed},
	}...)
}
