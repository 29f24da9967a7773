package alphabet

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
)

func randomSet(random *rand.Rand) charset.Set {
	first, other := random.Int32N(500), random.Int32N(500)
	return charset.Of(first, first+random.Int32N(300), other, other+random.Int32N(3))
}

// randomTable also returns the names that it should have, and the sets that it was cut by.
func randomTable(t *testing.T, random *rand.Rand) (*Table, []string, []charset.Set) {
	var items []Item
	var names []string
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for range 1 + random.IntN(4) {
		name := []string{"a", "é", "coin", "push"}[random.IntN(4)]
		set := randomSet(random)
		items = append(items, Item{Name: name}, Item{Characters: set})
		add(name)
		for first, last := range set.Ranges() {
			for r := first; r <= last; r++ {
				add(string(r))
			}
		}
	}
	sets := []charset.Set{randomSet(random), randomSet(random)}
	table, err := Of(items).Cut(sets)
	if err != nil {
		t.Fatal(err)
	}
	return table, names, sets
}

func TestCutKeepsTheOrderAndRespectsEachSet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		table, names, sets := randomTable(t, random)
		if got := table.PerName().Names(); !slices.Equal(got, names) || table.Size() != len(names) {
			t.Fatalf("got %q, want %q", got, names)
		}
		if !slices.Equal(table.Declaration(), dsl.FoldSymbols(names)) {
			t.Fatalf("%q is declared as %q", names, table.Declaration())
		}
		for _, set := range sets {
			if !slices.Equal(table.Set(table.Within(set)), set.Intersect(table.Characters())) {
				t.Fatalf("a class lies across %v", set)
			}
		}
		// Four names, and two sets that make four kinds of other character.
		if table.HasClasses() && table.Len() > 8 {
			t.Fatalf("%d symbols are more than is needed", table.Len())
		}
		for name, a := range table.All() {
			if found, ok := table.Find(name); !ok || found != a {
				t.Fatalf("%q is symbol %d, and found as %d", name, a, found)
			}
		}
	}
}

func TestUnionRefinesBoth(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		a, want, _ := randomTable(t, random)
		b, others, _ := randomTable(t, random)
		others = slices.DeleteFunc(others, func(name string) bool { return slices.Contains(want, name) })
		union, err := Union(a, b)
		if err != nil || !slices.Equal(union.PerName().Names(), slices.Concat(want, others)) || !slices.Equal(b.Minus(a).PerName().Names(), others) {
			t.Fatalf("the union of %v and %v is %v: %v", a, b, union, err)
		}
		for name, symbol := range union.All() {
			for _, part := range []*Table{a, b} {
				got, has := part.Find(name)
				first, hasFirst := part.Find(union.Names()[symbol])
				if has != hasFirst || got != first {
					t.Fatalf("%q and %q share a symbol of the union", name, union.Names()[symbol])
				}
			}
		}
	}
}

func TestExpandKeepsAlphabetOrder(t *testing.T) {
	// The classes are {a, c} and {b, d}, so their members take turns.
	var b builder
	b.addClass(charset.Of('a', 'd'))
	table, err := b.table().Cut([]charset.Set{charset.Of('b', 'b', 'd', 'd')})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for word := range table.Expand(slices.Values([][]automaton.Symbol{{}, {1}, {0, 0}, {0, 1}, {1, 0}})) {
		got = append(got, strings.Join(word, ""))
	}
	if want := " b d aa ab ac ad ba bc ca cb cc cd da dc"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnicodeShowsPrintableMembersAndShortClasses(t *testing.T) {
	letters, _ := charset.Parse(`\pL`)
	table, err := Unicode().Cut([]charset.Set{letters, charset.Of('_', '_'), charset.Of(0, 0, '~', '~'), charset.Of(0x2126, 0x2126)})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{" ", "A", "_", "~", "\u2126"}; !slices.Equal(table.Names(), want) {
		t.Errorf("the names are %q", table.Names())
	}
	for want, symbols := range map[string][]automaton.Symbol{`/[\pL_]/`: {1, 2, 4}, `"\x00", "~"`: {3}, `/\x{2126}/`: {4}} {
		if got := strings.Join(table.Format(symbols), ", "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
