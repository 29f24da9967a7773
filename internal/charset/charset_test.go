package charset

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func mustParse(t *testing.T, class string) Set {
	t.Helper()
	set, err := Parse(class)
	if err != nil {
		t.Fatalf("%s: %v", class, err)
	}
	return set
}

func randomSet(random *rand.Rand, base rune) Set {
	var ends []rune
	for range random.IntN(5) {
		first := base + random.Int32N(40)
		ends = append(ends, first, first+random.Int32N(6))
	}
	return Of(ends...)
}

func TestOperationsAgreeWithMembership(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 3000 {
		base := []rune{0, firstSurrogate - 20, unicode.MaxRune - 45}[i%3]
		a, b := randomSet(random, base), randomSet(random, base)
		includes := true
		for r := base; r < base+46; r++ {
			inA, inB := a.Has(r), b.Has(r)
			if a.Union(b).Has(r) != (inA || inB) || a.Minus(b).Has(r) != (inA && !inB) || a.Complement().Has(r) != (!inA && utf8.ValidRune(r)) {
				t.Fatalf("%v and %v go wrong at %d", a, b, r)
			}
			includes = includes && (inA || !inB)
		}
		if a.Includes(b) != includes {
			t.Fatalf("%v includes %v: want %v", a, b, includes)
		}
	}
}

func TestTablesAgreeWithTheLibraries(t *testing.T) {
	normal := All.Normal()
	for r := range rune(unicode.MaxRune + 1) {
		if utf8.ValidRune(r) && (normal.Has(r) != norm.NFC.IsNormalString(string(r)) || Printable().Has(r) != unicode.IsPrint(r)) {
			t.Fatalf("%U is in the wrong set", r)
		}
	}
}

func TestParseAgreesWithRegexp(t *testing.T) {
	for _, class := range []string{`.`, `(?s).`, `(?i)k`, `[Kk]`, `[^"]`, `\pL`, `(a)|(\d)`, `\/`, `(?i)[^s]`, `[[:alpha:]]`, `[^\s\S]`} {
		set, oracle := mustParse(t, class), regexp.MustCompile(`^(?:`+class+`)$`)
		for r := range rune(0x2200) {
			if set.Has(r) != oracle.MatchString(string(r)) {
				t.Fatalf("%s is wrong about %U", class, r)
			}
		}
	}
	for _, class := range []string{``, `ab`, `a*`, `a?`, `^`, `a|bc`, `[a`, `\u0020`} {
		if _, err := Parse(class); err == nil {
			t.Errorf("%s is taken for a class", class)
		}
	}
}

func TestShortSpellings(t *testing.T) {
	for _, class := range []string{
		`[^"\\]`, `[\pL_]`, `\d`, `\w`, `.`, `[\s\S]`, `\PL`, `[^\PLx]`, `[\pL\pN_]`, `\p{Greek}`, `[^*\/]`, `[A-Fa-f]`, `\x{2126}`,
		`(?:[^\PLx]|\d)`, `[^\x00-\x1F"\\]`,
	} {
		if got := mustParse(t, class).Spell(All); len(got) > len(class) || !slices.Equal(mustParse(t, got), mustParse(t, class)) {
			t.Errorf("%s is spelled %s", class, got)
		}
	}
}

func TestANegationIsSpelledAsOne(t *testing.T) {
	if got := mustParse(t, `[^0-9a-z]`).Spell(All); got != `[^\da-z]` && got != `[^0-9a-z]` {
		t.Errorf("got %s", got)
	}
}

func TestSpellingsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pick := func() Set {
		if random.IntN(2) == 0 {
			return namedClasses()[random.IntN(40)].set
		}
		return randomSet(random, []rune{0, 40, 90, 0x2f0, 0x2110, firstSurrogate - 20}[random.IntN(6)])
	}
	for i := range 150 {
		within := All
		if i%3 == 0 {
			within = pick().Union(pick())
		}
		set := pick().Minus(pick()).Union(pick()).Intersect(within)
		spelt := set.Spell(within)
		if !slices.Equal(mustParse(t, spelt).Intersect(within), set) {
			t.Fatalf("%v is spelled %s", set, spelt)
		}
	}
}
