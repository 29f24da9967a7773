// Package practice judges a student who minimizes a DFA by hand, one move at a time.
//
// It keeps nothing between moves. Each Move brings the Progress that the last
// Result gave, and the next Result has the Progress after it:
//
//	r, err := practice.Judge(ctx, m, name, practice.Move{Method: practice.Table})
//	r, err = practice.Judge(ctx, m, name, practice.Move{
//		Method: practice.Table, Progress: r.Progress, Action: practice.Mark, States: []string{"A", "C"},
//	})
//
// Table filling and partitions are one game here. Both record which pairs of
// states have been told apart, and in which round: a mark tells one pair apart,
// and a split every pair across the cut. A pair is due once a symbol takes it to
// a pair that was told apart in an earlier round. The types are the JSON of
// dfa/practice in docs/protocol.md.
package practice

import (
	"context"
	"fmt"

	"github.com/dfa-lang/dfac/compiler/machine"
)

// Method is a way to minimize.
type Method string

// The methods.
const (
	Table     Method = "table"
	Partition Method = "partition"
)

// Action is what the student does. The empty one only asks how things stand.
type Action string

// The actions.
const (
	Mark     Action = "mark"     // the two States
	Split    Action = "split"    // States leave their block
	EndRound Action = "endRound" // "done with this round"
	Hint     Action = "hint"
	Group    Action = "group" // the Blocks are the classes
)

// Move is one action on the work so far.
type Move struct {
	Method Method `json:"method"`
	// Progress is nil at the start.
	Progress *Progress  `json:"progress"`
	Action   Action     `json:"action"`
	States   []string   `json:"states"`
	Blocks   [][]string `json:"blocks"`
}

// Phase is a stage of the work. Only table filling has Grouping.
type Phase string

// The phases.
const (
	Rounds   Phase = "rounds"
	Grouping Phase = "grouping"
	Done     Phase = "done"
)

// Progress is the work so far. It holds only moves that were right.
type Progress struct {
	// Subject is a hash of the automaton and the method, by which an edit is noticed.
	Subject string       `json:"subject"`
	Phase   Phase        `json:"phase"`
	Round   int          `json:"round"`
	Marks   []MarkedPair `json:"marks"`
	// Hinted is the pair that the last hint named, if it is still to be found.
	Hinted []string `json:"hinted,omitempty"`
}

// MarkedPair is two states that the student has told apart.
type MarkedPair struct {
	States [2]string `json:"states"`
	Round  int       `json:"round"`
}

// Verdict is the judgement of a move. It is empty for one that is not judged, such as a hint.
type Verdict string

// The verdicts.
const (
	Right Verdict = "right"
	Early Verdict = "early" // right and accepted, but not due yet
	Wrong Verdict = "wrong"
)

// Answer is what the student is told about a move.
type Answer struct {
	Verdict Verdict `json:"verdict,omitempty"`
	Message string  `json:"message"`
	// Pair is the two states that the message is about, and LeadsTo the pairs that it says they go to.
	Pair    []string    `json:"pair,omitempty"`
	LeadsTo [][2]string `json:"leadsTo,omitempty"`
	// Missing counts the marks or splits that keep a round from ending.
	Missing int `json:"missing,omitzero"`
}

// Result is an answer, and all that a page shows after it.
type Result struct {
	Answer
	// Task says what to do next.
	Task     string    `json:"task"`
	Progress *Progress `json:"progress"`
	// States are the reachable states and then Trap, if a transition is missing.
	States []string `json:"states"`
	Final  []string `json:"final"`
	Trap   string   `json:"trap,omitempty"`
	// Blocks are the student's partition or, once a table is done, its classes.
	Blocks [][]string `json:"blocks,omitempty"`
}

// MoveError is a move that cannot be judged: a fault of the client, not of the student.
type MoveError struct{ message string }

func (e *MoveError) Error() string { return e.message }

func badMove(format string, args ...any) error { return &MoveError{fmt.Sprintf(format, args...)} }

// Judge answers a move on a DFA, whose names spell turns into those of the move.
// It fails with a *MoveError, or as explain.FillTable does.
func Judge(ctx context.Context, m *machine.Machine, spell func(name string) string, move Move) (*Result, error) {
	if move.Method != Table && move.Method != Partition {
		return nil, badMove("the method is %q, but must be table or partition", move.Method)
	}
	b, err := newBoard(ctx, m, spell, move.Method)
	if err != nil {
		return nil, err
	}
	if move.Progress != nil && move.Progress.Subject != b.subject {
		return b.result(Answer{Message: "The automaton has changed, so the work starts again."}), nil
	}
	if err := b.restore(move.Progress); err != nil {
		return nil, err
	}
	answer, err := b.play(move)
	if err != nil {
		return nil, err
	}
	return b.result(answer), nil
}

func (b *board) play(move Move) (Answer, error) {
	switch inRounds := b.phase == Rounds; {
	case move.Action == "":
		return b.introduce(), nil
	case move.Action == Mark && inRounds && b.method == Table:
		return b.mark(move.States)
	case move.Action == Split && inRounds && b.method == Partition:
		return b.split(move.States)
	case move.Action == EndRound && inRounds:
		return b.endRound(), nil
	case move.Action == Hint && inRounds:
		return b.hint(), nil
	case move.Action == Hint && b.phase == Grouping:
		return b.groupingHint(), nil
	case move.Action == Group && b.phase == Grouping:
		return b.group(move.Blocks)
	}
	return Answer{}, badMove("the method %s has no action %q in the phase %s", b.method, move.Action, b.phase)
}
