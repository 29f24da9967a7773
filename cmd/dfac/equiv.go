package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/parallel"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func init() { register(groupAsk, newEquivCommand) }

func newEquivCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equiv REFERENCE PATH...",
		Short: "Say whether automata accept the same language as a reference",
		Long: `Compare each file with the reference, and print a line for it: "equivalent", or
"different" with a shortest word that just one of the two accepts, or "error".
A broken file does not stop the rest. Different alphabets are compared over
their union, and the line says so.

The files may be DFAs or NFAs, in any format that dfac reads, and a folder is
searched for all of those. The exit status is 0 if every file is equivalent.`,
		Example: `  dfac equiv old.dfa new.dfa
  dfac equiv solution.dfa submissions/
  dfac equiv --format json solution.jff submissions/ > grades.json
  dfac from-regex '(0+1)*01' | dfac equiv - submissions/`,
	}
	format := choiceFlag(cmd, "format", "how to print the results", "text", "json")
	a.addMaxSubsetsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		s, err := a.load(ctx, args[0])
		if err != nil {
			return err
		}
		reference, err := s.machine.Canonical(ctx, a.maxSubsets)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		grades, tally := []grade{}, map[string]int{}
		for g := range parallel.Map(a.findSubmissions(args[0], args[1:]), func(s submission) grade { return a.grade(ctx, reference, s) }) {
			if err := ctx.Err(); err != nil {
				return err
			}
			if a.show(g.warnings...); g.Verdict == "" {
				continue
			}
			a.status = max(a.status, g.status)
			if grades, tally[g.Verdict] = append(grades, g), tally[g.Verdict]+1; *format == "text" {
				fmt.Fprintln(a.stdout, g)
			}
		}
		if len(grades) == 0 {
			return errors.New("there is no automaton to compare with the reference")
		}
		if *format == "json" {
			encoder := json.NewEncoder(a.stdout)
			encoder.SetEscapeHTML(false)
			encoder.SetIndent("", "  ")
			return encoder.Encode(map[string]any{"reference": s.name, "results": grades})
		}
		if len(grades) > 1 {
			a.tell("%s: %d equivalent, %d different, %d with errors", phrase.Count(len(grades), "file"),
				tally[verdictEquivalent], tally[verdictDifferent], tally[verdictError])
		}
		return nil
	}
	return cmd
}

const (
	verdictEquivalent = "equivalent"
	verdictDifferent  = "different"
	verdictError      = "error"
)

// grade is the result for one file. It has no verdict if the file is no submission.
type grade struct {
	File       string `json:"file"`
	Verdict    string `json:"verdict"`
	Equivalent bool   `json:"equivalent"`
	// Witness is null unless the verdict is "different"; the empty word is [].
	Witness         []string `json:"witness"`
	AcceptedBy      string   `json:"acceptedBy,omitempty"`
	OnlyInReference []string `json:"onlyInReference,omitempty"`
	OnlyInFile      []string `json:"onlyInFile,omitempty"`
	Errors          []string `json:"errors,omitempty"`
	Warnings        []string `json:"warnings,omitempty"`

	warnings []report.Finding
	status   int
}

func (a *app) grade(ctx context.Context, reference *machine.Machine, sub submission) grade {
	g := grade{File: displayName(sub.path), Verdict: verdictError, status: exitNo}
	if sub.err != nil {
		return g.failed(sub.err)
	}
	s, findings, err := a.loadQuietly(ctx, sub.path, convert.ReadOptions{})
	if errors.Is(err, errNo) && sub.doubtful && !a.looksLikeAutomaton(sub.path) {
		return grade{warnings: []report.Finding{{File: g.File, Severity: report.Warning, Message: "passed over, as it holds no automaton"}}}
	}
	for _, f := range findings {
		if f.Severity == report.Error {
			g.Errors = append(g.Errors, inOneLine(f))
		} else {
			g.Warnings, g.warnings = append(g.Warnings, inOneLine(f)), append(g.warnings, f)
		}
	}
	if err != nil {
		return g.failed(err)
	}
	difference, err := machine.Compare(ctx, reference, s.machine, a.maxSubsets)
	if err != nil {
		return g.failed(err)
	}
	only := compareAlphabets(reference, s.machine)
	g.OnlyInReference, g.OnlyInFile = only[0], only[1]
	if difference == nil {
		g.Verdict, g.Equivalent, g.status = verdictEquivalent, true, 0
		return g
	}
	if g.Verdict, g.Witness, g.AcceptedBy = verdictDifferent, difference.Word, "file"; difference.FirstAccepts {
		g.AcceptedBy = "reference"
	}
	return g
}

func (g grade) failed(err error) grade {
	if limit, tooLarge := errors.AsType[*automaton.LimitError](err); tooLarge {
		g.Errors = append(g.Errors, inOneLine(report.Finding{Message: err.Error() + adviceOnLimit(limit), Code: codeTooLarge}))
	} else if len(g.Errors) == 0 {
		g.Errors, g.status = []string{err.Error()}, exitTrouble
	}
	return g
}

func inOneLine(f report.Finding) string {
	line := f.Message
	if f.Start.Line > 0 {
		line = fmt.Sprintf("line %d: %s", f.Start.Line, line)
	}
	if f.Code != "" {
		line += " [" + f.Code + "]"
	}
	return line
}

func (g grade) String() string {
	line := g.File + ": " + g.Verdict
	switch {
	case g.Verdict == verdictError:
		if line += ": " + g.Errors[0]; len(g.Errors) > 1 {
			line += " (and " + phrase.Count(len(g.Errors)-1, "more error") + ")"
		}
	case g.AcceptedBy == "reference":
		line += ": the reference accepts " + machine.FormatWord(g.Witness) + ", this file rejects it"
	case g.AcceptedBy == "file":
		line += ": this file accepts " + machine.FormatWord(g.Witness) + ", the reference rejects it"
	}
	if note := (unshared{g.OnlyInReference, g.OnlyInFile}).describe("the reference", "this file"); note != "" {
		line += " (compared " + note + ")"
	}
	return console.Escape(line)
}
