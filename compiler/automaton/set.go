package automaton

import (
	"iter"
	"math/bits"
)

// A set of states is a row of bits, cut into pieces of 32. Only the pieces with a
// member are stored, in order. So a set of a small automaton is a word or two,
// and one of a huge automaton is no longer than the list of its members.
//
// A piece has its index in the upper half and its bits in the lower: {1, 3, 64}
// is 0<<32 | 0b1010, then 2<<32 | 0b1.
type set = []piece

type piece = uint64

const pieceSize = 32

func newPiece(index int32, members uint32) piece { return piece(index)<<32 | piece(members) }

func indexOf(p piece) int32 { return int32(p >> 32) }

func bitsOf(p piece) uint32 { return uint32(p) }

func pieceOf(s State) piece { return newPiece(s/pieceSize, 1<<(s%pieceSize)) }

// lowest returns the first of some members of the piece with the given index.
func lowest(index int32, members uint32) State {
	return index*pieceSize + State(bits.TrailingZeros32(members))
}

// withMember adds to a set a state that is not below any of its members.
func withMember(states set, s State) set {
	if last := len(states) - 1; last >= 0 && indexOf(states[last]) == s/pieceSize {
		states[last] |= pieceOf(s)
		return states
	}
	return append(states, pieceOf(s))
}

// setOf packs states that are in order.
func setOf(states []State) set {
	var result set
	for _, s := range states {
		result = withMember(result, s)
	}
	return result
}

// membersOf yields the members of a set, in order.
func membersOf(states set) iter.Seq[State] {
	return func(yield func(State) bool) {
		for _, p := range states {
			for rest := bitsOf(p); rest != 0; rest &= rest - 1 {
				if !yield(lowest(indexOf(p), rest)) {
					return
				}
			}
		}
	}
}

func sizeOf(states set) int {
	size := 0
	for _, p := range states {
		size += bits.OnesCount32(bitsOf(p))
	}
	return size
}

// A row is a set with all its pieces, the empty ones too, each at its index.
type row []uint32

func newRow(states int) row { return make(row, (states+pieceSize-1)/pieceSize) }

func (r row) has(s State) bool { return r[s/pieceSize]&bitsOf(pieceOf(s)) != 0 }

func (r row) add(s State) { r[s/pieceSize] |= bitsOf(pieceOf(s)) }

func (r row) remove(s State) { r[s/pieceSize] &^= bitsOf(pieceOf(s)) }

// put copies the pieces of a set into the row, and wipe clears them again.
func (r row) put(states set) {
	for _, p := range states {
		r[indexOf(p)] = bitsOf(p)
	}
}

func (r row) wipe(states set) {
	for _, p := range states {
		r[indexOf(p)] = 0
	}
}

// short returns the row as a set, or nil if that has more than so many pieces.
func (r row) short(most int) set {
	var states set
	for index, members := range r {
		if members != 0 {
			states = append(states, newPiece(int32(index), members))
		}
		if len(states) > most {
			return nil
		}
	}
	return states
}

// meets reports whether the row has a member of the set.
func (r row) meets(states set) bool {
	for _, p := range states {
		if r[indexOf(p)]&bitsOf(p) != 0 {
			return true
		}
	}
	return false
}

// members yields the members of the row, in order.
func (r row) members() iter.Seq[State] {
	return func(yield func(State) bool) {
		for index, rest := range r {
			for ; rest != 0; rest &= rest - 1 {
				if !yield(lowest(int32(index), rest)) {
					return
				}
			}
		}
	}
}

// keep removes all but the members of other, and reports whether it removed any.
func (r row) keep(other row) bool {
	var removed uint32
	for i, members := range other[:len(r)] {
		removed |= r[i] &^ members
		r[i] &= members
	}
	return removed != 0
}
