package automaton

// Concat returns an NFA for a word of a followed by a word of b, which share an alphabet.
func Concat(a, b *NFA) *NFA {
	// One state between them spares an ε-move from every final to every start.
	between := State(a.States())
	shift := between + 1
	final := append(make([]bool, shift), b.final...)
	return NewNFA(a.symbols, a.starts, final, func(yield func(Transition) bool) {
		for t := range a.All() {
			yield(t)
		}
		for _, s := range a.finals() {
			yield(Transition{s, Epsilon, between})
		}
		for _, s := range b.starts {
			yield(Transition{between, Epsilon, s + shift})
		}
		for t := range b.All() {
			yield(Transition{t.From + shift, t.Symbol, t.To + shift})
		}
	})
}

// Star returns an NFA for any number of words of n in a row.
func (n *NFA) Star() *NFA {
	// A new start: to make an old one final would also accept the words that return to it.
	start := State(n.States())
	final := append(make([]bool, start), true)
	return NewNFA(n.symbols, []State{start}, final, func(yield func(Transition) bool) {
		for t := range n.All() {
			yield(t)
		}
		for _, s := range n.starts {
			yield(Transition{start, Epsilon, s})
		}
		for _, s := range n.finals() {
			yield(Transition{s, Epsilon, start})
		}
	})
}

// Reverse returns an NFA for the words of n read backwards. It has no start if
// n has no final state.
func (n *NFA) Reverse() *NFA {
	final := make([]bool, n.States())
	for _, s := range n.starts {
		final[s] = true
	}
	return NewNFA(n.symbols, n.finals(), final, func(yield func(Transition) bool) {
		for t := range n.All() {
			yield(Transition{t.To, t.Symbol, t.From})
		}
	})
}

func (g *graph) finals() []State {
	var finals []State
	for s, final := range g.final {
		if final {
			finals = append(finals, State(s))
		}
	}
	return finals
}
