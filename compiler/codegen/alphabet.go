package codegen

import (
	"unicode"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
)

// firstLongCode stands for the first symbol that is longer than a character.
const firstLongCode = unicode.MaxRune + 1

// encodeAlphabet returns the class of each code, given the class of each symbol,
// and the symbols that are longer than a character. The code of a character is
// its code point, and that of long[i] is firstLongCode + i.
func encodeAlphabet(symbols *alphabet.Table, class []int32) (classOfCode runs, long []string) {
	var spans []span
	for a, name := range symbols.Names() {
		members := symbols.Members(automaton.Symbol(a))
		for first, last := range members.Ranges() {
			spans = append(spans, span{first, last, class[a]})
		}
		if members == nil {
			code := firstLongCode + int32(len(long))
			spans = append(spans, span{code, code, class[a]})
			long = append(long, name)
		}
	}
	return newRuns(spans), long
}
