package automaton

import "slices"

// A moveTable is an NFA made ready for stepping sets of its states.
//
// Each symbol has a slot for each piece that it can lead into, and the slots are
// numbered by symbol and then by piece. A state's edges are stored as moves, each
// of which sets some bits in one slot. So to step a set on all symbols at once,
// make the moves of its members, and read the slots off in order.
type moveTable struct {
	nfa     *reduced
	order   *simulation // nil if sets are not pruned
	first   []int32     // the moves of s are moves[first[s]:first[s+1]]
	moves   []move
	slots   []slot
	finals  row
	epsilon bool // whether sets must be closed under ε-moves
}

type move struct {
	slot    int32
	targets uint32
}

type slot struct {
	symbol Symbol
	index  int32 // of the piece
}

func newMoveTable(nfa *reduced, order *simulation) *moveTable {
	t := &moveTable{nfa: nfa, order: order, first: make([]int32, 1, nfa.States()+1), finals: newRow(nfa.States()), epsilon: nfa.hasEpsilon()}
	// Until the slots are numbered, each move has its symbol and piece in a key.
	keyOf := func(e Edge) uint64 { return uint64(e.Symbol)<<32 | uint64(t.leader(e.To)/pieceSize) }
	var keys []uint64
	for s := range State(nfa.States()) {
		if nfa.final[s] {
			t.finals.add(s)
		}
		for _, e := range nfa.out(s) {
			if e.Symbol == Epsilon {
				continue
			}
			if len(keys) == int(t.first[s]) || keys[len(keys)-1] != keyOf(e) {
				keys = append(keys, keyOf(e))
				t.moves = append(t.moves, move{})
			}
			t.moves[len(t.moves)-1].targets |= bitsOf(pieceOf(t.leader(e.To)))
		}
		t.first = append(t.first, int32(len(t.moves)))
	}
	distinct := slices.Clone(keys)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	for _, key := range distinct {
		t.slots = append(t.slots, slot{Symbol(key >> 32), int32(key)})
	}
	for i, key := range keys {
		number, _ := slices.BinarySearch(distinct, key)
		t.moves[i].slot = int32(number)
	}
	return t
}

// leader returns the state that stands for s in sets.
func (t *moveTable) leader(s State) State {
	if t.order == nil {
		return s
	}
	return t.order.leader[s]
}

// A stepper works out where sets lead. Each core has its own.
type stepper struct {
	*moveTable
	// successors and their sets pile up until reset is called.
	successors []successor
	pieces     []piece
	steps      int
	// Past mostSteps the successors are wrong, and whoever pays for them fails.
	mostSteps int

	filled  []uint32 // by slot; all zero between calls
	used    []int32  // room for the slots that are not zero
	isUsed  marks
	closer  closer
	scratch row
}

// successor says that a symbol leads to the set pieces[start:end].
type successor struct {
	symbol     Symbol
	start, end int32
	state      State // the set's number, once that is known
	hash       uint64
}

func newStepper(t *moveTable, mostSteps int) *stepper {
	return &stepper{
		moveTable: t, mostSteps: mostSteps, filled: make([]uint32, len(t.slots)), used: make([]int32, len(t.slots)+1),
		isUsed: newMarks(len(t.slots)), closer: newCloser(&t.nfa.graph), scratch: newRow(t.nfa.States()),
	}
}

func (s *stepper) reset() {
	s.successors = s.successors[:0]
	s.pieces = s.pieces[:0]
	s.steps = 0
}

func (s *stepper) setOf(next successor) set { return s.pieces[next.start:next.end] }

// step appends the successors of a set, in the order of their symbols. The empty
// set is not among them.
func (s *stepper) step(from set) {
	used := s.makeMoves(from)
	start := len(s.pieces)
	for i, number := range used {
		slot := s.slots[number]
		s.pieces = append(s.pieces, newPiece(slot.index, s.filled[number]))
		s.filled[number] = 0
		if i+1 < len(used) && s.slots[used[i+1]].symbol == slot.symbol {
			continue
		}
		if (s.epsilon || s.order != nil) && s.steps <= s.mostSteps {
			s.pieces = append(s.pieces[:start], s.normal(s.pieces[start:])...)
		}
		s.successors = append(s.successors, successor{slot.symbol, int32(start), int32(len(s.pieces)), None, hashWords(s.pieces[start:])})
		start = len(s.pieces)
	}
}

// makeMoves fills the slots, and returns in order those that are not zero.
func (s *stepper) makeMoves(from set) []int32 {
	const stepsPerMember, stepsPerSlot = 4, 10
	filled, used := s.filled, s.used
	count, steps := 0, 0
	for member := range membersOf(from) {
		moves := s.moves[s.first[member]:s.first[member+1]]
		for _, m := range moves {
			// Written always and kept if new: a branch here would be mispredicted.
			used[count] = m.slot
			before := filled[m.slot]
			if before == 0 {
				count++
			}
			filled[m.slot] = before | m.targets
		}
		steps += stepsPerMember + len(moves)
	}
	s.steps += steps + stepsPerSlot*count
	for _, number := range used[:count] {
		s.isUsed.add(number)
	}
	s.isUsed.sortAndClear(used[:count])
	return used[:count]
}

// normal returns the form in which a set of leaders is stored: closed under
// ε-moves, or pruned. It may overwrite the set.
func (s *stepper) normal(states set) set {
	const stepsPerClosed = 10
	if s.epsilon {
		closure := s.closer.close(slices.Collect(membersOf(states)))
		s.steps += stepsPerClosed * s.closer.takeWork()
		return setOf(closure)
	}
	if s.order != nil {
		pruned, steps := s.order.prune(states, s.scratch)
		s.steps += steps
		return pruned
	}
	return states
}
