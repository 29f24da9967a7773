package notation

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
)

const (
	// MostRows is the most rows of a table that anyone reads.
	MostRows = 256
	// MostColumns is the most columns of symbols in a table.
	MostColumns = 64
	// mostUngrouped is the largest alphabet in which every symbol has its own column.
	mostUngrouped = 6
)

// Columns groups the symbols, in order, into the columns of a table. In a large
// alphabet, symbols that no state treats differently share a column.
func Columns(nfa *automaton.NFA) [][]automaton.Symbol {
	class, count := nfa.SymbolClasses()
	if len(class) <= mostUngrouped {
		count = len(class)
		for a := range class {
			class[a] = int32(a)
		}
	}
	columns := make([][]automaton.Symbol, count)
	for a, c := range class {
		columns[c] = append(columns[c], automaton.Symbol(a))
	}
	return columns
}

// Targets returns where the edges of s on a lead, without the ε-moves that follow.
func Targets(nfa *automaton.NFA, s automaton.State, a automaton.Symbol) []automaton.State {
	var targets []automaton.State
	for _, e := range nfa.EdgesOn(s, a) {
		targets = append(targets, e.To)
	}
	return targets
}

// HasEpsilon reports whether the automaton has an ε-move.
func HasEpsilon(nfa *automaton.NFA) bool {
	for s := range automaton.State(nfa.States()) {
		if edges := nfa.Edges(s); len(edges) > 0 && edges[0].Symbol == automaton.Epsilon {
			return true
		}
	}
	return false
}

// Marker returns → for a start state, * for a final one, both or neither.
func Marker(nfa *automaton.NFA, s automaton.State) document.Text {
	marker := ""
	if _, ok := slices.BinarySearch(nfa.Starts(), s); ok {
		marker = "→"
	}
	if nfa.IsFinal(s) {
		marker += "*"
	}
	return document.Plain(marker)
}

// Transitions returns the transition table of m. A DFA's cells hold a state or a
// dash, and an NFA's a set. It reports false if the table is too large to show.
func Transitions(m *machine.Machine) (document.Table, bool) {
	if m.States() > MostRows {
		return document.Table{}, false
	}
	m = m.Compact()
	nfa := m.NFA()
	columns := Columns(nfa)
	if len(columns) > MostColumns {
		return document.Table{}, false
	}
	table := document.Table{Header: []document.Text{nil, document.Plain("State")}, Stub: 2, Markers: true}
	for _, column := range columns {
		table.Header = append(table.Header, Symbols(m, column))
	}
	if HasEpsilon(nfa) {
		columns = append(columns, []automaton.Symbol{automaton.Epsilon})
		table.Header = append(table.Header, Symbol(m, automaton.Epsilon))
	}
	_, deterministic := m.DFA()
	for s := range automaton.State(m.States()) {
		row := []document.Text{Marker(nfa, s), State(m.StateName(s))}
		for _, column := range columns {
			switch targets := Targets(nfa, s, column[0]); {
			case !deterministic:
				row = append(row, Set(targets, m.StateName))
			case len(targets) == 0:
				row = append(row, document.Plain("–"))
			default:
				row = append(row, State(m.StateName(targets[0])))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table, true
}
