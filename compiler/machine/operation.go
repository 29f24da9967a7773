package machine

import (
	"context"
	"fmt"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Operation makes a language out of others.
type Operation string

// The operations on two languages, A and B. The first three also take more.
const (
	OpUnion      Operation = "union"
	OpIntersect  Operation = "intersect"
	OpConcat     Operation = "concat"
	OpDifference Operation = "difference"
	// OpXor gives the words of just one of the two.
	OpXor Operation = "xor"
	// OpShuffle gives a word of each, interleaved in any way.
	OpShuffle Operation = "shuffle"
	// OpQuotient gives what is left of A's words when a word of B is taken from their end.
	OpQuotient Operation = "quotient"
	// OpLeftQuotient takes the word of B from their beginning instead.
	OpLeftQuotient Operation = "left-quotient"
)

// The operations on one language.
const (
	OpComplement Operation = "complement"
	OpReverse    Operation = "reverse"
	OpStar       Operation = "star"
	OpPrefixes   Operation = "prefixes"
	OpSuffixes   Operation = "suffixes"
)

// Operands returns how many machines the operation needs, or zero if there is no such operation.
func (op Operation) Operands() int {
	switch op {
	case OpUnion, OpIntersect, OpConcat, OpDifference, OpXor, OpShuffle, OpQuotient, OpLeftQuotient:
		return 2
	case OpComplement, OpReverse, OpStar, OpPrefixes, OpSuffixes:
		return 1
	}
	return 0
}

// TakesMore reports whether the operation takes any number of machines past its Operands.
func (op Operation) TakesMore() bool { return op == OpUnion || op == OpIntersect || op == OpConcat }

// Apply returns the result as Canonical does, without a trap. The operands are
// taken over the union of their alphabets. The subsets or pairs of states
// built on the way may number maxSubsets, zero standing for the default, or as
// many as the operands have states.
func (op Operation) Apply(ctx context.Context, maxSubsets int, operands ...*Machine) (*Machine, error) {
	needed := op.Operands()
	if needed == 0 || len(operands) < needed || len(operands) > needed && !op.TakesMore() {
		return nil, fmt.Errorf("there is no operation %q on %s", string(op), phrase.Count(len(operands), "operand"))
	}
	unified, err := unify(operands...)
	if err != nil {
		return nil, err
	}
	if maxSubsets <= 0 {
		maxSubsets = automaton.DefaultMaxSubsets
	}
	nfas := make([]*automaton.NFA, len(unified))
	states := 0
	for i, m := range unified {
		nfas[i] = m.reduced()
		states += m.States()
	}
	if needed == 1 {
		states *= 2 // room for the states that the operation adds
	}
	result, err := builder{ctx, max(maxSubsets, states)}.build(op, nfas)
	if err != nil {
		return nil, err
	}
	m := unified[0].with(result.Canonical().AsNFA(), nil)
	if slices.ContainsFunc(operands, func(operand *Machine) bool { return operand.expanded != nil }) {
		return m.PerCharacter(), nil
	}
	return m, nil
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
