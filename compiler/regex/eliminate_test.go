package regex_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func mustDFA(t testing.TB, pattern string, syntax regex.Syntax) *machine.Machine {
	t.Helper()
	m, err := mustNFA(t, pattern, syntax).Canonical(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// roundTrip returns an expression for m, once it has read back as the same language.
func roundTrip(t testing.TB, m *machine.Machine, syntax regex.Syntax) string {
	t.Helper()
	e, err := regex.Eliminate(t.Context(), m, syntax, 0)
	if err != nil {
		t.Fatalf("%v\n%s", err, m.Text())
	}
	readsBack(t, e.String(), syntax, m)
	return e.String()
}

func readsBack(t testing.TB, text string, syntax regex.Syntax, m *machine.Machine) {
	t.Helper()
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		t.Fatalf("%q has a character that cannot be seen", text)
	}
	difference, err := machine.Compare(t.Context(), m, mustNFA(t, text, syntax), 0)
	if _, tooLarge := errors.AsType[*automaton.LimitError](err); difference != nil || err != nil && !tooLarge {
		t.Fatalf("%s differs on %+v (%v) from\n%s", text, difference, err, m.Text())
	}
}

func TestExpressionsComeBackShort(t *testing.T) {
	for syntax, cases := range map[regex.Syntax][][2]string{
		regex.Textbook: {
			{"(0+10)*11(0+1)*"},
			{"0*+0*10*1(0+10*1)*", "(0+10*1)*"},
			{"∅"}, {"ε"}, {"∅*", "ε"}, {"a∅+b", "b"}, {"ε+aa*", "a*"}, {"(a*b*)*", "(a+b)*"},
			{"0*10*"}, {"(a+b)*abb"}, {"(0+1)*1(0+1)(0+1)(0+1)"}, {"a*b*c*"}, {"(ab)*"}, {"(ab)⁺"}, {"aa*"},
			{"(0+1(01*0)*1)*"}, {"((0+1)(0+1))*"}, {"(<coin><push>)*"}, {"a(a+b)*b"},
		},
		regex.RE2: {
			{`[^\s\S]`}, {"()"}, {"a+"}, {"(0|1)*1", "[01]*1"}, {"colou?r"}, {"[0-9]{4}-[0-9]{2}"}, {"a{2,7}"}, {`(\d{6})+`, "([0-9]{6})+"}, {"x(abc)+y"}, {"a{2,70}"}, {"x{5,}"},
			{`-?[0-9]+(\.[0-9]+)?`}, {"[A-Z_a-z][0-9A-Z_a-z]*"},
		},
	} {
		for _, c := range cases {
			if c[1] == "" {
				c[1] = c[0]
			}
			if got := roundTrip(t, mustDFA(t, c[0], syntax), syntax); got != c[1] {
				t.Errorf("%s came back as %s, want %s", c[0], got, c[1])
			}
		}
	}
}

func randomMachine(r *rand.Rand, states int32, alphabet []string, deterministic bool) *machine.Machine {
	final := make([]bool, states)
	var transitions []automaton.Transition
	for s := range states {
		final[s] = r.IntN(3) == 0
		for a := range int32(len(alphabet)) {
			if !deterministic {
				a = r.Int32N(int32(len(alphabet))+1) - 1
			}
			if r.IntN(6) > 0 {
				transitions = append(transitions, automaton.Transition{From: s, Symbol: a, To: r.Int32N(states)})
			}
		}
	}
	return machine.Numbered(automaton.NewNFA(len(alphabet), []automaton.State{0}, final, slices.Values(transitions)), alphabet)
}

func TestEliminationKeepsTheLanguage(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 300 {
		syntax := pick(r, regex.Textbook, regex.RE2)
		roundTrip(t, randomMachine(r, 1+r.Int32N(6), []string{"a", "b", "c"}[:1+r.IntN(3)], r.IntN(2) == 0), syntax)
		pattern, _ := randomTextbook(r, 3, 0)
		roundTrip(t, mustNFA(t, pattern, regex.Textbook), syntax)
	}
}

func TestOddSymbolsReadBack(t *testing.T) {
	short := strings.Split("∩²ᶜ&~Φ+|∪·•*^⁺ελ∅øΣ()\\<>[]{}?.$-,:/\"' \t\n\x00\x1b\u00a0\u200b\u202e\u0301\u0338\u1100\u1161\ufffde\U0010ffff", "")
	long := []string{"coin", "a>b", "a b", " a", `"q"`, `a\`, "x\n", "\u0338x", "\xff", "εε", "a\u00a0", "\ufeffa"}
	r := rand.New(rand.NewPCG(8, 8))
	for syntax, symbols := range map[regex.Syntax][]string{regex.RE2: short, regex.Textbook: slices.Concat(short, long)} {
		for _, symbol := range symbols {
			text, _ := syntax.Spell(symbol)
			if m := mustNFA(t, text+text, syntax); !m.Accepts([]string{symbol, symbol}) {
				t.Errorf("%s: %q is spelled %s", syntax, symbol, text)
			}
		}
		for range 300 {
			r.Shuffle(len(symbols), func(i, j int) { symbols[i], symbols[j] = symbols[j], symbols[i] })
			roundTrip(t, randomMachine(r, 2, slices.Clone(symbols[:4]), true), syntax)
		}
	}
}

func TestRE2RefusesOnlyLongSymbolsThatMatter(t *testing.T) {
	if _, err := regex.Eliminate(t.Context(), mustNFA(t, "a+<coin>", regex.Textbook), regex.RE2, 0); !errors.Is(err, regex.ErrLongSymbol) {
		t.Errorf("got %v", err)
	}
	if got := roundTrip(t, mustNFA(t, "a+<coin>∅", regex.Textbook), regex.RE2); got != "a" {
		t.Errorf("got %s", got)
	}
}

func TestEliminationStopsAtItsLimit(t *testing.T) {
	tangle := randomMachine(rand.New(rand.NewPCG(9, 9)), 300, []string{"a", "b", "c"}, true)
	for limit, m := range map[int]*machine.Machine{regex.DefaultMaxLength: tangle, 7: mustDFA(t, "(a+b)*abb", regex.Textbook)} {
		_, err := regex.Eliminate(t.Context(), m, regex.Textbook, limit)
		if got, ok := errors.AsType[*automaton.LimitError](err); !ok || got.Limit != limit {
			t.Errorf("within %d: %v", limit, err)
		}
	}
}

func TestLongChainComesBackWhole(t *testing.T) {
	var word strings.Builder
	for i := range 5000 {
		word.WriteString(strconv.Itoa(i))
	}
	if got := roundTrip(t, mustDFA(t, word.String(), regex.Textbook), regex.Textbook); got != word.String() {
		t.Errorf("got %d characters, want %d", len(got), word.Len())
	}
}

func TestStepsRemoveEveryStateAndEndWithTheExpression(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	for range 50 {
		m := randomMachine(r, 4, []string{"a", "b"}, r.IntN(2) == 0)
		e, _ := regex.Eliminate(t.Context(), m, pick(r, regex.Textbook, regex.RE2), 0)
		var steps strings.Builder
		if err := e.WriteSteps(&steps); err != nil || !strings.HasSuffix(steps.String(), "\n"+e.String()+"\n") {
			t.Fatalf("%v\n%s", err, steps.String())
		}
		live, reachable := m.NFA().Live(), m.NFA().Reachable()
		own, _, _ := strings.Cut(steps.String(), "A simpler expression")
		for s := range automaton.State(m.States()) {
			if strings.Contains(own, "Remove "+m.StateName(s)+",") != (live[s] && reachable[s]) {
				t.Fatalf("%s in\n%s", m.StateName(s), own)
			}
		}
	}
}

func TestEveryOrderAndMethodKeepsTheLanguage(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	for range 200 {
		m := randomMachine(r, 1+r.Int32N(5), []string{"a", "b"}, r.IntN(2) == 0)
		syntax := pick(r, regex.Textbook, regex.RE2)
		method := regex.Method{PerFinal: r.IntN(2) == 0}
		for _, s := range r.Perm(m.States())[r.IntN(m.States()):] {
			method.Order = append(method.Order, automaton.State(s))
		}
		e, err := regex.EliminateBy(t.Context(), m, syntax, method)
		if err != nil {
			t.Fatal(err)
		}
		readsBack(t, e.String(), syntax, m)

		var text bytes.Buffer
		var steps struct {
			Runs []struct {
				Automaton struct{ Final []string }
				Removals  []struct{ State string }
			}
		}
		if err := cmp.Or(e.Write(io.Discard, explain.Markdown), e.Write(&text, explain.JSON), json.Unmarshal(text.Bytes(), &steps)); err != nil {
			t.Fatal(err)
		}
		for _, run := range steps.Runs {
			var removed, want []string
			for _, removal := range run.Removals {
				removed = append(removed, removal.State)
			}
			for _, s := range method.Order {
				name := m.StateName(s)
				goesLast := method.PerFinal && (s == 0 || slices.Equal(run.Automaton.Final, []string{name}))
				if slices.Contains(removed, name) && !goesLast {
					want = append(want, name)
				}
			}
			if !slices.Equal(removed[:len(want)], want) || method.PerFinal && removed[len(removed)-1] != "q0" {
				t.Fatalf("%+v removes %v from\n%s", method, removed, m.Text())
			}
		}
	}
}
