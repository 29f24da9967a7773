package sample

import (
	"context"
	"math/big"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// The most work that a count may take: edges followed, and bits added up.
const (
	maxEdges     = 50_000_000
	maxBitsAdded = 1 << 38
)

// layer is one step of all the accepted words: for each set before the step, its
// edges. An edge's target numbers a set of the next layer. The first layer has one
// set.
type layer [][]automaton.Edge

// eachLayer visits the layers in order, each with the number of sets that it leads to.
func (s *Slice) eachLayer(ctx context.Context, visit func(l layer, targets int) error) error {
	sets := [][]automaton.State{s.start()}
	edges := 0
	for depth := range s.length {
		var next [][]automaton.State
		numbers := map[string]automaton.State{}
		l := make(layer, len(sets))
		for i, set := range sets {
			for _, m := range s.moves(set, depth) {
				number, ok := numbers[key(m.to)]
				if !ok {
					number = automaton.State(len(next))
					numbers[key(m.to)] = number
					next = append(next, m.to)
				}
				l[i] = append(l[i], automaton.Edge{Symbol: m.symbol, To: number})
			}
			edges += len(l[i])
			switch {
			case len(next) > s.maxSubsets:
				return s.tooManySubsets()
			case edges > maxEdges:
				return &automaton.LimitError{What: "transitions over all the steps of a word", Limit: maxEdges}
			case ctx.Err() != nil:
				return ctx.Err()
			}
		}
		if err := visit(l, len(next)); err != nil {
			return err
		}
		sets = next
	}
	return nil
}

// Count returns the number of accepted words or, if accepted is false, of rejected ones.
func (s *Slice) Count(ctx context.Context, sizes []int64, accepted bool) (*big.Int, error) {
	// ways[i] is the number of prefixes that lead to set i.
	ways := make([]big.Int, 1)
	if len(s.start()) > 0 {
		ways[0].SetInt64(1)
	}
	var sum adder
	err := s.eachLayer(ctx, func(l layer, targets int) error {
		next := make([]big.Int, targets)
		for i, edges := range l {
			for _, e := range edges {
				sum.add(&next[e.To], &ways[i], sizes[e.Symbol])
			}
		}
		ways = next
		return sum.err()
	})
	if err != nil {
		return nil, err
	}
	total := new(big.Int)
	for i := range ways {
		total.Add(total, &ways[i])
	}
	if !accepted {
		total.Sub(allWords(sizes, s.length), total)
	}
	return total, nil
}

// adder adds up large numbers, and keeps track of the work.
type adder struct {
	bits          int64
	size, product big.Int
}

// add adds size times x to sum.
func (a *adder) add(sum, x *big.Int, size int64) {
	if size != 1 {
		x = a.product.Mul(x, a.size.SetInt64(size))
	}
	sum.Add(sum, x)
	a.bits += int64(sum.BitLen())
}

func (a *adder) err() error {
	if a.bits > maxBitsAdded {
		return &automaton.LimitError{What: "GiB of additions to count the words", Limit: maxBitsAdded >> 33}
	}
	return nil
}

func alphabetSize(sizes []int64) *big.Int {
	var total int64
	for _, size := range sizes {
		total += size
	}
	return big.NewInt(total)
}

func allWords(sizes []int64, length int) *big.Int {
	return new(big.Int).Exp(alphabetSize(sizes), big.NewInt(int64(length)), nil)
}
