// Package sample lists, counts and draws the words of one length.
//
//	slice, err := sample.NewSlice(nfa, 8, maxSubsets)
//	count, err := slice.Count(ctx, sizes, true)
//
// An NFA is not determinized. The words are followed through sets of states, and
// each set keeps only the states that can accept in just the steps that are left.
// So the NFA of (0|1)*1(0|1){25}, with its 2²⁶ subsets, has one set at each step.
//
// A symbol may stand for several characters. Counts and draws take the number of
// those for each symbol, as sizes.
package sample

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

const (
	// MaxLength is the length of the longest words.
	MaxLength = 1_000_000
	// maxHeld bounds the states in all the different rows of Slice.able.
	maxHeld = 50_000_000
)

// Slice is the words of one length over an automaton's alphabet.
type Slice struct {
	nfa        *automaton.NFA
	length     int
	maxSubsets int
	// able[k] holds, in order, the states that accept some word of k symbols. Once a
	// row repeats, so do all after it, and they share their memory.
	able [][]automaton.State
}

// NewSlice prepares the words of a length. No step may lead to more than
// maxSubsets sets, or as many as the automaton has states.
func NewSlice(nfa *automaton.NFA, length, maxSubsets int) (*Slice, error) {
	if length > MaxLength {
		return nil, &automaton.LimitError{What: "symbols in a word", Limit: MaxLength}
	}
	s := &Slice{nfa: nfa, length: length, maxSubsets: max(cmp.Or(maxSubsets, automaton.DefaultMaxSubsets), nfa.States())}
	reversed := nfa.Reverse()
	row := reversed.Closure(reversed.Starts())
	seen := map[string]int{}
	held := 0
	for len(s.able) <= length {
		if earlier, ok := seen[key(row)]; ok {
			for k := earlier; len(s.able) <= length; k++ {
				s.able = append(s.able, s.able[k])
			}
			break
		}
		held += len(row)
		if held > maxHeld {
			return nil, &automaton.LimitError{What: "states over all the steps of a word", Limit: maxHeld}
		}
		seen[key(row)] = len(s.able)
		s.able = append(s.able, row)
		row = afterAnySymbol(reversed, row)
	}
	return s, nil
}

func afterAnySymbol(nfa *automaton.NFA, states []automaton.State) []automaton.State {
	var targets []automaton.State
	for _, state := range states {
		for _, e := range nfa.Edges(state) {
			if e.Symbol != automaton.Epsilon {
				targets = append(targets, e.To)
			}
		}
	}
	return nfa.Closure(targets)
}

// start returns the set before the first symbol. It is empty if no word is accepted.
func (s *Slice) start() []automaton.State { return s.prune(s.nfa.Closure(s.nfa.Starts()), 0) }

// move is where a symbol leads from a set.
type move struct {
	symbol automaton.Symbol
	to     []automaton.State
}

// moves returns, in order, the symbols with which an accepted word goes on from
// the set that its first depth symbols lead to.
func (s *Slice) moves(set []automaton.State, depth int) []move {
	var edges []automaton.Edge
	for _, state := range set {
		edges = append(edges, s.nfa.Edges(state)...)
	}
	slices.SortFunc(edges, func(a, b automaton.Edge) int { return cmp.Compare(a.Symbol, b.Symbol) })
	var moves []move
	var targets []automaton.State
	for i, e := range edges {
		if e.Symbol == automaton.Epsilon {
			continue
		}
		targets = append(targets, e.To)
		if i+1 < len(edges) && edges[i+1].Symbol == e.Symbol {
			continue
		}
		if to := s.prune(s.nfa.Closure(targets), depth+1); len(to) > 0 {
			moves = append(moves, move{e.Symbol, to})
		}
		targets = targets[:0]
	}
	return moves
}

func (s *Slice) prune(set []automaton.State, depth int) []automaton.State {
	return slices.DeleteFunc(set, func(state automaton.State) bool {
		_, able := slices.BinarySearch(s.able[s.length-depth], state)
		return !able
	})
}

func (s *Slice) tooManySubsets() error {
	return &automaton.LimitError{What: "sets of states", Limit: s.maxSubsets, Adjustable: true}
}

// key packs a set for use in a map.
func key(set []automaton.State) string {
	packed := make([]byte, 0, 4*len(set))
	for _, state := range set {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(state))
	}
	return string(packed)
}
