package regex

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/internal/charset"
)

// Spell returns a symbol as the syntax writes it, in printable characters that
// mean the same beside any others, inside a class or out. It reports false for a
// symbol longer than a character in RE2, which has no way to write one.
func (s Syntax) Spell(symbol string) (string, bool) {
	r, short := onlyRune(symbol)
	short = short && utf8.ValidString(symbol)
	switch {
	case s == RE2 && short && strings.ContainsRune("-,:", r):
		return `\` + symbol, true
	case s == RE2 && short:
		return charset.SpellCharacter(r), true
	case s != Textbook || symbol == "":
		return "", false
	case short && charset.StandsAlone(r) && roleOf(r) == roleSymbol && adviceOn(r) == "":
		return symbol, true
	case short && charset.StandsAlone(r) && r != ' ':
		return `\` + symbol, true
	}
	first, _ := utf8.DecodeRuneInString(symbol)
	quoted := strconv.Quote(symbol)
	switch {
	case !charset.StandsAlone(first):
		return "<" + strconv.QuoteToASCII(symbol) + ">", true
	case len(quoted) != len(symbol)+2 || strings.ContainsAny(symbol, "> "):
		return "<" + quoted + ">", true
	}
	return "<" + symbol + ">", true
}
