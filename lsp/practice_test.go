package lsp

import (
	"encoding/json"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/dfa-lang/dfac/compiler/exercise"
)

func TestPracticeResult(t *testing.T) {
	b := newClient(t, "{}").open("untitled:1", previewRedundant)
	var first struct {
		Progress object `json:"progress"`
	}
	b.must(b.request("dfa/practice", object{"method": "table"}, &first))
	var got protocol.LSPAny
	b.must(b.request("dfa/practice", object{"method": "table", "progress": first.Progress, "action": "mark", "states": []string{"C", "A"}}, &got))
	wantSameJSON(t, got, `{"verdict": "right", "message": "Right: C is final and A is not.", "pair": ["A", "C"],
		"task": "Round 0: mark each pair of a final and a non-final state.", "states": ["A", "B", "C", "trap"], "final": ["C"], "trap": "trap",
		"progress": {"subject": "`+first.Progress["subject"].(string)+`", "phase": "rounds", "round": 0, "marks": [{"states": ["A", "C"], "round": 0}]}}`)
}

func TestExerciseIsTheCommandLines(t *testing.T) {
	c := newClient(t, "{}")
	var got struct {
		Text string `json:"text"`
		Seed uint64 `json:"seed"`
	}
	c.must(c.call("dfa/exercise", object{"states": 5, "rounds": 2, "alphabet": "a..c"}, &got))
	want, _ := exercise.Generate(exercise.Options{States: new(5), Rounds: new(2), Alphabet: []string{"a", "b", "c"}, Seed: got.Seed})
	if got.Text != want {
		t.Errorf("got\n%s\nwant\n%s", got.Text, want)
	}
	if err := c.call("dfa/exercise", object{"states": 2, "minimal": 3}, nil); err == nil || !strings.Contains(err.Error(), "adds no state") {
		t.Errorf("got %v", err)
	}
}

func TestPracticeModeTellsNothing(t *testing.T) {
	c := newClient(t, `{"workspace": {"inlayHint": {"refreshSupport": true}}}`)
	setMode := func(enabled bool) {
		c.must(c.call("dfa/practiceMode", object{"textDocument": object{"uri": "untitled:1"}, "enabled": enabled}, nil))
	}
	setMode(true)
	b := c.open("untitled:1", previewRedundant+"C -> D on 0\n")
	check := func(wantTold bool) {
		t.Helper()
		b.replace("partial", "partial ")
		whole := object{"range": b.rangeOf(b.whole()), "context": object{}, "position": object{"line": 0, "character": 6}}
		diagnostics, _ := json.Marshal(b.diagnostics())
		for method, spoilers := range map[string][]string{
			"":                        {"equivalent-states", "dead-state", "unreachable-state"},
			"textDocument/inlayHint":  {"≡"},
			"textDocument/codeLens":   {"when minimal"},
			"textDocument/hover":      {"Equivalent", "accepted from it"},
			"textDocument/codeAction": {"source.minimize", "quickfix"},
			"dfa/status":              {"when minimal", "unreachable"},
			"dfa/graph":               {`"group"`, `"dead":true`, `"reachable":false`},
		} {
			got := protocol.LSPAny(diagnostics)
			if method != "" {
				got = nil
				b.must(b.request(method, whole, &got))
			}
			for _, spoiler := range spoilers {
				if strings.Contains(string(got), spoiler) != wantTold {
					t.Errorf("%s: whether it has %q should be %v: %s", method, spoiler, wantTold, got)
				}
			}
		}
	}
	check(false)
	setMode(false)
	c.await("workspace/inlayHint/refresh", nil)
	c.await("textDocument/publishDiagnostics", func(raw []byte) bool { return strings.Contains(string(raw), "equivalent-states") })
	check(true)
	setMode(true)
	check(false)
}
