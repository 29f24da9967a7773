package compiler_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
)

func fixed(t failer, text string) *compiler.Analysis {
	t.Helper()
	a, err := analyze(t, text).Fixed(context.Background())
	if err != nil {
		t.Fatalf("%v", err)
	}
	return a
}

// A fixture is a text, a line of equals signs, the text once fixed, and the code
// of each error that remains.
func TestFixed(t *testing.T) {
	checkFixtures(t, "fixed", func(t *testing.T, _, fixture string) string {
		text, _, _ := strings.Cut(fixture, "====\n")
		checkInvariants(t, text)
		result := fixed(t, text)
		crlf := strings.NewReplacer("\n", "\r\n")
		if got := fixed(t, crlf.Replace(text)).Text(); got != crlf.Replace(result.Text()) {
			t.Errorf("with CRLF the result is %q", got)
		}
		for _, comment := range sortedComments(text) {
			if !strings.Contains(result.Text(), comment) {
				t.Errorf("the comment %q is lost", comment)
			}
		}
		rendered := text + "====\n" + result.Text()
		for _, d := range result.Errors() {
			rendered += "@ " + string(d.Code) + "\n"
		}
		return rendered
	})
}

func TestFixedGoesPastTheDiagnosticsShown(t *testing.T) {
	var text, want strings.Builder
	text.WriteString("start q0\nfinal q0" + strings.Repeat(", q0", 300) + "\n")
	want.WriteString("start q0\nfinal q0\n")
	// These hide all that follow from the diagnostics.
	unfixable := strings.Repeat("accept q0\n", 150)
	text.WriteString(unfixable)
	want.WriteString(unfixable)
	for i := range 300 {
		fmt.Fprintf(&text, "δ(q%[1]d,a) = q0\nq%[1]d, b -> q0\nq%[1]d -> q0 on a\n", i)
		fmt.Fprintf(&want, "q%[1]d -> q0 on a\nq%[1]d -> q0 on b\n", i)
	}
	if got := fixed(t, text.String()).Text(); got != want.String() {
		t.Errorf("got:\n%s", got)
	}
}
