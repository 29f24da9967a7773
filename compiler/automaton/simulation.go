package automaton

import (
	"cmp"
	"slices"
)

// A simulation orders the states of an NFA without ε-moves. The state q simulates
// p if q is final wherever p is, and answers each edge of p with one on the same
// symbol, to a state that simulates p's target. Then q accepts all that p does,
// and a set that has q can do without p.
//
// That is what tames x.{0,100}y. Of all the x's seen, the latest simulates the
// others, so a set holds one count and not any of 2^100 choices of them.
type simulation struct {
	// leader is, for each state, the first of those that simulate it and that it
	// simulates. Sets hold only leaders.
	leader []State
	// above has, for each leader, the other leaders that simulate it.
	above []row
	// fewAbove has the same as a set, where that is short. Otherwise it is nil.
	fewAbove []set
	// lesser has the leaders that have another above them.
	lesser row
}

// fewPieces is the length up to which a set counts as short.
const fewPieces = 16

// maxSimulated keeps the square of bits within 128 MiB.
const maxSimulated = 1 << 15

// simulate returns the largest simulation. It returns nil if that orders no
// states, or if it cannot be had within the budget.
func simulate(g *graph, b budget) *simulation {
	if g.States() > maxSimulated || g.hasEpsilon() {
		return nil
	}
	s := newSimulator(g)
	if s == nil || !s.settle(b) {
		return nil
	}
	return newSimulation(s.above)
}

// newSimulation takes, for each state, all that simulate it.
func newSimulation(above []row) *simulation {
	s := &simulation{leader: make([]State, len(above)), above: above, fewAbove: make([]set, len(above)), lesser: newRow(len(above))}
	leaders := newRow(len(above))
	// States that simulate each other have the same row, and no others do.
	byHash := map[uint64][]State{}
	orders := false
	for p := range State(len(above)) {
		hash := hashWords(above[p])
		i := slices.IndexFunc(byHash[hash], func(q State) bool { return above[p].has(q) && above[q].has(p) })
		if i >= 0 {
			s.leader[p] = byHash[hash][i]
			orders = true
			continue
		}
		byHash[hash] = append(byHash[hash], p)
		s.leader[p] = p
		leaders.add(p)
	}
	for p := range leaders.members() {
		above[p].keep(leaders)
		above[p].remove(p)
		if slices.Max(above[p]) != 0 {
			s.lesser.add(p)
			s.fewAbove[p] = above[p].short(fewPieces)
			orders = true
		}
	}
	if !orders {
		return nil
	}
	return s
}

// prune removes, in place, the members that another member simulates. It also
// returns the steps that this took. scratch is empty before and after.
func (s *simulation) prune(states set, scratch row) (set, int) {
	isLong := len(states) > fewPieces
	if isLong {
		scratch.put(states)
	}
	steps := 0
	// A member that is gone has one above it that stays, so it is not missed.
	for i, p := range states {
		for rest := bitsOf(p) & s.lesser[indexOf(p)]; rest != 0; rest &= rest - 1 {
			// Of the two sets that must meet, the shorter is walked.
			member := lowest(indexOf(p), rest)
			whole, walked := s.above[member], states
			if isLong && s.fewAbove[member] != nil {
				whole, walked = scratch, s.fewAbove[member]
			}
			if whole.meets(walked) {
				states[i] &^= piece(rest & -rest)
			}
			steps += 2 + len(walked)/2
		}
	}
	if isLong {
		scratch.wipe(states)
	}
	return slices.DeleteFunc(states, func(p piece) bool { return bitsOf(p) == 0 }), steps
}

// simulator starts from the guess that every state simulates every other, as far
// as being final allows, and strikes out pairs until the rest keep the rule.
type simulator struct {
	graph    *graph
	above    []row
	incoming [][]arc // by target, sorted by label

	// covered has, for each state and band, the symbols on which the state has an
	// edge into the row at hand. touched lists its entries that are not zero.
	covered []uint64
	touched []int32
	bands   int32
	able    row
}

// An arc is all edges from one state to another, on the symbols of one band. A
// band is 64 symbols in a row, and the arc's are the bits of a word.
type arc struct {
	from    State
	band    int32
	symbols uint64
}

// newSimulator returns nil if there are too many states and symbols together.
func newSimulator(g *graph) *simulator {
	const mostCovered = 1 << 23
	states := g.States()
	bands := (g.symbols + 63) / 64
	if states*bands > mostCovered {
		return nil
	}
	s := &simulator{
		graph: g, above: make([]row, states), incoming: make([][]arc, states),
		covered: make([]uint64, states*bands), bands: int32(bands), able: newRow(states),
	}
	all, finals := newRow(states), newRow(states)
	for p := range State(states) {
		all.add(p)
		if g.final[p] {
			finals.add(p)
		}
	}
	for p, final := range g.final {
		if final {
			s.above[p] = slices.Clone(finals)
		} else {
			s.above[p] = slices.Clone(all)
		}
	}
	for t := range g.All() {
		arcs := s.incoming[t.To]
		if len(arcs) == 0 || arcs[len(arcs)-1].from != t.From || arcs[len(arcs)-1].band != t.Symbol/64 {
			arcs = append(arcs, arc{from: t.From, band: t.Symbol / 64})
		}
		arcs[len(arcs)-1].symbols |= 1 << (t.Symbol % 64)
		s.incoming[t.To] = arcs
	}
	for _, arcs := range s.incoming {
		slices.SortFunc(arcs, func(a, b arc) int { return cmp.Or(cmp.Compare(a.band, b.band), cmp.Compare(a.symbols, b.symbols)) })
	}
	return s
}

// settle reports false if the budget runs out first.
func (s *simulator) settle(b budget) bool {
	// With targets before their sources, a part without cycles takes one sweep.
	order := s.graph.postorder()
	changed := slices.Repeat([]bool{true}, len(order))
	for slices.Contains(changed, true) {
		for _, target := range order {
			if !changed[target] {
				continue
			}
			changed[target] = false
			if b.spend(s.strikeOut(target, changed)) != nil {
				return false
			}
		}
		if b.spend(len(order)) != nil {
			return false
		}
	}
	return true
}

// strikeOut applies the rule to the edges into one state. It marks the sources
// whose rows change, and returns the steps that it took.
func (s *simulator) strikeOut(target State, changed []bool) int {
	steps := len(s.able)
	for q := range s.above[target].members() {
		for _, a := range s.incoming[q] {
			entry := a.from*s.bands + a.band
			if s.covered[entry] == 0 {
				s.touched = append(s.touched, entry)
			}
			s.covered[entry] |= a.symbols
		}
		steps += 2 + 2*len(s.incoming[q])
	}
	var previous arc
	for _, a := range s.incoming[target] {
		if a.band != previous.band || a.symbols != previous.symbols {
			s.findAble(a)
			steps += 2 * len(s.touched)
		}
		previous = a
		if s.above[a.from].keep(s.able) {
			changed[a.from] = true
		}
		steps += len(s.able)
	}
	for _, entry := range s.touched {
		s.covered[entry] = 0
	}
	s.touched = s.touched[:0]
	return steps
}

// findAble sets able to the states that can answer an arc into the row at hand.
func (s *simulator) findAble(a arc) {
	clear(s.able)
	for _, entry := range s.touched {
		if s.covered[entry]&a.symbols == a.symbols && entry%s.bands == a.band {
			s.able.add(entry / s.bands)
		}
	}
}
