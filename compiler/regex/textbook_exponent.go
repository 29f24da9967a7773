package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/internal/markup"
)

// superscript reads a power such as ¹², whose first digit has been passed.
func (s *textbookScan) superscript() {
	var digits strings.Builder
	s.at = s.start
	for _, r := range s.rest() {
		digit := slices.Index([]rune(superscriptDigits), r)
		if digit < 0 || s.lists(string(r)) {
			break
		}
		digits.WriteByte('0' + byte(digit))
		s.at += utf8.RuneLen(r)
	}
	s.emit(rolePower, digits.String())
}

// exponent reads what follows a ^.
func (s *textbookScan) exponent() {
	if len(s.tokens) == 0 {
		s.emit(roleFault, `^ has nothing to repeat; an expression always matches the whole word, and \^ is the symbol`)
		return
	}
	raised := s.raised()
	r, single := onlyRune(raised)
	switch {
	case single && roleOf(r) == roleStar:
		s.emit(roleStar, s.typed())
	case raised == "+":
		s.emit(rolePlus, s.typed())
	case raised == "c" || raised == "C" || raised == "∁":
		s.emit(roleComplement, s.typed())
	case raised != "" && leadingDigits(raised) == raised:
		s.emit(rolePower, raised)
	case raised == "R":
		s.emit(roleFault, "an expression has no reversal; dfac op reverse takes an expression, and reverses its words")
	case strings.ContainsFunc(raised, unicode.IsLetter):
		s.emit(roleFault, "a power must be a number; write * for any number of times, and for a language such as a^n b^n see dfac nonregular")
	default:
		s.at = s.start + len("^")
		s.emit(roleFault, `^ must be followed by + or *, a number, or c for the complement; write \^ for the symbol, or use the re2 syntax for anchors`)
	}
}

// raised passes a group, a number, a command or a character, and returns what it prints.
func (s *textbookScan) raised() string {
	for {
		s.at = len(s.pattern) - len(strings.TrimLeftFunc(s.rest(), isSpace))
		meaning, length := knownCommand(s.rest())
		if length == 0 {
			break
		}
		s.at += length
		if meaning != "" {
			return meaning
		}
	}
	const longest = 64 // keeps a text of unclosed brackets linear
	near := s.pattern[s.at:min(len(s.pattern), s.at+longest)]
	for _, brackets := range []string{"{}", "()"} {
		if inside, length := markup.Group(near, brackets[0], brackets[1]); length > 0 {
			s.at += length
			return strings.TrimSpace(markup.LaTeX(inside).Plain)
		}
	}
	if digits := leadingDigits(s.rest()); len(digits) > 1 {
		return s.severalDigits(digits)
	}
	_, size := utf8.DecodeRuneInString(s.rest())
	s.at += size
	return s.pattern[s.at-size : s.at]
}

// severalDigits settles 0^21, which is 0²¹ in plain text and 0²1 as LaTeX prints it.
func (s *textbookScan) severalDigits(digits string) string {
	power := digits
	if s.dialect == dialectMaths {
		power = digits[:1]
	}
	message := fmt.Sprintf("^%s is read as the power %s; write ^{%[1]s} for %[1]s times, or ^{%[3]s}%[4]s for %[3]s times and then %[4]s",
		visible(digits), visible(power), digits[:1], visible(digits[1:]))
	d := doubt{Doubt: Doubt{s.start, s.at + len(digits), message}}
	if s.dialect != dialectMaths {
		d.onlyIfSymbol = digits[len(digits)-1:]
	}
	s.doubts = append(s.doubts, d)
	s.at += len(power)
	return power
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}
