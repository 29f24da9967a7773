package regex

import (
	"context"
	"errors"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// DefaultMaxLength is the longest expression that Eliminate writes, in
// characters, unless told otherwise.
const DefaultMaxLength = 100_000

// Elimination is an expression for the language of a machine, and how it was found.
type Elimination struct {
	writer    *termWriter
	maxLength int
	given     *route
	best      *route
}

// route is state elimination on one automaton for the language.
type route struct {
	machine *machine.Machine
	// origin says what the automaton is, unless it is the one given.
	origin string
	order  []automaton.State
	text   string
	cost   int
	err    error
}

// Eliminate finds an expression by state elimination. It tries the machine as it
// is, its minimal DFA, and the mirror image of the minimal DFA for the reversed
// language, and keeps the simplest result.
//
// It fails with ErrLongSymbol or ErrLargeClass, when ctx ends, or with an
// *automaton.LimitError past maxLength characters, zero standing for DefaultMaxLength. The work that
// it will do grows with maxLength.
func Eliminate(ctx context.Context, m *machine.Machine, syntax Syntax, maxLength int) (*Elimination, error) {
	if syntax != Textbook && syntax != RE2 {
		return nil, syntax.unknown()
	}
	m = m.Compact()
	writer := &termWriter{syntax, m.Symbols(), map[string]*node{}}
	if err := writer.checkSpelling(m); err != nil {
		return nil, err
	}
	if maxLength <= 0 {
		maxLength = DefaultMaxLength
	}
	e := &Elimination{writer: writer, maxLength: min(maxLength, maxPatternBytes), given: &route{machine: m}}
	for _, r := range append([]*route{e.given}, otherRoutes(ctx, m)...) {
		r.err = e.follow(ctx, r)
		if r.err == nil && (e.best == nil || r.cost < e.best.cost) {
			e.best = r
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if e.best == nil {
		return nil, e.given.err
	}
	return e, nil
}

// String returns the expression, in a form that Parse reads back.
func (e *Elimination) String() string { return e.best.text }

// otherRoutes gives up on an automaton that grows, as it is unlikely to do better.
func otherRoutes(ctx context.Context, m *machine.Machine) []*route {
	const mostSubsets = 50_000
	var routes []*route
	modest := min(100+2*m.States(), mostSubsets)
	if minimal, err := m.Canonical(ctx, modest); err == nil {
		if _, deterministic := m.DFA(); !deterministic || minimal.States() < usefulStates(m.NFA()) {
			routes = append(routes, &route{machine: minimal, origin: "the minimal DFA"})
		}
		m = minimal
	}
	if m.States() > mostSubsets {
		return routes
	}
	if subsets, err := m.NFA().Reverse().Determinize(ctx, modest); err == nil {
		mirror := machine.Over(subsets.DFA().Canonical().AsNFA().Reverse(), nil, m.Symbols())
		routes = append(routes, &route{machine: mirror, origin: "the minimal DFA for the reversed words, with its arrows turned round"})
	}
	return routes
}

func usefulStates(nfa *automaton.NFA) int {
	count, live := 0, nfa.Live()
	for s, reachable := range nfa.Reachable() {
		if reachable && live[s] {
			count++
		}
	}
	return count
}

func (e *Elimination) newGNFA(m *machine.Machine) (*gnfa, error) {
	return newGNFA(m, newAlgebra(e.writer, 10_000_000+50*e.maxLength), e.maxLength)
}

func (e *Elimination) follow(ctx context.Context, r *route) error {
	g, err := e.newGNFA(r.machine)
	if err != nil {
		return err
	}
	done, err := eliminate(ctx, g)
	if err != nil {
		return err
	}
	r.order, r.text, r.cost = done.order, e.writer.text(done.result()), e.writer.cost(done.result())
	if utf8.RuneCountInString(r.text) > e.maxLength {
		return g.tooLong()
	}
	// The parsers have limits of their own, and what is written must be readable.
	_, err = Parse(r.text, e.writer.syntax)
	if limit, ok := errors.AsType[*automaton.LimitError](err); ok {
		return limit
	}
	return err
}
