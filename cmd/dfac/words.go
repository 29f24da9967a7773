package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupAsk, newWordsCommand) }

func newWordsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "words FILE",
		Short: "List the shortest words of a language",
		Long: `Print accepted words, one a line: the shortest first, and those of one length in
alphabet order. They are spelled as on an accepts line, which dfac run also
reads. FILE may be in any format that dfac reads.`,
		Example: `  dfac words parity.dfa
  dfac words --rejected -n 3 parity.dfa
  dfac words -n 100 reference.dfa | dfac run homework.dfa`,
	}
	count := cmd.Flags().IntP("count", "n", 10, "print at most `N` words")
	all := cmd.Flags().Bool("all", false, "print every word; without end, if there are infinitely many")
	rejected := cmd.Flags().Bool("rejected", false, "list the words outside the language")
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *count < 0 {
			return usageErrorf("-n takes a number of words; --all lists every one")
		}
		if err := exclusive(cmd, "count", "all"); err != nil {
			return err
		}
		in, err := a.load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		words, err := in.Machine.Words(cmd.Context(), !*rejected, a.maxSubsets)
		if err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
		printed := 0
		for word := range words {
			if printed == *count && !*all {
				return nil
			}
			if _, err := fmt.Fprintln(a.stdout, machine.FormatWord(word)); cmp.Or(err, cmd.Context().Err()) != nil {
				return cmp.Or(err, cmd.Context().Err())
			}
			printed++
		}
		a.tell("That is all: %s.", phrase.Count(printed, "word"))
		return nil
	}
	return cmd
}
