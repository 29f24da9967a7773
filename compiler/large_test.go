package compiler_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
)

func repeated(times int, line func(i int) string) string {
	var text strings.Builder
	for i := range times {
		text.WriteString(line(i))
	}
	return text.String()
}

// A file of many pieces is scanned side by side, and its plain lines are copied unparsed.
func TestLargeFile(t *testing.T) {
	const states, classes = 6000, 1500
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		r := rand.New(rand.NewPCG(1, 1))
		text := "start q0\nfinal" + repeated(states/classes, func(i int) string { return fmt.Sprintf(" q%d", i*classes) }) + "\n" +
			repeated(states, func(s int) string {
				odd := []string{fmt.Sprintf("  # %d", s), ";", "\n", ""}[min(r.IntN(50), 3)]
				return fmt.Sprintf("q%d -> q%d on a%s\nq%d -> q%d on b\n", s, (s+1)%states, odd, s, s%classes+classes*r.IntN(states/classes))
			})
		a := analyzeValid(t, strings.ReplaceAll(text, "\n", lineEnd))
		if got := checkMinimal(t, a, compiler.MinimizeOptions{}).Machine().States(); got != classes {
			t.Errorf("with %q: got %d states, want %d", lineEnd, got, classes)
		}
	}
}

func TestAHundredOfACode(t *testing.T) {
	all := analyze(t, "start A\n"+strings.Repeat("A ->\n", 250)).Diagnostics()
	if len(all) != 101 || all[100].Message != "150 more of this kind, not shown" {
		t.Errorf("got %d diagnostics, the last %q", len(all), all[len(all)-1].Message)
	}
}

func TestALongGroupIsCut(t *testing.T) {
	text := "start q0\nfinal\n" + repeated(50, func(s int) string { return fmt.Sprintf("q%d -> q%d on a\n", s, (s+1)%50) })
	d := withCode(analyze(t, text), compiler.CodeEquivalentStates)[0]
	if want := "states q0,q1,q2,q3,q4,q5,q6,q7,q8,q9 and 40 more are equivalent"; d.Message != want || len(d.Related) != 50 {
		t.Errorf("got %q with %d places, want %q with 50", d.Message, len(d.Related), want)
	}
}

func TestRefusedFilesGetOneDiagnostic(t *testing.T) {
	const unicode = `"\x00".."\U0010ffff"`
	for name, c := range map[string]struct {
		text string
		code compiler.Code
	}{
		"ranges":    {repeated(5000, func(s int) string { return fmt.Sprintf("q%d -> q0 on %c..龥, %s\n", s, '一'+s, unicode) }), compiler.CodeTooLarge},
		"otherwise": {"alphabet 一..龥\nstart q0\n" + repeated(5000, func(s int) string { return fmt.Sprintf("q%d -> q0 otherwise\nq0 -> q0 on %c\n", s, '一'+s) }), compiler.CodeTooLarge},
		"brackets":  {"start A\nfinal A\nlanguage \"" + strings.Repeat("(", 50_000) + "a" + strings.Repeat(")", 50_000) + "\"\n", compiler.CodeTooLarge},
		"symbols":   {"start A\nalphabet " + unicode + ", " + unicode + ", " + unicode + "\n", compiler.CodeTooLarge},
		"languages": {"start A\nfinal A\n" + strings.Repeat("language \"ε\"\n", 11), compiler.CodeTooLarge},
		"examples":  {"start A\nrejects \"" + strings.Repeat("0", 16<<20) + "\"", compiler.CodeTooLarge},
		"junk":      {strings.Repeat("?\n", 2_000_001), compiler.CodeTooLarge},
		"binary":    {strings.Repeat("\x7fELF\x00\x01\n", 5000), compiler.CodeSyntax},
	} {
		if all := analyze(t, c.text).Diagnostics(); len(all) != 1 || all[0].Code != c.code {
			t.Errorf("%s: got %d diagnostics, want one %s", name, len(all), c.code)
		}
	}
}

func TestEncodingWarning(t *testing.T) {
	a, err := compiler.AnalyzeBytes(context.Background(), []byte("start Z\xfcrich\nfinal Z\xfcrich\n"), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	all := a.Diagnostics()
	if _, found := a.State("Zürich"); !found || len(all) != 1 || all[0].Code != compiler.CodeEncoding || all[0].Span.Of(a.Text()) != "ü" {
		t.Errorf("got %v", all)
	}
}

func TestCancelledAnalysis(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := compiler.Analyze(ctx, strings.Repeat("A -> B on 0\n", 100_000), compiler.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
