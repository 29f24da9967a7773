package regex

import (
	"github.com/dfa-lang/dfac/compiler/automaton"
)

// thompson builds the form in which the parts of a concatenation share a state.
// That is sound because no part has a move into its start or out of its end.
type thompson struct {
	*construction
	states      automaton.State
	transitions []automaton.Transition
	assertions  map[automaton.State]assertion
	// built, if set, is called with each part of the automaton as it is finished.
	built func(n *node, start, end automaton.State)
}

func (b *thompson) newState() automaton.State {
	b.states++
	return b.states - 1
}

func (b *thompson) move(from automaton.State, a automaton.Symbol, to automaton.State) {
	b.transitions = append(b.transitions, automaton.Transition{From: from, Symbol: a, To: to})
}

// after returns a new state that ε-moves lead to from the given ones.
func (b *thompson) after(states ...automaton.State) automaton.State {
	next := b.newState()
	for _, s := range states {
		b.move(s, automaton.Epsilon, next)
	}
	return next
}

// build adds the automaton of n from the state start, and returns its end.
func (b *thompson) build(n *node, start automaton.State) automaton.State {
	end := start
	switch n.op {
	case opEpsilon:
		end = b.after(start)
	case opEmpty, opSymbol, opClass:
		end = b.newState()
		for _, a := range b.matching(n) {
			b.move(start, a, end)
		}
	case opIntersect, opComplement:
		end = b.embed(b.solved[n], start)
	case opAssert:
		end = b.newState()
		if b.assertions == nil {
			b.assertions = map[automaton.State]assertion{}
		}
		b.assertions[start] = assertion{n.assertion, end}
	case opConcat:
		for _, sub := range n.subs {
			end = b.build(sub, end)
		}
	case opUnion:
		ends := make([]automaton.State, len(n.subs))
		for i, sub := range n.subs {
			ends[i] = b.build(sub, b.after(start))
		}
		end = b.after(ends...)
	case opRepeat:
		end = b.repeat(n, start)
	}
	if b.built != nil {
		b.built(n, start, end)
	}
	return end
}

// embed copies an automaton in after the state start, and returns its end.
func (b *thompson) embed(part *automaton.NFA, start automaton.State) automaton.State {
	first := b.states
	b.states += automaton.State(part.States())
	for _, s := range part.Starts() {
		b.move(start, automaton.Epsilon, first+s)
	}
	for t := range part.All() {
		b.move(first+t.From, t.Symbol, first+t.To)
	}
	var finals []automaton.State
	for s := range automaton.State(part.States()) {
		if part.IsFinal(s) {
			finals = append(finals, first+s)
		}
	}
	return b.after(finals...)
}

func (b *thompson) repeat(n *node, at automaton.State) automaton.State {
	var exits []automaton.State
	for i := range n.copies() {
		if i >= n.min {
			exits = append(exits, at)
		}
		loops := n.max == unbounded && i == n.copies()-1
		if loops || i >= n.min {
			at = b.after(at)
		}
		start := at
		at = b.build(n.subs[0], start)
		if loops {
			b.move(at, automaton.Epsilon, start)
		}
	}
	if n.min == n.max && n.min > 0 {
		return at
	}
	return b.after(append(exits, at)...)
}

// copies returns how many times a repeat's operand is built.
func (n *node) copies() int {
	if n.max == unbounded {
		return max(n.min, 1)
	}
	return n.max
}
