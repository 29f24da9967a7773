package preview

import (
	"context"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// MaxTableStates is the most reachable states whose table still fits a screen.
const MaxTableStates = 40

// Table is the table of pairs, filled.
type Table struct {
	// States are the reachable states and then Trap, if there is one.
	States []string `json:"states"`
	// Trap names the implicit state that missing transitions lead to.
	Trap  string `json:"trap,omitempty"`
	Pairs []Pair `json:"pairs"`
}

// Pair is a cell of the table. Round and Witness are nil if the states are equivalent.
type Pair struct {
	States  [2]string `json:"states"`
	Round   *int      `json:"round"`
	Witness *[]string `json:"witness"`
	Reason  string    `json:"reason"`
}

func reachableStates(m *machine.Machine) (n int) {
	for _, reachable := range m.NFA().Reachable() {
		if reachable {
			n++
		}
	}
	return n
}

// TableOf fills the table of a file's DFA.
func TableOf(ctx context.Context, analysis *compiler.Analysis) (*Table, error) {
	m, err := written(analysis)
	if err != nil {
		return nil, err
	}
	if _, deterministic := m.DFA(); !deterministic {
		return nil, refuse(Nondeterministic, "table filling is for a DFA, and this file is nondeterministic")
	}
	if n := reachableStates(m); n > MaxTableStates {
		return nil, refuse(TooLarge, "the automaton has %d reachable states, and the table is shown up to %d", n, MaxTableStates)
	}
	filled, err := explain.FillTable(ctx, m)
	if err != nil {
		return nil, err
	}
	states := filled.States()
	table := &Table{States: mapped(states, func(s automaton.State) string { return shown(filled.StateName(s)) })}
	if last := len(states) - 1; states[last] == automaton.None {
		table.Trap = table.States[last]
	}
	for i, p := range states {
		for j := i + 1; j < len(states); j++ {
			cell := filled.Cell(p, states[j])
			pair := Pair{States: [2]string{table.States[i], table.States[j]}, Reason: cell.Reason}
			if cell.Round >= 0 {
				pair.Round, pair.Witness = &cell.Round, new(mapped(cell.Witness, shown))
			}
			table.Pairs = append(table.Pairs, pair)
		}
	}
	return table, nil
}

// Explain returns the worked minimization as Markdown, after the subset
// construction if the file needs one. The method is "table", "partition", or ""
// for the table as long as it is small.
func Explain(ctx context.Context, analysis *compiler.Analysis, method string) (string, error) {
	m, err := written(analysis)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	if _, deterministic := m.DFA(); !deterministic {
		subsets, err := explain.Determinize(ctx, m, maxLiveSubsets)
		if err != nil {
			return "", err
		}
		if err := subsets.Write(&text, explain.Markdown); err != nil {
			return "", err
		}
		text.WriteString("\n")
		m = subsets.Machine()
	}
	var solution explain.Solution
	switch {
	case method == "table" || method == "" && reachableStates(m) <= MaxTableStates:
		solution, err = explain.FillTable(ctx, m)
	case method == "partition" || method == "":
		solution, err = explain.Refine(ctx, m)
	default:
		err = refuse(BadInput, "the method is %q, but must be table or partition", method)
	}
	if err == nil {
		err = solution.Write(&text, explain.Markdown)
	}
	return text.String(), err
}
