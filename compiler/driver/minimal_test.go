package driver

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
)

// manyStarts returns an NFA for the word ab, whose first subset has so many members.
func manyStarts(t *testing.T, count int) *Input {
	text := "nondeterministic\nfinal end  # the only one\nmiddle -> end on b\naccepts \"ab\"\n"
	for i := range count {
		text += fmt.Sprintf("start s%d\ns%d -> middle on a\n", i, i)
	}
	in, err := Load(t.Context(), "many.dfa", []byte(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestMinimalFormsOfAnNFA(t *testing.T) {
	for _, c := range []struct {
		starts, states int
		trap           compiler.Trap
		last           string // the name of the last state
	}{
		{16, 3, compiler.TrapAuto, "{end}"},
		{17, 3, compiler.TrapAuto, "q2"},
		{17, 3, compiler.TrapPartial, "q2"},
		{17, 4, compiler.TrapComplete, "trap"},
	} {
		minimal, err := Minimize(t.Context(), manyStarts(t, c.starts), compiler.MinimizeOptions{Trap: c.trap})
		if err != nil {
			t.Fatal(err)
		}
		m, err := minimal.Machine(t.Context())
		if err != nil || minimal.States() != c.states || m.StateName(int32(c.states-1)) != c.last {
			t.Errorf("%+v: got %v and\n%s", c, err, minimal.Text())
		}
		if text := minimal.Text(); !strings.Contains(text, "# the only one") || !strings.Contains(text, `accepts "ab"`) {
			t.Errorf("%+v: the comment or the example is lost in\n%s", c, text)
		}
		if err := minimal.Verify(t.Context()); err != nil {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestVerifyNoticesAWrongNumberedText(t *testing.T) {
	minimal, err := Minimize(t.Context(), manyStarts(t, 17), compiler.MinimizeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	other, err := Load(t.Context(), "other.dfa", []byte("partial\nalphabet b, a\nstart A\nfinal B, C\nA -> B on a\nB -> C on b\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	minimal.form.(*numbered).dfa, _ = other.Machine.DFA()
	if _, err := minimal.Edits(t.Context()); err == nil || !strings.Contains(err.Error(), "another automaton") {
		t.Errorf("got %v", err)
	}
}
