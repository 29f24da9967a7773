package machine_test

import (
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
)

func TestAnAddedTrapAvoidsMergedNames(t *testing.T) {
	const text = "partial\nalphabet 0, 1\nstart t\nfinal t, r, a, p\nt -> r on 0\nr -> a on 0\na -> p on 0\np -> t on 0\n"
	analysis, err := compiler.Analyze(t.Context(), text, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	minimal, err := analysis.Machine().Minimize(true)
	if err != nil {
		t.Fatal(err)
	}
	for s, want := range []string{"trap", "trap2"} {
		if got := minimal.StateName(automaton.State(s)); got != want {
			t.Errorf("state %d is named %s, want %s", s, got, want)
		}
	}
}
