package automaton

import "github.com/dfa-lang/dfac/internal/bulk"

// refiner is Hopcroft's partition refinement, on flat arrays. A block is a range
// of states, so marking a state is a swap to the front of its range, and
// splitting a block is a cut.
type refiner struct {
	incoming *graph
	states   []State // grouped by block, the marked ones first
	places   []place // by state
	blocks   []blockRange
	work     []int32 // blocks that have yet to split the others
	touched  []int32 // blocks with a marked state
}

// place is a state's block, and its index in states. Every mark reads both, so
// side by side they cost one cache miss, not two.
type place struct{ block, index int32 }

// blockRange says that a block is states[start:end], and that its marked states
// are states[start:unmarked].
type blockRange struct{ start, unmarked, end int32 }

// refine splits the given blocks, in place, until the states of a block agree on
// the block that each symbol leads to. States in block None take no part, and a
// transition to one counts as missing. It returns the new number of blocks.
func refine(incoming *graph, block []int32, blocks int) int {
	r := newRefiner(incoming, block, blocks)
	sources := make([][]State, incoming.symbols)
	var used []Symbol
	for len(r.work) > 0 {
		splitter := r.blocks[r.work[len(r.work)-1]]
		r.work = r.work[:len(r.work)-1]
		for _, s := range r.states[splitter.start:splitter.end] {
			for _, e := range incoming.out(s) {
				if len(sources[e.Symbol]) == 0 {
					used = append(used, e.Symbol)
				}
				sources[e.Symbol] = append(sources[e.Symbol], e.To)
			}
		}
		for _, a := range used {
			r.split(sources[a])
			sources[a] = sources[a][:0]
		}
		used = used[:0]
	}
	for s := range block {
		block[s] = r.places[s].block
	}
	return len(r.blocks)
}

func newRefiner(incoming *graph, block []int32, blocks int) *refiner {
	r := &refiner{
		incoming: incoming,
		states:   bulk.Make[State](len(block)),
		places:   bulk.Make[place](len(block)),
		blocks:   bulk.Make[blockRange](blocks + len(block))[:blocks],
	}
	for _, b := range block {
		if b != None {
			r.blocks[b].end++
		}
	}
	// Every block is queued, not all but the largest: with missing transitions,
	// splitting by the others says nothing about the last.
	next := int32(0)
	for b := range r.blocks {
		size := r.blocks[b].end
		r.blocks[b] = blockRange{next, next, next}
		r.work = append(r.work, int32(b))
		next += size
	}
	for s, b := range block {
		r.places[s].block = b
		if b != None {
			r.places[s].index = r.blocks[b].end
			r.states[r.blocks[b].end] = State(s)
			r.blocks[b].end++
		}
	}
	return r
}

// split parts the given states, none of them twice, from the rest of their blocks.
func (r *refiner) split(marked []State) {
	for _, s := range marked {
		at := &r.places[s]
		if at.block == None {
			continue
		}
		b := &r.blocks[at.block]
		if b.end-b.start == 1 {
			continue
		}
		if b.unmarked == b.start {
			r.touched = append(r.touched, at.block)
		}
		other := r.states[b.unmarked]
		r.states[at.index] = other
		r.places[other].index = at.index
		r.states[b.unmarked] = s
		at.index = b.unmarked
		b.unmarked++
	}
	for _, old := range r.touched {
		b := &r.blocks[old]
		cut := b.unmarked
		if cut == b.end {
			b.unmarked = b.start
			continue
		}
		// The smaller half gets the new number and is queued. If the old block is
		// still queued, both halves now are.
		var half blockRange
		if cut-b.start <= b.end-cut {
			half = blockRange{b.start, b.start, cut}
			b.start = cut
		} else {
			half = blockRange{cut, cut, b.end}
			b.end = cut
		}
		b.unmarked = b.start
		number := int32(len(r.blocks))
		for _, s := range r.states[half.start:half.end] {
			r.places[s].block = number
		}
		r.blocks = append(r.blocks, half)
		r.work = append(r.work, number)
	}
	r.touched = r.touched[:0]
}
