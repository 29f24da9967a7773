package automaton

import "fmt"

const (
	// MaxStates is the most states that an automaton read or built by dfac may have.
	MaxStates = 12_000_000
	// MaxTransitions is the most transitions that it may have.
	MaxTransitions = 20_000_000
	// DefaultMaxSubsets is where the subset construction stops unless told otherwise.
	DefaultMaxSubsets = 1_000_000
)

// LimitError says that a construction was given up because it grew too large.
type LimitError struct {
	What  string // what was counted, in the plural
	Limit int
	// Adjustable is true if the limit follows from the caller's own bound, such as
	// maxSubsets, so that a larger one may succeed.
	Adjustable bool
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("this needs more than %d %s", e.Limit, e.What)
}
