package regex

import (
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// Scope says what an expression's automaton is built over.
type Scope struct {
	// Symbols, if not nil, come first in the alphabet. They are the Symbols of a machine.
	Symbols *alphabet.Table
	// Closed says that there are no others. Classes are cut down to Symbols, and any
	// other symbol outside them is an *Error. Otherwise those that the expression
	// names follow, in code point order.
	Closed bool
	// MaxSubsets limits the DFAs of all intersections and complements together; zero
	// stands for automaton.DefaultMaxSubsets.
	MaxSubsets int
}

// Build returns the ε-NFA of Thompson's construction in the compact view, with
// states q0, q1 and so on. Σ, the dot, negated classes and complements add no
// symbol, and range over the whole alphabet.
//
// It fails when ctx ends, as Scope.Closed says, or past a limit with an error that
// is or wraps an *automaton.LimitError.
func (e *Expr) Build(ctx context.Context, scope Scope) (*machine.Machine, error) {
	symbols, err := e.alphabetIn(scope)
	if err != nil {
		return nil, err
	}
	c, err := newConstruction(e.root, symbols, scope.MaxSubsets)
	if err != nil {
		return nil, err
	}
	return c.machine(ctx, e.root, nil)
}

// Symbols returns what the expression names, in code point order, for a Scope.
func (e *Expr) Symbols() *alphabet.Table {
	if e.syntax == RE2 {
		return alphabet.Of([]alphabet.Item{{Characters: e.named}})
	}
	names := make([]string, len(e.literals))
	for i, l := range e.literals {
		names[i] = l.Symbol
	}
	slices.Sort(names)
	return alphabet.Listed(slices.Clone(slices.Compact(names)))
}

func (e *Expr) alphabetIn(scope Scope) (*alphabet.Table, error) {
	given := scope.Symbols
	if given == nil {
		given = alphabet.Listed(nil)
	}
	if scope.Closed {
		for _, l := range e.literals {
			if !given.Has(l.Symbol) && !l.inClass && !e.Covers(l.Symbol) {
				return nil, &Error{l.Start, l.End, dsl.QuoteSymbol(l.Symbol) + " is not in the alphabet", ErrNotInAlphabet}
			}
		}
		return given, nil
	}
	if given.IsUnicode() && e.syntax == RE2 {
		return given, nil
	}
	added := e.Symbols().Minus(given)
	if added.Len() == 0 {
		return given, nil
	}
	return alphabet.Union(given, added)
}

// NFA returns the ε-NFA of Thompson's construction, with states q0, q1 and so
// on, and a symbol for each character. Its alphabet is the given one, whose
// symbols must be distinct and in NFC, followed by those that the expression adds,
// in code point order. Σ, the dot and negated classes add none, and range over all of it.
//
// It fails only past a limit, with an error that is or wraps an *automaton.LimitError.
func (e *Expr) NFA(symbols []string) (*machine.Machine, error) {
	if e.named.Size() > maxAddedSymbols {
		return nil, limitAt(e.widest.Start, e.widest.End, "symbols", maxAddedSymbols)
	}
	return e.perCharacter(symbols, false)
}

// NFAWithin is NFA for an alphabet that must not grow. Classes are cut down to
// it; any other symbol outside it is an *Error.
func (e *Expr) NFAWithin(symbols []string) (*machine.Machine, error) {
	return e.perCharacter(symbols, true)
}

func (e *Expr) perCharacter(names []string, closed bool) (*machine.Machine, error) {
	symbols := alphabet.Listed(slices.Clone(names))
	m, err := e.over(symbols).Build(context.Background(), Scope{Symbols: symbols, Closed: closed})
	if err != nil {
		return nil, err
	}
	if m.Transitions() > maxTransitions {
		return nil, tooManyTransitions()
	}
	return m.PerCharacter(), nil
}

// over reads a pattern again, if Parse could not know which operators are symbols.
func (e *Expr) over(symbols *alphabet.Table) *Expr {
	if e.syntax != Textbook || e.how.declared != nil || symbols.Len() == 0 {
		return e
	}
	again, err := ParseOver(e.pattern, e.syntax, symbols)
	if err != nil {
		return e
	}
	return again
}
