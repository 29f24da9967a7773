package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
)

// resultFormatFlag adds --format to a command that prints text or JSON.
func resultFormatFlag(cmd *cobra.Command) *string {
	return choiceFlag(cmd, "format", "how to print the result", "text", "json")
}

// unanswered is for a command whose status 1 means only "no". Whatever the error,
// a broken input or a limit too, the status becomes exitTrouble.
func (a *app) unanswered(err error) error {
	a.status = exitTrouble
	return err
}

// printEscaped prints a line that holds names, which may not break it.
func (a *app) printEscaped(format string, args ...any) {
	fmt.Fprintln(a.stdout, console.Escape(fmt.Sprintf(format, args...)))
}

// listing prints items as they come: each as its String, or as a list in JSON.
type listing struct {
	out  io.Writer
	json *report.JSONList // nil for text
}

// newListing takes head and key as report.NewJSONList does.
func (a *app) newListing(format string, head any, key string) listing {
	if format != "json" {
		return listing{out: a.stdout}
	}
	return listing{json: report.NewJSONList(a.stdout, head, key)}
}

func (l listing) add(item fmt.Stringer) error {
	if l.json != nil {
		return l.json.Add(item)
	}
	_, err := fmt.Fprintln(l.out, item.String())
	return err
}

// close is not called after an error, so that a list cut short does not pass for a whole one.
func (l listing) close() error {
	if l.json == nil {
		return nil
	}
	return l.json.Close()
}
