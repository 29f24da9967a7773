package codegen

import (
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/machine"
)

// firstLongCode stands for the first symbol that is longer than a character.
const firstLongCode = unicode.MaxRune + 1

// encodeAlphabet returns the class of each code, given the class of each symbol,
// and the symbols that are longer than a character. The code of a character is
// its code point, and that of long[i] is firstLongCode + i.
func encodeAlphabet(m *machine.Machine, class []int32) (classOfCode runs, long []string) {
	var spans []span
	for a, symbol := range m.Alphabet() {
		code, size := utf8.DecodeRuneInString(symbol)
		if size < len(symbol) || !utf8.ValidString(symbol) {
			code = firstLongCode + int32(len(long))
			long = append(long, symbol)
		}
		spans = append(spans, span{code, code, class[a]})
	}
	return newRuns(spans), long
}
