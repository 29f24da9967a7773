package markup_test

import (
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/internal/markup"
)

func TestLaTeX(t *testing.T) {
	for source, want := range map[string]string{
		`$\left(a \cup \varepsilon\right)^{*}$`:   "(a ∪ ε)^*",
		`\(\Sigma^\ast \cdot a^{2n}\)`:            "Σ^* · a^{2n}",
		`q_{10} q_{\text{even}} q_{0,1} q^\prime`: "q_10 q_even q_{0,1} q'",
		`\{\texttt{a},\,\mathbf{b}\}`:             "{a, b}",
		`\textcolor{red}{q}\multicolumn{2}{c}{x}`: "qx",
		`a\\b~\# \verb|$|`:                        "a\nb # $",
		`\cupa \overline{b} \* \`:                 `\cupa \overline{b} \* \`,
		`n\~ao \"{u}`:                             "na\u0303o u\u0308",
		`}{`:                                      "",
	} {
		if got := markup.LaTeX(source).Plain; got != want {
			t.Errorf("%s gives %q, want %q", source, got, want)
		}
	}
}

func TestOffsetsLeadBack(t *testing.T) {
	const source = `$\left(a \cup b$`
	text := markup.LaTeX(source)
	for plain, want := range map[string]string{"(": `(a \cup b$`, "∪": `\cup b$`, "b": "b$"} {
		if got := source[text.Source(strings.Index(text.Plain, plain)):]; got != want {
			t.Errorf("%s comes from %q, want %q", plain, got, want)
		}
	}
	if end := text.Source(len(text.Plain)); end != len(source) {
		t.Errorf("the end is at %d", end)
	}
}

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"**→ q<sub>0</sub>**":        "→ q0",
		"***q**":                     "*q",
		`**\*q**`:                    "*q",
		"**Start:** p. **End:** {q}": "Start: p. End: {q}",
		"on `*a*` or `$`":            "on *a* or $",
		`$\rightarrow q_{0}$`:        "→ q_0",
		`\rightarrow \textbf{q}_{1}`: "→ q_1",
		"&rarr; a&b; &amp <eps>":     "→ a&b; &amp <eps>",
		"_q_":                        "q",
		"[q](#q) [a](b) $ \\n":       "q [a](b) $ \\n",
	} {
		if got := markup.Markdown(source); got != want {
			t.Errorf("%s gives %q, want %q", source, got, want)
		}
	}
}

func TestWithoutComments(t *testing.T) {
	if got := markup.WithoutComments("a % b\n\\% c \\\\% d\n%"); got != "a \n\\% c \\\\\n" {
		t.Errorf("got %q", got)
	}
}

func FuzzMarkup(f *testing.F) {
	f.Add(`$\left(a^{2} \verb|x| \'{e}$ **b** <i>&amp;`)
	f.Fuzz(func(t *testing.T, source string) {
		markup.Markdown(source)
		text := markup.LaTeX(source)
		for i := range len(text.Plain) {
			if text.Source(i) > text.Source(i+1) {
				t.Fatalf("the offsets go back at %d", i)
			}
		}
	})
}
