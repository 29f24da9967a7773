package charset

import (
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

func ofTables(tables ...*unicode.RangeTable) Set {
	var ends []rune
	add := func(first, last, stride rune) {
		if stride == 1 {
			ends = append(ends, first, last)
			return
		}
		for r := first; r <= last; r += stride {
			ends = append(ends, r, r)
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return Of(ends...)
}

// Printable returns the characters of unicode.IsPrint.
var Printable = sync.OnceValue(func() Set { return ofTables(unicode.PrintRanges...).Union(Of(' ', ' ')) })

// NFC replaces no character outside these. To search all of Unicode would take
// several times as long as all else in a small build.
var mayBeReplaced = Set{0x340, 0xfb9, 0x1f71, 0x2adc, 0xf900, 0xfb4e, 0x1d15e, 0x1d1c0, 0x2f800, 0x2fa1d}

// Replaced returns the characters that NFC replaces.
var Replaced = sync.OnceValue(func() Set {
	var set Set
	for first, last := range mayBeReplaced.Ranges() {
		for r := first; r <= last; r++ {
			if !norm.NFC.IsNormalString(string(r)) {
				set = set.extend(r, r)
			}
		}
	}
	return set
})

// Normal returns the set without the characters that NFC replaces, such as the
// ohm sign, which becomes an omega.
func (s Set) Normal() Set {
	if len(s) == 0 || s[len(s)-1] < mayBeReplaced[0] {
		return s
	}
	return s.Minus(Replaced())
}
