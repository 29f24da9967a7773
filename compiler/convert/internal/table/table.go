// Package table reads a transition table in plain text, Markdown, CSV, LaTeX or HTML.
//
// The usual table has a row for each state and a column for each symbol. Nothing
// declares what separates the cells, so the separator is the one under which most
// cells name a row. A text goes through these steps:
//
//	line.go    lines without blanks and rules; markup.go does the same for tabular and <table>
//	grid.go    the lines cut at one separator, each taken for the row of a state
//	header.go  which line has the symbols
//	table.go   which lines are states, and which are titles or a legend
//	column.go  which columns are symbols, marks or remarks
//	read.go    the automaton
//
// A table with the states across the top, or not in its first column, is turned into
// the usual one by shape.go. One with a row for each transition is read by list.go.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
)

// table is a grid whose lines have been given their parts.
type table struct {
	*grid
	header   *row
	columns  []column
	states   []*row
	others   []*row // titles, legends and declarations
	warnings []draft.Warning
	// alphabet is the list in the comment that dfac writes under a table with classes, if there is one.
	alphabet *label.Label
	legend   tuple.Legend
	// doubted has the lines of the legend that name no state.
	doubted []int
}

func (t *table) warn(line int, format string, args ...any) {
	t.warnings = append(t.warnings, draft.Warning{Line: line, Message: fmt.Sprintf(format, args...)})
}

// Detect reports whether text has a header and rows that fit it, mistakes or
// not. Unless text is the whole file, most cells name rows that it lacks.
func Detect(text string, whole bool) bool {
	lines, _ := contentLines(text)
	if findList(lines, false) != nil {
		return true
	}
	// The lines of a .dfa file, turned on their side, may pass for a table.
	hasStatement := slices.ContainsFunc(lines, func(l line) bool {
		word, _, _ := strings.Cut(draft.Trim(l.text), " ")
		return draft.IsOneOf(word, "alphabet start final") && !l.declares
	})
	for _, s := range likeliest(lines) {
		g, _ := newGrid(lines, s)
		if t, _ := g.layOut(); t != nil && t.isConvincing(whole) {
			return true
		}
	}
	return whole && !hasStatement && reshaped(lines, func(t *table) bool { return t.has(startMark) && t.has(finalMark) && len(t.states) > 1 }) != nil
}

// fitSymbols is fit for the columns that hold targets.
func (t *table) fitSymbols(r *row) (good, bad int) {
	kept := row{at: -1}
	for i, cell := range r.targets() {
		if i >= len(t.columns) || t.columns[i].kind == symbolColumn {
			kept.cells = append(kept.cells, cell)
		}
	}
	return t.fit(&kept)
}

func (t *table) isConvincing(whole bool) bool {
	var seen marks
	good, bad, even := 0, 0, 0
	for _, r := range t.states {
		g, b := t.fitSymbols(r)
		good += g
		bad += b
		seen |= r.marks
		if r.width() == len(t.columns) || t.separator.keepsBlanks() && r.width() < len(t.columns) {
			even++
		}
	}
	hasOthers := slices.ContainsFunc(t.columns, func(c column) bool { return c.kind != symbolColumn })
	maybeStatement := strings.EqualFold(strings.TrimRight(t.header.name, ":="), "states")
	switch {
	case 2*even < len(t.states) || 2*len(t.byKey) <= len(t.states):
		return false
	// The header would be a statement of a .dfa file.
	case draft.IsOneOf(strings.TrimRight(t.header.name, ":="), "alphabet start initial final finals accept accepting accepts rejects allow"):
		return false
	case t.separator > tabs && hasOthers && (maybeStatement || !isCorner(t.header.name)):
		return false
	case t.separator == bars && t.header.ruled || t.header.name == "δ":
		return seen != 0 && (good > 0 || t.hasSigns() || t.header.name == "δ") || !whole || good > bad
	case len(t.states) == 1:
		return seen != 0 && bad == 0 && good > 1 && !maybeStatement
	case slices.ContainsFunc(t.columns, func(c column) bool { return c.kind == flagColumn }):
		return good >= bad
	case seen == 0:
		return good > 0 && bad == 0 && (t.separator == bars || isCorner(t.header.name) && !maybeStatement)
	}
	return seen&startMark != 0 && !whole || good > bad
}

// likeliest returns the separators under which most cells of the first rows make sense.
func likeliest(lines []line) []separator {
	if slices.ContainsFunc(lines, func(l line) bool { return l.given != nil }) {
		return []separator{bars}
	}
	const enough = 16 << 10
	sample := 0
	for size := 0; sample < len(lines) && (size < enough || sample < 2); sample++ {
		size += len(lines[sample].text)
	}
	var all []separator
	var scores [separatorCount]int
	for s := range separatorCount {
		all = append(all, s)
		if g, err := newGrid(lines[:sample], s); err == nil {
			for i := range g.rows {
				good, _ := g.fit(&g.rows[i])
				scores[s] += good
			}
		}
	}
	// A title such as "Exercise 3" may name a state or two by chance.
	most := slices.Max(scores[:])
	return slices.DeleteFunc(all, func(s separator) bool { return most > 0 && scores[s] < max(most-2, 1) })
}

// findUsual returns the table that has a row for each state, or nil if there is no header with a row under it.
func findUsual(lines []line) (*table, error) {
	var failure error
	room := 2 * maxCells // for all the separators that are tried
	for _, s := range likeliest(lines) {
		g, err := newGrid(lines, s)
		if err != nil {
			return nil, err
		}
		room -= g.size
		if room < 0 {
			return nil, cmp.Or(failure, draft.TooLarge(0, "table cells", maxCells))
		}
		t, err := g.layOut()
		if t == nil {
			continue
		}
		if err == nil {
			err = t.checkRows()
		}
		if err == nil {
			return t, nil
		}
		if failure == nil {
			failure = err
		}
	}
	return nil, failure
}

// layOut returns nil if there is no header with a row under it. With an error, it returns what it has.
func (g *grid) layOut() (*table, error) {
	header, anchor := g.header()
	if header < 0 {
		return nil, nil
	}
	t := &table{grid: g, header: &g.rows[header]}
	var end *row
	var err error
	for i := range g.rows {
		r := &g.rows[i]
		switch {
		case i == header:
		case i < header || r.cells == nil || r.declares && (i != anchor && g.rows[header].name != "δ" || r.at == 0):
			t.others = append(t.others, r)
		case i > anchor && t.isProse(r, &g.rows[anchor]):
			t.others = append(t.others, r)
			end = r
		case end != nil && err == nil:
			err = draft.Errorf(end.number, "this line is not the row of a state, but rows follow it; a file holds one table")
		default:
			t.states = append(t.states, r)
		}
	}
	if len(t.states) == 0 {
		return nil, nil
	}
	// From here on, only the states have names.
	clear(g.byKey)
	clear(g.byFold)
	for _, r := range t.states {
		g.register(r)
	}
	if failure := t.findColumns(&g.rows[anchor]); err == nil {
		err = failure
	}
	return t, err
}

// isProse reports whether a line below the header is a remark or a legend. No
// word leads to a row that nothing refers to, so a wrong yes changes no language.
func (t *table) isProse(r, anchor *row) bool {
	if t.separator.keepsBlanks() && len(r.cells) == len(anchor.cells) && r.width() > 0 && r.at == anchor.at {
		return t.header.text == r.text
	}
	switch good, bad := t.fit(r); {
	case r.name == "":
		return good == 0
	case good > 0 && (r.marks != 0 || good >= bad):
		return false
	// A state without transitions.
	case good+bad == 0 && (!strings.Contains(r.name, " ") || t.separator == bars) && (r.marks != 0 || len(r.cells) == len(anchor.cells)):
		return false
	default:
		return !t.isReferenced(r) || bad > 0 && r.width() > anchor.width()+1
	}
}
