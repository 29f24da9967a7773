package regex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// itemLength returns the length of the character, range or named class that the inside of a class starts with.
func itemLength(text string) int {
	if length := posixLength(text); length > 0 {
		return length
	}
	length := characterLength(text)
	after := text[length:]
	if !isNamedClass(text) && len(after) > 1 && after[0] == '-' && after[1] != ']' {
		return length + 1 + characterLength(after[1:])
	}
	return length
}

// positive returns \d for \D, and the like, and whether text was such a complement.
func positive(text string) (string, bool) {
	if rest, ok := strings.CutPrefix(text, "[:^"); ok {
		return "[:" + rest, true
	}
	if !isNamedClass(text) {
		return text, false
	}
	complemented := unicode.IsUpper(rune(text[1]))
	rest := text[2:]
	if name, ok := strings.CutPrefix(rest, "{^"); ok {
		rest = "{" + name
		complemented = !complemented
	}
	return strings.ToLower(text[:2]) + rest, complemented
}

func isNamedClass(text string) bool {
	return len(text) > 1 && text[0] == '\\' && strings.IndexByte("dDsSwWpP", text[1]) >= 0
}

// posixLength returns the length of the [:alpha:] that text starts with, or zero.
func posixLength(text string) int {
	name, ok := strings.CutPrefix(text, "[:")
	if after := strings.TrimLeft(name, "^abcdefghijklmnopqrstuvwxyz"); ok && strings.HasPrefix(after, ":]") {
		return len(text) - len(after) + 2
	}
	return 0
}

// countLength returns the length of the {2}, {2,} or {2,5} that text starts with, or zero.
func countLength(text string) int {
	number := func(text string) (string, bool) {
		after := strings.TrimLeft(text, "0123456789")
		digits := len(text) - len(after)
		return after, digits == 1 || digits > 1 && text[0] != '0'
	}
	if text[0] != '{' {
		return 0
	}
	rest, ok := number(text[1:])
	if after, comma := strings.CutPrefix(rest, ","); ok && comma {
		rest = after
		if !strings.HasPrefix(rest, "}") {
			rest, ok = number(rest)
		}
	}
	if !ok || !strings.HasPrefix(rest, "}") {
		return 0
	}
	return len(text) - len(rest) + 1
}

// characterLength returns the length of the character or escape that text starts with.
func characterLength(text string) int {
	upTo := func(characters int) int {
		length := 0
		for range characters {
			_, size := utf8.DecodeRuneInString(text[length:])
			length += size
		}
		return length
	}
	switch {
	case text[0] != '\\' || len(text) == 1:
		return upTo(1)
	case len(text) > 2 && text[2] == '{' && strings.IndexByte("xpP", text[1]) >= 0:
		_, after, _ := strings.Cut(text, "}")
		return len(text) - len(after)
	case text[1] == 'x':
		return upTo(4)
	case text[1] == 'p' || text[1] == 'P':
		return upTo(3)
	case '0' <= text[1] && text[1] <= '7':
		digits := text[1:min(len(text), 4)]
		return 1 + len(digits) - len(strings.TrimLeft(digits, "01234567"))
	}
	return upTo(2)
}
