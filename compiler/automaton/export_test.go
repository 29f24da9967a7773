package automaton

import "testing"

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
