package main

import (
	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
)

func init() { register(groupAsk, newSubsetCommand) }

func newSubsetCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "subset A B",
		Short: "Say whether every word of one language is a word of another",
		Long: `Say whether B accepts every word that A does. If not, print the first shortest
word that shows it. A and B may be DFAs or NFAs in any format that dfac reads,
or expressions.

The exit status is 0 for yes, 1 for no, and 2 if there is no answer.`,
		Example: `  dfac subset client.dfa server.dfa
  dfac subset --format json 're2:[a-z]+' identifier.dfa`,
		SuggestFor: []string{"includes", "inclusion", "superset"},
	}
	format := resultFormatFlag(cmd)
	a.addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		inputs, err := a.loadTogether(cmd, args)
		if err != nil {
			return a.unanswered(err)
		}
		first, second := inputs[0], inputs[1]
		witness, isSubset, err := driver.Subset(cmd.Context(), first.Machine, second.Machine, a.options())
		if err != nil {
			return a.unanswered(err)
		}
		switch {
		case *format == "json":
			report.WriteJSON(a.stdout, subsetResult{isSubset, witness})
		case isSubset:
			a.printEscaped("yes: every word of %s is a word of %s", first.Name, second.Name)
		default:
			a.printEscaped("no: %s accepts %s, and %s rejects it", first.Name, machine.FormatWord(witness), second.Name)
		}
		if !isSubset {
			return errNo
		}
		return nil
	}
	return cmd
}

type subsetResult struct {
	Subset bool `json:"subset"`
	// Witness is null if Subset is true; the empty word is [].
	Witness []string `json:"witness"`
}
