package automaton

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton/internal/lists"
)

// mergedForward merges the states that go on alike, such as the ends of words
// with one suffix. Two copies of an automaton become one.
func (r *reduced) mergedForward(b *budget) *reduced {
	block, ok := bisimilar(&r.graph, r.reversed(), b, func(s State) uint64 {
		if r.final[s] {
			return 1
		}
		return 0
	})
	if !ok {
		return r
	}
	return r.quotient(block)
}

// mergedBackward merges the states that are reached alike, such as the
// beginnings of words with one prefix. The subsets stay as many, but are smaller.
func (r *reduced) mergedBackward(b *budget) *reduced {
	block, ok := bisimilar(r.reversed(), &r.graph, b, func(s State) uint64 { return uint64(r.startOf[s]) })
	if !ok {
		return r
	}
	return r.quotient(block)
}

// bisimilar returns the coarsest blocks whose states have one colour, and edges
// on the same symbols into the same blocks. ε counts as a symbol. It reports
// false if the budget runs out, or is too small to begin with.
//
// Each round splits the blocks by their states' signatures. It looks only at the
// states with a successor that has just changed its block, so a long chain costs
// a step for each round, not a pass.
func bisimilar(g, incoming *graph, b *budget, colour func(State) uint64) ([]int32, bool) {
	const stepsPerEdge, fewestPasses = 30, 4
	if b.spent+fewestPasses*stepsPerEdge*(g.States()+len(g.edges)) > b.steps {
		return nil, false
	}
	blocks := splitter{block: make([]int32, g.States()), sizes: []int32{int32(g.States())}}
	stale := make([]State, g.States())
	for s := range stale {
		stale[s] = State(s)
	}
	isStale := make([]bool, g.States())
	var signature []uint64
	for len(stale) > 0 {
		var signatures lists.Table[uint64]
		groups := make([]int32, len(stale))
		for i, s := range stale {
			// A signature lists each symbol with each block that it leads to, in the
			// halves of a word. The state's own colour and block end it.
			signature = signature[:0]
			for _, e := range g.out(s) {
				signature = append(signature, uint64(uint32(e.Symbol))<<32|uint64(blocks.block[e.To]))
			}
			slices.Sort(signature)
			signature = append(slices.Compact(signature), colour(s)<<32|uint64(blocks.block[s]))
			groups[i] = signatures.Add(hashWords(signature), signature)
			isStale[s] = false
			if b.spend(stepsPerEdge*(1+len(g.out(s)))) != nil {
				return nil, false
			}
		}
		moved := blocks.split(stale, groups, signatures.Len())
		stale = stale[:0]
		for _, s := range moved {
			for _, e := range incoming.out(s) {
				if !isStale[e.To] {
					isStale[e.To] = true
					stale = append(stale, e.To)
				}
			}
		}
	}
	return blocks.block, true
}

// splitter holds blocks of states, none of them empty.
type splitter struct {
	block []int32 // by state
	sizes []int32 // by block
}

// split takes states out of their blocks, and makes a block of each of their
// groups. A group lies within one block. It returns the states whose block has
// another number.
func (p *splitter) split(states []State, groups []int32, count int) (moved []State) {
	type group struct{ block, size int32 }
	parts := make([]group, count)
	for i, s := range states {
		parts[groups[i]].block = p.block[s]
		parts[groups[i]].size++
		p.sizes[p.block[s]]--
	}
	// Where a block is left empty, its largest group keeps the number, so that
	// few states move.
	bySize := make([]*group, count)
	for i := range parts {
		bySize[i] = &parts[i]
	}
	slices.SortFunc(bySize, func(a, b *group) int { return int(b.size - a.size) })
	for _, part := range bySize {
		if p.sizes[part.block] > 0 {
			part.block = int32(len(p.sizes))
			p.sizes = append(p.sizes, 0)
		}
		p.sizes[part.block] = part.size
	}
	for i, s := range states {
		if block := parts[groups[i]].block; block != p.block[s] {
			p.block[s] = block
			moved = append(moved, s)
		}
	}
	return moved
}
