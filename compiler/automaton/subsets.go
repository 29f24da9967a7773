package automaton

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton/internal/lists"
)

// workPerSubset bounds time and memory where the subsets are few but huge: the
// construction may touch this many states and edges for each subset allowed.
const workPerSubset = 150

// Subsets is the result of the subset construction.
type Subsets struct {
	dfa *DFA
	// sets has a list for each state of the DFA: the gaps between its members, as
	// varints. {3, 4, 200} is 3, 1, 196, which makes about a byte for each member.
	sets lists.Table[byte]
}

// DFA returns the automaton, numbered breadth first from its start. The empty
// set is not one of its states, unless the NFA has no start.
func (s *Subsets) DFA() *DFA { return s.dfa }

// Members returns, in order, the NFA's states that a state of the DFA stands for.
func (s *Subsets) Members(state State) []State { return s.appendMembers(nil, state) }

func (s *Subsets) appendMembers(members []State, state State) []State {
	member := State(0)
	for rest := s.sets.At(state); len(rest) > 0; {
		gap, size := binary.Uvarint(rest)
		member += State(gap)
		members = append(members, member)
		rest = rest[size:]
	}
	return members
}

// appendGaps appends a set, given in order, as Subsets stores it.
func appendGaps(encoded []byte, set []State) []byte {
	previous := State(0)
	for _, s := range set {
		encoded = binary.AppendUvarint(encoded, uint64(s-previous))
		previous = s
	}
	return encoded
}

// Determinize runs the subset construction. It fails with a *LimitError past
// maxSubsets states, zero standing for DefaultMaxSubsets, or when ctx ends.
func (n *NFA) Determinize(ctx context.Context, maxSubsets int) (*Subsets, error) {
	if maxSubsets <= 0 {
		maxSubsets = DefaultMaxSubsets
	}
	maxSubsets = min(maxSubsets, MaxStates)
	maxWork := max(maxSubsets, DefaultMaxSubsets/10) * workPerSubset
	dfa := &DFA{graph: graph{symbols: n.symbols}}
	subsets := &Subsets{dfa: dfa}
	closer := closer{nfa: n, inSet: make([]uint64, (n.States()+63)/64)}
	var encoded []byte
	numberOf := func(states []State) State {
		encoded = appendGaps(encoded[:0], closer.close(states))
		return subsets.sets.Add(hashBytes(encoded), encoded)
	}
	numberOf(n.starts)

	targets := make([][]State, n.symbols)
	var used []Symbol
	var members []State
	for s := State(0); int(s) < subsets.sets.Len(); s++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		used = used[:0]
		members = subsets.appendMembers(members[:0], s)
		for _, member := range members {
			closer.work += len(n.out(member))
			for _, e := range n.out(member) {
				if e.Symbol == Epsilon {
					continue
				}
				if len(targets[e.Symbol]) == 0 {
					used = append(used, e.Symbol)
				}
				targets[e.Symbol] = append(targets[e.Symbol], e.To)
			}
		}
		slices.Sort(used)
		for _, a := range used {
			dfa.edges = append(dfa.edges, Edge{a, numberOf(targets[a])})
			targets[a] = targets[a][:0]
			switch {
			case subsets.sets.Len() > maxSubsets:
				return nil, &LimitError{What: "subsets", Limit: maxSubsets, Adjustable: true}
			case closer.work > maxWork:
				return nil, &LimitError{What: "steps of the subset construction", Limit: maxWork, Adjustable: true}
			case len(dfa.edges) > MaxTransitions:
				return nil, &LimitError{What: "transitions", Limit: MaxTransitions}
			}
		}
		dfa.addState(n.AnyFinal(members))
	}
	return subsets, nil
}

// closer takes many ε-closures without allocating for each.
type closer struct {
	nfa   *NFA
	inSet []uint64 // a bit for each state, all clear between calls
	set   []State
	work  int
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
		for _, e := range c.nfa.out(c.set[i]) {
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
