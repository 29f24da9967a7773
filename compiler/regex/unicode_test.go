package regex_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// The Kelvin and ohm signs and the long s differ from their look-alikes, but fold to them.
var (
	unicodeCharacters = strings.Split("akKs_1 \n\"é\u0301e\u212a\u017f\u03a9\u03c9\u2126ж中٣\x00\ufffd😀\U0010ffff", "")
	unicodeLeaves     = []string{
		"a", "k", "s", "é", "e\u0301", "\u2126", `\x{3A9}`, "中", "😀", ".", ".", `[^"]`, `\pL`, `\PL`, `\p{Lu}`, `\p{Greek}`, `\pN`, `[\pL_]`, `[^\pL\d]`,
		`\w`, `\W`, `\d`, `\s`, `\S`, `[a-z]`, `[\x{100}-\x{10FFFF}]`, `[[:^alpha:]]`, `\x{D800}`, `\b`, `\b`, `\B`, "^", "$", "()",
	}
)

func randomOverUnicode(r *rand.Rand) string {
	return pick(r, "", "", "(?i)", "(?s)", "(?ism)") + randomRE2(r, 3, unicodeLeaves)
}

func TestUnicodeAgreesWithGo(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 400 {
		pattern := randomOverUnicode(r)
		_, nfa := parseOver(t, pattern, regex.RE2, alphabet.Unicode())
		m, err := nfa.Canonical(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		words := allWords(unicodeCharacters, 1)
		for range 150 {
			word := make([]string, 2+r.IntN(3))
			for i := range word {
				word[i] = pick(r, unicodeCharacters...)
			}
			words = append(words, word)
		}
		// Random words are mostly rejected, so the machine also proposes some of its own.
		dfa, _ := m.DFA()
		for word := range dfa.AcceptedWords() {
			words = append(words, m.Spell(word))
			if len(words) > 200 {
				break
			}
		}
		agreeWithGo(t, m, pattern, pattern, words)
	}
}

func TestSymbolsFollowClasses(t *testing.T) {
	for pattern, want := range map[string][2]int{`"[^"]*"`: {3, 2}, `\p{L}{1,64}`: {65, 2}, `\x{2126}`: {2, 2}, `(?s).{1000}`: {1001, 1}} {
		_, nfa := parseOver(t, pattern, regex.RE2, alphabet.Unicode())
		m, err := nfa.Canonical(t.Context(), 0)
		if err != nil || [2]int{m.States(), m.Symbols().Len()} != want {
			t.Errorf("%s has %d states and %d symbols, want %v: %v", pattern, m.States(), m.Symbols().Len(), want, err)
		}
	}
}

// expressionOverUnicode returns an expression for an RE2 pattern's DFA, once it has read back.
func expressionOverUnicode(t *testing.T, pattern string, syntax regex.Syntax) (string, error) {
	t.Helper()
	_, nfa := parseOver(t, pattern, regex.RE2, alphabet.Unicode())
	m, err := nfa.Canonical(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	found, err := regex.Eliminate(t.Context(), m, syntax, 0)
	if err != nil {
		return "", err
	}
	_, back := parseOver(t, found.String(), syntax, alphabet.Unicode())
	if difference, err := machine.Compare(t.Context(), m, back, 0); difference != nil || err != nil {
		t.Fatalf("%s and %s differ on %+v (%v)", pattern, found, difference, err)
	}
	return found.String(), nil
}

func TestClassesComeBackShort(t *testing.T) {
	for _, pattern := range []string{`"[^"]*"`, `[\pL_][\d\pL_]*`, `\pL{1,64}`, `"([^"\\]|\\.)*"`, `\x{2126}+`, `(\d{6})+`} {
		if got, err := expressionOverUnicode(t, pattern, regex.RE2); len(got) > len(pattern) || err != nil {
			t.Errorf("%s came back as %s (%v)", pattern, got, err)
		}
	}
	for pattern, want := range map[string]string{`"[^"]*"`: `"(Σ∩"^c)*"`, `(?s).*[a-c]`: "Σ*(a+b+c)", `\x{2126}`: `<"\u2126">`} {
		if got, err := expressionOverUnicode(t, pattern, regex.Textbook); got != want || err != nil {
			t.Errorf("%s came back as %s, want %s (%v)", pattern, got, want, err)
		}
	}
	if _, err := expressionOverUnicode(t, `\pL+`, regex.Textbook); !errors.Is(err, regex.ErrLargeClass) || !strings.Contains(err.Error(), `/\pL/`) {
		t.Errorf("got %v", err)
	}
}

func TestEliminationKeepsALanguageOverUnicode(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 60 {
		pattern := randomOverUnicode(r)
		_, err := expressionOverUnicode(t, pattern, pick(r, regex.RE2, regex.Textbook))
		if err != nil && !errors.Is(err, regex.ErrLargeClass) {
			t.Errorf("%s: %v", pattern, err)
		}
	}
}
