package practice

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/exercise"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// Its classes are {A,B} {C} {D} {E} {trap}, and (A,C) is marked in round 2.
const sample = `partial
states A, B, C, D, E, U
start A
final E
A -> B on 0
B -> A on 0
A -> C on 1
B -> C on 1
C -> D on 0
D -> E on 0
`

type student struct {
	*testing.T
	machine *machine.Machine
	method  Method
	last    *Result
}

func newStudent(t *testing.T, text string, method Method) *student {
	analysis, err := compiler.Analyze(t.Context(), text, compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := &student{T: t, machine: analysis.Machine(), method: method, last: &Result{}}
	s.do("")
	return s
}

func (s *student) try(move Move) (*Result, error) {
	move.Method = s.method
	move.Progress = s.last.Progress
	return Judge(s.Context(), s.machine, strings.Clone, move)
}

func (s *student) play(move Move) *Result {
	s.Helper()
	result, err := s.try(move)
	if err != nil {
		s.Fatal(err)
	}
	s.last = result
	return result
}

func (s *student) do(action Action, states ...string) *Result {
	s.Helper()
	return s.play(Move{Action: action, States: states})
}

func (s *student) hears(verdict Verdict, message string) {
	s.Helper()
	if s.last.Verdict != verdict || s.last.Message != message {
		s.Errorf("got  %s: %s\nwant %s: %s", s.last.Verdict, s.last.Message, verdict, message)
	}
}

// finishRound marks what the hints name.
func (s *student) finishRound() {
	for s.do(Hint).Pair != nil {
		if s.do(Mark, s.last.Pair...).Verdict != Right {
			s.Fatalf("a hint is followed, and gets %+v", s.last.Answer)
		}
	}
	if s.do(EndRound).Verdict != Right {
		s.Fatalf("no hint is left, and yet %+v", s.last.Answer)
	}
}

func TestTable(t *testing.T) {
	s := newStudent(t, sample, Table)
	s.hears("", "Missing transitions go to an implicit trap, here called trap. States that no word reaches are left out.")
	s.do(Mark, "E", "A")
	s.hears(Right, "Right: E is final and A is not.")
	s.do(Mark, "A", "E")
	s.hears("", "(A,E) is marked already, since round 0.")
	s.do(Mark, "A", "B")
	s.hears(Wrong, "No: A and B are both non-final; on 0 they go to (B,A); on 1 both go to C. None of those is a marked pair yet, so (A,B) stays unmarked.")
	s.do(EndRound)
	s.hears(Wrong, "Not yet: this round needs 4 more marks.")
	s.finishRound()
	s.do(Hint)
	s.hears("", "Look at (A,D).")
	s.do(Hint)
	s.hears("", "See where A and D go on 0.")
	s.do(Mark, "A", "C")
	s.hears(Early, `Right, but early: the word "00" tells A and C apart, though no symbol takes them to a marked pair yet.`)
	s.do(Mark, "A", "D")
	s.hears(Right, "Right: on 0, A and D go to (B,E), which is marked.")
	s.do(Mark, "B", "C")
	s.hears(Early, "Right, and early: on 0, B and C go to (A,D), which is marked. That dates from this round, so some books wait for the next.")
	for s.last.Progress.Phase == Rounds {
		s.finishRound()
	}
	s.play(Move{Action: Group, Blocks: [][]string{{"A", "B", "C"}}})
	s.hears(Wrong, "A and C are not equivalent: you marked (A,C) in round 1.")
	s.play(Move{Action: Group})
	s.hears(Wrong, "(A,B) is unmarked, so A and B belong in one class.")
	s.do(Hint)
	s.hears("", "(A,B) is unmarked, so A and B belong together.")
	s.play(Move{Action: Group, Blocks: [][]string{{"B", "A"}, {"E"}}})
	s.hears(Right, "These are the classes. The minimal DFA has 5 states, counting the implicit trap.")
}

func TestPartitions(t *testing.T) {
	s := newStudent(t, sample, Partition)
	s.do(Split, "E")
	s.do(EndRound)
	s.hears(Right, "Round 0 is complete.")
	s.do(Split, "A")
	s.hears(Wrong, "No: A and B are both non-final; on 0 they go to B and A, both in {A,B,C,D,trap}; on 1 both go to C. "+
		"No symbol takes them to different blocks yet, so they stay together.")
	s.do(Split, "D", "E")
	s.hears("", "D and E are in different blocks already. Choose states of one block.")
	s.do(Split, "E")
	s.hears("", "That is the whole of {E}. Choose only the states that leave it.")
	s.do(EndRound)
	s.hears(Wrong, "Not yet: this round needs 1 more split.")
	s.do(Split, "D")
	s.hears(Right, "Right: on 0, A and D go to B and E, which are in different blocks.")
	if s.do(Split, "C").Verdict != Early {
		t.Errorf("got %+v", s.last.Answer)
	}
	if want := [][]string{{"A", "B", "trap"}, {"C"}, {"D"}, {"E"}}; !reflect.DeepEqual(s.last.Blocks, want) {
		t.Errorf("got %v", s.last.Blocks)
	}
}

func exerciseText(t *testing.T, seed uint64) string {
	text, err := exercise.Generate(exercise.Options{States: new(1 + int(seed%8)), Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestHintsLeadToTheWorkedSolution(t *testing.T) {
	for seed := range uint64(24) {
		s := newStudent(t, exerciseText(t, seed), Table)
		for s.last.Progress.Phase == Rounds {
			s.finishRound()
		}
		table, _ := explain.FillTable(t.Context(), s.machine)
		want := []MarkedPair{}
		for p := range automaton.State(s.machine.States()) {
			for q := p + 1; int(q) < s.machine.States(); q++ {
				if round := table.Cell(p, q).Round; round >= 0 {
					want = append(want, MarkedPair{[2]string{table.StateName(p), table.StateName(q)}, round})
				}
			}
		}
		if got := s.last.Progress; !slices.Equal(got.Marks, want) || got.Round != table.Rounds() {
			t.Errorf("seed %d: got %+v, want %v", seed, got, want)
		}
	}
}

// However early a student splits, the work can end only in the classes.
func TestGuessingEndsInTheClasses(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(24) {
		s := newStudent(t, exerciseText(t, seed), Partition)
		for s.do(EndRound).Progress.Phase == Rounds {
			before := s.last.Blocks
			guess := slices.DeleteFunc(slices.Clone(before[rng.IntN(len(before))]), func(string) bool { return rng.IntN(2) == 0 })
			if s.do(Split, guess...).Verdict == Wrong && !reflect.DeepEqual(s.last.Blocks, before) {
				t.Fatalf("seed %d: a wrong split is kept", seed)
			}
		}
		dfa, _ := s.machine.DFA()
		if got, want := len(s.last.Blocks), dfa.Partition().Len(); got != want {
			t.Errorf("seed %d: %d blocks, want %d", seed, got, want)
		}
	}
}

func TestAnEditStartsAgain(t *testing.T) {
	s := newStudent(t, sample, Table)
	s.do(Mark, "A", "E")
	s.machine = newStudent(t, "# A comment\n"+sample, Table).machine
	if len(s.do(Mark, "B", "E").Progress.Marks) != 2 {
		t.Errorf("a comment loses the work: %+v", s.last)
	}
	s.machine = newStudent(t, sample+"E -> E on 1\n", Table).machine
	if len(s.do(Mark, "C", "E").Progress.Marks) != 0 {
		t.Errorf("the work is kept: %+v", s.last)
	}
}

func TestBadMoves(t *testing.T) {
	s := newStudent(t, sample, Table)
	for _, move := range []Move{
		{Action: Mark}, {Action: Mark, States: []string{"A", "A"}}, {Action: Mark, States: []string{"A", "U"}},
		{Action: Split, States: []string{"E"}}, {Action: Group}, {Action: "guess"},
	} {
		if _, err := s.try(move); !errors.As(err, new(*MoveError)) {
			t.Errorf("%+v: got %v", move, err)
		}
	}
	s.last.Progress.Marks = []MarkedPair{{States: [2]string{"A", "B"}}}
	if _, err := s.try(Move{}); !errors.As(err, new(*MoveError)) {
		t.Errorf("a forged mark gives %v", err)
	}
}
