package explain

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

const tooLargeToShow = "Its transition table is too large to show."

func header(titles ...string) []document.Text {
	cells := make([]document.Text, len(titles))
	for i, title := range titles {
		cells[i] = document.Plain(title)
	}
	return cells
}

// addGiven shows the automaton that a solution starts from.
func addGiven(d *document.Document, m *machine.Machine) {
	d.Heading("The automaton")
	size := document.Textf("It has %v and %v.", phrase.Count(m.States(), "state"), phrase.Count(len(m.Alphabet()), "symbol"))
	if table, ok := notation.Transitions(m); ok {
		d.Paragraph("%v The arrow → marks a start state, and * a final one.", size)
		d.Table(table)
	} else {
		d.Paragraph("%v %v", size, tooLargeToShow)
	}
}

// addOmitted owns up to the rows that a table or a list leaves out.
func addOmitted(d *document.Document, count int, noun string) {
	if count > 0 {
		d.Paragraph("Not shown: %v.", phrase.Count(count, "more "+noun))
	}
}

func addOmittedSymbols(d *document.Document, symbols int, shown [][]automaton.Symbol) {
	for _, column := range shown {
		symbols -= len(column)
	}
	addOmitted(d, symbols, "symbol")
}

// addColumn widens the stub of a transition table by a column that tells what each state stands for.
func addColumn(table *document.Table, title string, cell func(row int) document.Text) {
	table.Header = slices.Insert(table.Header, table.Stub, document.Plain(title))
	for i, row := range table.Rows {
		table.Rows[i] = slices.Insert(row, table.Stub, cell(i))
	}
	table.Stub++
}
