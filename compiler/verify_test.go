package compiler

import (
	"strings"
	"testing"
)

// Verify guards against bugs in the rewrite, so each case plays one: the text is
// that of another file.
func TestVerifyNoticesAWrongRewrite(t *testing.T) {
	const file = "start A\nfinal B\nA -> B on 0\nB -> A on 0\n"
	minimalOf := func(text string) *Minimal {
		a, err := Analyze(t.Context(), text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		m, err := a.Minimal(MinimizeOptions{})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	if err := minimalOf(file).Verify(t.Context()); err != nil {
		t.Fatal(err)
	}
	for want, other := range map[string]string{
		`differs from the file on "00"`: "start A\nfinal B\nA -> B on 0\nB -> B on 0\n",
		"has 1 states instead of 2":     "start A\nfinal A\nA -> A on 0\n",
		"has another alphabet":          "start A\nfinal B\nA -> B on 1\nB -> A on 1\n",
	} {
		m := minimalOf(file)
		m.plan = minimalOf(other).plan
		if err := m.Verify(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	m := minimalOf(file + "accepts \"0\"\n")
	m.plan().addsPartial = true
	m.plan().dropClass(m.analysis.partition(), 1)
	if err := m.Verify(t.Context()); err == nil || !strings.Contains(err.Error(), "has an error") {
		t.Errorf("without its final state, the minimal form gives %v", err)
	}
}
