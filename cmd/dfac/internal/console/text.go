package console

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Escape returns text as one line in which every character can be seen: control
// and format characters, and bytes that are no UTF-8, are written as in Go.
func Escape(text string) string {
	var escaped strings.Builder
	done := 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if !unicode.IsGraphic(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.Quote(text[i : i+size])
			escaped.WriteString(text[done:i])
			escaped.WriteString(quoted[1 : len(quoted)-1])
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return text
	}
	return escaped.String() + text[done:]
}

// Width returns the number of a terminal's columns that a visible character fills.
func Width(r rune) int {
	if r < 0x300 {
		return 1
	}
	// Hangul vowels and final consonants join the letter before them, as marks do.
	if unicode.In(r, unicode.Mn, unicode.Me) || r >= 0x1160 && r <= 0x11ff {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// filter is the last guard before a terminal, for text that is passed on as the
// user wrote it, such as comments. It keeps tabs and turns line ends into LF.
type filter struct {
	previous byte
}

// leadOfC1 is the first byte of U+0080 to U+00BF, half of which are control
// characters. It is held back until the second is seen.
const leadOfC1 = 0xc2

func (f *filter) apply(p []byte) []byte {
	out := make([]byte, 0, len(p)+1)
	for _, b := range p {
		previous := f.previous
		f.previous = b
		if previous == leadOfC1 {
			if b >= 0x80 && b < 0xa0 {
				out = fmt.Appendf(out, `\u%04x`, b)
				continue
			}
			out = append(out, leadOfC1)
		}
		switch {
		case b == leadOfC1, b == '\n' && previous == '\r':
		case b == '\r':
			out = append(out, '\n')
		case b < ' ' && b != '\n' && b != '\t', b == 0x7f:
			out = fmt.Appendf(out, `\x%02x`, b)
		default:
			out = append(out, b)
		}
	}
	return out
}
