package lsp

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func TestGesturesBecomeEdits(t *testing.T) {
	const text = "partial\nalphabet *\nstart A\nfinal \" \"\nA -> \" \" on 𝒜  # kept\n"
	arrow := func(key string, value any) object {
		return object{"action": "setArrow", "from": "A", "to": `" "`, key: value}
	}
	for _, c := range []struct {
		params object
		want   string // in the text, or in the refusal
	}{
		{arrow("symbols", []any{"𝒜", "ε", object{"class": `\d`}}), "on 𝒜, \"ε\", /\\d/  # kept\n"},
		{arrow("symbols", []any{nil}), "nondeterministic\npartial"},
		{arrow("symbols", []any{}), "final \" \"\n# kept\n"},
		{arrow("label", "a..e ε, /[,]/"), "on a..e, ε, /[,]/  # kept"},
		{arrow("label", "+, #"), `on "+", "#"  # kept`},
		{arrow("label", "+, ε, /[,]/,"), `on "+", ε, /[,]/  # kept`},
		{object{"action": "setArrow", "from": "A", "to": "A", "label": "𝒜", "nondeterministic": true}, "on 𝒜  # kept\nA -> A on 𝒜"},
		{arrow("label", "/ab/"), "exactly one character"},
		{arrow("symbols", []any{1}), "a symbol is a name"},
		{arrow("symbols", nil), "needs symbols"},
		{object{"action": "setStart", "state": `" "`}, "start \" \"\n"},
		{object{"action": "removeState", "state": "B"}, "there is no state B"},
	} {
		b := newClient(t, fullClient).open("u", text)
		var edits []protocol.TextEdit
		err := b.request("dfa/edit", c.params, &edits)
		got := fmt.Sprint(err)
		if err == nil {
			got = b.edited(edits)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%v gives\n%s\nwithout %s", c.params, got, c.want)
		}
	}
}

func TestAHalfDrawnAutomatonHasAGraph(t *testing.T) {
	for text, want := range map[string]string{
		"":                 `"arrows":[],`,
		"# Nothing yet.\n": `"states":[]`,
		"states A, B\n":    `"name":"B"`,
		"final B\nA -> B on a..c\naccepts \"\"\n": `"symbols":["a","b","c"]`,
		"nondeterministic\nA -> B on ε\n":         "there is no start state",
		"states A, B\nA ->\n":                     "the file has an error: a state must follow",
	} {
		var graph object
		err := newClient(t, fullClient).open("u", text).request("dfa/graph", object{}, &graph)
		encoded, _ := json.Marshal(graph)
		if got := fmt.Sprint(string(encoded), err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, without %s", text, got, want)
		}
	}
}
