package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
)

func init() { register(groupMake, newFromRegexCommand) }

func newFromRegexCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "from-regex EXPR",
		Short: "Build the minimal DFA of a regular expression",
		Long: `Print the minimal complete DFA of a regular expression, by Thompson's
construction, subsets and minimization. With - for EXPR, read standard input.

In the textbook syntax + or | is union, * is the star, ^+ is one or more, ε is
the empty word, ∅ the empty language, Σ any symbol, and <coin> a longer symbol.
The re2 syntax is that of Go, matched against the whole word.

The alphabet is the symbols that the expression names, unless --alphabet gives it.`,
		Example: `  dfac from-regex '(0+1)*1(0+1)' > second-last.dfa
  dfac from-regex --steps '(a+b)*abb'
  dfac from-regex --alphabet a..z 'Σ*cat'
  dfac from-regex --syntax re2 '-?[0-9]+(\.[0-9]+)?'`,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	syntax := syntaxFlag(cmd)
	var alphabet symbolList
	cmd.Flags().Var(&alphabet, "alphabet", "the symbols, such as 0,1 or a..z,_")
	stopAtNFA := cmd.Flags().Bool("nfa", false, "stop at Thompson's ε-NFA")
	steps := cmd.Flags().Bool("steps", false, "show each stage of the construction")
	a.addMaxSubsetsFlag(cmd)
	runWithDashedArguments(cmd, func(args []string) error {
		expr, nfa, err := a.compileRegex(args[0], regex.Syntax(*syntax), alphabet)
		if err != nil {
			return err
		}
		if *steps {
			return a.writeRegexSteps(cmd.Context(), expr, nfa, *stopAtNFA)
		}
		result := nfa
		if !*stopAtNFA {
			if result, err = minimalComplete(cmd.Context(), nfa, a.maxSubsets); err != nil {
				return err
			}
		}
		return result.WriteText(a.stdout)
	})
	return cmd
}

// writeRegexSteps shows each stage that can be done: Thompson's even if the subsets explode.
func (a *app) writeRegexSteps(ctx context.Context, expr *regex.Expr, result *machine.Machine, stopAtNFA bool) error {
	if err := expr.WriteSteps(a.stdout, result); err != nil {
		return err
	}
	if !stopAtNFA {
		reduction, err := explain.Reduce(ctx, result, a.maxSubsets)
		if err != nil {
			return err
		}
		fmt.Fprintln(a.stdout)
		if err := reduction.WriteSteps(a.stdout); err != nil {
			return err
		}
		result = reduction.Machine()
	}
	const mostTransitionsShown = 10_000
	if result.NFA().Transitions() > mostTransitionsShown {
		fmt.Fprint(a.stdout, "\nThe file is too large to show here; run the command without --steps.\n")
		return nil
	}
	fmt.Fprint(a.stdout, "\nAs a .dfa file:\n\n")
	return result.WriteText(a.stdout)
}

func syntaxFlag(cmd *cobra.Command) *string {
	return choiceFlag(cmd, "syntax", "how the expression is written", string(regex.Textbook), string(regex.RE2))
}

// compileRegex returns an expression and its NFA, or shows its fault.
func (a *app) compileRegex(pattern string, syntax regex.Syntax, alphabet []string) (*regex.Expr, *machine.Machine, error) {
	name := "<expression>"
	if pattern == files.Stdin {
		data, err := a.read(files.Stdin)
		if err != nil {
			return nil, nil, err
		}
		text, _, err := dsl.Decode(data)
		if err != nil {
			return nil, nil, inputError{err}
		}
		name, pattern = displayName(files.Stdin), strings.TrimRight(text, "\r\n")
	}
	expr, err := regex.Parse(pattern, syntax)
	if err != nil {
		return nil, nil, a.showRegexError(name, pattern, compiler.CodeSyntax, err)
	}
	build := expr.NFA
	if alphabet != nil {
		build = expr.NFAWithin
	}
	nfa, err := build(alphabet)
	if err != nil && len(alphabet) == 1 && utf8.RuneCountInString(alphabet[0]) > 1 {
		defer a.warn(name, "the alphabet is the one symbol %s; commas separate symbols", dsl.QuoteSymbol(alphabet[0]))
	}
	if err != nil {
		return nil, nil, a.showRegexError(name, pattern, compiler.CodeUndeclaredSymbol, err)
	}
	if alphabet == nil && expr.DependsOnAlphabet() {
		a.warn(name, "the alphabet is taken to be %s; to let the expression range over more, give --alphabet", formatAlphabet(nfa.Alphabet()))
	}
	if alphabet == nil && syntax == regex.Textbook {
		a.warnOfStandIns(name, pattern)
	}
	return expr, nfa, nil
}

// standIns are what people type for the signs that their keyboard lacks.
var standIns = regexp.MustCompile(`(?i:\b(eps|epsilon|lambda)\b)|\sU\s`)

func (a *app) warnOfStandIns(name, pattern string) {
	switch typed := strings.TrimSpace(standIns.FindString(pattern)); typed {
	case "":
	case "U":
		a.warn(name, "U is read as a symbol; union is written + or |")
	default:
		a.warn(name, "%s is read as it is spelled; the empty word is written ε or λ", typed)
	}
}

func (a *app) showRegexError(name, pattern string, code compiler.Code, err error) error {
	fault, ok := errors.AsType[*regex.Error](err)
	if !ok {
		return err
	}
	if _, tooLarge := errors.AsType[*automaton.LimitError](err); tooLarge {
		code = compiler.CodeTooLarge
	}
	a.show(report.Locate(name, pattern, []compiler.Diagnostic{{
		Span: dsl.Span{Start: fault.Start, End: fault.End}, Severity: compiler.SeverityError, Code: code, Message: fault.Message,
	}})...)
	return errNo
}

func (a *app) warn(name, format string, args ...any) {
	a.show(report.Finding{File: name, Severity: report.Warning, Message: fmt.Sprintf(format, args...)})
}

func minimalComplete(ctx context.Context, m *machine.Machine, maxSubsets int) (*machine.Machine, error) {
	minimal, err := m.Canonical(ctx, maxSubsets)
	if err != nil {
		return nil, err
	}
	return withTrap(minimal)
}

// withTrap completes a DFA whose states are numbered.
func withTrap(m *machine.Machine) (*machine.Machine, error) {
	dfa, _ := m.DFA()
	complete, err := dfa.Complete()
	if err != nil {
		return nil, err
	}
	return machine.Numbered(complete.AsNFA(), m.Alphabet()), nil
}
