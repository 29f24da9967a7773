package ide_test

import (
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
)

func TestANewNameStaysApartFromItsNeighbours(t *testing.T) {
	const text = "start A\nfinal B\"A\"C\nA->A on 0\n"
	analysis, err := compiler.Analyze(t.Context(), text, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	edits, err := ide.Rename(t.Context(), analysis, strings.Index(text, "A"), "q-")
	if got, want := dsl.Apply(text, edits), "start q-\nfinal B q- C\nq- ->q- on 0\n"; got != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}
