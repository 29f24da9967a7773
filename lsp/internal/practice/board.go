package practice

import (
	"context"
	"fmt"
	"hash/fnv"
	"iter"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// board is a DFA, its solution, and the student's work on it. Here a state is a
// position in names, and the implicit trap is a state like any other.
type board struct {
	machine  *machine.Machine
	solution *explain.Table
	states   []automaton.State
	names    []string
	final    []bool
	next     [][]int // by state and symbol
	method   Method
	subject  string

	phase  Phase
	round  int
	marks  map[pair]int // the round that told each pair apart
	hinted []string
}

// pair is two states, the first one first.
type pair [2]int

func pairOf(p, q int) pair { return pair{min(p, q), max(p, q)} }

func newBoard(ctx context.Context, m *machine.Machine, spell func(string) string, method Method) (*board, error) {
	m = m.Compact()
	solution, err := explain.FillTable(ctx, m)
	if err != nil {
		return nil, err
	}
	b := &board{machine: m, solution: solution, states: solution.States(), method: method, phase: Rounds, marks: map[pair]int{}}
	dfa, _ := m.DFA()
	for _, s := range b.states {
		row := make([]int, dfa.Symbols())
		for a := range row {
			row[a] = slices.Index(b.states, dfa.Next(s, automaton.Symbol(a)))
		}
		b.next = append(b.next, row)
		b.names = append(b.names, spell(solution.StateName(s)))
		b.final = append(b.final, dfa.IsFinal(s))
	}
	hash := fnv.New64a()
	fmt.Fprintf(hash, "%s %q %v %v", method, b.names, b.final, b.next)
	b.subject = fmt.Sprintf("%x", hash.Sum64())
	return b, nil
}

// restore takes up the work where the last result left it.
func (b *board) restore(progress *Progress) error {
	if progress == nil {
		return nil
	}
	b.phase = progress.Phase
	b.round = progress.Round
	b.hinted = progress.Hinted
	for _, mark := range progress.Marks {
		p, err := b.findPair(mark.States[:])
		if err != nil {
			return err
		}
		if b.equivalent(p) {
			return badMove("the progress has a mark on %s, which no result gave", b.pairText(p))
		}
		b.marks[p] = mark.Round
	}
	return nil
}

func (b *board) result(answer Answer) *Result {
	progress := &Progress{Subject: b.subject, Phase: b.phase, Round: b.round, Marks: []MarkedPair{}, Hinted: b.hinted}
	for p := range b.pairs() {
		if b.isMarked(p) {
			progress.Marks = append(progress.Marks, MarkedPair{b.pairNames(p), b.marks[p]})
		}
	}
	r := &Result{Answer: answer, Task: b.task(), Progress: progress, States: b.names, Final: []string{}}
	for s, name := range b.names {
		if b.final[s] {
			r.Final = append(r.Final, name)
		}
		if b.states[s] == automaton.None {
			r.Trap = name
		}
	}
	if b.method == Partition || b.phase == Done {
		for _, block := range b.blocks(b.isMarked) {
			r.Blocks = append(r.Blocks, b.namesOf(block))
		}
	}
	return r
}

// find looks up different states by their names.
func (b *board) find(names []string) ([]int, error) {
	var states []int
	for _, name := range names {
		s := slices.Index(b.names, name)
		if s < 0 {
			return nil, badMove("there is no reachable state %q", name)
		}
		if slices.Contains(states, s) {
			return nil, badMove("the state %q is named twice", name)
		}
		states = append(states, s)
	}
	return states, nil
}

func (b *board) findPair(names []string) (pair, error) {
	states, err := b.find(names)
	if err != nil {
		return pair{}, err
	}
	if len(states) != 2 {
		return pair{}, badMove("a pair has two states, not %d", len(states))
	}
	return pairOf(states[0], states[1]), nil
}

// pairs yields all pairs in reading order: (A,B), (A,C), (B,C).
func (b *board) pairs() iter.Seq[pair] {
	return func(yield func(pair) bool) {
		for p := range b.states {
			for q := p + 1; q < len(b.states); q++ {
				if !yield(pair{p, q}) {
					return
				}
			}
		}
	}
}

func (b *board) pairsWhere(wanted func(pair) bool) []pair {
	return slices.DeleteFunc(slices.Collect(b.pairs()), func(p pair) bool { return !wanted(p) })
}

// blocks groups the states that are not apart, which must be transitive.
func (b *board) blocks(apart func(pair) bool) [][]int {
	var blocks [][]int
	for s := range b.states {
		i := slices.IndexFunc(blocks, func(block []int) bool { return !apart(pair{block[0], s}) })
		if i < 0 {
			blocks = append(blocks, []int{s})
		} else {
			blocks[i] = append(blocks[i], s)
		}
	}
	return blocks
}

// blockOf returns the states that have not been told apart from s, and s.
func (b *board) blockOf(s int) []int {
	var block []int
	for other := range b.states {
		if !b.isMarked(pairOf(s, other)) {
			block = append(block, other)
		}
	}
	return block
}

func (b *board) cell(p pair) explain.Cell { return b.solution.Cell(b.states[p[0]], b.states[p[1]]) }

func (b *board) equivalent(p pair) bool { return b.cell(p).Round < 0 }

func (b *board) differInFinality(p pair) bool { return b.final[p[0]] != b.final[p[1]] }

func (b *board) isMarked(p pair) bool {
	_, ok := b.marks[p]
	return ok
}

func (b *board) wasMarkedEarlier(p pair) bool { return b.isMarked(p) && b.marks[p] < b.round }

func (b *board) after(p pair, symbol int) pair {
	return pairOf(b.next[p[0]][symbol], b.next[p[1]][symbol])
}

// symbolTo returns the first symbol that takes p to a wanted pair, or -1.
func (b *board) symbolTo(p pair, wanted func(pair) bool) int {
	for symbol := range b.next[0] {
		if wanted(b.after(p, symbol)) {
			return symbol
		}
	}
	return -1
}

// isDue reports whether p must be told apart by the end of this round.
func (b *board) isDue(p pair) bool {
	return b.differInFinality(p) || b.symbolTo(p, b.wasMarkedEarlier) >= 0
}

func (b *board) isMissing(p pair) bool { return !b.isMarked(p) && b.isDue(p) }
