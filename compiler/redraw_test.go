package compiler_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
)

// sketch is an automaton as plain sets, over a few symbols that stand for all.
type sketch struct {
	states         []string
	starts, finals map[string]bool
	moves          map[[3]string]bool // from, symbol ("" for ε), to
}

var sketchSymbols = []string{"a", "b", "c", "0", "#", "é", "coin"}

func sketchOf(a *compiler.Analysis) *sketch {
	m := a.Machine()
	k := &sketch{starts: map[string]bool{}, finals: map[string]bool{}, moves: map[[3]string]bool{}}
	for s := range automaton.State(m.States()) {
		name := m.StateName(s)
		k.states = append(k.states, name)
		if slices.Contains(m.NFA().Starts(), s) {
			k.starts[name] = true
		}
		if m.NFA().IsFinal(s) {
			k.finals[name] = true
		}
		for _, symbol := range append([]string{""}, sketchSymbols...) {
			number, ok := m.Symbol(symbol)
			if symbol == "" {
				number, ok = automaton.Epsilon, true
			}
			for _, e := range m.NFA().EdgesOn(s, number) {
				if ok {
					k.moves[[3]string{name, symbol, m.StateName(e.To)}] = true
				}
			}
		}
	}
	return k
}

func (k *sketch) apply(c compiler.Gesture, deterministic bool, alphabet func(string) bool) {
	switch c.Action {
	case compiler.AddState:
		k.states = append(k.states, c.State)
	case compiler.RemoveState:
		k.states = slices.DeleteFunc(k.states, func(name string) bool { return name == c.State })
		delete(k.starts, c.State)
		delete(k.finals, c.State)
		maps.DeleteFunc(k.moves, func(m [3]string, _ bool) bool { return m[0] == c.State || m[2] == c.State })
	case compiler.ToggleFinal:
		k.finals[c.State] = !k.finals[c.State]
		maps.DeleteFunc(k.finals, func(_ string, final bool) bool { return !final })
	case compiler.SetStart:
		k.starts = map[string]bool{c.State: true}
	case compiler.SetArrow:
		var symbols []string
		for _, label := range c.Labels {
			if label.Class == "" {
				symbols = append(symbols, label.Symbol)
				continue
			}
			for _, symbol := range sketchSymbols {
				if regexp.MustCompile("^"+label.Class+"$").MatchString(symbol) && alphabet(symbol) {
					symbols = append(symbols, symbol)
				}
			}
		}
		steals := deterministic && !slices.Contains(symbols, "")
		maps.DeleteFunc(k.moves, func(m [3]string, _ bool) bool {
			return m[0] == c.From && (m[2] == c.To || steals && slices.Contains(symbols, m[1]))
		})
		for _, symbol := range symbols {
			k.moves[[3]string{c.From, symbol, c.To}] = true
		}
	}
}

func randomChange(random *rand.Rand, a *compiler.Analysis, states []string, step int) compiler.Gesture {
	pick := func() string { return states[random.IntN(len(states))] }
	switch n := random.IntN(12); {
	case n == 0 || len(states) < 2:
		return compiler.Gesture{Action: compiler.AddState, State: fmt.Sprint([]string{"q", "on ", "#"}[step%3], step)}
	case n <= 3:
		return compiler.Gesture{Action: []compiler.Action{compiler.RemoveState, compiler.ToggleFinal, compiler.SetStart}[n-1], State: pick()}
	}
	c := compiler.Gesture{Action: compiler.SetArrow, From: pick(), To: pick()}
	for range random.IntN(4) {
		symbol := sketchSymbols[random.IntN(len(sketchSymbols))]
		_, known := a.Machine().Symbol(symbol)
		switch n := random.IntN(30); {
		case n == 0:
			c.Labels = append(c.Labels, compiler.Label{})
		case n < 6 && strings.Contains(a.Text(), "alphabet"):
			c.Labels = append(c.Labels, compiler.Label{Class: []string{`[^a]`, `\pL`, `[b/]`}[n%3]})
		case known || !regexp.MustCompile(`otherwise| /[^/]`).MatchString(a.Text()): // which a new symbol would rightly fall to
			c.Labels = append(c.Labels, compiler.Label{Symbol: symbol})
		}
	}
	return c
}

func TestRedrawingTheTextChangesTheMachineAlike(t *testing.T) {
	const body = "# top\nstart A  # s\nfinal B, C\n\nA -> B on a, b # one\nA -> C on c\n// between\nB -> A on a..c\nC -> D on {0 \"#\"};\n"
	const fallbacks = "A -> D otherwise #\nC -> C otherwise  # rest\nrejects \"\""
	random := rand.New(rand.NewPCG(19, 19))
	for round := range 96 {
		text := []string{
			body, "nondeterministic\n" + body + "A -> A on a, ε\nstart D", "alphabet a..c, 0, \"#\"\nstates D, C, B, A\n" + body + fallbacks,
			"alphabet *\n" + body + "D -> A on /\\pL/\n" + fallbacks, "nondeterministic\nalphabet a..c, 0, \"#\"\nA -> B otherwise\n" + body + fallbacks, "",
		}[round%6]
		crlf := round%12 >= 6 && text != ""
		if crlf {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		}
		for step := range 12 {
			before := analyze(t, text)
			want := sketchOf(before)
			change := randomChange(random, before, want.states, step)
			edits, err := before.Redraw(t.Context(), change)
			if err != nil {
				t.Fatalf("%+v fails with %v on\n%s", change, err, text)
			}
			after := analyze(t, apply(t, text, edits))
			want.apply(change, !before.IsNondeterministic(), after.Machine().Symbols().Has)
			if len(want.states) == 1 && change.Action == compiler.AddState && !strings.Contains(text, "states") {
				want.starts[change.State] = true
			}
			keepsLineEnds := !crlf || strings.Count(after.Text(), "\n") == strings.Count(after.Text(), "\r\n")
			if got := sketchOf(after); fmt.Sprint(got) != fmt.Sprint(want) || !keepsLineEnds || !slices.Equal(sortedComments(text), sortedComments(after.Text())) {
				t.Fatalf("%+v turns\n%s\ninto\n%s\nwhich is %v, not %v", change, text, after.Text(), got, want)
			}
			text = after.Text()
		}
	}
}

func TestEachGestureIsASmallEdit(t *testing.T) {
	const text = "alphabet a..c\nstart A\nfinal\nA->B on a..b  # x\nA -> A otherwise\n"
	arrow := func(to string, symbols ...string) compiler.Gesture {
		c := compiler.Gesture{Action: compiler.SetArrow, From: "A", To: to}
		for _, symbol := range symbols {
			c.Labels = append(c.Labels, compiler.Label{Symbol: symbol})
		}
		return c
	}
	for _, c := range []struct {
		change   compiler.Gesture
		old, new string
	}{
		{compiler.Gesture{Action: compiler.AddState, State: "C"}, "start", "states A, B, C\nstart"},
		{compiler.Gesture{Action: compiler.ToggleFinal, State: "B"}, "final", "final B"},
		{compiler.Gesture{Action: compiler.SetStart, State: "B"}, "start A", "start B"},
		{compiler.Gesture{Action: compiler.RemoveState, State: "B"}, "A->B on a..b  # x\nA -> A otherwise", "# x\nA -> A on c"},
		{arrow("B", "a", "b"), "", ""},
		{arrow("B", "a", "b", "c"), "a..b", "a..b, c"},
		{arrow("B", "a"), "a..b  # x\nA -> A otherwise", "a  # x\nA -> A on c"},
		{arrow("A", "b", "c"), "a..b  # x\nA -> A otherwise", "a  # x\nA -> A otherwise\nA -> A on b"},
	} {
		edits, err := analyze(t, text).Redraw(t.Context(), c.change)
		if got, want := apply(t, text, edits), strings.Replace(text, c.old, c.new, 1); err != nil || got != want {
			t.Errorf("%+v gives %v and\n%swant\n%s", c.change, err, got, want)
		}
	}
}

func TestWhatCannotBeRedrawn(t *testing.T) {
	a := analyze(t, "start A\nfinal A\nA -> A on a\n")
	for want, change := range map[string]compiler.Gesture{
		"there is a state A already": {Action: compiler.AddState, State: "A"},
		"a state needs a name":       {Action: compiler.AddState},
		"there is no state B":        {Action: compiler.SetArrow, From: "A", To: "B"},
		`there is no action "paint"`: {Action: "paint", State: "A"},
		"exactly one character":      {Action: compiler.SetArrow, From: "A", To: "A", Labels: []compiler.Label{{Class: "ab"}}},
		"holds no symbol":            {Action: compiler.SetArrow, From: "A", To: "A", Labels: []compiler.Label{{Class: `\d`}}},
	} {
		if _, err := a.Redraw(t.Context(), change); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := analyze(t, "start A\nA ->\n").Redraw(t.Context(), compiler.Gesture{Action: compiler.AddState, State: "B"}); !errors.Is(err, compiler.ErrHasErrors) {
		t.Errorf("got %v", err)
	}
}
