package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
)

type columnKind uint8

const (
	symbolColumn columnKind = iota
	flagColumn              // yes or no, to the column's flag
	wordsColumn             // "start", "accepting" and the like
	remarkColumn
)

// column is a heading, and what the cells under it say.
type column struct {
	heading string
	kind    columnKind
	flag    marks
	// no is a sign that says yes elsewhere, and no in this column.
	no string
}

// marksIn returns the marks that a cell of the column puts on its row.
func (c column) marksIn(cell string) marks {
	switch {
	case c.kind == flagColumn && isYes(cell) && !strings.EqualFold(plain(cell), c.no):
		return c.flag
	case c.kind == wordsColumn:
		m, _ := marksOfWords(plain(cell))
		return m
	}
	return 0
}

// has reports whether some state has a mark.
func (t *table) has(m marks) bool {
	return slices.ContainsFunc(t.states, func(r *row) bool { return r.marks&m != 0 })
}

// hasSigns reports whether some heading is one character.
func (t *table) hasSigns() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return draft.IsCharacter(c.heading) })
}

func (t *table) hasRemarks() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.kind == remarkColumn })
}

// isOwn reports whether dfac wrote the table, so that it means what it says.
func (t *table) isOwn() bool { return t.header.ruled && strings.HasPrefix(t.header.text, "| δ  ") }

// findColumns lines the header up with the cells that follow a state's name.
func (t *table) findColumns(anchor *row) error {
	header := t.header
	cells := trimBlanks(header.cells)
	first := len(cells) - anchor.width()
	if t.separator == bars && len(header.cells) == len(anchor.cells) && isCorner(header.cells[anchor.at]) {
		first = anchor.at + 1
		cells = header.cells[:max(len(cells), first+anchor.width())]
	} else if t.separator.keepsBlanks() {
		first = min(first, anchor.at+1)
	} else {
		// The corner is known by its words, or else the widest row tells.
		widest := slices.MaxFunc(t.states, func(a, b *row) int { return a.width() - b.width() })
		if first > 0 && first <= 2 && !isCorner(strings.Join(cells[:first], " ")) {
			first = max(len(cells)-widest.width(), 0)
		}
	}
	if first < 0 {
		return draft.Errorf(anchor.number, "this row has more cells than line %d has symbols", header.number)
	}
	if corner := strings.Join(cells[:first], " "); !t.separator.keepsBlanks() && !isCorner(corner) {
		// In a b c over two cells, a is more likely a symbol whose column is blank.
		if first > 1 || len(cells) > 1 && len(corner) == 1 && cells[1] == string(corner[0]+1) {
			return draft.Errorf(anchor.number, "this row has fewer cells than line %d has symbols; write - where there is no transition", header.number)
		}
		if draft.IsCharacter(corner) {
			t.warn(header.number, "%s is read as the heading of the states, not as a symbol", draft.Quote(corner))
		}
	}
	for _, cell := range cells[first:] {
		t.columns = append(t.columns, column{heading: plain(cell)})
	}
	for i := range t.columns {
		if err := t.classify(i); err != nil {
			return err
		}
	}
	if !t.isOwn() {
		t.findSymbols(cells[first:])
	}
	return nil
}
