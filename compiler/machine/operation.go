package machine

import (
	"context"
	"fmt"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Operation makes a language out of one or two others.
type Operation string

// The operations. The first four take two operands.
const (
	OpUnion      Operation = "union"
	OpIntersect  Operation = "intersect"
	OpDifference Operation = "difference"
	OpConcat     Operation = "concat"
	OpComplement Operation = "complement"
	OpReverse    Operation = "reverse"
	OpStar       Operation = "star"
)

// Operands returns how many machines the operation takes, or zero if there is no such operation.
func (op Operation) Operands() int {
	switch op {
	case OpUnion, OpIntersect, OpDifference, OpConcat:
		return 2
	case OpComplement, OpReverse, OpStar:
		return 1
	}
	return 0
}

// Apply returns the result as Canonical does, without a trap. Two operands are
// taken over the union of their alphabets. The subsets or pairs of states
// built on the way may number maxSubsets, zero standing for the default, or as
// many as the operands have states.
func (op Operation) Apply(ctx context.Context, maxSubsets int, operands ...*Machine) (*Machine, error) {
	if len(operands) == 0 || len(operands) != op.Operands() {
		return nil, fmt.Errorf("there is no operation %q on %s", string(op), phrase.Count(len(operands), "operand"))
	}
	unified, err := unify(operands...)
	if err != nil {
		return nil, err
	}
	a, b := unified[0], unified[len(unified)-1]
	if maxSubsets <= 0 {
		maxSubsets = automaton.DefaultMaxSubsets
	}
	result, err := op.build(ctx, a, b, max(maxSubsets, a.States()+b.States()))
	if err != nil {
		return nil, err
	}
	m := a.with(result.Canonical().AsNFA(), nil)
	if slices.ContainsFunc(operands, func(operand *Machine) bool { return operand.expanded != nil }) {
		return m.PerCharacter(), nil
	}
	return m, nil
}

func (op Operation) build(ctx context.Context, a, b *Machine, limit int) (*automaton.DFA, error) {
	switch op {
	case OpConcat:
		return automaton.Concat(a.reduced(), b.reduced()).Canonical(ctx, limit)
	case OpReverse:
		return a.reduced().Reverse().Canonical(ctx, limit)
	case OpStar:
		return a.reduced().Star().Canonical(ctx, limit)
	}
	left, err := a.nfa.Canonical(ctx, limit)
	if err != nil {
		return nil, err
	}
	if op == OpComplement {
		return left.Complement()
	}
	right, err := b.nfa.Canonical(ctx, limit)
	if err != nil {
		return nil, err
	}
	product := automaton.Union
	switch op {
	case OpIntersect:
		product = automaton.Intersect
	case OpDifference:
		product = automaton.Difference
	}
	return product(ctx, left, right, limit)
}

// reduced minimizes a DFA, whose spare states would multiply the subsets.
func (m *Machine) reduced() *automaton.NFA {
	if m.dfa == nil {
		return m.nfa
	}
	return m.dfa.Minimize().AsNFA()
}

// Canonical returns the minimal DFA without a trap, its states named q0, q1 and
// so on, breadth first from the start. An NFA is determinized within maxSubsets.
func (m *Machine) Canonical(ctx context.Context, maxSubsets int) (*Machine, error) {
	dfa, err := m.nfa.Canonical(ctx, maxSubsets)
	if err != nil {
		return nil, err
	}
	return m.with(dfa.AsNFA(), nil), nil
}
