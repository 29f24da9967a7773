package compiler

import "github.com/dfa-lang/dfac/compiler/automaton"

// doubt records what an error may have hidden from the automaton, so that one
// mistake gives one diagnostic: a state whose line is broken is not also said to
// lack a transition, nor is its target said to be unreachable.
type doubt struct {
	// everywhere counts the errors that could have changed anything.
	everywhere int
	// sources names the states whose transitions may not be as meant.
	sources map[string]bool
}

func (d *doubt) addSource(name string) {
	if d.sources == nil {
		d.sources = map[string]bool{}
	}
	if len(d.sources) > maxPerCode {
		d.everywhere++
		return
	}
	d.sources[name] = true
}

// any reports whether the automaton may differ from the one that was meant.
func (d *doubt) any() bool { return d.everywhere > 0 || len(d.sources) > 0 }

// doubts reports whether the transitions of a state may not be as meant.
func (a *Analysis) doubts(s automaton.State) bool {
	return a.doubt.everywhere > 0 || len(a.doubt.sources) > 0 && a.doubt.sources[a.machine.StateName(s)]
}
