package explain_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func TestReasons(t *testing.T) {
	table := must(explain.FillTable(t.Context(), exactlyOne1()))
	for pair, want := range map[[2]automaton.State]string{
		{0, 5}: "(A,F): on 1 they go to (C,F), marked in round 0",
		{2, 0}: "(A,C): C is final and A is not",
		{0, 1}: "(A,B): never marked, so the states are equivalent",
	} {
		if got := table.Cell(pair[0], pair[1]).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	wantText(t, table, "Round 2 marks nothing", "{A,B} {C,D,E} {F}", "→ AB {A,B} │ AB CDE", "* CDE {C,D,E} │ CDE F")
}

func TestImplicitTrapIsKeptApart(t *testing.T) {
	// The user's own "trap" is dead, and "lost" is unreachable.
	next := [][]int{{1, 2}, {-1, -1}, {2, 2}, {0, 0}}
	m := build(4, 2, func(s int) bool { return s == 1 }, func(s, a int) int { return next[s][a] })
	table := must(explain.FillTable(t.Context(), renamed(m, []string{"A", "B", "trap", "lost"}, m.Alphabet())))
	got := decoded(t, table)
	if !reflect.DeepEqual(got.Classes, [][]string{{"A"}, {"B"}, {"trap"}}) || len(got.Pairs) != 3 || !slices.Equal(got.Unreachable, []string{"lost"}) {
		t.Errorf("got %+v", got)
	}
	if trap := got.Trap; trap.Name != "trap2" || !slices.Equal(trap.Equivalent, []string{"trap"}) || len(trap.Pairs) != 3 || trap.Pairs[2].Round != nil {
		t.Errorf("got %+v", trap)
	}
	wantText(t, table, "implicit trap, here called trap2", "The class {trap,trap2} is a trap", "No word leads from A to lost")
}

func TestMinimalTableMatchesMinimize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m := randomDFA(random)
		d, _ := m.DFA()
		minimal := must(m.Minimize(d.Partition().Dead() != automaton.None))
		_, text, _ := strings.Cut(written(t, must(explain.FillTable(t.Context(), m)), explain.Markdown), "Build the minimal DFA")
		if !strings.Contains(text, " "+phrase.Count(minimal.States(), "state")+".**") {
			t.Fatalf("want %d states in\n%s", minimal.States(), text)
		}
		for s := range automaton.State(minimal.States()) {
			if !strings.Contains(strings.ReplaceAll(text, `\_`, "_"), "| "+minimal.StateName(s)+" ") {
				t.Fatalf("no row for %s in\n%s", minimal.StateName(s), text)
			}
		}
	}
}

func TestMergedNameIsNotTaken(t *testing.T) {
	m := renamed(exactlyOne1(), []string{"A", "B", "C", "D", "E", "AB"}, []string{"0", "1"})
	wantText(t, must(explain.FillTable(t.Context(), m)), "→ A {A,B} │ A CDE")
}

func TestTableLimit(t *testing.T) {
	table := must(explain.FillTable(t.Context(), chain(explain.MaxTableStates)))
	if got := table.Cell(0, 1).Round; got != explain.MaxTableStates-2 {
		t.Errorf("the last round is %d", got)
	}
	var limit *automaton.LimitError
	if _, err := explain.FillTable(t.Context(), chain(explain.MaxTableStates+1)); !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
	mostlyUnreachable := build(5000, 1, func(s int) bool { return s == 1 }, func(s, _ int) int { return (s + 1) % 2 })
	wantText(t, must(explain.FillTable(t.Context(), mostlyUnreachable)), "these 4998 states are removed", "The minimal DFA has 2 states")
}

func TestLongChain(t *testing.T) {
	const states = 30_000
	m := chain(states)
	partitions := must(explain.Refine(t.Context(), m))
	if got := decoded(t, partitions); got.Finished || len(got.Classes) != states || len(got.Rounds) != 51 {
		t.Errorf("finished %v, with %d classes and %d rounds", got.Finished, len(got.Classes), len(got.Rounds))
	}
	wantText(t, partitions, "those rounds are not shown", "already minimal, with 30000 states")

	pair := must(explain.ComparePair(m, 0, 1))
	checkProof(t, m, decoded(t, pair))
	wantText(t, pair, "(29998 symbols)", "29998 a │ q29998 q29999")
	for _, s := range []explain.Solution{partitions, pair} {
		if size := len(written(t, s, explain.Text)); size > 100_000 {
			t.Errorf("%d bytes of text", size)
		}
	}
}

func TestClosedSetStaysLinear(t *testing.T) {
	// Two cycles of coprime lengths meet in every one of their million pairs.
	const first, second = 1000, 1001
	m := build(first+second, 1, func(int) bool { return true }, func(s, _ int) int {
		if s < first {
			return (s + 1) % first
		}
		return first + (s+1-first)%second
	})
	pair := must(explain.ComparePair(m, 0, first))
	got := decoded(t, pair)
	if !got.ClosedSet.Transitive || len(got.ClosedSet.Pairs) != first+second-1 {
		t.Errorf("transitive %v, with %d pairs", got.ClosedSet.Transitive, len(got.ClosedSet.Pairs))
	}
	checkProof(t, m, got)
	wantText(t, pair, "a chain of these pairs links", "Not shown: 1744 more pairs")
}

func epsilonNFA(states ...string) *machine.Machine {
	transitions := []automaton.Transition{{From: 0, Symbol: 0, To: 0}, {From: 0, Symbol: automaton.Epsilon, To: 1}, {From: 1, Symbol: 1, To: 1}}
	return machine.New(automaton.NewNFA(2, []automaton.State{0}, []bool{false, true}, slices.Values(transitions)), states, []string{"a", "b"})
}

func TestSubsets(t *testing.T) {
	m := epsilonNFA("p", "q")
	steps := must(explain.Determinize(t.Context(), m, 0))
	wantText(t, steps, "p │ {p,q} q │ {q}", "A │ a {p} {p,q} A │ b {q} {q} B (new) B │ a ∅ ∅ –", "→* A {p,q} │ A B * B {q} │ – B")
	if difference := must(machine.Compare(t.Context(), m, steps.Machine(), 0)); difference != nil {
		t.Errorf("the result differs on %v", difference.Word)
	}
	if got := must(explain.Determinize(t.Context(), epsilonNFA("A", "B'"), 0)).Machine().StateName(0); got != "A''" {
		t.Errorf("the first subset of A and B' is called %s", got)
	}
	var limit *automaton.LimitError
	if _, err := explain.Determinize(t.Context(), m, 1); !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
}

func TestRefusals(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, m := range map[error]*machine.Machine{machine.ErrNondeterministic: epsilonNFA("p", "q"), context.Canceled: exactlyOne1()} {
		if _, err := explain.FillTable(cancelled, m); !errors.Is(err, want) {
			t.Errorf("FillTable: got %v, want %v", err, want)
		}
		if _, err := explain.Refine(cancelled, m); !errors.Is(err, want) {
			t.Errorf("Refine: got %v, want %v", err, want)
		}
	}
	if err := must(explain.Refine(t.Context(), exactlyOne1())).Write(&strings.Builder{}, "pdf"); err == nil {
		t.Error("an unknown format was written")
	}
}

func TestRoundsWorkEveryUnmarkedPair(t *testing.T) {
	table := must(explain.FillTable(t.Context(), exactlyOne1()))
	wantText(t, table,
		"(A,B): on 0 to (B,A), on 1 to (C,D); neither is marked, so it stays",
		`(A,F): on 0 to (B,F), on 1 to (C,F); (C,F) is marked, so mark it; word "1"`,
		"Round 2 marks nothing - (A,B): on 0 to (B,A)")
	wantText(t, table.WithBrief(true), `Round 1 marks 2 pairs - (A,F): on 1 they go to (C,F), marked in round 0; word "1"`)
	if written(t, table, explain.JSON) != written(t, table.WithBrief(true), explain.JSON) {
		t.Error("the JSON of the brief form differs")
	}
	for states, want := range map[int]bool{12: true, 13: false} {
		if got := strings.Contains(written(t, must(explain.FillTable(t.Context(), chain(states))), explain.Text), "so it stays"); got != want {
			t.Errorf("%d states: worked in full is %v", states, got)
		}
	}
}

// The rounds are replayed from their text alone, as a student would check them.
func TestWorkedRoundsAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pairs := regexp.MustCompile(`\((\w+),(\w+)\)`)
	for range 60 {
		table := must(explain.FillTable(t.Context(), randomDFA(random)))
		states := len(table.States())
		if states > 20 || table.Rounds() == 0 {
			continue
		}
		markedIn := map[[2]string]int{}
		mark := func(pair []string, round int) {
			markedIn[[2]string{pair[1], pair[2]}] = round
			markedIn[[2]string{pair[2], pair[1]}] = round
		}
		for round, text := range strings.Split(written(t, table.WithBrief(false), explain.Markdown), "\n### Round ")[1:] {
			text, _, _ = strings.Cut(text, "\n#")
			if round == 0 {
				for _, pair := range pairs.FindAllStringSubmatch(text, -1) {
					mark(pair, 0)
				}
				continue
			}
			lines := strings.Split(text, "\n- ")[1:]
			if open := (states*(states-1) - len(markedIn)) / 2; len(lines) != open {
				t.Fatalf("round %d works %d of %d pairs:\n%s", round, len(lines), open, text)
			}
			for _, line := range lines {
				named := pairs.FindAllStringSubmatch(line, -1)
				due := slices.ContainsFunc(named[1:], func(to []string) bool {
					when, ok := markedIn[[2]string{to[1], to[2]}]
					return ok && when < round
				})
				if due != strings.Contains(line, "**mark it**") {
					t.Fatalf("in round %d the outcome does not follow: %s", round, line)
				}
				if due {
					mark(named[0], round)
				}
			}
		}
	}
}
