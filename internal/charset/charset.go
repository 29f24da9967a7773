// Package charset holds sets of Unicode characters as ranges, so that their cost
// follows the number of ranges and never the number of characters. It reads a set
// from an RE2 class, and finds a short class for one:
//
//	letters, _ := charset.Parse(`\pL`)
//	letters.Union(charset.Of('_', '_')).Spell(charset.All) // [\pL_]
package charset

import (
	"cmp"
	"iter"
	"slices"
	"unicode"
)

// Set is the first and the last character of each range in turn, as in package
// regexp/syntax: Set{'0', '9', 'a', 'f'} is the hexadecimal digits. The ranges
// ascend, do not touch, and hold no surrogates. A Set is never changed.
type Set []rune

const firstSurrogate, lastSurrogate = 0xd800, 0xdfff

// All is every Unicode scalar value.
var All = Set{0, firstSurrogate - 1, lastSurrogate + 1, unicode.MaxRune}

// Of makes a set of ranges, each given by its first and its last character. They
// may overlap and come in any order.
func Of(ends ...rune) Set {
	ranges := make([][2]rune, len(ends)/2)
	for i := range ranges {
		ranges[i] = [2]rune{ends[2*i], ends[2*i+1]}
	}
	slices.SortFunc(ranges, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	var set Set
	for _, r := range ranges {
		set = set.extend(r[0], r[1])
	}
	return set.Intersect(All)
}

// extend adds a range that begins no earlier than the last one. It changes s.
func (s Set) extend(first, last rune) Set {
	end := len(s) - 1
	if end < 0 || first > s[end]+1 {
		return append(s, first, last)
	}
	s[end] = max(s[end], last)
	return s
}

// Ranges yields the first and the last character of each range.
func (s Set) Ranges() iter.Seq2[rune, rune] {
	return func(yield func(first, last rune) bool) {
		for i := 0; i < len(s); i += 2 {
			if !yield(s[i], s[i+1]) {
				return
			}
		}
	}
}

// Has reports whether r is in the set.
func (s Set) Has(r rune) bool {
	i, found := slices.BinarySearch(s, r)
	return found || i%2 == 1
}

// Size returns the number of characters.
func (s Set) Size() int {
	size := 0
	for first, last := range s.Ranges() {
		size += int(last-first) + 1
	}
	return size
}

// Intersect returns the characters that are in both sets.
func (s Set) Intersect(other Set) Set {
	var both Set
	for len(s) > 0 && len(other) > 0 {
		first := max(s[0], other[0])
		last := min(s[1], other[1])
		if first <= last {
			both = append(both, first, last)
		}
		if s[1] == last {
			s = s[2:]
		} else {
			other = other[2:]
		}
	}
	return both
}

// Complement returns all the other characters.
func (s Set) Complement() Set {
	var gaps Set
	next := rune(0)
	for first, last := range s.Ranges() {
		if first > next {
			gaps = append(gaps, next, first-1)
		}
		next = last + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, next, unicode.MaxRune)
	}
	return gaps.Intersect(All)
}

// Minus returns the characters that other lacks.
func (s Set) Minus(other Set) Set { return s.Intersect(other.Complement()) }

// Union returns the characters that are in either set.
func (s Set) Union(other Set) Set { return s.Complement().Minus(other).Complement() }

// Includes reports whether every character of other is in the set.
func (s Set) Includes(other Set) bool {
	for first, last := range other.Ranges() {
		i, _ := slices.BinarySearch(s, first)
		i -= i % 2
		if i == len(s) || s[i] > first || s[i+1] < last {
			return false
		}
	}
	return true
}

// IsASCIIAlphanumeric reports whether r is in [a-zA-Z0-9].
func IsASCIIAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}
