package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert"
)

// app is one run of dfac: what a command may touch, and the exit status so far.
type app struct {
	fs    afero.Fs
	stdin io.Reader
	// stdout is buffered and remembers a failed write, which execute reports. A
	// command need look at write errors only to cut long output short.
	stdout, stderr *console.Stream
	console        *console.Console

	// The flags that several commands share: see flags.go.
	maxSubsets int
	importing  convert.ReadOptions
	alphabet   []string
	unicode    bool

	status    int
	stdinUsed atomic.Bool
}

func newApp(fs afero.Fs, stdin io.Reader, stdout, stderr io.Writer) *app {
	c := console.New(stdin, stdout, stderr)
	return &app{fs: fs, stdin: c.In, stdout: c.Out, stderr: c.Err, console: c, maxSubsets: automaton.DefaultMaxSubsets}
}

// execute runs a command line, without the program's name, and returns the exit status.
func (a *app) execute(ctx context.Context, args []string) int {
	root := newRootCommand(a)
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	cmd, err := executeGuarded(ctx, root)
	if writeErr := a.console.Close(); writeErr != nil && !console.IsClosedPipe(writeErr) {
		err = fmt.Errorf("cannot write the output: %w", cause(writeErr))
	}
	a.fail(cmd, err)
	return a.status
}

func executeGuarded(ctx context.Context, root *cobra.Command) (cmd *cobra.Command, err error) {
	defer func() {
		if crash := recover(); crash != nil {
			cmd, err = root, bugError(crash)
		}
	}()
	// Cobra's own errors are all about the command line; those of commands are marked.
	cmd, err = root.ExecuteContextC(ctx)
	if ran, ok := errors.AsType[commandError](err); ok {
		return cmd, ran.error
	} else if err != nil {
		return cmd, usageError{err}
	}
	return cmd, nil
}

func bugError(crash any) error {
	details, _, _ := strings.Cut(fmt.Sprint(crash), "\n")
	if os.Getenv("GOTRACEBACK") != "" {
		fmt.Fprintf(os.Stderr, "%v\n%s", crash, debug.Stack())
	}
	return fmt.Errorf("internal error: %s; %s", details, pleaseReport())
}

func pleaseReport() string {
	return "this is a bug in dfac " + buildVersion() + ", please report it with the input"
}

func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

// tell says how things went to a person at a terminal. Scripts get silence.
func (a *app) tell(format string, args ...any) {
	if a.stderr.IsTerminal() {
		fmt.Fprintln(a.stderr, console.Escape(fmt.Sprintf(format, args...)))
	}
}
