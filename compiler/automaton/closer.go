package automaton

import (
	"math/bits"
	"slices"
)

// closer takes many ε-closures without allocating for each.
type closer struct {
	graph *graph
	inSet marks
	set   []State
	work  int
}

func newCloser(g *graph) closer { return closer{graph: g, inSet: newMarks(g.States())} }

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
		if !c.inSet.has(s) {
			c.inSet.add(s)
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
	c.inSet.sortAndClear(c.set)
	return c.set
}

// marks is a bit for each number, and is all clear between uses.
type marks []uint64

func newMarks(numbers int) marks { return make(marks, (numbers+63)/64) }

func (m marks) has(n int32) bool { return m[n>>6]&(1<<(n&63)) != 0 }

func (m marks) add(n int32) { m[n>>6] |= 1 << (n & 63) }

// sortAndClear sorts the list of the marked numbers. It reads the order off the
// bits, unless they are so sparse that comparing is quicker.
func (m marks) sortAndClear(marked []int32) {
	const mostWordsPerMark = 16
	if len(marked)*mostWordsPerMark < len(m) {
		slices.Sort(marked)
		for _, n := range marked {
			m[n>>6] = 0
		}
		return
	}
	count := 0
	for i, word := range m {
		for ; word != 0; word &= word - 1 {
			marked[count] = int32(64*i + bits.TrailingZeros64(word))
			count++
		}
	}
	clear(m)
}
