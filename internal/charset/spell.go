package charset

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Spell returns a short RE2 expression, of printable characters, that matches just
// the set among the characters of within. It can stand between slashes, and
// beside any other expression.
func (s Set) Spell(within Set) string {
	parts := s.spellParts(within)
	if len(parts) == 1 {
		return parts[0]
	}
	return "(?:" + strings.Join(parts, "|") + ")"
}

// shortEnough is the length of a class that is not worth cutting into alternatives.
const shortEnough = 40

// spellParts returns alternatives. More than one are needed for a set such as "the
// digits, and the letters but x": a class can add, or take away, but not do both.
func (s Set) spellParts(within Set) []string {
	whole := s.spellClass(within)
	if len(whole) <= shortEnough {
		return []string{whole}
	}
	// The part to split off is in the named class that leaves the fewest ranges either way.
	var chosen Set
	fewest := len(s)
	for _, named := range namedClasses() {
		ranges := len(s.Minus(named.set)) + len(named.set.Intersect(within).Minus(s))
		if ranges < fewest {
			chosen = named.set
			fewest = ranges
		}
	}
	rest := s.Minus(chosen)
	if chosen == nil || len(rest) == 0 || len(rest) >= len(s) {
		return []string{whole}
	}
	// Each alternative may overlap the other.
	inside := s.Intersect(chosen)
	parts := append([]string{inside.spellClass(within.Minus(rest))}, rest.spellParts(within.Minus(inside))...)
	if len(strings.Join(parts, "|"))+len("(?:)") >= len(whole) {
		return []string{whole}
	}
	return parts
}

// spellClass lists the set or what it lacks, whichever is shorter.
func (s Set) spellClass(within Set) string {
	others := within.Minus(s)
	switch {
	case len(s) == 0:
		return `[^\s\S]`
	case len(others) == 0:
		return `[\s\S]`
	case slices.Equal(others, Set{'\n', '\n'}):
		return "."
	case s.Size() == 1:
		return SpellCharacter(s[0])
	}
	items := cover(s, others)
	listed := "[" + strings.Join(items, "") + "]"
	if len(items) == 1 && slices.ContainsFunc(namedClasses(), func(n namedClass) bool { return n.name == items[0] }) {
		listed = items[0]
	}
	negated := "[^" + strings.Join(cover(others, s), "") + "]"
	// [^0-9a-z] is plainer than [\WA-Z_], though it is longer.
	hidesNegation := len(items) > 1 && slices.ContainsFunc(items, func(item string) bool { return item == `\W` || item == `\D` || item == `\S` })
	if len(negated) < len(listed) || hidesNegation && len(negated) <= shortEnough {
		return negated
	}
	return listed
}

// cover returns the items of a class that holds all of wanted, and nothing of
// unwanted. It takes named classes greedily, for as long as one saves room.
func cover(wanted, unwanted Set) []string {
	allowed := unwanted.Complement()
	var fitting []namedClass
	// A handful of ranges is plainer than a name, unless that is one of the everyday ones.
	for _, named := range namedClasses() {
		if (len(wanted) > 8 || len(named.name) == 2) && allowed.Includes(named.set) {
			fitting = append(fitting, named)
		}
	}
	var items []string
	for {
		var best namedClass
		shortest := listedLength(wanted)
		for _, named := range fitting {
			length := len(named.name) + listedLength(wanted.Minus(named.set))
			if length < shortest {
				best = named
				shortest = length
			}
		}
		if best.set == nil {
			return append(items, spellRanges(wanted, allowed)...)
		}
		items = append(items, best.name)
		wanted = wanted.Minus(best.set)
	}
}

// listedLength estimates the length of spellRanges.
func listedLength(s Set) int {
	width := func(r rune) int {
		if r > ' ' && r <= '~' {
			return 1
		}
		return 4
	}
	length := 0
	for first, last := range s.Ranges() {
		length += width(first)
		if last > first {
			length += 1 + width(last)
		}
	}
	return length
}

// spellRanges joins two ranges if all between them is allowed and outside ASCII,
// where a reader expects to see exactly what is meant.
func spellRanges(wanted, allowed Set) []string {
	var joined Set
	for first, last := range wanted.Ranges() {
		end := len(joined) - 1
		if end > 0 && joined[end] >= unicode.MaxASCII && allowed.Includes(Of(joined[end], first)) {
			joined[end] = last
		} else {
			joined = append(joined, first, last)
		}
	}
	var items []string
	for first, last := range joined.Ranges() {
		item := spellInClass(first)
		if last > first+1 {
			item += "-"
		}
		if last > first {
			item += spellInClass(last)
		}
		items = append(items, item)
	}
	return items
}

func spellInClass(r rune) string { return escape(r, `\[]^-/`) }

// SpellCharacter returns an RE2 expression for one character, as Spell would.
func SpellCharacter(r rune) string { return escape(r, `\.+*?()|[]{}^$/`) }

func escape(r rune, special string) string {
	switch {
	case strings.ContainsRune(special, r):
		return `\` + string(r)
	case strings.ContainsRune("\a\f\n\r\t\v", r):
		return strings.Trim(strconv.QuoteRune(r), "'")
	case r != ' ' && StandsAlone(r):
		return string(r)
	case r < 0x100:
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}

// StandsAlone reports whether r can be seen, does not combine with what precedes
// it, and is not replaced by an editor that normalizes.
func StandsAlone(r rune) bool {
	if !unicode.IsPrint(r) || unicode.IsMark(r) {
		return false
	}
	return norm.NFC.PropertiesString(string(r)).BoundaryBefore() && norm.NFC.IsNormalString(string(r))
}

type namedClass struct {
	name string
	set  Set
}

// namedClasses are Perl's classes and Unicode's categories and scripts, with their
// complements. The shortest names come first, and so win a tie.
var namedClasses = sync.OnceValue(func() []namedClass {
	names := []string{`\d`, `\w`, `\s`}
	for _, table := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(table)) {
			if len(name) > 1 {
				name = "{" + name + "}"
			}
			names = append(names, `\p`+name)
		}
	}
	var classes []namedClass
	for _, name := range names {
		// The parser has the last word on what a name means.
		set, err := parse(name)
		if err != nil || len(set) == 0 {
			continue
		}
		opposite := strings.ToUpper(name[:2]) + name[2:]
		classes = append(classes, namedClass{name, set}, namedClass{opposite, set.Complement()})
	}
	slices.SortStableFunc(classes, func(a, b namedClass) int { return cmp.Compare(len(a.name), len(b.name)) })
	return classes
})
