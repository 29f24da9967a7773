package document

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dfa-lang/dfac/internal/phrase"
)

// Text is a line of styled text, without control characters.
type Text []span

type span struct {
	text  string
	style style
}

type style int

const (
	stylePlain style = iota
	styleName
	styleCode
	styleStrong
	styleSubscript
	styleFormula
)

func styled(text string, s style) Text {
	if text == "" {
		return nil
	}
	return Text{{printable(text), s}}
}

// Plain is running text.
func Plain(text string) Text { return styled(text, stylePlain) }

// Cells is a table's header or row, all in running text.
func Cells(texts ...string) []Text {
	cells := make([]Text, len(texts))
	for i, text := range texts {
		cells[i] = Plain(text)
	}
	return cells
}

// Name is the name of a state, in italics where the format has them.
func Name(text string) Text { return styled(text, styleName) }

// Code is a symbol, a word or a regular expression, in typewriter type.
func Code(text string) Text { return styled(text, styleCode) }

// Strong is a conclusion, in bold.
func Strong(text string) Text { return styled(text, styleStrong) }

// Subscript is an index, lowered where the format can lower it.
func Subscript(text string) Text { return styled(text, styleSubscript) }

// Textf replaces each %v in format with the next argument: a Text keeps its
// styles, and anything else is plain. There is no other verb, and no escape.
func Textf(format string, args ...any) Text {
	var text Text
	for _, arg := range args {
		before, after, _ := strings.Cut(format, "%v")
		piece, ok := arg.(Text)
		if !ok {
			piece = Plain(fmt.Sprint(arg))
		}
		text = append(append(text, Plain(before)...), piece...)
		format = after
	}
	return append(text, Plain(format)...)
}

// Join puts a plain separator between texts.
func Join(separator string, items []Text) Text {
	var text Text
	for i, item := range items {
		if i > 0 {
			text = append(text, Plain(separator)...)
		}
		text = append(text, item...)
	}
	return text
}

// String returns the text without its styles.
func (t Text) String() string {
	return t.render(func(s span) string { return s.text })
}

// render spells each run of spans that share a style.
func (t Text) render(spell func(span) string) string {
	var out, run strings.Builder
	for i, s := range t {
		run.WriteString(s.text)
		if i+1 == len(t) || t[i+1].style != s.style {
			out.WriteString(spell(span{run.String(), s.style}))
			run.Reset()
		}
	}
	return out.String()
}

// printable spells control characters, and others that show nothing, as Go's escapes.
func printable(text string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	hidden := func(r rune) bool { return !unicode.IsGraphic(r) }
	if !strings.ContainsFunc(text, hidden) {
		return text
	}
	return phrase.Escape(text, hidden)
}
