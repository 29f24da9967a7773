package automaton

import (
	"context"
	"errors"
)

// A budget bounds one attempt at a construction or a search, and ends it when its
// context ends. A step is about a nanosecond's work.
type budget struct {
	ctx          context.Context
	subsets      int // the most that may be stored
	extra        int // subsets that do not count
	steps, spent int
	nextCheck    int // what will have been spent when ctx is next looked at
}

// What the subsets may cost on average, which bounds time and memory where they
// are few but huge.
const (
	stepsPerSubset  = 1500
	piecesPerSubset = 75
)

// newBudget takes maxSubsets as Determinize does.
func newBudget(ctx context.Context, maxSubsets int) budget {
	if maxSubsets <= 0 {
		maxSubsets = DefaultMaxSubsets
	}
	b := budget{ctx: ctx, subsets: min(maxSubsets, MaxStates)}
	b.steps = b.scale() * stepsPerSubset
	return b
}

// scale is what the other bounds follow from. A low bound on the subsets is not
// meant to forbid large ones.
func (b budget) scale() int { return max(b.subsets, DefaultMaxSubsets/10) }

// within returns a budget for another attempt, of at most so many steps.
func (b budget) within(steps int) budget {
	return budget{ctx: b.ctx, subsets: b.subsets, extra: b.extra, steps: min(steps, b.steps)}
}

// modest returns a budget that is soon spent: a small part of b, and about what it
// would cost to reduce the automata for a search.
func (b budget) modest(automata ...*NFA) budget {
	const part, stepsPerEdge = 100, 200
	steps := b.steps / part
	for _, n := range automata {
		steps += stepsPerEdge * n.Transitions()
	}
	return b.within(min(steps, b.steps/4))
}

// besides also allows a subset for each of so many states. A search needs that
// many without any explosion.
func (b budget) besides(states int) budget {
	b.extra = states
	return b
}

func (b *budget) isSpent() bool { return b.spent > b.steps }

// spend fails once the steps are used up, or the context has ended.
func (b *budget) spend(steps int) error {
	const stepsBetweenChecks = 1 << 16
	b.spent += steps
	if b.isSpent() {
		return &LimitError{What: "steps of the subset construction", Limit: b.steps, Adjustable: true}
	}
	if b.spent < b.nextCheck {
		return nil
	}
	b.nextCheck = b.spent + stepsBetweenChecks
	return b.ctx.Err()
}

// hold fails if a construction has more subsets or transitions than it may.
func (b *budget) hold(subsets, transitions int) error {
	switch {
	case subsets > b.subsets+b.extra:
		return &LimitError{What: "subsets", Limit: b.subsets, Adjustable: true}
	case transitions > MaxTransitions:
		return &LimitError{What: "transitions", Limit: MaxTransitions}
	}
	return nil
}

// isLimit reports whether an attempt was too large, so that another way may yet succeed.
func isLimit(err error) bool {
	_, ok := errors.AsType[*LimitError](err)
	return ok
}
