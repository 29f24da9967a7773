package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
)

// checkRows finds what would tell that the separator is wrong.
func (t *table) checkRows() error {
	var targets []int
	short := 0
	for _, r := range t.states {
		if r.name == "" {
			return draft.Errorf(r.number, "this row names no state")
		}
		if last := &t.rows[t.byKey[key(r.name)]]; last != r {
			return draft.Errorf(max(r.number, last.number), "the state %s has a second row; a table has one row for each state, and one column for each symbol", draft.Quote(r.name))
		}
		cells := r.targets()
		if r.at != t.states[0].at && t.separator == bars && len(r.cells) == len(t.states[0].cells) {
			return draft.Errorf(r.number, "this row names no state in the column of the states")
		}
		if len(cells) < len(t.columns) && !t.separator.keepsBlanks() {
			return draft.Errorf(r.number, "this row has fewer cells than line %d has symbols; write - where there is no transition", t.header.number)
		}
		if len(cells) < len(t.columns) && short == 0 {
			short = r.number
		}
		for i, cell := range cells {
			unknown := ""
			switch {
			case cell == "":
			case i >= len(t.columns):
				return draft.Errorf(r.number, "this row has more cells than line %d has symbols", t.header.number)
			case t.columns[i].kind != symbolColumn:
			case t.columns[i].heading == "":
				return draft.Errorf(r.number, "no symbol stands above the cell %s", draft.Quote(cell))
			default:
				targets, unknown = t.resolve(targets[:0], cell)
			}
			if unknown != "" && (unknown != plain(cell) || !isTrap(unknown)) {
				return t.explainUnknown(r, cell, unknown)
			}
		}
	}
	if !t.isOwn() && !slices.ContainsFunc(t.columns, func(c column) bool { return c.kind == symbolColumn }) {
		return draft.Errorf(t.header.number, "no column of this table holds states")
	}
	if short != 0 {
		t.warn(short, "this row is short; the cells that it lacks are read as the last ones, and as empty")
	}
	return nil
}

// explainUnknown says why a cell names no row: the table is of another machine, or has a mistake.
func (t *table) explainUnknown(r *row, cell, unknown string) error {
	switch {
	case t.isTapeMove(plain(cell)):
		return draft.NotAnAcceptor(r.number, "a Turing machine", "the cell "+draft.Quote(cell)+" moves a head")
	case t.isOutput(cell) && t.hasOutputs():
		return draft.NotAnAcceptor(r.number, "a Mealy machine", "the cell "+draft.Quote(cell)+" has an output")
	case !slices.ContainsFunc(t.states, func(r *row) bool { return !strings.Contains(r.name, "/") }):
		return draft.NotAnAcceptor(r.number, "a Moore machine", "the state "+draft.Quote(r.name)+" has an output")
	case len(t.states) > 1 && len(t.columns) == len(t.states) && t.columns[0].heading == t.states[0].name && !draft.IsNumber(t.states[0].name):
		return draft.Errorf(t.header.number, "this table has states both down and across, and symbols in its cells; dfac reads one that has states in its cells")
	}
	return draft.Errorf(r.number, "the state %s has no row", draft.Quote(unknown))
}

func (t *table) hasOutputs() bool {
	return !slices.ContainsFunc(t.states, func(r *row) bool { return r.width() == 0 || !t.isOutput(r.targets()[0]) })
}
