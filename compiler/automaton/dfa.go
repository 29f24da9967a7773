package automaton

// DFA is a deterministic automaton. It may be partial.
type DFA struct {
	graph
	start State
}

// Start returns the start state.
func (d *DFA) Start() State { return d.start }

// AsNFA returns the same automaton as an NFA, without copying it.
func (d *DFA) AsNFA() *NFA { return &NFA{d.graph, []State{d.start}} }

// Next returns the state after reading a in s, or None.
func (d *DFA) Next(s State, a Symbol) State {
	edges := d.Edges(s)
	if uint(a) < uint(len(edges)) && edges[a].Symbol == a {
		return edges[a].To
	}
	if edges := d.EdgesOn(s, a); len(edges) > 0 {
		return edges[0].To
	}
	return None
}

// Accepts reports whether the word is in the language.
func (d *DFA) Accepts(word []Symbol) bool {
	s := d.start
	for _, a := range word {
		s = d.Next(s, a)
	}
	return d.IsFinal(s)
}

// Reachable reports for each state whether some word leads to it.
func (d *DFA) Reachable() []bool { return d.reachableFrom([]State{d.start}) }

// IsComplete reports whether every state has a transition on every symbol.
func (d *DFA) IsComplete() bool { return len(d.edges) == d.States()*d.symbols }

// Complete returns the automaton with every missing transition sent to a trap:
// a state that rejects and never leaves, if there is one, else a new last state.
// It fails with a *LimitError if that takes more than MaxTransitions.
func (d *DFA) Complete() (*DFA, error) {
	if d.IsComplete() {
		return d, nil
	}
	trap := d.trap()
	states := max(d.States(), int(trap)+1)
	if states*d.symbols > MaxTransitions {
		return nil, &LimitError{What: "transitions", Limit: MaxTransitions}
	}
	result := &DFA{graph{symbols: d.symbols, edges: make([]Edge, 0, states*d.symbols)}, d.start}
	for s := range State(states) {
		if int(s) == d.States() {
			s = None
		}
		for a := range Symbol(d.symbols) {
			result.edges = append(result.edges, Edge{a, trap})
		}
		row := result.edges[len(result.edges)-d.symbols:]
		for _, e := range d.Edges(s) {
			row[e.Symbol] = e
		}
		result.addState(d.IsFinal(s))
	}
	return result, nil
}

// trap returns the first state that rejects and never leaves, or else the
// number that a new state would have.
func (d *DFA) trap() State {
	for s := range State(d.States()) {
		stays := !d.final[s]
		for _, e := range d.out(s) {
			stays = stays && e.To == s
		}
		if stays {
			return s
		}
	}
	return State(d.States())
}
