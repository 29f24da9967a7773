package operate

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

type pair struct{ inA, inB automaton.State }

// product is an automaton whose state number i stands for pairs[i].
type product struct {
	a, b        *automaton.NFA
	pairs       []pair
	numbers     map[pair]automaton.State
	starts      []automaton.State
	transitions []automaton.Transition
	maxPairs    int
}

// explore builds the pairs that move leads to from the pairs of start states.
func explore(ctx context.Context, a, b *automaton.NFA, maxPairs int, move func(*product, automaton.State)) (*product, error) {
	p := &product{a: a, b: b, numbers: map[pair]automaton.State{}, maxPairs: min(maxPairs, automaton.MaxStates)}
	for _, inA := range a.Starts() {
		for _, inB := range b.Starts() {
			p.starts = append(p.starts, p.number(pair{inA, inB}))
		}
		if err := p.check(ctx); err != nil {
			return nil, err
		}
	}
	for from := automaton.State(0); int(from) < len(p.pairs); from++ {
		move(p, from)
		if err := p.check(ctx); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *product) check(ctx context.Context) error {
	if len(p.pairs) > p.maxPairs {
		return &automaton.LimitError{What: "pairs of states", Limit: p.maxPairs, Adjustable: true}
	}
	if len(p.transitions) > automaton.MaxTransitions {
		return &automaton.LimitError{What: "transitions", Limit: automaton.MaxTransitions}
	}
	return ctx.Err()
}

// moveEither lets one automaton take a step while the other waits.
func (p *product) moveEither(from automaton.State) {
	at := p.pairs[from]
	p.moveAlone(from, p.a.Edges(at.inA), p.b.Edges(at.inB))
}

// moveTogether lets both read the same symbol. An ε-move needs no partner.
func (p *product) moveTogether(from automaton.State) {
	at := p.pairs[from]
	p.moveAlone(from, p.a.EdgesOn(at.inA, automaton.Epsilon), p.b.EdgesOn(at.inB, automaton.Epsilon))
	for _, e := range p.a.Edges(at.inA) {
		// One pair can have very many edges, so the limit cannot wait for check.
		if e.Symbol == automaton.Epsilon || len(p.pairs) > p.maxPairs {
			continue
		}
		for _, partner := range p.b.EdgesOn(at.inB, e.Symbol) {
			p.add(from, e.Symbol, pair{e.To, partner.To})
		}
	}
}

func (p *product) moveAlone(from automaton.State, ofA, ofB []automaton.Edge) {
	at := p.pairs[from]
	for _, e := range ofA {
		p.add(from, e.Symbol, pair{e.To, at.inB})
	}
	for _, e := range ofB {
		p.add(from, e.Symbol, pair{at.inA, e.To})
	}
}

func (p *product) add(from automaton.State, symbol automaton.Symbol, to pair) {
	p.transitions = append(p.transitions, automaton.Transition{From: from, Symbol: symbol, To: p.number(to)})
}

func (p *product) number(at pair) automaton.State {
	number, ok := p.numbers[at]
	if !ok {
		number = automaton.State(len(p.pairs))
		p.numbers[at] = number
		p.pairs = append(p.pairs, at)
	}
	return number
}

// nfa returns the product, in which a pair is final if both its states are.
func (p *product) nfa() *automaton.NFA {
	final := make([]bool, len(p.pairs))
	for i, at := range p.pairs {
		final[i] = p.a.IsFinal(at.inA) && p.b.IsFinal(at.inB)
	}
	return automaton.NewNFA(p.a.Symbols(), p.starts, final, slices.Values(p.transitions))
}
