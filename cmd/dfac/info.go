package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupAsk, newInfoCommand) }

func newInfoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Print facts about an automaton and its language",
		Long: `Print the size of an automaton, whether it is complete and minimal, whether its
language is empty, finite or universal, how many words that has, and the
shortest words in and outside it. FILE may be in any format that dfac reads.`,
		Example: `  dfac info parity.dfa
  dfac op intersect a.dfa b.dfa | dfac info -`,
	}
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in, err := a.load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		m := in.Machine
		line := func(name string, value any) { fmt.Fprintf(a.stdout, "%s: %v\n", name, value) }
		_, deterministic := m.DFA()
		line("states", m.States())
		line("transitions", m.Transitions())
		line("symbols", m.Symbols().Size())
		line("alphabet", m.Symbols())
		line("deterministic", yesOrNo(deterministic))
		facts, err := m.Facts(cmd.Context(), a.maxSubsets)
		limit, tooLarge := errors.AsType[*automaton.LimitError](err)
		if facts == nil || err != nil && !tooLarge {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
		size := minimalSize(facts)
		if tooLarge {
			size = "too large: " + limit.Error() + adviceOnLimit(limit)
		}
		line("complete", yesOrNo(facts.Complete))
		line("minimal", yesOrNo(facts.Minimal))
		line("minimal DFA", size)
		line("empty", yesOrNo(facts.Empty))
		line("finite", yesOrNo(facts.Finite))
		line("universal", yesOrNo(facts.Universal))
		line("words", wordCount(facts))
		line("shortest word", wordOrNone(facts.ShortestAccepted))
		line("shortest rejected word", wordOrNone(facts.ShortestRejected))
		return nil
	}
	return cmd
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func minimalSize(f *machine.Facts) string {
	size := phrase.Count(f.MinimalCompleteStates, "state")
	if f.MinimalStates < f.MinimalCompleteStates {
		size += fmt.Sprintf(", or %d without the trap", f.MinimalStates)
	}
	return size
}

func wordCount(f *machine.Facts) string {
	switch {
	case !f.Finite:
		return "infinitely many"
	case f.Words == nil:
		return "too many to count"
	}
	return f.Words.String()
}

func wordOrNone(word []string) string {
	if word == nil {
		return "none"
	}
	return machine.FormatWord(word)
}
