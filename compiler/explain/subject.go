package explain

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// subject is the DFA that a solution is about.
type subject struct {
	machine *machine.Machine
	dfa     *automaton.DFA
	// states are the reachable states and then, if one of them lacks a transition, the trap.
	states      []automaton.State
	unreachable []automaton.State
	positions   []int32 // in states, by state plus one
	trapName    string
}

func newSubject(m *machine.Machine) (*subject, error) {
	m = m.Compact()
	dfa, ok := m.DFA()
	if !ok {
		return nil, machine.ErrNondeterministic
	}
	s := &subject{machine: m, dfa: dfa, positions: make([]int32, 1+dfa.States()), trapName: TrapName(m)}
	needsTrap := false
	for i, reachable := range dfa.Reachable() {
		state := automaton.State(i)
		if !reachable {
			s.unreachable = append(s.unreachable, state)
			continue
		}
		s.include(state)
		needsTrap = needsTrap || len(dfa.Edges(state)) < dfa.Symbols()
	}
	if needsTrap {
		s.addTrap()
	}
	return s, nil
}

func (s *subject) include(state automaton.State) {
	s.positions[1+state] = int32(len(s.states))
	s.states = append(s.states, state)
}

func (s *subject) addTrap() {
	if !s.hasTrap() {
		s.include(automaton.None)
	}
}

// TrapName returns what solutions call the implicit trap of m: "trap", with a
// number after it if a state has that name.
func TrapName(m *machine.Machine) string {
	const base = "trap"
	taken := map[string]bool{}
	for s := range automaton.State(m.States()) {
		if name := m.StateName(s); strings.HasPrefix(name, base) {
			taken[name] = true
		}
	}
	return naming.Fresh(base, func(name string) bool { return taken[name] })
}

func (s *subject) hasTrap() bool { return s.states[len(s.states)-1] == automaton.None }

// reachable returns states, less the trap.
func (s *subject) reachable() []automaton.State { return withoutTrap(s.states) }

// withoutTrap takes states in the order of subject.states.
func withoutTrap(states []automaton.State) []automaton.State {
	if states[len(states)-1] == automaton.None {
		return states[:len(states)-1]
	}
	return states
}

// position returns the index of one of s.states.
func (s *subject) position(state automaton.State) int { return int(s.positions[1+state]) }

func (s *subject) name(state automaton.State) string {
	if state == automaton.None {
		return s.trapName
	}
	return s.machine.StateName(state)
}

func (s *subject) state(state automaton.State) document.Text { return notation.State(s.name(state)) }

func (s *subject) pair(p, q automaton.State) document.Text {
	return document.Textf("(%v,%v)", s.state(p), s.state(q))
}

func (s *subject) set(states []automaton.State) document.Text { return notation.Set(states, s.name) }

// finality says which of two states is final, if just one is.
func (s *subject) finality(p, q automaton.State) document.Text {
	if s.dfa.IsFinal(q) {
		p, q = q, p
	}
	return document.Textf("%v is final and %v is not", s.state(p), s.state(q))
}

// addPreparation shows the automaton, and which states take part.
func (s *subject) addPreparation(d *document.Document) {
	addGiven(d, s.machine)
	d.Heading("Step 1. Remove unreachable states")
	start := s.state(s.dfa.Start())
	switch n := len(s.unreachable); n {
	case 0:
		d.Paragraph("Every state can be reached from %v, so all of them stay.", start)
	case 1:
		d.Paragraph("No word leads from %v to %v, so that state is removed.", start, s.state(s.unreachable[0]))
	default:
		d.Paragraph("No word leads from %v to any of %v, so these %v are removed.", start, s.set(s.unreachable), phrase.Count(n, "state"))
	}
	if s.hasTrap() {
		s.addTrapNote(d)
	}
	if (s.hasTrap() || len(s.unreachable) > 0) && len(s.states) <= document.MostDrawnStates {
		notation.Draw(d, s.prepared(), "The complete DFA of the reachable states")
	}
}

// prepared returns the automaton that has just s.states.
func (s *subject) prepared() *machine.Machine {
	var names []string
	for _, state := range s.states {
		names = append(names, s.name(state))
	}
	return s.group(func(state automaton.State) int32 { return int32(s.position(state)) }).merged(names)
}

func (s *subject) addTrapNote(d *document.Document) {
	d.Paragraph("Some transitions are missing. They go to an implicit trap, here called %v: "+
		"it is not final, and every symbol leads from it to itself.", s.state(automaton.None))
}
