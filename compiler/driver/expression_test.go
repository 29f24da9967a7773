package driver_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// The regex package tests its automata against Go's. This follows the rest of a
// user's way: the minimal DFA as a file, that file read back, and a raw word.
func TestAFileOverUnicodeAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices string) string {
		all := strings.Split(choices, " ")
		return all[random.IntN(len(all))]
	}
	for range 150 {
		pattern := pick(" (?i) (?s)")
		for range 1 + random.IntN(4) {
			pattern += pick(`k é e\x{301} \x{2126} . [^"] \pL \p{Greek} \w \W \s (\b) (\B) (\d|") \/`) + pick("   * + ? {2} |")
		}
		in, _ := driver.Compile(t.Context(), "", pattern, regex.RE2, driver.Options{Unicode: true})
		m, err := driver.MinimalDFA(t.Context(), in.Machine, random.IntN(2) == 0, driver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		text := m.Text() + "language /" + pattern + "/\n"
		file, _ := driver.Load(t.Context(), "made.dfa", []byte(text), driver.Options{})
		if len(file.Diagnostics) > 0 {
			t.Fatalf("%v in\n%s", file.Diagnostics, text)
		}
		oracle := regexp.MustCompile(`\A(?:` + pattern + `)\z`)
		for range 200 {
			word := ""
			for range random.IntN(4) {
				word += pick("k K \u212a é e \u0301 \u2126 \u03a9 ω \" / 7 \n 文")
			}
			if got := file.Machine.Accepts(driver.ReadRawWord(file.Machine, word)); got != oracle.MatchString(word) {
				t.Fatalf("%+q gets %v from\n%s", word, got, text)
			}
		}
	}
}

func TestExpressionFiles(t *testing.T) {
	automaton, _ := driver.Load(t.Context(), "a.dfa", []byte("language \"é*\"\n"), driver.Options{})
	for _, c := range []struct{ name, content, accepts, warning string }{
		{"a.regex", "\ufeff(é+ε)*\r\n", "éé", ""},
		{"A.RE2", "é+\r\n", "éé", ""},
		{"a.re2", "\xff\xfe\xe9\x00+\x00", "éé", ""},
		{"a.re2", "\xe9+\n", "éé", "Windows-1252"},
		{"a.re2", "é \n", "é ", "space"},
		{"a.re2", "\n", "", "empty"},
	} {
		alone, _ := driver.Load(t.Context(), c.name, []byte(c.content), driver.Options{})
		beside, _ := alone.Beside(t.Context(), automaton.Machine)
		for _, in := range []*driver.Input{alone, beside} {
			warned := len(in.Diagnostics) == 1 && strings.Contains(in.Diagnostics[0].Message, c.warning)
			if !in.IsDefinition() || !in.Machine.Accepts(strings.Split(c.accepts, "")) || warned != (c.warning != "") {
				t.Errorf("%s with %q: %v", c.name, c.content, in.Diagnostics)
			}
		}
	}
}

func TestOnlyAFileWithStatesHasAnAutomatonOfItsOwn(t *testing.T) {
	for text, want := range map[string]bool{"language \"ε\"\n": true, "start A\nfinal A\nlanguage \"ε\"\n": false} {
		if in, _ := driver.Load(t.Context(), "a.dfa", []byte(text), driver.Options{}); in.IsDefinition() != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func BenchmarkExpressionOverUnicode(b *testing.B) {
	words := make([]string, 7000)
	random := rand.New(rand.NewPCG(3, 4))
	for i := range words {
		words[i] = string([]rune{0x4e00 + random.Int32N(3500), 0x4e00 + random.Int32N(3500), 0x4e00 + random.Int32N(3500)})
	}
	for name, pattern := range map[string]string{"letters": `\pL{1,1000}`, "words": strings.Join(words, "|")} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				in, _ := driver.Compile(b.Context(), name, pattern, regex.RE2, driver.Options{Unicode: true})
				if _, err := driver.MinimalDFA(b.Context(), in.Machine, false, driver.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
