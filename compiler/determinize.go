package compiler

import (
	"context"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// Determinized returns the file with its automaton replaced by the result of the
// subset construction. The alphabet, the examples and every comment stay. A file
// that is not nondeterministic is returned as it is. It fails with ErrHasErrors,
// with an *automaton.LimitError past Options.MaxSubsets, or when ctx ends.
func (a *Analysis) Determinized(ctx context.Context) (string, error) {
	switch {
	case a.hasErrors:
		return "", ErrHasErrors
	case !a.IsNondeterministic():
		return a.text, nil
	}
	result, err := a.machine.Determinize(ctx, a.options.MaxSubsets)
	if err != nil {
		return "", err
	}
	// replacements holds the lines that take the place of each kind of statement.
	replacements := map[dsl.Statement][]string{dsl.StatementNondeterministic: nil}
	if result != a.machine || a.repeatsOtherwise() {
		for _, statement := range automatonStatements {
			replacements[statement] = nil
		}
		text := result.Text()
		for line := range dsl.Lines(text) {
			if statement := line.Statement(); a.isReplaced(statement) {
				at := a.standIn(statement)
				replacements[at] = append(replacements[at], line.Span().Of(text))
			}
		}
	}
	// An NFA is partial, and its minimal form is to have no trap either.
	if dfa, _ := result.DFA(); !a.has(dsl.StatementPartial) && (!dfa.IsComplete() || slices.Contains(dfa.Live(), false)) {
		replacements[dsl.StatementNondeterministic] = []string{dsl.StatementPartial.Keyword()}
	}
	return a.replaceStatements(replacements), nil
}

// isReplaced reports whether a kind of line in the DFA's own text is taken over.
func (a *Analysis) isReplaced(statement dsl.Statement) bool {
	if statement == dsl.StatementAlphabet {
		return !a.has(statement)
	}
	return slices.Contains(automatonStatements, statement)
}

// repeatsOtherwise reports whether a state has "otherwise" to two targets. A DFA's
// file cannot say that, even where no symbol is left for them.
func (s *source) repeatsOtherwise() bool {
	targets := map[automaton.State]automaton.State{}
	for _, r := range s.rules {
		if r.symbol != otherwise {
			continue
		}
		if earlier, ok := targets[r.from]; ok && earlier != r.to {
			return true
		}
		targets[r.from] = r.to
	}
	return false
}

// standIn returns the kind of line whose place a new statement takes: its own
// kind if the file has one, else start, which every file has.
func (a *Analysis) standIn(statement dsl.Statement) dsl.Statement {
	if statement == dsl.StatementTransition && len(a.rules) > 0 || a.has(statement) {
		return statement
	}
	return dsl.StatementStart
}

// replaceStatements formats the file with new lines in place of the first
// statement of each given kind. The other statements of that kind go, and the
// comments of them all stay, on lines of their own.
func (a *Analysis) replaceStatements(replacements map[dsl.Statement][]string) string {
	var text strings.Builder
	out := layout.NewPrinter(&text, a.text)
	for line := range dsl.Lines(a.text) {
		comment, lineEnd := line.Comment().Of(a.text), line.LineEnd().Of(a.text)
		lines, replaced := replacements[line.Statement()]
		if !replaced {
			out.Line(line.AppendCode(nil), comment, lineEnd)
			continue
		}
		if comment != "" {
			out.Line(nil, comment, lineEnd)
		}
		for _, code := range lines {
			out.Line([]byte(code), "", "")
		}
		replacements[line.Statement()] = nil
	}
	_ = out.Flush() // a Builder takes everything
	return text.String()
}
