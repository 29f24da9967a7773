package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

func isYes(cell string) bool {
	cell = plain(cell)
	m, only := marksOfWords(cell)
	return vocabulary.Yes.Has(strings.TrimSuffix(cell, "\ufe0f")) || only && m != 0
}

func isNo(cell string) bool {
	cell = plain(cell)
	m, only := marksOfWords(cell)
	return vocabulary.IsNothing(cell) || vocabulary.No.Has(cell) || cell == "[ ]" || only && m == 0
}

// contents sums up the cells of a column that are not blank.
type contents struct {
	filled int
	// strangers counts those that are no targets.
	strangers int
	// echoes counts those that repeat the name of their row.
	echoes int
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
		if i >= len(cells) || vocabulary.IsNothing(plain(cells[i])) {
			continue
		}
		cell := cells[i]
		c.filled++
		if cell == r.name {
			c.echoes++
		}
		if _, unknown := t.resolve(nil, cell); unknown != "" && !isTrap(unknown) && !t.isOutput(cell) || draft.IsOneOf(unknown, "x") && t.namesMark(i) {
			c.strangers++
			c.varied = c.varied || strings.Contains(cell, " ") || stranger != "" && stranger != cell
			stranger = cell
		}
		if others && wordy {
			continue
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
		if c.heading != "" && named == 0 && !vocabulary.Kind.HasWord(c.heading) && !vocabulary.Remark.HasWord(c.heading) {
			t.warn(t.header.number, "the column %s is read as marks on the states, not as a symbol", draft.Quote(c.heading))
		}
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
		cells.echoes == len(t.states) && cells.echoes > 1 && isTitle(c.heading) && t.hasSigns(),
		vocabulary.Remark.HasWord(c.heading) && (!areTargets || cells.filled == 0),
		2*cells.strangers > cells.filled && (cells.varied || cells.yesOrNo) && !draft.IsCharacter(symbolsIn(c.heading)):
		c.kind = remarkColumn
		t.warn(t.header.number, "the column %s is left out, as remarks", draft.Quote(c.heading))
	}
	if c.kind == flagColumn {
		c.no = t.signForNo(i)
	}
	for _, r := range t.states {
		if cells := r.targets(); i < len(cells) {
			r.marks |= c.marksIn(cells[i])
		}
	}
	return nil
}

// signForNo returns F if a column also has T, and x if it has another sign for yes. Alone, they mean final and a tick.
func (t *table) signForNo(i int) string {
	no := ""
	for _, r := range t.states {
		cells := r.targets()
		switch {
		case i >= len(cells):
		case draft.IsOneOf(plain(cells[i]), "t true"):
			return "f"
		case isYes(cells[i]) && !draft.IsOneOf(plain(cells[i]), "x"):
			no = "x"
		}
	}
	return no
}

// namesMark reports whether a column's heading speaks of start or final states. Under it, x is a tick and not the trap.
func (t *table) namesMark(i int) bool {
	return vocabulary.Start.HasWord(t.columns[i].heading) || vocabulary.Final.HasWord(t.columns[i].heading)
}

func (t *table) hasFinalHeading() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return vocabulary.Final.HasWord(c.heading) })
}
