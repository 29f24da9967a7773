package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// runLog reports whether the log is accepted: with --keyed, under every key.
func (r *runCommand) runLog(ctx context.Context, path string) (accepted bool, err error) {
	in, err := r.load(ctx, path)
	if err != nil {
		return false, err
	}
	log := io.NopCloser(r.stdin)
	if r.log != files.Stdin {
		log, err = files.Open(r.fs, r.log)
		if err != nil {
			return false, err
		}
	} else if r.console.IsInteractive() {
		r.tell("Type an event on each line. Ctrl-D on a line of its own ends the log (on Windows, Ctrl-Z and Enter).")
	}
	defer log.Close()
	follow := r.followLog
	if r.keyed {
		follow = r.followKeyedLog
	}
	accepted, err = follow(ctx, in.Machine, log)
	if err != nil {
		return false, fmt.Errorf("%s: %w", displayName(r.log), err)
	}
	return accepted, nil
}

func (r *runCommand) followLog(ctx context.Context, m *machine.Machine, log io.Reader) (accepted bool, err error) {
	run, err := driver.RunLog(ctx, m, log)
	if err != nil {
		return false, err
	}
	if *r.format == "json" {
		report.WriteJSON(r.stdout, newLogResult(m, run))
	} else {
		fmt.Fprintln(r.stdout, newLogResult(m, run))
	}
	return run.Verdict == driver.LogAccepted, nil
}

func (r *runCommand) followKeyedLog(ctx context.Context, m *machine.Machine, log io.Reader) (accepted bool, err error) {
	keyed, err := driver.RunKeyedLog(ctx, m, log)
	if err != nil {
		return false, err
	}
	violations, unfinished := keyed.Counts[driver.LogViolation], keyed.Counts[driver.LogUnfinished]
	keys := keyed.Counts[driver.LogAccepted] + violations + unfinished
	list := r.newListing(*r.format, map[string]any{"keys": keys, "counts": keyed.Counts}, "failures")
	for run := range keyed.Failures {
		if list.add(newLogResult(m, run)) != nil {
			break // the stream remembers why
		}
	}
	_ = list.close()
	if *r.format == "text" {
		fmt.Fprintf(r.stdout, "%s: %d accepted, %s, %d unfinished\n",
			phrase.Count(keys, "key"), keyed.Counts[driver.LogAccepted], phrase.Count(violations, "violation"), unfinished)
	}
	return violations+unfinished == 0, nil
}

// logResult is a driver.LogRun as it is printed.
type logResult struct {
	Key     string            `json:"key,omitempty"`
	Verdict driver.LogVerdict `json:"verdict"`
	Events  int               `json:"events"`
	logStep
	Expected []string  `json:"expected,omitzero"`
	Steps    []logStep `json:"steps,omitzero"`

	expectedList    []string
	outsideAlphabet bool
}

type logStep struct {
	Line   int    `json:"line,omitempty"`
	Symbol string `json:"symbol,omitempty"`
	place
}

func newLogResult(m *machine.Machine, run *driver.LogRun) logResult {
	newStep := func(s driver.LogStep) logStep { return logStep{s.Line, s.Symbol, newPlace(m, s.States)} }
	result := logResult{Key: run.Key, Verdict: run.Verdict, Events: run.Events, logStep: newStep(run.Last)}
	if run.Verdict == driver.LogAccepted {
		return result
	}
	result.outsideAlphabet = !m.Symbols().Has(run.Last.Symbol)
	result.Expected = run.Expected
	result.expectedList = run.ExpectedList
	result.Steps = make([]logStep, len(run.Steps))
	for i, s := range run.Steps {
		result.Steps[i] = newStep(s)
	}
	return result
}

func (r logResult) String() string {
	lines := []string{r.headline()}
	if r.Verdict != driver.LogAccepted {
		lines = append(lines, "  expected: "+r.expected())
	}
	for i, s := range r.Steps {
		after := r.place
		if i+1 < len(r.Steps) {
			after = r.Steps[i+1].place
		}
		lines = append(lines, fmt.Sprintf("  line %d: %s -%s-> %s", s.Line, s.spell(), dsl.QuoteSymbol(s.Symbol), after.spell()))
	}
	return strings.Join(lines, "\n")
}

func (r logResult) headline() string {
	line := fmt.Sprintf("%s: in %s after %s", r.Verdict, r.spell(), phrase.Count(r.Events, "event"))
	if r.Verdict == driver.LogViolation {
		line = fmt.Sprintf("violation at line %d: %s in %s", r.Line, dsl.QuoteSymbol(r.Symbol), r.spell())
		if r.outsideAlphabet {
			line += "; it is not in the alphabet"
		}
	}
	if r.Key == "" {
		return line
	}
	return console.Escape(r.Key) + ": " + line
}

func (r logResult) expected() string {
	if len(r.Expected) == 0 {
		return "nothing"
	}
	const mostShown = 40
	return phrase.List(len(r.expectedList), mostShown, ", ", func(i int) string { return r.expectedList[i] })
}
