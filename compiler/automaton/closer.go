package automaton

import (
	"math/bits"
	"slices"
)

// closer takes many ε-closures without allocating for each.
type closer struct {
	graph *graph
	inSet []uint64 // a bit for each state, all clear between calls
	set   []State
	work  int
}

func newCloser(g *graph) closer { return closer{graph: g, inSet: make([]uint64, (g.States()+63)/64)} }

// takeWork returns how many states and edges have been touched since it was last called.
func (c *closer) takeWork() int {
	work := c.work
	c.work = 0
	return work
}

// close returns the closure, in order. It is valid until the next call.
func (c *closer) close(states []State) []State {
	c.set = c.set[:0]
	add := func(s State) {
		c.work++
		if word, bit := &c.inSet[s/64], uint64(1)<<(s%64); *word&bit == 0 {
			*word |= bit
			c.set = append(c.set, s)
		}
	}
	for _, s := range states {
		add(s)
	}
	for i := 0; i < len(c.set); i++ {
		for _, e := range c.graph.out(c.set[i]) {
			if e.Symbol != Epsilon {
				break
			}
			add(e.To)
		}
	}
	c.sortAndClear()
	return c.set
}

// sortAndClear reads the order off the bits, unless the set is so sparse that sorting is quicker.
func (c *closer) sortAndClear() {
	const mostWordsPerMember = 16
	if len(c.set)*mostWordsPerMember < len(c.inSet) {
		slices.Sort(c.set)
		for _, s := range c.set {
			c.inSet[s/64] = 0
		}
		return
	}
	c.set = c.set[:0]
	for i, word := range c.inSet {
		for ; word != 0; word &= word - 1 {
			c.set = append(c.set, State(64*i+bits.TrailingZeros64(word)))
		}
	}
	clear(c.inSet)
}
