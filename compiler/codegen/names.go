package codegen

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/dfa-lang/dfac/internal/charset"
)

// Identifier returns what a Name becomes in Go: "odd-parity" gives "OddParity",
// as in MatchOddParity. Matchers can share a package if and only if their
// identifiers differ.
func Identifier(name string) string { return camelCase(words(name, isPortableLetter)) }

// MatchName returns the name of the function that matches a whole word: for
// "odd-parity", MatchOddParity in Go, odd_parity_match in C, and otherwise match.
// In Go and C, two matchers can be used together only if theirs differ.
func (l Language) MatchName(name string) string {
	switch l {
	case Go:
		return "Match" + Identifier(name)
	case C:
		return cIdentifier(name) + "_match"
	}
	return "match"
}

// words splits a name into one or more runs of digits and of the letters that
// keep allows. Spaces, dots, - and _ separate words; other characters are
// spelled out, so that "?ack" and "!ack" stay apart.
func words(name string, keep func(rune) bool) []string {
	var spelled strings.Builder
	// Python compares identifiers in NFKC, which also turns q₀ into q0.
	for _, r := range norm.NFKC.String(name) {
		switch {
		case charset.IsASCIIAlphanumeric(r) || keep(r):
			spelled.WriteRune(r)
		case r == '-' || r == '_' || r == '.' || unicode.IsSpace(r):
			spelled.WriteByte(' ')
		default:
			spelled.WriteString(" " + characterName(r) + " ")
		}
	}
	if list := strings.Fields(spelled.String()); len(list) > 0 {
		return list
	}
	list := []string{"unnamed"}
	for i, r := range name {
		list = append(list[:min(i, len(list))], characterName(r))
	}
	return list
}

func characterName(r rune) string {
	const (
		characters = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
		names      = `space bang quote hash dollar percent amp prime lparen rparen star plus comma minus dot slash colon
			semicolon less equal greater question at lbracket backslash rbracket caret underscore backtick lbrace bar rbrace tilde`
	)
	if i := strings.IndexRune(characters, r); i >= 0 {
		return strings.Fields(names)[i]
	}
	return fmt.Sprintf("u%04x", r)
}

// isPortableLetter reports whether Go, TypeScript and Python all take r in an identifier.
func isPortableLetter(r rune) bool {
	return r <= 0xFFFF && unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lo)
}

func camelCase(words []string) string {
	var name strings.Builder
	for _, word := range words {
		first, size := utf8.DecodeRuneInString(word)
		name.WriteString(string(unicode.ToUpper(first)) + word[size:])
	}
	return name.String()
}

// snakeCase also splits camel case, so that both spellings of a name read alike.
func snakeCase(words []string) string {
	var name strings.Builder
	previous := '_'
	for _, r := range strings.Join(words, "_") {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			name.WriteByte('_')
		}
		name.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return name.String()
}

// makeDistinct gives the second and later uses of a name the suffixes _2, _3...,
// passing over those that are names themselves.
func makeDistinct(names []string) {
	uses := make(map[string]int, len(names))
	for _, name := range names {
		uses[name] = 0
	}
	for i, name := range names {
		uses[name]++
		if uses[name] == 1 {
			continue
		}
		for {
			names[i] = name + "_" + strconv.Itoa(uses[name])
			if _, taken := uses[names[i]]; !taken {
				break
			}
			uses[name]++
		}
	}
}
