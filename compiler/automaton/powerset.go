package automaton

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton/internal/lists"
)

// A powerset is the DFA of a reduced NFA's sets of states. It numbers the sets as
// they turn up, with None for the empty one. Either build makes all of it, or
// edges makes the part that a search asks for.
type powerset struct {
	*moveTable
	budget  budget
	sets    lists.Table[piece]
	stepper *stepper

	known  [][]Edge // by set; nil until edges is asked for it
	stored int      // the edges in known
}

// stepsPerLookup is the price of finding a set's number, mostly in cache misses.
const stepsPerLookup = 30

func newPowerset(moves *moveTable, b budget) *powerset {
	return &powerset{moveTable: moves, budget: b, stepper: newStepper(moves, b.steps)}
}

// withPowerset runs an attempt on plain sets and, if they grow, again on pruned
// ones. Simulation is quadratic, so it waits until the plain way has cost about as much.
func withPowerset[T any](nfa *reduced, b budget, attempt func(*powerset) (T, error)) (T, error) {
	plain := newMoveTable(nfa, nil)
	if nfa.States() > maxSimulated || plain.epsilon {
		return attempt(newPowerset(plain, b))
	}
	trial := newPowerset(plain, b.within(min(nfa.States()*(nfa.States()+nfa.Transitions()/8), b.steps/8)))
	result, err := attempt(trial)
	if !isLimit(err) {
		return result, err
	}
	mayYetSucceed := trial.budget.isSpent()
	if order := simulate(&nfa.graph, b.within(b.steps/2)); order != nil {
		return attempt(newPowerset(newMoveTable(nfa, order), b))
	}
	if mayYetSucceed {
		return attempt(newPowerset(plain, b))
	}
	return result, err
}

// start returns the set in which one side starts.
func (p *powerset) start(of side) State {
	starts := p.nfa.starts(of)
	for i, s := range starts {
		starts[i] = p.leader(s)
	}
	slices.Sort(starts)
	return p.numberOf(p.stepper.normal(setOf(starts)))
}

func (p *powerset) numberOf(states set) State {
	if len(states) == 0 {
		return None
	}
	return p.sets.Add(hashWords(states), states)
}

func (p *powerset) set(s State) set {
	if s == None {
		return nil
	}
	return p.sets.At(s)
}

func (p *powerset) isFinal(s State) bool { return p.finals.meets(p.set(s)) }

// spend pays for steps, and fails if they or what is stored are too many.
func (p *powerset) spend(steps, transitions int) error {
	if err := p.budget.hold(p.sets.Len(), transitions); err != nil {
		return err
	}
	if most := p.budget.scale() * piecesPerSubset; p.sets.Size() > most {
		return &LimitError{What: "states in all subsets together", Limit: most, Adjustable: true}
	}
	return p.budget.spend(steps)
}

// edges returns the edges of a set, by symbol.
func (p *powerset) edges(s State) ([]Edge, error) {
	if s == None {
		return nil, nil
	}
	if missing := int(s) + 1 - len(p.known); missing > 0 {
		p.known = append(p.known, make([][]Edge, missing)...)
	}
	if p.known[s] != nil {
		return p.known[s], nil
	}
	stepper := p.stepper
	stepper.reset()
	stepper.step(p.set(s))
	edges := make([]Edge, len(stepper.successors))
	for i, next := range stepper.successors {
		edges[i] = Edge{next.symbol, p.sets.Add(next.hash, stepper.setOf(next))}
	}
	p.known[s] = edges
	p.stored += len(edges)
	return edges, p.spend(stepper.steps+stepsPerLookup*len(edges), p.stored)
}
