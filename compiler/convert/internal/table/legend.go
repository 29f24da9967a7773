package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
)

// legendOf reads the lines of a table's text that are not its own, and the text beside it.
func legendOf(others []*line, s separator, beside string) tuple.Legend {
	lines := strings.Split(beside, "\n")
	for _, l := range others {
		if l.number > len(lines) {
			lines = append(lines, make([]string, l.number-len(lines))...)
		}
		lines[l.number-1] += l.prose(s)
	}
	return tuple.ReadLegend(strings.Join(lines, "\n"))
}

// prose returns a line that is not a row as it was meant, without a spreadsheet's empty cells.
func (l *line) prose(s separator) string {
	cells := l.split(s)
	if cells == nil || !s.keepsBlanks() || l.declares && !strings.ContainsAny(l.text[:1], `",;`) {
		return strings.TrimLeft(draft.Trim(l.text), "#/")
	}
	return strings.Join(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" }), ", ")
}

// markByLegend marks the states that a legend names. The table's own marks come first.
func (t *table) markByLegend(beside string) *table {
	var others []*line
	for _, r := range t.others {
		others = append(others, r.line)
	}
	t.legend = legendOf(others, t.separator, beside)
	t.markNamed(t.legend.Start, startMark)
	t.markNamed(t.finalByLegend(), finalMark)
	t.markByRemarks(startMark, "the start")
	t.markByRemarks(finalMark, "final")
	return t
}

// finalByLegend writes "all states except p" out. An exception that is no state is left for markNamed to doubt.
func (t *table) finalByLegend() []definition.Word {
	if !t.legend.AllBut {
		return t.legend.Final
	}
	excepted := map[*row]bool{}
	for _, w := range t.legend.Final {
		rows, unknown := t.resolve(nil, w.Text)
		if unknown != "" {
			return []definition.Word{w}
		}
		for _, i := range rows {
			excepted[&t.rows[i]] = true
		}
	}
	var final []definition.Word
	for _, r := range t.states {
		if !excepted[r] {
			final = append(final, definition.Word{Text: r.name, Line: t.header.number})
		}
	}
	return final
}

// markByRemarks believes a remark such as "accepting: ends in a", if nothing else gives that mark.
func (t *table) markByRemarks(m marks, meaning string) {
	if t.has(m) || !t.hasRemarks() {
		return
	}
	for _, r := range t.states {
		for i, cell := range trimBlanks(r.targets()) {
			if t.columns[i].kind == remarkColumn {
				found, _ := marksOfWords(strings.NewReplacer("(", ",", ")", ",", " - ", ",").Replace(plain(cell)))
				r.marks |= found & m
			}
		}
	}
	if t.has(m) {
		t.warn(t.header.number, "no state is marked as %s, so the remarks are read for that", meaning)
	}
}

func (t *table) markNamed(words []definition.Word, m marks) {
	marked := t.has(m)
	if !marked && len(words) > 0 && words[0].Line != words[len(words)-1].Line && words[0].Text != words[len(words)-1].Text {
		t.warn(words[len(words)-1].Line, "this line and line %d both mark states, and both are taken", words[0].Line)
	}
	var doubted []int
	for _, w := range words {
		if _, unknown := t.resolve(nil, w.Text); unknown != "" && !slices.Contains(doubted, w.Line) {
			doubted = append(doubted, w.Line)
			t.doubted = append(t.doubted, w.Line)
			if !marked {
				t.warn(w.Line, "this line is only kept as a comment, because %s is not a state", draft.Quote(unknown))
			}
		}
	}
	for _, w := range words {
		if slices.Contains(doubted, w.Line) {
			continue
		}
		rows, _ := t.resolve(nil, w.Text)
		for _, i := range rows {
			if r := &t.rows[i]; !marked {
				r.marks |= m
			} else if r.marks&m == 0 {
				t.warn(w.Line, "this line names %s, which the table does not mark; the table's marks are taken", draft.Quote(r.name))
			}
		}
	}
}

// markByStyle takes names in bold, italics or a box for the final states, if nothing else
// marks any. Failing those, it takes the names that are marked as targets.
func (t *table) markByStyle() {
	var styled []*row
	for _, r := range t.states {
		hasStyle := func(mark string) bool { return strings.Contains(r.cells[r.at], mark) }
		if slices.ContainsFunc([]string{"**", "<b>", "<u>", `\underline`, `\boxed`, `\mathbf`, `\textbf`}, hasStyle) || strings.Count(r.cells[r.at], "*") == 2 {
			styled = append(styled, r)
		}
	}
	if len(styled) == len(t.states) {
		styled = nil
	}
	if styled == nil {
		styled = t.starredTargets()
	}
	if styled == nil {
		t.warn(0, "no state is marked as final with *, so the automaton accepts nothing")
		return
	}
	for _, r := range styled {
		r.marks |= finalMark
	}
	t.warn(styled[0].number, "no row is marked as final with *, so %s and any other state that is set off like it is read as final", draft.Quote(styled[0].name))
}

func (t *table) starredTargets() []*row {
	var starred []*row
	for _, r := range t.states {
		for _, cell := range r.targets() {
			if _, m := cutMarks(cell); m&finalMark == 0 {
				continue
			}
			if rows, _ := t.resolve(nil, cell); len(rows) == 1 {
				starred = append(starred, &t.rows[rows[0]])
			}
		}
	}
	return starred
}
