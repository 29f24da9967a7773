package explain

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
)

const (
	// MaxTableStates is the most reachable states that FillTable takes.
	MaxTableStates = 200
	// maxTableEntries bounds states times distinct symbols, and with it the time taken.
	maxTableEntries = 1_000_000
)

// Table is the table of pairs that the table-filling algorithm ends with.
type Table struct {
	*subject
	marks  []mark // by pairIndex
	rounds int
	// columns are the symbols, those that no state tells apart together.
	columns [][]automaton.Symbol
	brief   bool
}

// mark records when a pair was told apart and, after round 0, by which symbol.
type mark struct {
	round  int32
	symbol automaton.Symbol
}

const unmarked = -1

// Cell is what a Table says of one pair of states.
type Cell struct {
	// Round is the round that marked the pair, and so the length of Witness. It is
	// -1 if the states are equivalent.
	Round int
	// Witness is the first, in alphabet order, of the shortest words that just one
	// of the states accepts. It is nil if they are equivalent.
	Witness []string
	// Reason is the pair's line in the solution, such as
	// "(A,F): on 1 they go to (C,F), marked in round 0".
	Reason string
}

// FillTable minimizes a DFA by marking pairs of states, in quadratic time. It
// fails with machine.ErrNondeterministic, with an *automaton.LimitError past
// MaxTableStates or over an enormous alphabet, or when ctx ends.
func FillTable(ctx context.Context, m *machine.Machine) (*Table, error) {
	s, err := newSubject(m)
	if err != nil {
		return nil, err
	}
	if len(s.reachable()) > MaxTableStates {
		return nil, &automaton.LimitError{What: "rows in the table of pairs", Limit: MaxTableStates}
	}
	columns := notation.Columns(s.machine.NFA())
	if len(s.states)*len(columns) > maxTableEntries {
		return nil, &automaton.LimitError{What: "entries in the transition table", Limit: maxTableEntries}
	}
	t := &Table{subject: s, marks: make([]mark, pairIndex(0, len(s.states))), columns: columns}
	t.brief = len(s.reachable()) > mostWorkedStates || len(columns) > notation.MostColumns
	if err := t.fill(ctx); err != nil {
		return nil, err
	}
	return t, nil
}

// pairIndex numbers the unordered pairs of different positions.
func pairIndex(i, j int) int {
	i, j = min(i, j), max(i, j)
	return j*(j-1)/2 + i
}

// fill does not scan the whole table in each round, which would be cubic. It
// goes back from the pairs that the last round marked to those that lead there.
func (t *Table) fill(ctx context.Context) error {
	var latest [][2]int
	for j, q := range t.states {
		for i, p := range t.states[:j] {
			if t.dfa.IsFinal(p) != t.dfa.IsFinal(q) {
				latest = append(latest, [2]int{i, j})
			} else {
				t.marks[pairIndex(i, j)].round = unmarked
			}
		}
	}
	sources := make([][][]int, len(t.columns)) // by column and target
	for c, column := range t.columns {
		sources[c] = make([][]int, len(t.states))
		for i, p := range t.states {
			to := t.position(t.dfa.Next(p, column[0]))
			sources[c][to] = append(sources[c][to], i)
		}
	}
	for ; len(latest) > 0; t.rounds++ {
		var next [][2]int
		// The first symbol to mark a pair wins, which makes its word the first.
		for c, column := range t.columns {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, marked := range latest {
				for _, i := range sources[c][marked[0]] {
					for _, j := range sources[c][marked[1]] {
						if m := &t.marks[pairIndex(i, j)]; m.round == unmarked {
							*m = mark{int32(t.rounds + 1), column[0]}
							next = append(next, [2]int{i, j})
						}
					}
				}
			}
		}
		latest = next
	}
	return nil
}

// States returns the table's rows and columns: the reachable states and then, if
// one of them lacks a transition, automaton.None for the implicit trap.
func (t *Table) States() []automaton.State { return slices.Clone(t.states) }

// StateName returns the name of one of States.
func (t *Table) StateName(s automaton.State) string { return t.name(s) }

// Rounds returns the number of rounds that marked a pair, round 0 included.
func (t *Table) Rounds() int { return t.rounds }

// Cell returns the entry for two of States, in either order.
func (t *Table) Cell(p, q automaton.State) Cell {
	if t.position(p) > t.position(q) {
		p, q = q, p
	}
	cell := Cell{Round: int(t.mark(p, q).round), Reason: t.reason(p, q).String()}
	if cell.Round != unmarked {
		cell.Witness = t.machine.Spell(t.witness(p, q))
	}
	return cell
}

func (t *Table) mark(p, q automaton.State) mark {
	if p == q {
		return mark{round: unmarked}
	}
	return t.marks[pairIndex(t.position(p), t.position(q))]
}

// witness follows the marks of a marked pair back to round 0.
func (t *Table) witness(p, q automaton.State) []automaton.Symbol {
	var word []automaton.Symbol
	for m := t.mark(p, q); m.round > 0; m = t.mark(p, q) {
		word = append(word, m.symbol)
		p, q = t.dfa.Next(p, m.symbol), t.dfa.Next(q, m.symbol)
	}
	return word
}

// classes combines the unmarked pairs.
func (t *Table) classes() *blocks {
	return t.group(func(q automaton.State) int32 {
		return int32(slices.IndexFunc(t.states, func(p automaton.State) bool { return t.mark(p, q).round == unmarked }))
	})
}
