package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"github.com/dfa-lang/dfac/internal/charset"
)

// locate gives a place and plain words to an error of regexp/syntax.
func locate(pattern string, err *syntax.Error, scan *re2Scan) *Error {
	switch err.Code {
	case syntax.ErrNestingDepth:
		return tooDeep(0, len(pattern))
	case syntax.ErrLarge:
		return limitAt(0, len(pattern), "parts once its repeats and classes are written out", maxRE2Parts)
	case syntax.ErrMissingParen:
		start := 0
		if open := scan.groups; len(open) > 0 {
			start = open[len(open)-1].start
		}
		return errorAt(start, start+1, "this ( is never closed")
	case syntax.ErrUnexpectedParen:
		start := max(scan.strayClose, 0)
		return errorAt(start, start+1, "this ) closes nothing")
	case syntax.ErrTrailingBackslash:
		return errorAt(len(pattern)-1, len(pattern), `\ has nothing to quote; write \\ for the symbol`)
	case syntax.ErrMissingBracket:
		start := len(pattern) - len(err.Expr)
		return errorAt(start, start+1, "this [ is never closed")
	}
	start := occurrence(pattern, err)
	end := start + len(err.Expr)
	shown := visible(err.Expr)
	rest := pattern[start:]
	switch {
	case err.Code == syntax.ErrInvalidRepeatSize && !descending(err.Expr):
		return limitAt(start, end, "repeats, nested counts multiplied", maxRepeat)
	case err.Code == syntax.ErrInvalidRepeatSize:
		return errorAt(start, end, "%s counts down; write the smaller number first", shown)
	case err.Code == syntax.ErrMissingRepeatArgument:
		return errorAt(start, end, "%s has nothing to repeat", shown)
	case err.Code == syntax.ErrInvalidRepeatOp && strings.HasSuffix(err.Expr, "+"):
		return errorAt(start, end, "%s repeats a repeat; in the re2 syntax + is one or more, and union is |", shown)
	case err.Code == syntax.ErrInvalidRepeatOp:
		return errorAt(start, end, "%s repeats a repeat; put brackets round the first", shown)
	case err.Code == syntax.ErrInvalidEscape && strings.EqualFold(err.Expr, `\u`):
		return errorAt(start, end, `%s: %s; write \x{%s} for that character`, err.Code, shown, codePoint(rest))
	}
	for _, feature := range unsupported {
		for opening := range strings.FieldsSeq(feature.openings) {
			if strings.HasPrefix(pattern[start:], opening) {
				return errorAt(start, start+len(opening), "%s %s", opening, feature.cause)
			}
		}
	}
	return errorAt(start, end, "%s: %s", err.Code, shown)
}

// unsupported lists what other engines have, by the texts that begin it.
var unsupported = []struct{ openings, cause string }{
	{`\1 \2 \3 \4 \5 \6 \7 \8 \9 \k \g (?P=`, "is a backreference, which no finite automaton can follow; if the group has few words, write a case for each"},
	{`(?=`, "is a lookahead, which the re2 syntax lacks; (?=X)Y is dfac op intersect 're2:X(?s:.*)' 're2:Y'"},
	{`(?!`, "is a negative lookahead, which the re2 syntax lacks; (?!X)Y is dfac op difference 're2:Y' 're2:X(?s:.*)'"},
	{`(?<=`, "is a lookbehind, which the re2 syntax lacks; Y(?<=X) is dfac op intersect 're2:Y' 're2:(?s:.*)X'"},
	{`(?<!`, "is a negative lookbehind, which the re2 syntax lacks; Y(?<!X) is dfac op difference 're2:Y' 're2:(?s:.*)X'"},
	{`(?>`, "is an atomic group, which steers a backtracking search; an automaton has none, so write (?: if that gives the same words"},
	{`(?R (?0 (?1 (?& (?P>`, "is recursion, which no finite automaton can follow"},
	{`\Z`, `is not in the re2 syntax; an expression always matches the whole word, and \n? allows a last newline`},
	{`\e`, `is an invalid escape in the re2 syntax; write \x1B for that character`},
}

// codePoint returns the digits of the \u0020, \u{20} or \U00000020 that begins text.
func codePoint(text string) string {
	length := len(`\u0020`)
	if text[1] == 'U' || strings.HasPrefix(text[2:], "{") {
		length = len(`\U00000020`)
	}
	digits := strings.TrimPrefix(text[2:min(len(text), length)], "{")
	after := strings.TrimLeft(digits, "0123456789abcdefABCDEF")
	number, err := strconv.ParseUint(digits[:len(digits)-len(after)], 16, 32)
	if err != nil {
		return "…"
	}
	return fmt.Sprintf("%X", number)
}

// maxRE2Parts is where regexp/syntax gives up: 128 MB at 40 bytes an instruction.
const maxRE2Parts = 128 << 20 / 40

// occurrence finds the text that an error quotes. The parser reads from left to
// right, so it is the first copy up to whose end the pattern fails in that way.
func occurrence(pattern string, err *syntax.Error) int {
	var starts []int
	for i := 0; i < len(pattern); i++ {
		next := strings.Index(pattern[i:], err.Expr)
		if next < 0 {
			break
		}
		i += next
		// Cut short, a named group would fail in the same way as (?P=name).
		if err.Expr != "(?P" || !strings.HasPrefix(pattern[i:], "(?P<") {
			starts = append(starts, i)
		}
	}
	if len(starts) == 0 {
		return 0
	}
	return starts[sort.Search(len(starts)-1, func(i int) bool {
		_, again := syntax.Parse(pattern[:starts[i]+len(err.Expr)], syntax.Perl)
		var same *syntax.Error
		return errors.As(again, &same) && *same == *err
	})]
}

// descending reports whether a count such as {5,2} has its numbers in the wrong order.
func descending(count string) bool {
	least, most, _ := strings.Cut(strings.Trim(count, "{}?"), ",")
	return most != "" && (len(most) < len(least) || len(most) == len(least) && most < least)
}

// visible makes a piece of a pattern short and safe enough for a message.
func visible(text string) string {
	const longest = 40
	var shown strings.Builder
	for _, r := range text {
		switch {
		case shown.Len() >= longest:
			return shown.String() + "…"
		case unicode.IsPrint(r):
			shown.WriteRune(r)
		default:
			shown.WriteString(charset.SpellCharacter(r))
		}
	}
	return shown.String()
}
