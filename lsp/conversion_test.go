package lsp

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
)

const pastedTable = "| State | a | b |\n|---|---|---|\n| → p | q | p |\n| *q | p | q |\n"

func TestLensConvertsWhatWasPasted(t *testing.T) {
	const rules = "δ(p, a) = q\nδ(p, b) = p\nδ(q, a) = p\nδ(q, b) = q\n"
	for _, pasted := range []string{
		pastedTable,
		"# Exercise 3\n" + pastedTable,
		"     a  b\n->p  q  p\n *q  p  q\n",
		"M = (Q, Σ, δ, p, F)\nQ = {p, q}\nΣ = {a, b}\nF = {q}\n" + rules,
		"M = ({p, q}, {a, b}, δ, p, {q})\n" + rules,
		"Q = {p, q}\nΣ = {a, b}\nq0 = p\nF = {q}\n" + rules,
	} {
		t.Run(pasted, func(t *testing.T) {
			b := newClient(t, fullClient).open("u", pasted)
			b.must(b.execute(b.lens(), nil))
			converted := b.edited(b.appliedEdits())
			analysis, err := compiler.Analyze(context.Background(), converted+"language \"b*a(b+ab*a)*\"\n", compiler.Options{})
			b.must(err)
			if analysis.HasErrors() {
				t.Errorf("%s in\n%s", analysis.Errors()[0].Message, converted)
			}
		})
	}
}

func TestLensTellsOfItsGuesses(t *testing.T) {
	b := newClient(t, fullClient).open("u", strings.Replace(pastedTable, "*", "", 1))
	b.must(b.execute(b.lens(), nil))
	if message := string(b.await("window/showMessage", nil)); !strings.Contains(message, "final") {
		t.Errorf("got %s", message)
	}
}

func TestAdviceSuitsAnEditor(t *testing.T) {
	for _, c := range []struct {
		text, method string
		params       object
		want         string
	}{
		{pastedTable, "dfa/graph", nil, "its fix converts it"},
		{"M = (Q, Σ, δ, p, F)\nQ = {p}\nF = {p}\nδ(p, a) = p\n", "dfa/graph", nil, "its fix"},
		{"", "dfa/import", previewFile("x", "@startuml\n[*] --> A\n@enduml\n"), "it reads tables"},
		{"alphabet *\nstart A\nA -> A otherwise\n", "dfa/export", object{"format": "jff"}, "choose another format"},
		{"alphabet *\nstart A\nA -> A otherwise\n", "dfa/export", object{"format": "jff"}, "JFLAP has no classes"},
		{"language \"a*\"\n", "dfa/edit", object{"action": "toggleFinal", "state": "q0"}, "minimize it first"},
	} {
		b := newClient(t, "{}").open("u", c.text)
		var result json.RawMessage
		err := b.request(c.method, c.params, &result)
		said := string(result)
		if err != nil {
			said = err.Error()
		}
		if !strings.Contains(said, c.want) || strings.Contains(said, " --") {
			t.Errorf("%s does not say %q: %s", c.method, c.want, said)
		}
	}
}
