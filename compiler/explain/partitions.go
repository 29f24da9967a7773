package explain

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// A chain of n states takes n rounds of linear time each, so only the first
// rounds are worked. The fast minimizer supplies the last partition.
const (
	maxRounds = 50
	// maxRoundWork bounds the states and transitions visited over all rounds.
	maxRoundWork = 8_000_000
)

// Partitions is the sequence of the 0-, 1-, 2-... equivalence partitions.
type Partitions struct {
	*subject
	rounds []round
	// finished says that one more round changes nothing. If not, later rounds are left out.
	finished bool
	classes  *blocks
}

type round struct {
	blocks *blocks
	splits []split
}

// split is a block of one partition that is several in the next.
type split struct {
	block   int
	parts   []int
	symbols []automaton.Symbol // enough to tell all the parts apart
}

// Refine minimizes a DFA of any size by splitting partitions. It works at most
// 50 rounds, and fewer on a huge automaton; the classes are right regardless. It
// fails with machine.ErrNondeterministic, or when ctx ends.
func Refine(ctx context.Context, m *machine.Machine) (*Partitions, error) {
	s, err := newSubject(m)
	if err != nil {
		return nil, err
	}
	current := s.group(func(state automaton.State) int32 {
		if s.dfa.IsFinal(state) {
			return 1
		}
		return 0
	})
	p := &Partitions{subject: s, rounds: []round{{blocks: current}}}
	for range min(maxRounds, maxRoundWork/(len(s.states)+s.dfa.Transitions())) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := current.refined()
		if next.len() == current.len() {
			p.finished = true
			p.classes = current
			return p, nil
		}
		p.rounds = append(p.rounds, round{next, current.splits(next)})
		current = next
	}
	p.classes = s.fastClasses()
	p.finished = p.classes.len() == current.len()
	return p, nil
}

// moves appends the edges of a state, with blocks for targets. Those into the
// trap's block are left out, like the missing ones, so a sparse row stays short.
func (b *blocks) moves(row []automaton.Edge, state automaton.State) []automaton.Edge {
	trap := -1
	if b.hasTrap() {
		trap = b.of(automaton.None)
	}
	for _, e := range b.dfa.Edges(state) {
		if to := b.of(e.To); to != trap {
			row = append(row, automaton.Edge{Symbol: e.Symbol, To: int32(to)})
		}
	}
	return row
}

// refined keeps two states together if they are now, and every symbol takes them to one block.
func (b *blocks) refined() *blocks {
	keys := map[string]int32{}
	var row []automaton.Edge
	var signature []byte
	return b.group(func(state automaton.State) int32 {
		row = b.moves(row[:0], state)
		signature = binary.AppendUvarint(signature[:0], uint64(b.of(state)))
		for _, e := range row {
			signature = binary.AppendUvarint(binary.AppendUvarint(signature, uint64(e.Symbol)), uint64(e.To))
		}
		key, ok := keys[string(signature)]
		if !ok {
			key = int32(len(keys))
			keys[string(signature)] = key
		}
		return key
	})
}

func (b *blocks) splits(next *blocks) []split {
	parts := make([][]int, b.len())
	for part := range next.len() {
		if members := next.block(part); len(members) < len(b.block(b.of(members[0]))) {
			parts[b.of(members[0])] = append(parts[b.of(members[0])], part)
		}
	}
	var splits []split
	for block := range parts {
		if len(parts[block]) == 0 {
			continue
		}
		rows := make([][]automaton.Edge, len(parts[block]))
		for i, part := range parts[block] {
			rows[i] = b.moves(nil, next.block(part)[0])
		}
		splits = append(splits, split{block, parts[block], partingSymbols(rows)})
	}
	return splits
}

// partingSymbols returns each symbol that is the first on which some two of the
// rows differ. With the rows sorted, it is enough to compare neighbours.
func partingSymbols(rows [][]automaton.Edge) []automaton.Symbol {
	slices.SortFunc(rows, func(a, b []automaton.Edge) int {
		_, order := firstDifference(a, b)
		return order
	})
	var symbols []automaton.Symbol
	for i := 1; i < len(rows); i++ {
		symbol, _ := firstDifference(rows[i-1], rows[i])
		symbols = append(symbols, symbol)
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// firstDifference orders two rows by the first symbol on which they differ, a
// missing edge counting as less than any other.
func firstDifference(a, b []automaton.Edge) (automaton.Symbol, int) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 && len(b) == 0:
		return 0, 0
	case len(a) == 0 || len(b) > 0 && b[0].Symbol < a[0].Symbol:
		return b[0].Symbol, -1
	case len(b) == 0 || a[0].Symbol < b[0].Symbol:
		return a[0].Symbol, 1
	}
	return a[0].Symbol, cmp.Compare(a[0].To, b[0].To)
}
