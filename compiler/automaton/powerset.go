package automaton

import (
	"runtime"
	"slices"
	"sync"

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
	return &powerset{moveTable: moves, budget: b, stepper: newStepper(moves)}
}

// withPowerset runs an attempt on plain sets and, if they grow, again on pruned
// ones. Simulation is quadratic, so it waits until the plain way has cost about as much.
func withPowerset[T any](nfa *reduced, b budget, attempt func(*powerset) (T, error)) (T, error) {
	plain := newMoveTable(nfa, nil)
	if nfa.States() > maxSimulated || plain.epsilon {
		return attempt(newPowerset(plain, b))
	}
	trial := b.within(nfa.States() * (nfa.States() + nfa.Transitions()/8))
	result, err := attempt(newPowerset(plain, trial))
	if !isLimit(err) {
		return result, err
	}
	if order := simulate(&nfa.graph, b); order != nil {
		return attempt(newPowerset(newMoveTable(nfa, order), b))
	}
	if trial.steps == b.steps {
		return result, err
	}
	return attempt(newPowerset(plain, b))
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

// build returns the DFA of all sets that the left side reaches.
//
// It takes the sets in batches. All cores step a share of a batch, and look up
// the sets that they come to; then one core numbers those that are new. The
// numbers are those of a plain search, breadth first, however the work is shared.
func (p *powerset) build() (*DFA, error) {
	// A batch is to be worth waking a core for, and to stay in its cache.
	const stepsPerBatch, fewestShared = 1 << 20, 32
	dfa := &DFA{graph: graph{symbols: p.nfa.symbols}}
	if p.start(left) == None {
		dfa.addState(false)
		return dfa, nil
	}
	shares := make([]share, min(runtime.GOMAXPROCS(0), 8))
	for size := 1; dfa.States() < p.sets.Len(); {
		size = min(size, p.sets.Len()-dfa.States())
		active := shares[:max(1, min(len(shares), size/fewestShared))]
		p.stepAll(active, dfa.States(), size)
		steps := 1
		for i := range active {
			steps += p.addStates(dfa, &active[i])
		}
		if err := p.spend(steps, len(dfa.edges)); err != nil {
			return nil, err
		}
		size = max(1, min(2*size, size*stepsPerBatch/steps))
	}
	return dfa, nil
}

// A share is what one core makes of its part of a batch.
type share struct {
	stepper *stepper
	ends    []int // for each set, where its successors end
}

// stepAll shares out count sets, from the one numbered first.
func (p *powerset) stepAll(shares []share, first, count int) {
	work := func(i int) {
		p.stepShare(&shares[i], State(first+count*i/len(shares)), State(first+count*(i+1)/len(shares)))
	}
	var others sync.WaitGroup
	for i := 1; i < len(shares); i++ {
		others.Go(func() { work(i) })
	}
	work(0)
	others.Wait()
}

func (p *powerset) stepShare(part *share, first, end State) {
	if part.stepper == nil {
		part.stepper = newStepper(p.moveTable)
	}
	stepper := part.stepper
	stepper.reset()
	ends := part.ends[:0]
	for s := first; s < end; s++ {
		stepper.step(p.sets.At(s))
		ends = append(ends, len(stepper.successors))
	}
	part.ends = ends
	// In a loop of their own, the cache misses of the look-ups overlap.
	for i, next := range stepper.successors {
		stepper.successors[i].state = p.sets.Find(next.hash, stepper.setOf(next))
	}
}

// addStates adds the sets of a share to the DFA, and returns the steps that they took.
func (p *powerset) addStates(dfa *DFA, part *share) int {
	successors := part.stepper.successors
	dfa.reserve(len(part.ends), len(successors))
	start := 0
	for _, end := range part.ends {
		for _, next := range successors[start:end] {
			if next.state == lists.Missing {
				next.state = p.sets.Add(next.hash, part.stepper.setOf(next))
			}
			dfa.edges = append(dfa.edges, Edge{next.symbol, next.state})
		}
		dfa.addState(p.isFinal(State(dfa.States())))
		start = end
	}
	return part.stepper.steps + stepsPerLookup*len(successors)
}
