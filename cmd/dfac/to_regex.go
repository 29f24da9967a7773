package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// longestExpression keeps --max-length within what from-regex reads.
const longestExpression = 1_000_000

func init() { register(groupAsk, newToRegexCommand) }

func newToRegexCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "to-regex FILE",
		Short: "Find a regular expression for an automaton",
		Long: `Print a regular expression for the language of a DFA or an NFA, found by state
elimination and simplified. It is short, but not always the shortest there is.
from-regex reads it back. FILE may be in any format that dfac reads.`,
		Example: `  dfac to-regex parity.dfa
  dfac to-regex --steps homework.jff
  dfac to-regex --syntax re2 number.dfa`,
	}
	syntax := syntaxFlag(cmd)
	steps := cmd.Flags().Bool("steps", false, "show the removal of each state")
	maxLength := cmd.Flags().Int("max-length", regex.DefaultMaxLength, "give up on an expression of more than `N` characters")
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *maxLength < 1 || *maxLength > longestExpression {
			return usageErrorf("--max-length takes a number from 1 to %d", longestExpression)
		}
		in, err := a.load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		found, err := regex.Eliminate(cmd.Context(), in.Machine, regex.Syntax(*syntax), *maxLength)
		limit, tooLarge := errors.AsType[*automaton.LimitError](err)
		switch {
		case tooLarge:
			// The bound that this limit follows is not --max-subsets.
			advice := ""
			if limit.Adjustable && *maxLength < longestExpression {
				advice = "; --max-length raises the limit"
			}
			return inputErrorf("%s: %s%s [%s]", in.Name, err.Error(), advice, codeTooLarge)
		case err != nil:
			return inputErrorf("%s: %w", in.Name, err)
		case *steps:
			return found.WriteSteps(a.stdout)
		}
		_, err = fmt.Fprintln(a.stdout, asArgument(found.String()))
		return err
	}
	return cmd
}

// asArgument quotes a leading dash that from-regex would take for a flag, or for standard input.
func asArgument(expression string) string {
	if expression == "-" || expression == "-h" || strings.HasPrefix(expression, "--") {
		return `\` + expression
	}
	return expression
}
