package regex

import (
	"maps"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// gnfa is a generalized NFA: its arrows carry terms. After the states that it was
// made from come a new start and a new final state.
type gnfa struct {
	algebra   *algebra
	maxLength int
	states    []gnfaState
	size      int // of all arrows together
}

type gnfaState struct {
	present bool
	loop    *term
	in, out map[automaton.State]*term // loops aside
	// The sizes of in and out are kept up, as a state may have very many arrows.
	inSize, outSize int
}

func (g *gnfa) start() automaton.State { return automaton.State(len(g.states) - 2) }
func (g *gnfa) final() automaton.State { return automaton.State(len(g.states) - 1) }

// newGNFA leaves out the states that no accepted word passes through.
func newGNFA(m *machine.Machine, algebra *algebra, maxLength int) (*gnfa, error) {
	nfa := m.NFA()
	live, reachable := nfa.Live(), nfa.Reachable()
	useful := func(s automaton.State) bool { return live[s] && reachable[s] }
	g := &gnfa{algebra: algebra, maxLength: maxLength}
	if m.States() > g.maxSize() {
		return nil, tooLong(g.maxLength)
	}
	g.states = make([]gnfaState, m.States()+2)
	for _, s := range nfa.Starts() {
		if useful(s) {
			g.set(g.start(), s, algebra.epsilon)
		}
	}
	for s := range automaton.State(m.States()) {
		g.states[s].present = useful(s)
		if !useful(s) {
			continue
		}
		if nfa.IsFinal(s) {
			g.set(s, g.final(), algebra.epsilon)
		}
		for _, arrow := range m.Arrows(s) {
			switch {
			case !useful(arrow.To):
			case arrow.Symbols[0] == automaton.Epsilon:
				g.set(s, arrow.To, algebra.union(algebra.epsilon, algebra.class(arrow.Symbols[1:])))
			default:
				g.set(s, arrow.To, algebra.class(arrow.Symbols))
			}
		}
		if err := g.check(algebra.empty); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// maxSize allows for arrows that merge or cancel before the end.
func (g *gnfa) maxSize() int { return 1000 + 4*g.maxLength }

func tooLong(maxLength int) error {
	return &automaton.LimitError{What: "characters of regular expression", Limit: maxLength, Adjustable: true}
}

func (g *gnfa) check(newest *term) error {
	switch {
	case newest.height > 4*maxNesting:
		return tooDeep(0, 0).cause
	case g.size > g.maxSize():
		return tooLong(g.maxLength)
	case g.algebra.exhausted():
		return &automaton.LimitError{What: "steps of state elimination", Limit: g.algebra.maxWork, Adjustable: true}
	}
	return nil
}

func (g *gnfa) clone() *gnfa {
	clone := *g
	clone.states = slices.Clone(g.states)
	for i, s := range g.states {
		clone.states[i].in, clone.states[i].out = maps.Clone(s.in), maps.Clone(s.out)
		g.algebra.work += 1 + len(s.out)
	}
	return &clone
}

func (g *gnfa) label(from, to automaton.State) *term {
	label := g.states[from].out[to]
	if from == to {
		label = g.states[from].loop
	}
	if label == nil {
		return g.algebra.empty
	}
	return label
}

// set labels an arrow. With ∅ it removes it.
func (g *gnfa) set(from, to automaton.State, label *term) {
	size := func(t *term) int {
		if t == g.algebra.empty {
			return 0
		}
		return t.size
	}
	growth := size(label) - size(g.label(from, to))
	g.size += growth
	source, target := &g.states[from], &g.states[to]
	if from == to {
		source.loop = label
		return
	}
	source.outSize += growth
	target.inSize += growth
	if label == g.algebra.empty {
		delete(source.out, to)
		delete(target.in, from)
		return
	}
	if source.out == nil {
		source.out = map[automaton.State]*term{}
	}
	if target.in == nil {
		target.in = map[automaton.State]*term{}
	}
	source.out[to] = label
	target.in[from] = label
}

// neighbours returns, in order, the other states that lead to s and that s leads to.
func (g *gnfa) neighbours(s automaton.State) (sources, targets []automaton.State) {
	return slices.Sorted(maps.Keys(g.states[s].in)), slices.Sorted(maps.Keys(g.states[s].out))
}

// remove replaces each way through s by a direct arrow.
func (g *gnfa) remove(s automaton.State) error {
	a := g.algebra
	sources, targets := g.neighbours(s)
	loop := a.star(g.label(s, s))
	g.set(s, s, a.empty)
	exits := make([]*term, len(targets))
	for i, to := range targets {
		exits[i] = g.label(s, to)
		g.set(s, to, a.empty)
	}
	for _, from := range sources {
		entry := g.label(from, s)
		g.set(from, s, a.empty)
		for i, to := range targets {
			label := a.union(g.label(from, to), a.concat(entry, loop, exits[i]))
			g.set(from, to, label)
			a.work += 8
			if err := g.check(label); err != nil {
				return err
			}
		}
	}
	g.states[s] = gnfaState{}
	return nil
}

// result is the expression, once every state is removed.
func (g *gnfa) result() *term { return g.label(g.start(), g.final()) }

func (g *gnfa) remaining() []automaton.State {
	var states []automaton.State
	for i, s := range g.states {
		if s.present {
			states = append(states, automaton.State(i))
		}
	}
	return states
}
