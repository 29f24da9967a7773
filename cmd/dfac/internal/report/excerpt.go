package report

import (
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
)

const (
	// A longer line is cut to this many characters, with some before the place
	// of interest. The terminal's width has no part: output is the same everywhere.
	windowLength = 120
	windowLead   = 40
	tabWidth     = 4

	markPrimary = '^'
	markRelated = '-'
)

// excerpt is a line, or a window on one, made fit for a terminal.
type excerpt struct {
	start, end int // in the file
	shown      string
	// columns[i] is where the byte start+i is shown, counting from 0.
	columns   []int
	underline []byte
}

// newExcerpt shows the line around an offset, in a time that does not depend on
// the line's length.
func newExcerpt(text string, offset int) *excerpt {
	start, before := stepBack(text, offset, windowLength)
	end, after := stepOn(text, offset, windowLength)
	if before+after > windowLength {
		start, before = stepBack(text, offset, max(windowLead, windowLength-after))
		end, _ = stepOn(text, offset, windowLength-before)
	}
	e := &excerpt{start: start, end: end}
	var shown strings.Builder
	column := 0
	if start > 0 && !isLineEnd(text[start-1]) {
		shown.WriteString("…")
		column++
	}
	for i := start; i < end; {
		_, size := utf8.DecodeRuneInString(text[i:])
		for range size {
			e.columns = append(e.columns, column)
		}
		character := console.Escape(text[i : i+size])
		if text[i] == '\t' {
			character = strings.Repeat(" ", tabWidth-column%tabWidth)
		}
		shown.WriteString(character)
		for _, r := range character {
			column += console.Width(r)
		}
		i += size
	}
	e.columns = append(e.columns, column)
	if end < len(text) && !isLineEnd(text[end]) {
		shown.WriteString("…")
	}
	e.shown = shown.String()
	return e
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func stepBack(text string, offset, most int) (to, characters int) {
	for ; characters < most && offset > 0 && !isLineEnd(text[offset-1]); characters++ {
		_, size := utf8.DecodeLastRuneInString(text[:offset])
		offset -= size
	}
	return offset, characters
}

func stepOn(text string, offset, most int) (to, characters int) {
	for ; characters < most && offset < len(text) && !isLineEnd(text[offset]); characters++ {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	return offset, characters
}

// mark underlines a place, where nothing is underlined yet, and reports whether
// it starts inside the excerpt.
func (e *excerpt) mark(p Place, sign byte) bool {
	if p.Start.offset < e.start || p.Start.offset > e.end {
		return false
	}
	from := e.columns[p.Start.offset-e.start]
	to := max(from+1, e.columns[min(p.End.offset, e.end)-e.start])
	for len(e.underline) < to {
		e.underline = append(e.underline, ' ')
	}
	for column := from; column < to; column++ {
		if e.underline[column] == ' ' {
			e.underline[column] = sign
		}
	}
	return true
}
