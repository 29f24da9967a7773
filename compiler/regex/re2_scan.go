package regex

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
)

// maxClassWork bounds the characters that regexp/syntax visits one by one to
// fold the case of ranges, and the ranges that it copies for named classes.
const maxClassWork = 10_000_000

// re2Scan finds the symbols that an RE2 pattern names, and its brackets. It only
// splits the text: regexp/syntax says what each piece means, and what is wrong.
type re2Scan struct {
	pattern string
	at      int
	fold    bool // under (?i)

	groups     []re2Group // open at this point
	strayClose int        // the first ) that closes nothing, or -1
	literals   []Literal
	// named, which joins the alphabet, and covered are the ends of ranges, for charset.Of.
	named, covered []rune
	neverNormal    []doubt
	open           bool
	widest         dsl.Span // the piece that names the most symbols
	widestSize     int
	recorded       map[re2Piece]bool
	work           int
}

type re2Group struct {
	start int
	fold  bool // outside the group
}

type re2Piece struct {
	text          string
	fold, negated bool
}

func scanRE2(pattern string) (*re2Scan, *Error) {
	s := &re2Scan{pattern: pattern, strayClose: -1, recorded: map[re2Piece]bool{}}
	for s.at < len(pattern) {
		start := s.at
		rest := pattern[s.at:]
		switch {
		case rest[0] == '(':
			s.openGroup()
		case rest[0] == ')':
			s.closeGroup()
		case rest[0] == '[':
			s.class()
		case strings.IndexByte("|*+?^$.", rest[0]) >= 0:
			s.open = s.open || rest[0] == '.'
			s.at++
		case countLength(rest) > 0:
			s.at += countLength(rest)
		case strings.HasPrefix(rest, `\Q`):
			s.quoted()
		default:
			s.at += characterLength(rest)
			s.piece(start, false, false)
		}
		switch {
		case len(s.groups) > maxNesting:
			return nil, tooDeep(start, s.at)
		case s.work > maxClassWork:
			return nil, limitAt(start, s.at, "characters in its classes", maxClassWork)
		}
	}
	return s, nil
}

func (s *re2Scan) openGroup() {
	group := re2Group{s.at, s.fold}
	rest := s.pattern[s.at:]
	s.at++
	switch {
	case strings.HasPrefix(rest, "(?P<") || strings.HasPrefix(rest, "(?<"):
		s.at += len(rest[1:]) - len(strings.TrimLeftFunc(rest[1:], func(r rune) bool { return r != '>' }))
		s.at = min(s.at+1, len(s.pattern))
	case strings.HasPrefix(rest, "(?"):
		after := strings.TrimLeft(rest[2:], "imsU-")
		set, cleared, _ := strings.Cut(rest[2:len(rest)-len(after)], "-")
		s.fold = (s.fold || strings.Contains(set, "i")) && !strings.Contains(cleared, "i")
		s.at = len(s.pattern) - len(after)
		if strings.HasPrefix(after, ")") {
			s.at++
			return
		}
		if strings.HasPrefix(after, ":") {
			s.at++
		}
	}
	s.groups = append(s.groups, group)
}

func (s *re2Scan) closeGroup() {
	if last := len(s.groups) - 1; last >= 0 {
		s.fold = s.groups[last].fold
		s.groups = s.groups[:last]
	} else if s.strayClose < 0 {
		s.strayClose = s.at
	}
	s.at++
}

func (s *re2Scan) quoted() {
	text, after, _ := strings.Cut(s.pattern[s.at+2:], `\E`)
	for _, r := range text {
		set := cases(r, s.fold)
		s.named = append(s.named, set...)
		s.covered = append(s.covered, set...)
	}
	s.at = len(s.pattern) - len(after)
}

func (s *re2Scan) class() {
	s.at++
	negated := strings.HasPrefix(s.pattern[s.at:], "^")
	if negated {
		s.at++
		s.open = true
	}
	for first := s.at; s.at < len(s.pattern) && (s.at == first || s.pattern[s.at] != ']') && s.work <= maxClassWork; {
		start := s.at
		s.at += itemLength(s.pattern[s.at:])
		s.piece(start, true, negated)
	}
	s.at = min(s.at+1, len(s.pattern))
}

// piece records the character, escape, range or named class from start to here.
func (s *re2Scan) piece(start int, inClass, negated bool) {
	text := s.pattern[start:s.at]
	text, complemented := positive(text)
	s.open = s.open || complemented
	set := s.meaning(text, false)
	single := set.Size() == 1 && len(text) == characterLength(text) && !isNamedClass(text)
	if single {
		s.literals = append(s.literals, Literal{string(set[0]), start, s.at, inClass})
	}
	s.work += len(set)
	if s.fold && !isNamedClass(text) {
		s.work += min(set.Size(), 0x20000) // no letter with a case lies higher
	}
	key := re2Piece{text, s.fold, negated || complemented}
	if s.recorded[key] {
		return
	}
	s.recorded[key] = true
	set = s.meaning(text, s.fold)
	if !single || set.Size() > 1 {
		s.covered = append(s.covered, set...)
	}
	if !key.negated {
		s.name(set, start)
	}
}

// name records characters that join the alphabet.
func (s *re2Scan) name(set charset.Set, start int) {
	s.named = append(s.named, set...)
	if set.Size() > s.widestSize {
		s.widest = dsl.Span{Start: start, End: s.at}
		s.widestSize = set.Size()
	}
	s.work += min(set.Size(), mostInspected)
	if isMostlyReplaced(set) {
		s.neverNormal = append(s.neverNormal, notNormal(s.pattern, start, s.at))
	}
}

// mostInspected is over twice the number of characters that NFC replaces.
const mostInspected = 2400

// isMostlyReplaced reports whether NFC replaces more than half of a set. That it
// replaces a few of the letters is no surprise to someone who writes \pL.
func isMostlyReplaced(set charset.Set) bool {
	if set.Size() > mostInspected {
		return false
	}
	replaced := 0
	for first, last := range set.Ranges() {
		for r := first; r <= last; r++ {
			if !norm.NFC.IsNormalString(string(r)) {
				replaced++
			}
		}
	}
	return 2*replaced > set.Size()
}

// meaning returns the characters of a piece, or none if it is an assertion or a mistake.
func (s *re2Scan) meaning(text string, fold bool) charset.Set {
	if r, ok := onlyRune(text); ok {
		return cases(r, fold)
	}
	if text[0] == '^' {
		text = `\` + text
	}
	text = "[" + text + "]"
	if fold {
		text = "(?i)" + text
	}
	set, _ := charset.Parse(text)
	return set
}
