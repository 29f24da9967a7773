package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/compiler/explain"
)

func newRemoveEpsilonCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "remove-epsilon A",
		Short: "The NFA of A without ε-moves, on the same states",
		Long: `Print an NFA with the states and the language of A, and no ε-moves. On a symbol,
a state goes wherever ε-moves, that symbol and more ε-moves lead. It is final if
ε-moves lead to a final state. The result is not determinized or minimized.`,
		Example: `  dfac op remove-epsilon a.dfa > result.dfa
  dfac op remove-epsilon --steps homework.jff
  dfac op remove-epsilon --steps --format latex a.dfa > solution.tex`,
	}
	steps := cmd.Flags().Bool("steps", false, "show the ε-closures and the work instead")
	format := solutionFormatFlag(cmd, "how to write the steps")
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := formatNeedsSteps(cmd); err != nil {
			return err
		}
		in, err := a.load(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		removal, err := explain.RemoveEpsilon(cmd.Context(), in.Machine)
		if err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
		if *steps {
			return removal.Write(a.stdout, explain.Format(*format))
		}
		return removal.Machine().WriteText(a.stdout)
	}
	return cmd
}
