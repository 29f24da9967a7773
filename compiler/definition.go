package compiler

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
	"github.com/dfa-lang/dfac/dsl"
)

// ErrDefinition is returned by what needs states in the text, for a file that has only an expression.
var ErrDefinition = errors.New("the file has an expression, and no automaton")

// IsDefinition reports whether the file has a language statement, and no state or
// transition. Its Machine is then the minimal DFA of the first such statement, with
// a trap unless the file is partial. The states of that are nowhere in the text.
// If that DFA is too large, which is an error, the Machine is Thompson's NFA.
func (a *Analysis) IsDefinition() bool { return a.isDefinition }

func (s *source) hasOnlyLanguage() bool {
	return s.means(dsl.StatementLanguage) && len(s.rules) == 0 && !slices.ContainsFunc(automatonStatements, s.means)
}

// define is assemble for a definition. After an error in the expression the automaton has no states.
// It fails only when ctx ends.
func (c *checker) define(ctx context.Context) error {
	c.machine = machine.Over(automaton.NewNFA(c.symbols.Len(), nil, nil, slices.Values([]automaton.Transition{})), nil, c.symbols.Table)
	if c.broken[dsl.StatementLanguage] || c.broken[dsl.StatementAlphabet] {
		c.doubt.everywhere++
		return nil
	}
	stated := c.statedLanguages()[0]
	nfa, err := c.thompsonNFA(ctx, stated)
	if err != nil {
		c.doubt.everywhere++
		c.reportBadPattern(err, stated)
		return ctx.Err()
	}
	c.machine, err = c.minimalDFA(ctx, nfa)
	if err != nil {
		// The NFA still judges the examples, and answers what needs no DFA.
		c.machine = nfa
		c.keepsNFA = true
		c.reportAt(CodeTooLarge, stated.span, "the minimal DFA cannot be built: "+Diagnose("", err).Message)
	}
	return ctx.Err()
}

func (c *checker) thompsonNFA(ctx context.Context, stated statedLanguage) (*machine.Machine, error) {
	expr, err := regex.ParseOver(stated.pattern.Text, stated.syntax, c.symbols.Table)
	if err != nil {
		return nil, err
	}
	nfa, err := expr.Build(ctx, regex.Scope{Symbols: c.symbols.Table, Closed: c.declaresAlphabet(), MaxSubsets: c.options.MaxSubsets})
	if err != nil {
		return nil, err
	}
	c.symbols = symbolSpace{Table: nfa.Symbols()}
	c.checkReading(stated, expr, nfa)
	return nfa, nil
}

func (c *checker) minimalDFA(ctx context.Context, nfa *machine.Machine) (*machine.Machine, error) {
	minimal, err := nfa.Canonical(ctx, c.options.MaxSubsets)
	if err != nil || c.IsPartial() {
		return minimal, err
	}
	complete, err := minimal.Minimize(true)
	if _, tooLarge := errors.AsType[*automaton.LimitError](err); tooLarge {
		return minimal, nil // the trap changes no verdict, and WriteOut says partial
	}
	return complete, err
}

// explainByExpression says how a word fares without naming states, which a definition's reader cannot see.
func (a *Analysis) explainByExpression(run *machine.Run) string {
	if run.Accepted {
		return "matched by the file's expression"
	}
	for _, symbol := range run.Word {
		if !a.symbols.Has(symbol) {
			return "not matched by the file's expression, as " + dsl.QuoteSymbol(symbol) + " is not in the alphabet"
		}
	}
	live := a.machine.NFA().Live()
	isLive := func(s automaton.State) bool { return live[s] }
	hopeless := slices.IndexFunc(run.States, func(states []automaton.State) bool { return !slices.ContainsFunc(states, isLive) })
	if hopeless < 0 && len(run.States) <= len(run.Word) {
		hopeless = len(run.States)
	}
	if hopeless <= 0 {
		return "not matched by the file's expression"
	}
	return "not matched by the file's expression, none of whose words begins with " + showWord(run.Word[:hopeless])
}

// WriteOut returns the edits that put a definition's automaton into its text, below
// the language statements, which then check it. It returns none for any other file,
// or if an error other than a failed example leaves the automaton in doubt.
func (a *Analysis) WriteOut() []dsl.Edit {
	if !a.isDefinition || a.doubt.any() {
		return nil
	}
	text := a.machine.Text()
	lines := []string{""}
	for line := range dsl.Lines(text) {
		statement := line.Statement()
		isSaid := statement == dsl.StatementAlphabet && a.has(statement) || statement == dsl.StatementPartial && a.IsPartial()
		if !isSaid {
			lines = append(lines, line.Span().Of(text))
		}
	}
	languages := a.lines[dsl.StatementLanguage]
	last := int(languages[len(languages)-1])
	next := a.lineAt(last).LineEnd().End
	if next < len(a.text) && strings.TrimSpace(a.lineAt(next).Span().Of(a.text)) != "" {
		lines = append(lines, "")
	}
	return a.addLinesAfter(last, lines...)
}
