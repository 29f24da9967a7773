package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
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
}

// marksIn returns the marks that a cell of the column puts on its row.
func (c column) marksIn(cell string) marks {
	switch {
	case c.kind == flagColumn && isYes(cell):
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

func isYes(cell string) bool {
	cell = plain(cell)
	m, only := marksOfWords(cell)
	return vocabulary.Yes.Has(strings.TrimSuffix(cell, "\ufe0f")) || only && m != 0
}

func isNo(cell string) bool {
	cell = plain(cell)
	m, only := marksOfWords(cell)
	return isNothing(cell) || vocabulary.No.Has(cell) || only && m == 0
}

// contents sums up the cells of a column that are not blank.
type contents struct {
	filled int
	// strangers counts those that are no targets.
	strangers int
	// yesOrNo and markWords are true if all are of that kind, and some say yes or give a mark.
	yesOrNo, markWords bool
	// varied is true if the strangers are phrases, or differ, and so are not one mistyped name.
	varied bool
}

func (t *table) contents(i int) contents {
	var c contents
	yes, others, marked, wordy := false, false, false, false
	stranger := ""
	for _, r := range t.states {
		cells := r.targets()
		if i >= len(cells) || isNothing(plain(cells[i])) {
			continue
		}
		cell := cells[i]
		c.filled++
		if _, unknown := t.resolve(nil, cell); unknown != "" && !isTrap(unknown) && !t.isOutput(cell) || draft.IsOneOf(unknown, "x") && t.namesMark(i) {
			c.strangers++
			c.varied = c.varied || strings.Contains(cell, " ") || stranger != "" && stranger != cell
			stranger = cell
		}
		m, only := marksOfWords(plain(cell))
		yes = yes || isYes(cell)
		others = others || !isYes(cell) && !isNo(cell)
		marked = marked || m != 0
		wordy = wordy || !only
	}
	c.yesOrNo = !others && (yes || c.strangers > 0)
	c.markWords = marked && !wordy
	return c
}

// classify finds the columns that are not symbols. A symbol may have any heading, so the cells have a say.
func (t *table) classify(i int) error {
	c := &t.columns[i]
	isSign := draft.IsCharacter(c.heading) && !strings.Contains("F*→", c.heading)
	if isSign || t.isOwn() && (strings.ContainsAny(c.heading, `"/`) || strings.Contains(c.heading, "..")) {
		return nil
	}
	cells := t.contents(i)
	areTargets := cells.strangers == 0
	named, _ := marksOfWords(strings.TrimRight(strings.TrimPrefix(strings.ToLower(c.heading), "is "), "? "))
	first, _, _ := strings.Cut(c.heading, " ")
	switch {
	case vocabulary.Not.HasWord(c.heading):
	case named == 0 && vocabulary.Start.HasWord(c.heading):
		named = startMark
	case named == 0 && (vocabulary.Final.HasWord(c.heading) || slices.Contains(draft.Fields(strings.Trim(c.heading, "?∈")), "F")):
		named = finalMark
	}
	switch {
	case t.isOwn() && areTargets, c.heading == "F" && areTargets:
	case cells.markWords && !areTargets:
		c.kind = wordsColumn
	case (named == startMark || named == finalMark) && cells.yesOrNo:
		c.kind = flagColumn
		c.flag = named
		if areTargets {
			t.warn(t.header.number, "the column %s is read as a mark on the states, not as a symbol", draft.Quote(c.heading))
		}
	case vocabulary.Output.Has(first) && !areTargets:
		return draft.NotAnAcceptor(t.header.number, "a Moore or Mealy machine", "it has a column "+draft.Quote(c.heading))
	case cells.yesOrNo && !areTargets && !t.has(finalMark) && !vocabulary.Not.HasWord(c.heading) && !t.hasFinalHeading():
		c.kind = flagColumn
		c.flag = finalMark
		t.warn(t.header.number, "the column %s is read as saying which states are final", draft.Quote(c.heading))
	case vocabulary.Closure.HasWord(c.heading), draft.IsOneOf(c.heading, "ε* ε^* λ* λ^* E(q)"), vocabulary.States.Has(c.heading),
		vocabulary.Remark.HasWord(c.heading) && (!areTargets || cells.filled == 0),
		2*cells.strangers > cells.filled && (cells.varied || cells.yesOrNo) && !draft.IsCharacter(symbolsIn(c.heading)):
		c.kind = remarkColumn
		t.warn(t.header.number, "the column %s is left out, as remarks", draft.Quote(c.heading))
	}
	for _, r := range t.states {
		if cells := r.targets(); i < len(cells) {
			r.marks |= c.marksIn(cells[i])
		}
	}
	return nil
}

// namesMark reports whether a column's heading speaks of start or final states. Under it, x is a tick and not the trap.
func (t *table) namesMark(i int) bool {
	return vocabulary.Start.HasWord(t.columns[i].heading) || vocabulary.Final.HasWord(t.columns[i].heading)
}

func (t *table) hasFinalHeading() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return vocabulary.Final.HasWord(c.heading) })
}
