package driver_test

import (
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
)

func load(t *testing.T, text string) *machine.Machine {
	t.Helper()
	in, err := driver.Load(t.Context(), "test.dfa", []byte(text), driver.Options{})
	if err != nil || in.Machine == nil {
		t.Fatalf("%v, %+v for\n%s", err, in.Diagnostics, text)
	}
	return in.Machine
}

func TestEveryPrintedWordReadsBack(t *testing.T) {
	for _, alphabet := range []string{
		`"\"", a`, `"\"", "\\", n, "\n"`, `"[", "]", ",", " ", ab, a, b`, `"[", coin`, `"ε", "λ", " "`,
		`"\"a\"", a`, `"[a, b]", a, b, cd`, `e, "\u0301"`, `"\ufeff", "#", "'"`,
	} {
		m := load(t, "alphabet "+alphabet+"\nstart A\nfinal A\nA -> A otherwise\n")
		words, err := m.Words(t.Context(), true, 0)
		if err != nil {
			t.Fatal(err)
		}
		for word := range words {
			if len(word) > 3 {
				break
			}
			printed := machine.FormatWord(word)
			if got := driver.ReadPrintedWord(m, printed); !slices.Equal(got, word) {
				t.Fatalf("over %s, %s reads back as %q", alphabet, printed, got)
			}
		}
	}
}

func TestTheReadingsOfAWord(t *testing.T) {
	for _, c := range []struct {
		alphabet, text string
		typed, raw     []string
	}{
		{`0, 1`, `01 `, []string{"0", "1"}, []string{"0", "1", " "}},
		{`1, 2`, `[1,2]`, []string{"1", "2"}, []string{"[", "1", ",", "2", "]"}},
		{`a`, `ε`, []string{}, []string{"ε"}},
		{`"\"", a`, `"a"`, []string{`"`, "a", `"`}, []string{`"`, "a", `"`}},
		{`"\"", a`, `"\""`, []string{`"`}, []string{`"`, `\`, `"`, `"`}},
		{`"\u0915", "\u093c"`, "\u0958", []string{"\u0915", "\u093c"}, []string{"\u0915", "\u093c"}},
	} {
		m := load(t, "alphabet "+c.alphabet+"\nstart A\n")
		if got := driver.ReadWord(m, c.text); !slices.Equal(got, c.typed) {
			t.Errorf("over %s, %s is read as %q", c.alphabet, c.text, got)
		}
		if got := driver.ReadRawWord(m, c.text); !slices.Equal(got, c.raw) {
			t.Errorf("over %s, %s is read raw as %q", c.alphabet, c.text, got)
		}
	}
}
