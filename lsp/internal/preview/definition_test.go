package preview

import (
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func TestADefinitionIsDrawnAsItsMinimalDFA(t *testing.T) {
	for _, text := range []string{"language \"(0+1)*01\"\n", "partial\nalphabet *\nlanguage /\"[^\"]*\"/\n", "nondeterministic\nlanguage /ab/\n"} {
		analysis := must(compiler.Analyze(t.Context(), text, compiler.Options{})).Compact()
		for _, minimal := range []bool{false, true} {
			if g := must(GraphOf(t.Context(), analysis, minimal)); len(g.States) != 3 {
				t.Errorf("%q is drawn with %d states", text, len(g.States))
			}
		}
		if status := StatusOf(analysis, false); status.Summary != "3 states, from the expression" || status.Obstacle == "" {
			t.Errorf("%q has the status %+v", text, status)
		}
	}
}

func TestFromRegexOverUnicode(t *testing.T) {
	made := must(FromRegex(t.Context(), Expression{Text: `\S+@\S+`, Syntax: regex.RE2, Unicode: true}))
	if !strings.HasPrefix(made.Text, "alphabet *\n") || !strings.HasSuffix(made.Text, "language /\\S+@\\S+/\n") || len(made.Warnings) > 0 {
		t.Errorf("got %+v", made)
	}
}
