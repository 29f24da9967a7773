package codegen

import (
	"fmt"
	"slices"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/dfa-lang/dfac/internal/charset"
)

// replacement is a character that NFC turns into one or more others, as it turns
// the ohm sign into a capital omega.
type replacement struct {
	character rune
	normal    string
}

var replacements = sync.OnceValue(func() []replacement {
	var all []replacement
	for first, last := range charset.Replaced().Ranges() {
		for r := first; r <= last; r++ {
			all = append(all, replacement{r, norm.NFC.String(string(r))})
		}
	}
	return all
})

// addReplacedCharacters makes each character that NFC replaces do what its
// replacement does, so that generated code need not know Unicode's tables.
func (m *matcher) addReplacedCharacters() {
	spans := m.classOfCode.spans()
	classOfWord := map[string]int32{}
	for _, r := range replacements() {
		var word []int32
		for _, character := range r.normal {
			word = append(word, m.classOfCode.at(character))
		}
		if slices.Contains(word, 0) || m.classOfCode.at(r.character) != 0 {
			continue
		}
		class := word[0]
		if len(word) > 1 {
			key := fmt.Sprint(word)
			if classOfWord[key] == 0 {
				classOfWord[key] = m.addClass(word)
			}
			class = classOfWord[key]
		}
		spans = append(spans, span{r.character, r.character, class})
	}
	m.classOfCode = newRuns(spans)
}

// addClass returns a new class that goes as far in one step as a word of classes does.
func (m *matcher) addClass(word []int32) int32 {
	added := m.classes
	m.classes++
	for state, moves := range m.moves {
		target := int32(state)
		for _, class := range word {
			target = m.moves[target].at(class)
		}
		if target != 0 {
			m.moves[state] = newRuns(append(moves.spans(), span{added, added, target}))
		}
	}
	return added
}
