package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/exercise"
)

func init() { register(groupMake, newExerciseCommand) }

func newExerciseCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "exercise",
		Short: "Make up a DFA to minimize",
		Long: `Print a fresh, complete DFA to minimize by hand. A size that is not given is
chosen to suit the others. The same seed and flags give the same file on every
machine; without --seed, the file's first line names the seed that was drawn.

Rounds are counted as dfac explain shows them: those that mark a pair, round 0
included.`,
		Example: `  dfac exercise > homework.dfa
  dfac exercise --states 8 --minimal 5 --rounds 3 --unreachable 1 --seed 42
  dfac exercise --alphabet a..c | dfac explain -`,
		SuggestFor: []string{"practice", "practise", "random", "generate"},
	}
	options := exercise.Options{Seed: exercise.FreshSeed()}
	flags := cmd.Flags()
	states := flags.Int("states", 0, "give it `N` states, the unreachable ones included")
	minimal := flags.Int("minimal", 0, "give its minimal DFA `N` states")
	rounds := flags.Int("rounds", 0, "make table filling mark pairs in `N` rounds")
	flags.IntVar(&options.Unreachable, "unreachable", 0, "make `N` of the states unreachable")
	flags.Func("seed", "choose the exercise by the number `N`", func(text string) error {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return errors.New("give a whole number, 0 or more")
		}
		options.Seed = seed
		return nil
	})
	a.addAlphabetFlag(cmd)
	flags.Lookup("alphabet").Usage = "the symbols, as a `LIST` such as a,b or a..c (default 0,1)"
	cmd.RunE = func(*cobra.Command, []string) error {
		given := func(name string, value *int) *int {
			if !flags.Changed(name) {
				return nil
			}
			return value
		}
		options.States = given("states", states)
		options.Minimal = given("minimal", minimal)
		options.Rounds = given("rounds", rounds)
		options.Alphabet = a.alphabet
		if len(a.alphabet) == 1 && strings.ContainsAny(a.alphabet[0], "23456789*") {
			a.warn("--alphabet", "%s is taken as the only symbol; for several, list them, as in a..c", a.alphabet[0])
		}
		text, err := exercise.Generate(options)
		if err != nil {
			return usageError{err}
		}
		_, err = fmt.Fprint(a.stdout, text)
		return err
	}
	return cmd
}
