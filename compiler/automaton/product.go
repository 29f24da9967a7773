package automaton

import "context"

// Union returns a DFA for the words that a or b accepts. Like Intersect and
// Difference it takes automata over one alphabet, and builds the reachable pairs
// of their states. It fails with a *LimitError past maxPairs of them, or when ctx ends.
func Union(ctx context.Context, a, b *DFA, maxPairs int) (*DFA, error) {
	return product(ctx, a, b, maxPairs, func(inA, inB bool) bool { return inA || inB })
}

// Intersect returns a DFA for the words that both a and b accept.
func Intersect(ctx context.Context, a, b *DFA, maxPairs int) (*DFA, error) {
	return product(ctx, a, b, maxPairs, func(inA, inB bool) bool { return inA && inB })
}

// Difference returns a DFA for the words that a accepts and b does not.
func Difference(ctx context.Context, a, b *DFA, maxPairs int) (*DFA, error) {
	return product(ctx, a, b, maxPairs, func(inA, inB bool) bool { return inA && !inB })
}

func product(ctx context.Context, a, b *DFA, maxPairs int, accepts func(inA, inB bool) bool) (*DFA, error) {
	maxPairs = min(maxPairs, MaxStates)
	result := &DFA{graph: graph{symbols: a.symbols}}
	pairs := [][2]State{{a.start, b.start}}
	numbers := map[[2]State]State{pairs[0]: 0}
	// Edges that lead nowhere are not stored, but take time all the same.
	const maxSteps = 50 * MaxTransitions
	steps := 0
	for i := 0; i < len(pairs); i++ {
		p, q := pairs[i][0], pairs[i][1]
		for symbol, to := range zipEdges(a.Edges(p), b.Edges(q)) {
			steps++
			if to[0] == None && !accepts(false, true) || to[1] == None && !accepts(true, false) {
				continue
			}
			number, ok := numbers[to]
			if !ok {
				number = State(len(pairs))
				numbers[to] = number
				pairs = append(pairs, to)
			}
			result.edges = append(result.edges, Edge{symbol, number})
		}
		result.addState(accepts(a.IsFinal(p), b.IsFinal(q)))
		switch {
		case len(pairs) > maxPairs:
			return nil, &LimitError{What: "pairs of states", Limit: maxPairs, Adjustable: true}
		case len(result.edges) > MaxTransitions:
			return nil, &LimitError{What: "transitions", Limit: MaxTransitions}
		case steps > maxSteps:
			return nil, &LimitError{What: "steps of the product construction", Limit: maxSteps}
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
	}
	return result, nil
}

// Complement returns a complete DFA for the words that d rejects. It fails as Complete does.
func (d *DFA) Complement() (*DFA, error) {
	complete, err := d.Complete()
	if err != nil {
		return nil, err
	}
	result := *complete
	result.final = make([]bool, complete.States())
	for s, final := range complete.final {
		result.final[s] = !final
	}
	return &result, nil
}
