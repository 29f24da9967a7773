package compiler_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

var (
	someClasses    = []string{`\pL`, `\d`, `[^"]`, `.`, `(?i)k`, `\p{Greek}`, `[a-f/]`, `\x{2126}`, `\S`}
	someCharacters = strings.Split("aZk7\"/ \n_\u00e9\u03a9\u2126\u212a\u0301\U0010ffff", "")
)

// A random NFA over Unicode is run beside one whose classes Go's regexp decides,
// and so is each form that dfac rewrites it to.
func TestClassesAgreeWithRegexp(t *testing.T) {
	const states = 3
	random := rand.New(rand.NewPCG(12, 12))
	for range 60 {
		type move struct {
			from, to int
			class    *regexp.Regexp
		}
		var moves []move
		text := "nondeterministic\nalphabet *\nstart q0\nfinal q1\n"
		for range 5 {
			class := someClasses[random.IntN(len(someClasses))]
			m := move{random.IntN(states), random.IntN(states), regexp.MustCompile(class)}
			moves = append(moves, m)
			text += fmt.Sprintf("q%d -> q%d on /%s/\n", m.from, m.to, class)
		}
		forms := rewrittenForms(t, text)
		for range 100 {
			var word []string
			active := [states]bool{true}
			for range random.IntN(4) {
				character := someCharacters[random.IntN(len(someCharacters))]
				word = append(word, character)
				var next [states]bool
				for _, m := range moves {
					next[m.to] = next[m.to] || active[m.from] && m.class.MatchString(character)
				}
				active = next
			}
			for _, form := range forms {
				if form.Machine().Accepts(word) != active[1] {
					t.Fatalf("%+q should get %v from\n%s", word, active[1], form.Text())
				}
			}
		}
	}
}

func rewrittenForms(t *testing.T, text string) []*compiler.Analysis {
	given := analyzeValid(t, text)
	determinized, err := given.Determinized(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	dfa := analyzeValid(t, determinized)
	complete := minimal(t, dfa, compiler.MinimizeOptions{Trap: compiler.TrapComplete})
	if err := complete.Verify(t.Context()); err != nil {
		t.Fatal(err)
	}
	canonical, err := machine.OpUnion.Apply(t.Context(), 0, given.Machine(), dfa.Machine())
	if err != nil {
		t.Fatal(err)
	}
	return []*compiler.Analysis{given, dfa, analyzeValid(t, complete.Text()), analyzeValid(t, canonical.Text())}
}

func TestTheFormatterKeepsSymbolsOnlyOverUnicode(t *testing.T) {
	const line = "A -> A on \u2126, /[\u2126]/\n"
	for alphabet, want := range map[string]string{"alphabet *\n": line, "alphabet \"*\"\n": "A -> A on \u03a9, /[\u2126]/\n"} {
		if got, err := dsl.Format(line + alphabet); got != want+alphabet {
			t.Errorf("got %+q, %v", got, err)
		}
	}
}

func TestTheReleasedViewHasASymbolForEachCharacter(t *testing.T) {
	analysis, _ := compiler.Analyze(t.Context(), "partial\nalphabet \"\\u4e00\"..\"\\u9fff\", a\nstart A\nfinal B\nA -> B on \"\\u4e01\"..\"\\u4fff\"\n", compiler.Options{})
	m := analysis.Machine()
	symbol, _ := m.Symbol("\u4e05")
	dfa, _ := m.DFA()
	if len(m.Alphabet()) != 0x5201 || symbol != 5 || dfa.Transitions() != 0x1ff || !dfa.Accepts([]int32{symbol}) {
		t.Errorf("there are %d symbols and %d transitions, and U+4E05 is symbol %d", len(m.Alphabet()), dfa.Transitions(), symbol)
	}
	if got := analysis.Partition().Quotient().Symbols(); got != len(m.Alphabet()) {
		t.Errorf("the partition has %d symbols", got)
	}
	if got := m.Compact().NFA().Symbols(); got != 3 {
		t.Errorf("the compact view has %d symbols", got)
	}
	facts, err := m.Facts(t.Context(), 0)
	if err != nil || facts.Words.Int64() != 0x1ff {
		t.Errorf("got %+v, %v", facts, err)
	}
}

func BenchmarkClasses(b *testing.B) {
	const states = 20_000
	var text strings.Builder
	text.WriteString("alphabet *\nstart q0\nfinal q0\n")
	for s := range states {
		fmt.Fprintf(&text, "q%d -> q%d on /\\pL/\nq%[1]d -> q%[3]d otherwise\n", s, (s+1)%states, s/2)
	}
	for b.Loop() {
		analysis, err := compiler.Analyze(context.Background(), text.String(), compiler.Options{})
		if err != nil || len(analysis.Diagnostics()) > 0 {
			b.Fatal(err, analysis.Diagnostics())
		}
	}
}
