package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/internal/files"
	"github.com/dfa-lang/dfac/internal/parallel"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupFiles, newCheckCommand) }

func newCheckCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report mistakes, failed examples and equivalent states",
		Long: `Report the errors, warnings and hints of .dfa files, on standard output.

The exit status is 1 if there is an error or, with --strict, a warning.`,
		Example: `  dfac check parity.dfa
  dfac check --strict --format github automata`,
		SuggestFor:        []string{"lint", "test", "validate", "vet"},
		ValidArgsFunction: completeDFAFiles,
	}
	strict := cmd.Flags().Bool("strict", false, "fail on warnings too")
	format := reportFormatFlag(cmd)
	a.addMaxSubsetsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		inputs, err := a.find(paths)
		if err != nil {
			return err
		}
		reporter, counts := a.newReporter(*format, report.Options{}), map[string]int{}
		for c := range parallel.Map(inputs, func(input files.Input) checked { return a.check(cmd.Context(), input.Path) }) {
			reporter.Add(c.findings...)
			a.fail(cmd, c.err)
			for _, f := range c.findings {
				counts[f.Severity]++
			}
		}
		reporter.Finish()
		if a.status != exitTrouble {
			a.tell("Checked %s: %s.", phrase.Count(len(inputs), "file"), summarize(counts))
		}
		if counts[report.Error] > 0 || *strict && counts[report.Warning] > 0 {
			return errNo
		}
		return nil
	}
	return cmd
}

type checked struct {
	findings []report.Finding
	err      error
}

func (a *app) check(ctx context.Context, path string) checked {
	a.console.Doing("checking " + displayName(path))
	data, err := a.read(path)
	if err != nil {
		findings, err := explainReadError(path, err)
		return checked{findings, err}
	}
	analysis, err := a.analyze(ctx, data)
	if err != nil {
		return checked{err: err}
	}
	return checked{findings: report.Locate(displayName(path), analysis.Text(), analysis.Diagnostics())}
}

func summarize(counts map[string]int) string {
	var parts []string
	for _, kind := range [][2]string{{report.Error, "error"}, {report.Warning, "warning"}, {report.Info, "hint"}} {
		if n := counts[kind[0]]; n > 0 {
			parts = append(parts, phrase.Count(n, kind[1]))
		}
	}
	if parts == nil {
		return "no problems"
	}
	return strings.Join(parts, ", ")
}
