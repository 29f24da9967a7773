package main

import (
	"context"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
)

// options returns what the flags say about reading and about limits.
func (a *app) options() driver.Options {
	return driver.Options{MaxSubsets: a.maxSubsets, Import: a.importing, Alphabet: a.alphabet}
}

// load reads a path, or -, in any readable format, and prints its errors and
// warnings. If it gives no machine, the error is errNo.
func (a *app) load(ctx context.Context, path string) (*driver.Input, error) {
	data, err := a.read(path)
	if err != nil {
		findings, err := explainReadError(path, err)
		a.show(findings...)
		return nil, err
	}
	in, err := driver.Load(ctx, displayName(path), data, a.options())
	if err != nil {
		return nil, err
	}
	return a.accept(in)
}

// accept prints an input's diagnostics, and fails with errNo if it has no machine.
func (a *app) accept(in *driver.Input) (*driver.Input, error) {
	a.show(findingsOf(in)...)
	if in.Machine == nil {
		return nil, errNo
	}
	return in, nil
}

// find expands files, folders and - into files. Folders are searched for .dfa files.
func (a *app) find(paths []string) ([]files.Input, error) {
	return files.Find(a.fs, paths, files.Search{Extensions: []string{convert.DFA.Extension()}})
}

func (a *app) read(path string) (data []byte, err error) {
	defer func() { tuneCollector(len(data)) }()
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

// analyze checks a text that must be in dfac's own language.
func (a *app) analyze(ctx context.Context, data []byte) (*compiler.Analysis, error) {
	return compiler.AnalyzeBytes(ctx, data, compiler.Options{MaxSubsets: a.maxSubsets})
}

func displayName(path string) string {
	if path == files.Stdin {
		return "<stdin>"
	}
	return path
}
