package automaton

import (
	"math/bits"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// A fingerprint hashes what a state accepts, as far as has been looked. Equivalent
// states always have the same one, dead states have zero, and the lowest bit says
// whether the state is final. So grouping by fingerprints never parts states that
// belong together, and a grouping that isStable is exactly the equivalence. Luck
// decides only how much is left for Hopcroft's algorithm to do.
type fingerprint = uint64

// fingerprintOf looks one symbol further than the fingerprints of the targets do.
// An edge to a dead state adds nothing, just as a missing one.
func fingerprintOf(final bool, edges []Edge, targets []fingerprint) fingerprint {
	var sum uint64
	for _, e := range edges {
		// The factor must not be linear in the symbol, or {a, d} would hash as {b, c}.
		factor := uint64(e.Symbol+1) * 0x9e3779b97f4a7c15
		sum += scramble(targets[e.To], (factor^factor>>29)*0xbf58476d1ce4e5b9|1)
	}
	sum = scramble(sum, 0xd6e8feb86659fd93) & hashMask &^ 1
	if final {
		return sum | 1
	}
	return sum
}

// acyclicFingerprints looks at whole languages in one pass, from the last states
// back. It fails if there is a cycle other than the loops of a trap. entering is
// scratch space, a zero for each state.
func (g *graph) acyclicFingerprints(entering []int32) ([]fingerprint, bool) {
	for s := range State(g.States()) {
		for _, e := range g.out(s) {
			if e.To != s {
				entering[e.To]++
			}
		}
	}
	var ready []State
	for s, count := range entering {
		if count == 0 {
			ready = append(ready, State(s))
		}
	}
	// A state that is done needs no count, so its place links to the one done before.
	last := None
	done := 0
	for ; len(ready) > 0; done++ {
		s := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		for _, e := range g.out(s) {
			if e.To == s {
				continue
			}
			entering[e.To]--
			if entering[e.To] == 0 {
				ready = append(ready, e.To)
			}
		}
		entering[s] = last
		last = s
	}
	if done < g.States() {
		return nil, false
	}
	prints := bulk.Make[fingerprint](g.States())
	for s := last; s != None; s = entering[s] {
		prints[s] = fingerprintOf(g.final[s], g.out(s), prints)
		for _, e := range g.out(s) {
			if e.To == s && prints[s] != 0 {
				return nil, false
			}
		}
	}
	return prints, true
}

// lookFurther is a round of Moore's algorithm. Its reads do not wait for one
// another, which makes it many times cheaper than splitting blocks.
func (g *graph) lookFurther(from, to []fingerprint) {
	bulk.Split(len(to), func(start, end int) {
		for s := start; s < end; s++ {
			to[s] = fingerprintOf(g.final[s], g.out(State(s)), from)
		}
	})
}

// silent is the block of the states whose fingerprint is zero.
const silent = 0

// group puts the included states into blocks by fingerprint, and the others into
// None. It returns the first member of each block, with None for the silent one.
func group(prints []fingerprint, included []bool, block []int32) []State {
	// slots is a hash table of block numbers, with linear probing; silent marks a
	// free slot. It starts small, to stay in the cache when there are few blocks.
	const fewBits = 14
	firsts := append(bulk.Reserve[State](len(prints)+1), None)
	allBits := bits.Len(uint(len(prints) + len(prints)/2))
	shift := 64 - min(fewBits, allBits)
	slots := make([]int32, 1<<(64-shift))
	find := func(value fingerprint) *int32 {
		i := int(value * 0x9e3779b97f4a7c15 >> shift)
		for slots[i] != silent && prints[firsts[slots[i]]] != value {
			i = (i + 1) & (len(slots) - 1)
		}
		return &slots[i]
	}
	for s, value := range prints {
		switch {
		case !included[s]:
			block[s] = None
		case value == 0:
			block[s] = silent
		default:
			slot := find(value)
			if *slot == silent {
				*slot = int32(len(firsts))
				firsts = append(firsts, State(s))
			}
			block[s] = *slot
		}
		if 4*len(firsts) > len(slots) && shift > 64-allBits {
			shift = max(shift-5, 64-allBits)
			slots = bulk.Make[int32](1 << (64 - shift))
			for b := int32(1); int(b) < len(firsts); b++ {
				*find(prints[firsts[b]]) = b
			}
		}
	}
	return firsts
}

// isStable reports whether each symbol leads the states of a block to one block,
// and never out of the silent one. An edge into that one counts as missing.
func (g *graph) isStable(block []int32, firsts []State) bool {
	for s, b := range block {
		if b == None || firsts[b] == State(s) {
			continue
		}
		model := g.Edges(firsts[b])
		for _, e := range g.out(State(s)) {
			if block[e.To] == silent {
				continue
			}
			for len(model) > 0 && block[model[0].To] == silent {
				model = model[1:]
			}
			if len(model) == 0 || model[0].Symbol != e.Symbol || block[model[0].To] != block[e.To] {
				return false
			}
			model = model[1:]
		}
		for _, e := range model {
			if block[e.To] != silent {
				return false
			}
		}
	}
	return true
}

// guessBlocks groups the reachable states by fingerprints, for as long as that
// makes quick progress. It returns the number of blocks, and whether they are final.
func (d *DFA) guessBlocks(block []int32, reachable func() []bool) (int, bool) {
	if prints, ok := d.acyclicFingerprints(block); ok {
		firsts := group(prints, reachable(), block)
		return len(firsts), d.isStable(block, firsts)
	}
	// Six symbols tell apart all the states of a random automaton. Where blocks
	// grow slowly, more rounds would be quadratic: tripling keeps them to O(log n).
	const roundsAtOnce, leastGrowth = 6, 3
	prints, spare := bulk.Make[fingerprint](d.States()), bulk.Make[fingerprint](d.States())
	for s, final := range d.final {
		prints[s] = fingerprintOf(final, nil, nil)
	}
	for blocks := 4; ; {
		for range roundsAtOnce {
			d.lookFurther(prints, spare)
			prints, spare = spare, prints
		}
		firsts := group(prints, reachable(), block)
		if stable := d.isStable(block, firsts); stable || len(firsts) < leastGrowth*blocks {
			return len(firsts), stable
		}
		blocks = len(firsts)
	}
}
