package automaton

import (
	"context"
	"slices"
)

// Canonical returns the minimal DFA without a trap, numbered breadth first from
// its start. Automata for one language over one alphabet give the same result.
func (d *DFA) Canonical() *DFA {
	d = d.Minimize()
	result := &DFA{graph: graph{symbols: d.symbols}}
	result.reserve(d.States(), len(d.edges))
	numbers := slices.Repeat([]State{None}, d.States())
	numbers[d.start] = 0
	queue := append(make([]State, 0, d.States()), d.start)
	for i := 0; i < len(queue); i++ {
		for _, e := range d.out(queue[i]) {
			if numbers[e.To] == None {
				numbers[e.To] = State(len(queue))
				queue = append(queue, e.To)
			}
			result.edges = append(result.edges, Edge{e.Symbol, numbers[e.To]})
		}
		result.addState(d.final[queue[i]])
	}
	return result
}

// Canonical returns what DFA.Canonical makes of the result of Determinize. It
// gets there with fewer and smaller subsets, and often succeeds where Determinize
// does not. It takes maxSubsets, and fails, as Determinize does.
func (n *NFA) Canonical(ctx context.Context, maxSubsets int) (*DFA, error) {
	return n.canonical(newBudget(ctx, maxSubsets))
}

func (n *NFA) canonical(b budget) (*DFA, error) {
	if dfa, ok := n.easyDFA(b); ok {
		return dfa.Canonical(), nil
	}
	return reduce(b, n).canonical(b)
}

func (r *reduced) canonical(b budget) (*DFA, error) {
	dfa, err := withPowerset(r, b, (*powerset).build)
	if err != nil {
		return nil, err
	}
	return r.overSymbols(dfa.Canonical())
}

// easyDFA determinizes in the plain way, if that takes no more than a few passes
// over the NFA. So it does for a list of words, and reducing would cost more.
func (n *NFA) easyDFA(b budget) (*DFA, bool) {
	const passes, fewest = 4, 20_000
	if dfa, ok := n.AsDFA(); ok {
		return dfa, true
	}
	subsets, err := n.determinize(b.within(stepsPerTouch*(passes*len(n.edges)+fewest)), n.States())
	if err != nil {
		return nil, false
	}
	return subsets.dfa, true
}
