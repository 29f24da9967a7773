package machine

import (
	"fmt"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
)

// Run is the way that a word takes through a machine.
type Run struct {
	Word []string
	// States[i] holds the states after i symbols, ε-moves included: just one in a
	// DFA. If the run gets stuck, it ends before the symbol that led nowhere.
	States   [][]automaton.State
	Accepted bool

	machine *Machine
}

// Run follows a word. A symbol outside the alphabet leads nowhere.
func (m *Machine) Run(word []string) *Run {
	r := &Run{Word: word, machine: m}
	r.Accepted = m.follow(word, func(states []automaton.State) { r.States = append(r.States, states) })
	return r
}

// Accepts reports whether the word is in the language.
func (m *Machine) Accepts(word []string) bool { return m.follow(word, func([]automaton.State) {}) }

func (m *Machine) follow(word []string, visit func([]automaton.State)) bool {
	states := m.nfa.Closure(m.nfa.Starts())
	visit(states)
	for _, name := range word {
		a, ok := m.symbols.Find(name)
		if !ok {
			return false
		}
		states = m.nfa.Step(states, a)
		if len(states) == 0 {
			return false
		}
		visit(states)
	}
	return m.nfa.AnyFinal(states)
}

// Stuck reports whether the run ended before the word did.
func (r *Run) Stuck() bool { return len(r.States) <= len(r.Word) }

func (r *Run) place(i int) string {
	if r.machine.dfa != nil {
		return dsl.QuoteState(r.machine.stateName(r.States[i][0]))
	}
	return r.machine.formatSet(r.States[i])
}

// Path spells the run as A -0-> B -1-> C. Of more than maxSteps steps it shows
// the first and the last; zero means all.
func (r *Run) Path(maxSteps int) string {
	var path strings.Builder
	path.WriteString(r.place(0))
	steps := len(r.States) - 1
	for i := 0; i < steps; i++ {
		if maxSteps > 0 && steps > maxSteps && i == maxSteps/2 {
			i += steps - maxSteps - 1
			fmt.Fprintf(&path, " … %s", r.place(i+1))
			continue
		}
		fmt.Fprintf(&path, " -%s-> %s", dsl.QuoteSymbol(r.Word[i]), r.place(i+1))
	}
	return path.String()
}

// Reason says why the word is accepted or rejected: "C is final", "B has no
// transition on 1".
func (r *Run) Reason() string {
	last := r.place(len(r.States) - 1)
	if r.Stuck() {
		symbol := r.Word[len(r.States)-1]
		if _, ok := r.machine.symbols.Find(symbol); !ok {
			return dsl.QuoteSymbol(symbol) + " is not in the alphabet"
		}
		return last + " has no transition on " + dsl.QuoteSymbol(symbol)
	}
	switch {
	case r.machine.dfa != nil && r.Accepted:
		return last + " is final"
	case r.machine.dfa != nil:
		return last + " is not final"
	case r.Accepted:
		return last + " holds a final state"
	}
	return last + " holds no final state"
}
