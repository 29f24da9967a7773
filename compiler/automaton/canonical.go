package automaton

import (
	"context"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// Canonical returns the minimal DFA without a trap, numbered breadth first from
// its start. Automata for one language over one alphabet give the same result.
func (d *DFA) Canonical() *DFA {
	p := d.Partition()
	result := &DFA{graph: graph{symbols: d.symbols}}
	result.reserve(p.Len(), p.leadersEdges())
	numberPlusOne := bulk.Make[State](p.Len()) // by class
	numberPlusOne[p.class[d.start]] = 1
	queue := append(bulk.Reserve[State](p.Len()), d.start)
	for i := 0; i < len(queue); i++ {
		for _, e := range d.out(queue[i]) {
			class := p.class[e.To]
			if class == p.dead {
				continue
			}
			if numberPlusOne[class] == 0 {
				queue = append(queue, e.To)
				numberPlusOne[class] = State(len(queue))
			}
			result.edges = append(result.edges, Edge{e.Symbol, numberPlusOne[class] - 1})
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
