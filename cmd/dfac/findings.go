package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
)

const codeTooLarge = string(compiler.CodeTooLarge)

// show prints findings as text, to standard error.
func (a *app) show(findings ...report.Finding) {
	report.New(a.stderr.Styled(), "text", report.Options{Color: a.stderr.HasColor()}).Add(findings...)
}

func reportFormatFlag(cmd *cobra.Command) *string {
	return choiceFlag(cmd, "format", "how to print diagnostics", report.Formats()...)
}

// newReporter reports to standard output.
func (a *app) newReporter(format string, options report.Options) report.Reporter {
	options.Folder, _ = os.Getwd()
	options.Color, options.Version = a.stdout.HasColor(), buildVersion()
	return report.New(a.stdout.Styled(), format, options)
}

func errorsOf(path string, analysis *compiler.Analysis) []report.Finding {
	return report.Locate(displayName(path), analysis.Text(), analysis.Errors())
}

// explainReadError turns the refusal of a file that is too large into a diagnostic
// and errNo. Other errors pass through.
func explainReadError(path string, err error) ([]report.Finding, error) {
	if !errors.Is(err, files.ErrTooLarge) {
		return nil, err
	}
	message := fmt.Sprintf("the file is larger than %d MiB", dsl.MaxSize>>20)
	return []report.Finding{{File: displayName(path), Severity: report.Error, Code: codeTooLarge, Message: message}}, errNo
}
