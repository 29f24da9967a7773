package main

import (
	"context"
	"errors"
	"slices"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
)

// source is an automaton without errors, and where it came from.
type source struct {
	name    string // for messages: the path, or <stdin>
	machine *machine.Machine
	// Just one is set: analysis for dfac's own language, imported for other formats.
	analysis *compiler.Analysis
	imported *convert.Import
}

// load reads a path, or -, in any readable format, and prints its errors or the
// warnings of its import. If it has errors, the error is errNo.
func (a *app) load(ctx context.Context, path string) (*source, error) {
	return a.loadAs(ctx, path, convert.ReadOptions{})
}

// loadAs is load for a command whose flags settle the format or the labels.
func (a *app) loadAs(ctx context.Context, path string, options convert.ReadOptions) (*source, error) {
	s, findings, err := a.loadQuietly(ctx, path, options)
	a.show(findings...)
	return s, err
}

// loadQuietly returns what load would print. Several may run at once.
func (a *app) loadQuietly(ctx context.Context, path string, options convert.ReadOptions) (*source, []report.Finding, error) {
	data, err := a.read(path)
	if err != nil {
		findings, err := explainReadError(path, err)
		return nil, findings, err
	}
	return a.parse(ctx, path, data, options)
}

func (a *app) parse(ctx context.Context, path string, data []byte, options convert.ReadOptions) (*source, []report.Finding, error) {
	text, encoding, decodeErr := dsl.Decode(data)
	if decodeErr == nil && options.Format == "" {
		options.Format, _ = convert.Detect(text)
	}
	if decodeErr == nil && options.Format != "" && options.Format != convert.DFA {
		return importText(ctx, path, text, encoding, options)
	}
	analysis, err := a.analyze(ctx, data)
	if err != nil {
		return nil, nil, err
	}
	if !analysis.HasErrors() {
		return &source{name: displayName(path), machine: analysis.Machine(), analysis: analysis}, nil, nil
	}
	// The extension has the last word: a .txt file may well hold dfac's language.
	if decodeErr == nil && options.Format == "" && hasForeignExtension(path) {
		return importText(ctx, path, text, encoding, options)
	}
	return nil, errorsOf(path, analysis), errNo
}

func hasForeignExtension(path string) bool {
	format, ok := convert.FormatOfPath(path)
	return ok && format != convert.DFA && format.CanRead()
}

func importText(ctx context.Context, path, text string, encoding dsl.Encoding, options convert.ReadOptions) (*source, []report.Finding, error) {
	finding := func(severity string, line int, message string) report.Finding {
		return report.Finding{File: displayName(path), Place: report.Place{Start: report.Position{Line: line}}, Severity: severity, Message: message}
	}
	var findings []report.Finding
	if encoding.Guessed() {
		f := finding(report.Warning, 0, "the file is not UTF-8, and was read as Windows-1252; save it as UTF-8 to be sure")
		f.Code = string(compiler.CodeEncoding)
		findings = append(findings, f)
	}
	options.Path = path
	imported, err := convert.Read(ctx, text, options)
	if refusal, ok := errors.AsType[*convert.Error](err); ok {
		f := finding(report.Error, refusal.Line, refusal.Message)
		if _, ok := errors.AsType[*automaton.LimitError](err); ok {
			f.Code = codeTooLarge
		}
		return nil, append(findings, f), errNo
	}
	if err != nil {
		return nil, nil, err
	}
	for _, w := range imported.Warnings() {
		findings = append(findings, finding(report.Warning, w.Line, w.Message))
	}
	return &source{name: displayName(path), machine: imported.Machine(), imported: imported}, findings, nil
}

// find expands files, folders and - into files. Folders are searched for .dfa
// files, and for the further extensions given.
func (a *app) find(paths []string, extensions ...string) ([]files.Input, error) {
	if dfa := convert.DFA.Extension(); !slices.Contains(extensions, dfa) {
		extensions = append([]string{dfa}, extensions...)
	}
	return files.Find(a.fs, paths, files.Search{Extensions: extensions})
}

func (a *app) read(path string) ([]byte, error) {
	if path != files.Stdin {
		return files.Read(a.fs, path, dsl.MaxSize)
	}
	if a.stdinUsed.Swap(true) {
		return nil, usageErrorf("standard input can be read only once")
	}
	if a.console.IsInteractive() {
		a.tell("Type the automaton. Ctrl-D on a line of its own ends it (on Windows, Ctrl-Z and Enter).")
	}
	return files.ReadAll(a.stdin, displayName(path), dsl.MaxSize)
}

func (a *app) analyze(ctx context.Context, data []byte) (*compiler.Analysis, error) {
	tuneCollector(len(data))
	return compiler.AnalyzeBytes(ctx, data, compiler.Options{MaxSubsets: a.maxSubsets})
}

func displayName(path string) string {
	if path == files.Stdin {
		return "<stdin>"
	}
	return path
}
