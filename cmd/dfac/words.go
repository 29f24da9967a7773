package main

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupAsk, newWordsCommand) }

// wordsCommand is a run of dfac words.
type wordsCommand struct {
	*app
	format, cover      *string
	count, extraStates int
	all, total, random bool
	seed               int64
	which              driver.Selection
}

func newWordsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "words FILE",
		Short: "List, count or draw the words of a language, or make a test suite",
		Long: `Print accepted words, one a line: the shortest first, and those of one length in
alphabet order. They are spelled as on an accepts line, which dfac run also
reads. FILE may be in any format that dfac reads.

--cover prints a whole test suite instead. "transitions" is a few words that
together take every transition. "w" is the W-method's words, with their verdicts:
they catch every wrong program with no more states than the minimal complete DFA.`,
		Example: `  dfac words parity.dfa
  dfac words --rejected -n 3 parity.dfa
  dfac words -n 100 reference.dfa | dfac run homework.dfa
  dfac words --total --length 64 parity.dfa
  dfac words --random --length 20 --seed 1 -n 5 number.dfa
  dfac words --cover w --extra-states 1 --format json protocol.dfa`,
	}
	w := &wordsCommand{app: a, format: resultFormatFlag(cmd)}
	w.cover = optionalChoiceFlag(cmd, "cover", "print a test suite of this kind", "transitions", "w")
	flags := cmd.Flags()
	flags.IntVarP(&w.count, "count", "n", 10, "print at most `N` words")
	flags.BoolVar(&w.all, "all", false, "print every word; without end, if there are infinitely many")
	flags.BoolVar(&w.which.Rejected, "rejected", false, "take the words outside the language")
	length := flags.Int("length", 0, "take only the words of `N` symbols")
	flags.BoolVar(&w.total, "total", false, "print the number of words")
	flags.BoolVar(&w.random, "random", false, "draw the words of --length uniformly, with repetition")
	flags.Int64Var(&w.seed, "seed", 0, "draw the same words whenever the number `S` is the same")
	flags.IntVar(&w.extraStates, "extra-states", 0, "make --cover w catch programs with up to `K` more states")
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("length") {
			w.which.Length = length
		}
		if err := w.checkFlags(cmd); err != nil {
			return err
		}
		in, err := a.load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		if w.random && !flags.Changed("seed") {
			w.seed = rand.Int64N(1e9)
			a.tell("Drawn with --seed %d.", w.seed)
		}
		if err := w.print(cmd.Context(), in.Machine); err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
		return nil
	}
	return cmd
}

func (w *wordsCommand) checkFlags(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	switch {
	case w.count < 0:
		return usageErrorf("-n takes a number of words; --all lists every one")
	case w.which.Length != nil && *w.which.Length < 0:
		return usageErrorf("--length takes a number of symbols")
	case w.extraStates < 0:
		return usageErrorf("--extra-states takes a number of states")
	case given("extra-states") && *w.cover != "w":
		return usageErrorf("--extra-states needs --cover w")
	case given("seed") && !w.random:
		return usageErrorf("--seed needs --random")
	case w.random && w.which.Length == nil:
		return usageErrorf("--random needs --length")
	}
	return cmp.Or(
		exclusive(cmd, "count", "all"),
		exclusive(cmd, "cover", "total", "random"),
		exclusive(cmd, "cover", "length"),
	)
}

func (w *wordsCommand) print(ctx context.Context, m *machine.Machine) error {
	switch {
	case *w.cover != "":
		return w.printCover(ctx, m)
	case w.total:
		return w.printTotal(ctx, m)
	case w.random:
		return w.printWords(ctx, driver.RandomWords(ctx, m, w.which, uint64(w.seed), w.options()))
	}
	return w.printWords(ctx, driver.Words(ctx, m, w.which, w.options()))
}

// listedWord is a word in a listing.
type listedWord []string

func (w listedWord) String() string { return machine.FormatWord(w) }

func (w *wordsCommand) printWords(ctx context.Context, words iter.Seq2[[]string, error]) error {
	list := w.newListing(*w.format, nil, "words")
	if w.count == 0 {
		return list.close()
	}
	printed := 0
	for word, err := range words {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if err := list.add(listedWord(word)); err != nil {
			return err
		}
		printed++
		// The word after the last may cost far more than all before it.
		if printed == w.count && !w.all {
			return list.close()
		}
	}
	if w.random {
		return inputErrorf("there is no such word of length %d to draw", *w.which.Length)
	}
	err := list.close()
	w.tell("That is all: %s.", phrase.Count(printed, "word"))
	return err
}

func (w *wordsCommand) printTotal(ctx context.Context, m *machine.Machine) error {
	total, err := driver.CountWords(ctx, m, w.which, w.options())
	switch {
	case err != nil:
		return err
	case total == nil:
		return inputErrorf("there are infinitely many words; --length counts those of one length")
	case *w.format == "json":
		report.WriteJSON(w.stdout, map[string]any{"total": total})
	default:
		fmt.Fprintln(w.stdout, total)
	}
	return nil
}

func (w *wordsCommand) printCover(ctx context.Context, m *machine.Machine) error {
	if *w.cover == "w" {
		return w.printWMethod(ctx, m)
	}
	suite, err := driver.CoverTransitions(ctx, m, w.which.Rejected, w.options())
	if err != nil {
		return err
	}
	list := w.newListing(*w.format, nil, "words")
	for word := range suite.Tests {
		if err := list.add(listedWord(word)); err != nil {
			return err
		}
	}
	return list.close()
}

func (w *wordsCommand) printWMethod(ctx context.Context, m *machine.Machine) error {
	suite, err := driver.WMethod(ctx, m, w.extraStates, w.options())
	if err != nil {
		return err
	}
	list := w.newListing(*w.format, nil, "tests")
	for word, accepted := range suite.Tests {
		if accepted && w.which.Rejected {
			continue
		}
		if err := list.add(judgement{Word: word, Accepted: accepted}); err != nil {
			return err
		}
	}
	err = list.close()
	if !w.which.Rejected {
		w.tell("These catch every wrong program of up to %s, counting a trap.", phrase.Count(suite.Bound, "state"))
	}
	return err
}
