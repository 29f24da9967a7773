package regex

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Doubt is a place where a pattern may not mean what its author did.
type Doubt struct {
	// Start and End are byte offsets into the pattern.
	Start, End int
	Message    string
}

// standIns are what people type for the signs that their keyboard lacks.
var standIns = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i:\b(eps|epsilon|lambda)\b)|\sU\s`)
})

// Doubts returns what is read as symbols, but may have been meant as a sign. The
// symbols of a declared alphabet are beyond doubt.
func (e *Expr) Doubts(declared []string) []Doubt {
	place := standIns().FindStringIndex(e.pattern)
	if e.syntax != Textbook || place == nil {
		return nil
	}
	typed := strings.TrimSpace(e.pattern[place[0]:place[1]])
	isUndeclared := func(symbol string) bool { return !slices.Contains(declared, symbol) }
	if !slices.ContainsFunc(strings.Split(typed, ""), isUndeclared) || slices.Contains(declared, typed) {
		return nil
	}
	message := typed + " is read as it is spelled; the empty word is written ε or λ"
	if typed == "U" {
		message = "U is read as a symbol; union is written + or |"
	}
	return []Doubt{{place[0], place[1], message}}
}
