package compiler_test

import (
	"errors"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
)

func TestWriteOutKeepsTheTextAndIsChecked(t *testing.T) {
	for text, want := range map[string]string{
		"# top\nlanguage \"a*b\"  # why\naccepts \"b\"\n": "# top\nlanguage \"a*b\"  # why\n\nalphabet a, b\nstates q0, q1, trap\nstart q0\nfinal q1\n\n" +
			"q0 -> q0 on a\nq0 -> q1 on b\nq1 -> trap on a, b\ntrap -> trap on a, b\n\naccepts \"b\"\n",
		"partial\r\nalphabet *\r\nlanguage /\\pL/": "partial\r\nalphabet *\r\nlanguage /\\pL/\r\n\r\nstates q0, q1\r\nstart q0\r\nfinal q1\r\n\r\nq0 -> q1 on /\\pL/",
	} {
		before, _ := compiler.Analyze(t.Context(), text, compiler.Options{})
		if _, err := before.Minimal(compiler.MinimizeOptions{}); !before.IsDefinition() || !errors.Is(err, compiler.ErrDefinition) {
			t.Errorf("%q is not taken for a definition: %v", text, err)
		}
		got := dsl.Apply(text, before.WriteOut())
		after, _ := compiler.Analyze(t.Context(), got, compiler.Options{})
		if got != want || after.IsDefinition() || after.WriteOut() != nil || len(after.Diagnostics()) > 0 {
			t.Errorf("%q becomes %q, with %v", text, got, after.Diagnostics())
		}
	}
}

// Callers take the Machine of a file that is not nondeterministic for a DFA.
func TestDefinitionThatKeepsItsNFA(t *testing.T) {
	a, err := compiler.Analyze(t.Context(), "language /[01]*1[01]{25}/\n", compiler.Options{MaxSubsets: 100})
	if err != nil {
		t.Fatal(err)
	}
	if _, isDFA := a.Machine().DFA(); isDFA || !a.IsNondeterministic() || !a.HasErrors() {
		t.Errorf("DFA %v, nondeterministic %v, errors %v; want an NFA with an error", isDFA, a.IsNondeterministic(), a.Errors())
	}
}
