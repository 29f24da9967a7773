package automaton

import (
	"context"
	"testing"
)

// ForceCollisions leaves only the bits of mask in every hash, until the test ends.
func ForceCollisions(t testing.TB, mask uint64) {
	hashMask = mask
	t.Cleanup(func() { hashMask = ^uint64(0) })
}

// PartitionFrom is Partition with other fingerprints: on small automata, the real
// ones leave nothing for the check, or for Hopcroft's algorithm, to do. They are
// those of so many rounds, with all but the bits of mask lost, as in a collision.
func (d *DFA) PartitionFrom(rounds int, mask uint64) *Partition {
	prints, spare := make([]fingerprint, d.States()), make([]fingerprint, d.States())
	for range rounds + 1 {
		d.lookFurther(prints, spare)
		prints, spare = spare, prints
	}
	for s := range prints {
		prints[s] &= mask | 1
	}
	block := make([]int32, d.States())
	firsts := group(prints, d.Reachable(), block)
	if d.isStable(block, firsts) {
		return newPartition(d, block, len(firsts), silent)
	}
	return d.refined(block, len(firsts))
}

// IsSettledByFingerprints reports whether Partition does without Hopcroft's algorithm.
func (d *DFA) IsSettledByFingerprints() bool {
	_, settled := d.guessBlocks(make([]int32, d.States()), d.Reachable)
	return settled
}

// A Way is a choice among the shortcuts. Left to themselves, the exported functions
// would answer all that is small enough for an oracle with the plain construction.
type Way struct {
	// Reduces merges states and removes ε-moves. Otherwise the NFA is only trimmed.
	Reduces bool
	// Prunes orders the states by simulation.
	Prunes bool
}

func (w Way) powerset(sides ...*NFA) *powerset {
	b := newBudget(context.Background(), 0)
	nfa := sideBySide(sides).trimmed().overClasses()
	if w.Reduces {
		nfa = reduce(b, sides...)
	}
	var order *simulation
	if w.Prunes {
		order = simulate(&nfa.graph, b)
	}
	return newPowerset(newMoveTable(nfa, order), b)
}

// Canonical also returns the number of subsets on the way.
func (w Way) Canonical(n *NFA) (*DFA, int, error) {
	p := w.powerset(n)
	dfa, err := p.build()
	if err != nil {
		return nil, 0, err
	}
	dfa, err = p.nfa.overSymbols(dfa.Canonical())
	return dfa, p.sets.Len(), err
}

// First is FirstDifference or FirstOutside, with nil for no word.
func (w Way) First(a, b *NFA, bothWays bool) ([]Symbol, error) {
	return comparison{a, b, bothWays}.searchIn(w.powerset(a, b))
}

// Outside may hold so many subsets. Without b, it is Accepted.
func (w Way) Outside(subsets int, sides ...*NFA) *Walk {
	p := w.powerset(sides...)
	p.budget.subsets = subsets
	g := &pairGround{shortest: p.nfa.distances(true)}
	g.startOver(p)
	return &Walk{g}
}

// Follow walks a word, and reports whether some word goes on from its end.
func (w *Walk) Follow(word []Symbol) bool {
	s := w.ground.start()
	for _, a := range word {
		s = w.ground.next(s, a)
	}
	return w.ground.distance(s, 0) != never
}
