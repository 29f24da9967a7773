package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupFiles, newMinimizeCommand) }

func newMinimizeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "minimize PATH...",
		Short: "Merge equivalent states and remove unreachable ones",
		Long: `Print the minimal form of .dfa files, or rewrite them with -w.

The result is your own file with fewer states: its line order, examples, comments,
encoding and line ends stay. A trap state is kept if the file has one and is not
"partial"; --complete and --partial decide otherwise.`,
		Example: `  dfac minimize parity.dfa
  dfac minimize -w automata
  dfac minimize --complete --names first parity.dfa
  dfac determinize search.dfa | dfac minimize -`,
		SuggestFor: []string{"minimise", "reduce"},
	}
	r := a.newRewriter(cmd)
	complete := cmd.Flags().Bool("complete", false, "give every state a transition on every symbol, adding a trap if needed")
	partial := cmd.Flags().Bool("partial", false, "leave out the trap")
	names := choiceFlag(cmd, "names", "name a merged state after all its members, or the first", "joined", "first")
	a.addMaxSubsetsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := exclusive(cmd, "complete", "partial"); err != nil {
			return err
		}
		options := compiler.MinimizeOptions{FirstNames: *names == "first"}
		if *complete {
			options.Trap = compiler.TrapComplete
		} else if *partial {
			options.Trap = compiler.TrapPartial
		}
		return r.run(cmd, paths, "minimizing", func(ctx context.Context, path string, data []byte) (*rewrite, []report.Finding, error) {
			analysis, findings, err := a.analyzeForMinimizing(ctx, path, data, r.prints())
			if err != nil {
				return nil, findings, err
			}
			result, err := minimize(path, analysis, options)
			return result, findings, err
		})
	}
	return cmd
}

// analyzeForMinimizing takes another tool's file only if its name says that it is
// one, and if the result is to be printed: it could not replace the original.
func (a *app) analyzeForMinimizing(ctx context.Context, path string, data []byte, mayImport bool) (*compiler.Analysis, []report.Finding, error) {
	var warnings []report.Finding
	if mayImport && hasForeignExtension(path) {
		s, findings, err := a.parse(ctx, path, data, convert.ReadOptions{})
		switch {
		case err != nil:
			return nil, findings, err
		case s.analysis != nil:
			return s.analysis, nil, nil
		}
		data, warnings = []byte(s.imported.Text()), findings
	}
	analysis, err := a.analyze(ctx, data)
	if err == nil && analysis.HasErrors() {
		return nil, errorsOf(path, analysis), errNo
	}
	return analysis, warnings, err
}

func minimize(path string, analysis *compiler.Analysis, options compiler.MinimizeOptions) (*rewrite, error) {
	if analysis.IsNondeterministic() {
		return nil, inputErrorf("%s is nondeterministic; determinize it first: dfac determinize %s | dfac minimize -", displayName(path), path)
	}
	minimal, err := analysis.Minimal(options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	result := &rewrite{
		old: analysis.Text(), encoding: analysis.Encoding(),
		text: minimal.Text, stream: minimal.WriteText, verify: minimal.Verify,
		complaint: "minimal, but not formatted", achievement: "formatted",
	}
	if minimal.Changes() {
		result.achievement = stateCounts(analysis.Machine().States(), minimal.States())
		result.complaint = "not in its minimal form: " + result.achievement
	}
	return result, nil
}

func stateCounts(before, after int) string {
	return fmt.Sprintf("%s to %d", phrase.Count(before, "state"), after)
}
