package explain

import (
	"context"
	"io"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Reduction is the way from an NFA to its minimal complete DFA: subsets, then partitions.
type Reduction struct {
	subsets    *Subsets
	partitions *Partitions
	result     *machine.Machine
}

// Reduce determinizes within maxSubsets, as Determinize does, and minimizes the result.
func Reduce(ctx context.Context, m *machine.Machine, maxSubsets int) (*Reduction, error) {
	subsets, err := Determinize(ctx, m, maxSubsets)
	if err != nil {
		return nil, err
	}
	partitions, err := Refine(ctx, subsets.result)
	if err != nil {
		return nil, err
	}
	minimal, err := partitions.dfa.Canonical().Complete()
	if err != nil {
		return nil, err
	}
	return &Reduction{subsets, partitions, machine.Over(minimal.AsNFA(), nil, m.Symbols())}, nil
}

// Machine returns the minimal complete DFA, its states named q0, q1 and so on,
// breadth first with the trap last.
func (r *Reduction) Machine() *machine.Machine { return r.result.PerCharacter() }

// WriteSteps writes both stages as text for a terminal.
func (r *Reduction) WriteSteps(w io.Writer) error { return r.Write(w, Text) }

// Write writes both stages.
func (r *Reduction) Write(w io.Writer, format Format) error {
	asDocument := func() *document.Document {
		d := &document.Document{}
		r.AddTo(d)
		return d
	}
	return write(w, format, asDocument, func() object {
		return object{{"determinization", r.subsets.json()}, {"minimization", r.partitions.json()}}
	})
}

// AddTo lets dfac's own packages make both stages part of a longer solution.
func (r *Reduction) AddTo(d *document.Document) {
	r.subsets.addSteps(d)
	d.Heading("Minimization")
	if r.partitions.hasTrap() {
		r.partitions.addTrapNote(d)
	}
	r.partitions.addRounds(d)
	d.Heading("The minimal DFA")
	d.Paragraph("%v Each class becomes a state, numbered afresh.", document.Strong("It has "+phrase.Count(r.result.States(), "state")+"."))
	if r.result.States() <= notation.MostRows {
		d.List(r.classes()...)
	}
	notation.Draw(d, r.result, "The minimal DFA")
}

// classes says which subsets each state of the result stands for. They are
// numbered breadth first, so each is met as a target before its own turn.
func (r *Reduction) classes() []document.Text {
	from := r.partitions.dfa
	to, _ := r.result.DFA()
	class := make([]automaton.State, from.States())
	members := make([][]automaton.State, to.States())
	trap := automaton.None
	for s := range automaton.State(from.States()) {
		members[class[s]] = append(members[class[s]], s)
		for _, e := range from.Edges(s) {
			class[e.To] = to.Next(class[s], e.Symbol)
		}
		for missing := range from.Missing(s) {
			trap = to.Next(class[s], missing)
			break
		}
	}
	if trap != automaton.None {
		members[trap] = append(members[trap], automaton.None)
	}
	classes := make([]document.Text, len(members))
	for s := range automaton.State(len(members)) {
		classes[s] = document.Textf("%v = %v", notation.State(r.result.StateName(s)), r.partitions.set(members[s]))
	}
	return classes
}
