package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/console"
	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/files"
	"github.com/dfa-lang/dfac/internal/parallel"
)

// rewrite is a new text for a file.
type rewrite struct {
	old      string
	encoding dsl.Encoding
	text     func() string
	// stream, if set, writes what text returns without holding it in memory.
	stream func(io.Writer) error
	// verify, if set, must agree before the file is replaced.
	verify func(context.Context) error
	// complaint and achievement say how the texts differ, before and after -w.
	complaint, achievement string
}

// rewriteFunc makes the rewrite of a file, or finds what is wrong with it.
type rewriteFunc func(ctx context.Context, path string, data []byte) (*rewrite, []report.Finding, error)

// rewriter is what minimize and fmt share: -w, --check, --diff, and printing.
type rewriter struct {
	*app
	write, check, diff bool
}

func (a *app) newRewriter(cmd *cobra.Command) *rewriter {
	r := &rewriter{app: a}
	cmd.Flags().BoolVarP(&r.write, "write", "w", false, "replace each file instead of printing")
	cmd.Flags().BoolVar(&r.check, "check", false, "list the files that -w would change, and fail if there are any")
	cmd.Flags().BoolVar(&r.diff, "diff", false, "show what -w would change, and fail if there is anything")
	cmd.ValidArgsFunction = completeDFAFiles
	return r
}

func (r *rewriter) prints() bool { return !r.write && !r.check && !r.diff }

func (r *rewriter) run(cmd *cobra.Command, paths []string, activity string, rewriteFile rewriteFunc) error {
	if err := exclusive(cmd, "write", "check", "diff"); err != nil {
		return err
	}
	if r.write && slices.Contains(paths, files.Stdin) {
		return usageErrorf("-w cannot replace standard input; leave it out to print the result")
	}
	inputs, err := r.find(paths)
	if err != nil {
		return err
	}
	// Files are worked on side by side. Each leaves what it has to say for its turn.
	for finish := range parallel.Map(inputs, func(input files.Input) func() error {
		r.console.Doing(activity + " " + displayName(input.Path))
		data, err := r.read(input.Path)
		findings, err := explainReadError(input.Path, err)
		var result *rewrite
		if err == nil {
			result, findings, err = rewriteFile(cmd.Context(), input.Path, data)
		}
		finish := func() error { return err }
		switch {
		case err != nil:
		case r.prints():
			finish = func() error { return r.print(input.Path, result, len(inputs) > 1) }
		default:
			finish = r.apply(cmd.Context(), input.Path, data, result)
		}
		return func() error {
			r.show(findings...)
			return finish()
		}
	}) {
		err := finish()
		if r.stdout.Failed() && r.prints() {
			break
		}
		r.fail(cmd, err)
	}
	return nil
}

// print keeps the file's encoding, so that "> file" loses nothing. A terminal,
// and a listing of several files, get UTF-8.
func (r *rewriter) print(path string, result *rewrite, several bool) error {
	if several {
		fmt.Fprintf(r.stdout, "# ==> %s <==\n", console.Escape(displayName(path)))
	}
	if several || r.stdout.IsTerminal() || result.encoding == (dsl.Encoding{}) {
		if result.stream != nil {
			return result.stream(r.stdout)
		}
		_, err := io.WriteString(r.stdout, result.text())
		return err
	}
	data, err := result.encoding.Encode(result.text())
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(path), err)
	}
	_, err = r.stdout.Write(data)
	return err
}

// apply does the work of -w, --check or --diff, and returns the telling of it.
func (r *rewriter) apply(ctx context.Context, path string, data []byte, result *rewrite) func() error {
	name, text := console.Escape(displayName(path)), result.text()
	if text == result.old {
		return func() error { return nil }
	}
	if r.write {
		err := r.replace(ctx, path, data, result, text)
		return func() error {
			if err == nil {
				r.tell("%s: %s", name, result.achievement)
			}
			return err
		}
	}
	output := name + ": " + result.complaint + "\n"
	if r.diff {
		output = unifiedDiff(path, result.old, text)
	}
	return func() error {
		fmt.Fprint(r.stdout, output)
		return errNo
	}
}

func (r *rewriter) replace(ctx context.Context, path string, old []byte, result *rewrite, text string) error {
	if result.verify != nil {
		if err := result.verify(ctx); err != nil {
			return fmt.Errorf("%s is left as it was: %w; %s", path, err, pleaseReport())
		}
	}
	return r.replaceText(path, old, result.encoding, text)
}

// replaceText gives a file a new text, unless its bytes are no longer old.
func (a *app) replaceText(path string, old []byte, encoding dsl.Encoding, text string) error {
	data, err := encoding.Encode(text)
	if err != nil {
		return fmt.Errorf("%s is left as it was: %w", path, err)
	}
	return files.Replace(a.fs, path, old, data)
}

func unifiedDiff(path, before, after string) string {
	name := console.Escape(displayName(path))
	return udiff.Unified(name+".orig", name, before, after)
}
