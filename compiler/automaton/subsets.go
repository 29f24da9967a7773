package automaton

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"
)

// workPerSubset bounds time and memory where the subsets are few but huge: the
// construction may touch this many states and edges for each subset allowed.
const workPerSubset = 150

// Subsets is the result of the subset construction.
type Subsets struct {
	dfa *DFA
	// A set is stored as the gaps between its members, in varints: about a byte each.
	// The sets fill chunks, so that growing never copies them.
	chunks  [][]byte
	extents []extent // by state
}

type extent struct{ chunk, start, end int32 }

// DFA returns the automaton, numbered breadth first from its start. The empty
// set is not one of its states, unless the NFA has no start.
func (s *Subsets) DFA() *DFA { return s.dfa }

// Members returns, in order, the NFA's states that a state of the DFA stands for.
func (s *Subsets) Members(state State) []State { return s.appendMembers(nil, state) }

func (s *Subsets) encoded(state State) []byte {
	p := s.extents[state]
	return s.chunks[p.chunk][p.start:p.end]
}

func (s *Subsets) appendMembers(members []State, state State) []State {
	member := State(0)
	for rest := s.encoded(state); len(rest) > 0; {
		gap, size := binary.Uvarint(rest)
		member += State(gap)
		members, rest = append(members, member), rest[size:]
	}
	return members
}

// Determinize runs the subset construction. It fails with a *LimitError past
// maxSubsets states, zero standing for DefaultMaxSubsets, or when ctx ends.
func (n *NFA) Determinize(ctx context.Context, maxSubsets int) (*Subsets, error) {
	if maxSubsets <= 0 {
		maxSubsets = DefaultMaxSubsets
	}
	maxSubsets = min(maxSubsets, MaxStates)
	maxWork := max(maxSubsets, DefaultMaxSubsets/10) * workPerSubset
	table := subsetTable{Subsets: Subsets{dfa: &DFA{graph: graph{symbols: n.symbols}}, chunks: [][]byte{nil}}, byHash: map[uint64]State{}}
	closer := closer{nfa: n, inSet: make([]uint64, (n.States()+63)/64)}
	table.intern(closer.close(slices.Clone(n.starts)))

	targets := make([][]State, n.symbols)
	var used []Symbol
	var members []State
	dfa := table.dfa
	for s := State(0); int(s) < table.len(); s++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		used, members = used[:0], table.appendMembers(members[:0], s)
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
			dfa.edges = append(dfa.edges, Edge{a, table.intern(closer.close(targets[a]))})
			targets[a] = targets[a][:0]
			switch {
			case table.len() > maxSubsets:
				return nil, &LimitError{What: "subsets", Limit: maxSubsets, Adjustable: true}
			case closer.work > maxWork:
				return nil, &LimitError{What: "steps of the subset construction", Limit: maxWork, Adjustable: true}
			case len(dfa.edges) > MaxTransitions:
				return nil, &LimitError{What: "transitions", Limit: MaxTransitions}
			}
		}
		dfa.addState(n.AnyFinal(members))
	}
	subsets := table.Subsets
	return &subsets, nil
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

// subsetTable numbers sets of states.
type subsetTable struct {
	Subsets
	byHash map[uint64]State
	buffer []byte
}

var subsetSeed = maphash.MakeSeed()

func (t *subsetTable) len() int { return len(t.extents) }

func (t *subsetTable) intern(set []State) State {
	encoded, previous := t.buffer[:0], State(0)
	for _, s := range set {
		encoded, previous = binary.AppendUvarint(encoded, uint64(s-previous)), s
	}
	t.buffer = encoded
	// Sets whose hashes collide take the next free key.
	for key := maphash.Bytes(subsetSeed, encoded); ; key++ {
		s, taken := t.byHash[key]
		if !taken {
			s = State(t.len())
			t.byHash[key] = s
			t.store(encoded)
			return s
		}
		if bytes.Equal(t.encoded(s), encoded) {
			return s
		}
	}
}

func (t *subsetTable) store(encoded []byte) {
	const largestChunk = 1 << 20
	last := len(t.chunks) - 1
	if chunk := t.chunks[last]; len(chunk)+len(encoded) > cap(chunk) {
		t.chunks, last = append(t.chunks, make([]byte, 0, max(len(encoded), min(2*cap(chunk), largestChunk)))), last+1
	}
	start := len(t.chunks[last])
	t.chunks[last] = append(t.chunks[last], encoded...)
	t.extents = append(t.extents, extent{int32(last), int32(start), int32(start + len(encoded))})
}
