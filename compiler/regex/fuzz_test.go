package regex_test

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func FuzzTextbook(f *testing.F) {
	addSeeds(f, regex.Textbook, "(0+10)*11(0+1)*", `$\left(a^{2} \cup \{b,c\}\right)^\ast \cap \overline{\mathtt{a}}³$`, `Σ⁺·<coin>∪\+^+`, `<"\n">ε∅*`, "e\u0301<a\\>b>")
	f.Fuzz(func(t *testing.T, pattern string) { checkPattern(t, pattern, regex.Textbook) })
}

func FuzzRE2(f *testing.F) {
	addSeeds(f, regex.RE2, `^(?i:k)[^]a-c]{2,3}\b.$`, `(?P<n>\x41|\101)\Q(\E[[:^alpha:]\d-]`, `(?m)a$\n^b{,2}`, `\p{^Greek}\PN??`)
	f.Fuzz(func(t *testing.T, pattern string) {
		m := checkPattern(t, pattern, regex.RE2)
		if m == nil || !norm.NFC.IsNormalString(pattern) {
			return
		}
		if _, err := regexp.Compile(pattern); err != nil {
			t.Fatalf("%q parses, but Go says %v", pattern, err)
		}
		alphabet := m.Alphabet()
		agreeWithGo(t, m, pattern, pattern, allWords(slices.Concat(alphabet[:2], alphabet[max(2, len(alphabet)-3):]), 3))
		// Without a dot or a negated class, Go matches nothing that the alphabet lacks.
		if e, _ := regex.Parse(pattern, regex.RE2); !e.DependsOnAlphabet() {
			characters := strings.Split(pattern, "")
			agreeWithGo(t, m, pattern, pattern, allWords(characters[:min(len(characters), 12)], 2))
		}
	})
}

func addSeeds(f *testing.F, syntax regex.Syntax, valid ...string) {
	for _, c := range faults[syntax] {
		pattern, _, _ := unmark(c[0])
		f.Add(pattern)
	}
	for _, pattern := range valid {
		f.Add(pattern)
	}
}

// checkPattern returns the NFA of a pattern that is valid and small.
func checkPattern(t *testing.T, pattern string, syntax regex.Syntax) *machine.Machine {
	e, err := regex.Parse(pattern, syntax)
	if err != nil {
		fault, ok := errors.AsType[*regex.Error](err)
		if !ok || fault.Start < 0 || fault.End < fault.Start || fault.End > len(pattern) || strings.ContainsFunc(fault.Message, unicode.IsControl) {
			t.Fatalf("%q: %#v", pattern, err)
		}
		return nil
	}
	m, err := e.NFA([]string{"a", "\n"})
	if _, tooLarge := errors.AsType[*automaton.LimitError](err); tooLarge || err == nil && m.NFA().Transitions() > 300 {
		return nil
	}
	if err != nil {
		t.Fatalf("%q: %v", pattern, err)
	}
	if err := e.WriteSteps(io.Discard, m); err != nil {
		t.Fatal(err)
	}
	if norm.NFC.IsNormalString(pattern) {
		readsTheSameRespelled(t, e, pattern, syntax, m)
	}
	if back, err := regex.Eliminate(t.Context(), m, syntax, 2000); err == nil {
		readsBack(t, back.String(), syntax, m)
	} else if _, tooLarge := errors.AsType[*automaton.LimitError](err); !tooLarge {
		t.Fatalf("%q: %v", pattern, err)
	}
	return m
}

// readsTheSameRespelled checks the literals' places, by writing each anew.
func readsTheSameRespelled(t *testing.T, e *regex.Expr, pattern string, syntax regex.Syntax, m *machine.Machine) {
	respelled := pattern
	for _, l := range slices.Backward(e.Literals()) {
		text, _ := syntax.Spell(l.Symbol)
		respelled = respelled[:l.Start] + text + respelled[l.End:]
	}
	difference, _ := machine.Compare(t.Context(), m, mustNFA(t, respelled, syntax, "a", "\n"), 1000)
	if difference != nil {
		t.Fatalf("%q and %q differ on %q", pattern, respelled, difference.Word)
	}
}
