package explain

import (
	"context"
	"io"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Subsets is the subset construction, step by step.
type Subsets struct {
	given   *machine.Machine
	subsets *automaton.Subsets
	result  *machine.Machine
}

// Determinize runs the subset construction, within maxSubsets as
// automaton.NFA.Determinize does.
func Determinize(ctx context.Context, m *machine.Machine, maxSubsets int) (*Subsets, error) {
	subsets, err := m.NFA().Determinize(ctx, maxSubsets)
	if err != nil {
		return nil, err
	}
	return &Subsets{m, subsets, machine.NewFunc(subsets.DFA().AsNFA(), subsetNamer(m), m.Alphabet())}, nil
}

// subsetNamer names subsets A to Z, then AA and so on; primed, if the given
// states have such names themselves.
func subsetNamer(m *machine.Machine) func(automaton.State) string {
	suffix := ""
	for s := range automaton.State(m.States()) {
		name := m.StateName(s)
		letters := 0
		for letters < len(name) && name[letters] >= 'A' && name[letters] <= 'Z' {
			letters++
		}
		if primes := name[letters:]; letters > 0 && len(primes) >= len(suffix) && isPrimes(primes) {
			suffix = primes + "'"
		}
	}
	return func(s automaton.State) string {
		name := suffix
		for n := s + 1; n > 0; n = (n - 1) / 26 {
			name = string('A'+(n-1)%26) + name
		}
		return name
	}
}

func isPrimes(text string) bool {
	return !slices.ContainsFunc([]byte(text), func(b byte) bool { return b != '\'' })
}

// Machine returns the DFA, with the names that the steps give its states: A, B and so on.
func (s *Subsets) Machine() *machine.Machine { return s.result }

// Write writes the given automaton, then the steps.
func (s *Subsets) Write(w io.Writer, format Format) error {
	return write(w, format, func() *document.Document {
		d := &document.Document{Title: document.Plain("The subset construction")}
		addGiven(d, s.given)
		s.addSteps(d)
		return d
	}, s.json)
}

func (s *Subsets) addSteps(d *document.Document) {
	columns := notation.Columns(s.given.NFA())
	hasEpsilon := notation.HasEpsilon(s.given.NFA())
	if hasEpsilon {
		s.addClosures(d)
	}
	s.addSearch(d, columns, hasEpsilon)
	s.addResult(d)
}

func (s *Subsets) set(states []automaton.State) document.Text {
	return notation.Set(states, s.given.StateName)
}

func (s *Subsets) name(state automaton.State) document.Text {
	return notation.State(s.result.StateName(state))
}

// closuresShown is the number of states whose ε-closure is listed. Each can take
// time linear in the automaton.
func (s *Subsets) closuresShown() int {
	const budget = 10_000_000
	nfa := s.given.NFA()
	return min(nfa.States(), notation.MostRows, 1+budget/(1+nfa.Transitions()))
}

func (s *Subsets) addClosures(d *document.Document) {
	d.Heading("ε-closures")
	d.Paragraph("The ε-closure of a state holds that state and all that ε-moves alone lead to.")
	table := document.Table{Header: header("State", "ε-closure"), Stub: 1}
	for state := range automaton.State(s.closuresShown()) {
		closure := s.given.NFA().Closure([]automaton.State{state})
		table.Rows = append(table.Rows, []document.Text{notation.State(s.given.StateName(state)), s.set(closure)})
	}
	d.Table(table)
	addOmitted(d, s.given.States()-len(table.Rows), "state")
}

func (s *Subsets) addSearch(d *document.Document, columns [][]automaton.Symbol, hasEpsilon bool) {
	nfa, dfa := s.given.NFA(), s.subsets.DFA()
	d.Heading("Subsets")
	table := document.Table{Header: header("Subset", "On", "Moves to", "ε-closure", "Name"), Stub: 1}
	start := document.Textf("%v = %v", s.name(0), s.set(s.subsets.Members(0)))
	if hasEpsilon {
		d.Paragraph("Start with the ε-closure of %v, which is %v. For each subset and symbol, collect the states "+
			"that its members move to, and take their ε-closure. A set not seen before is a new subset.", s.set(nfa.Starts()), start)
	} else {
		d.Paragraph("Start with %v. For each subset and symbol, collect the states that its members move to. "+
			"A set not seen before is a new subset.", start)
		table.Header = header("Subset", "On", "Moves to", "Name")
	}
	columns = columns[:min(len(columns), notation.MostColumns)]
	from, newest := automaton.State(0), automaton.State(0)
	for ; int(from) < dfa.States() && len(table.Rows) < notation.MostRows; from++ {
		stub := s.name(from)
		for _, column := range columns {
			row := []document.Text{stub, notation.Symbols(s.given, column), s.set(s.move(from, column[0]))}
			closure, name := s.set(nil), document.Plain("–")
			if to := dfa.Next(from, column[0]); to != automaton.None {
				if closure, name = s.set(s.subsets.Members(to)), s.name(to); to > newest {
					newest, name = to, document.Textf("%v (new)", name)
				}
			}
			if hasEpsilon {
				row = append(row, closure)
			}
			table.Rows, stub = append(table.Rows, append(row, name)), nil
		}
	}
	d.Table(table)
	addOmittedSymbols(d, nfa.Symbols(), columns)
	addOmitted(d, dfa.States()-int(from), "subset")
}

// move returns where a subset's members go on a, before any ε-move.
func (s *Subsets) move(from automaton.State, a automaton.Symbol) []automaton.State {
	var targets []automaton.State
	for _, member := range s.subsets.Members(from) {
		targets = append(targets, notation.Targets(s.given.NFA(), member, a)...)
	}
	slices.Sort(targets)
	return slices.Compact(targets)
}

func (s *Subsets) addResult(d *document.Document) {
	d.Heading("The subset table")
	d.Paragraph("%v A subset is final if it holds a final state.",
		document.Strong("The DFA has "+phrase.Count(s.result.States(), "state")+"."))
	table, ok := notation.Transitions(s.result)
	if !ok {
		d.Paragraph(tooLargeToShow)
		return
	}
	addColumn(&table, "Subset", func(i int) document.Text { return s.set(s.subsets.Members(automaton.State(i))) })
	d.Table(table)
	if !s.subsets.DFA().IsComplete() {
		d.Paragraph("A dash stands for the empty set ∅, a trap. As a state of its own it makes the DFA complete, with %v.",
			phrase.Count(s.result.States()+1, "state"))
	}
}

func (s *Subsets) json() object {
	dfa := s.subsets.DFA()
	subset := func(i int) any {
		state := automaton.State(i)
		return object{
			{"name", s.result.StateName(state)},
			{"states", names(s.subsets.Members(state), s.given.StateName)},
			{"final", dfa.IsFinal(state)},
			{"transitions", inline(dfa.Edges(state), func(e automaton.Edge) any {
				return object{{"symbol", s.given.Alphabet()[e.Symbol]}, {"to", s.result.StateName(e.To)}}
			})},
		}
	}
	return object{
		{"method", "subsets"},
		{"subsets", array{dfa.States(), subset, true}},
	}
}
