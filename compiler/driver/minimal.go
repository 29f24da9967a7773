package driver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/aymanbagabas/go-udiff"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// Minimal is the minimal form of an input: a .dfa text that keeps the original's
// examples and every comment. The text is made when it is asked for.
type Minimal struct {
	options  Options
	original *compiler.Analysis
	// deterministic is original, or else its text after the subset construction.
	deterministic *compiler.Analysis
	rewrite       *compiler.Minimal
	text          func() string
}

// Minimize finds the minimal form of a DFA, or of an NFA by way of the subset
// construction. It fails with compiler.ErrHasErrors, even if the error is only an
// example that fails; with an *automaton.LimitError; or when ctx ends.
func Minimize(ctx context.Context, in *Input, how compiler.MinimizeOptions) (*Minimal, error) {
	analysis, err := in.Analysis(ctx)
	if err != nil {
		return nil, err
	}
	m := &Minimal{options: in.options, original: analysis, deterministic: analysis}
	if analysis.IsNondeterministic() {
		text, err := analysis.WithOptions(in.options.forCompiler()).Determinized(ctx)
		if err != nil {
			return nil, err
		}
		m.deterministic, err = m.readBack(ctx, text)
		if err != nil {
			return nil, err
		}
	}
	m.rewrite, err = m.deterministic.Minimal(how)
	if err != nil {
		return nil, err
	}
	m.text = sync.OnceValue(m.rewrite.Text)
	// An NFA's text has been rewritten twice, so its result is never taken on trust.
	if m.deterministic != analysis {
		if err := m.Verify(ctx); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// readBack analyses a text that dfac wrote, which also tries its examples and language lines.
func (m *Minimal) readBack(ctx context.Context, text string) (*compiler.Analysis, error) {
	analysis, err := compiler.Analyze(ctx, text, m.options.forCompiler())
	if err != nil {
		return nil, err
	}
	if analysis.HasErrors() {
		return nil, errors.New("cannot read the result back: " + analysis.Errors()[0].Message)
	}
	return analysis, nil
}

// States returns the number of states in the minimal form.
func (m *Minimal) States() int { return m.rewrite.States() }

// Changes reports whether the minimal form differs from the input in more than formatting.
func (m *Minimal) Changes() bool { return m.deterministic != m.original || m.rewrite.Changes() }

// Encoding returns the encoding in which the text belongs on disk: the original's.
func (m *Minimal) Encoding() dsl.Encoding { return m.original.Encoding() }

// Text returns the minimal form, with the original's line ends.
func (m *Minimal) Text() string { return m.text() }

// WriteText writes what Text returns, without holding it in memory.
func (m *Minimal) WriteText(w io.Writer) error { return m.rewrite.WriteText(w) }

// Verify reads Text back, and fails unless it has the promised size and language.
// Such a failure is a bug in dfac. Call it before Text replaces a person's file.
func (m *Minimal) Verify(ctx context.Context) error { return m.rewrite.Verify(ctx) }

// Edits returns small edits that turn the original into Text, once Verify agrees.
func (m *Minimal) Edits(ctx context.Context) ([]dsl.Edit, error) {
	if m.deterministic != m.original {
		return difference(m.original.Text(), m.Text()), nil
	}
	if err := m.Verify(ctx); err != nil {
		return nil, fmt.Errorf("a bug in dfac, so nothing was changed: %w", err)
	}
	return m.rewrite.Edits(), nil
}

// Machine returns the automaton of Text, with the same names in the same order.
func (m *Minimal) Machine(ctx context.Context) (*machine.Machine, error) {
	if !m.rewrite.Changes() {
		return m.deterministic.Machine().Compact(), nil
	}
	analysis, err := m.readBack(ctx, m.Text())
	if err != nil {
		return nil, err
	}
	return analysis.Machine().Compact(), nil
}

// Determinize returns the edits that turn the .dfa text of an NFA into that of its
// subset construction. It fails as Minimize does.
func Determinize(ctx context.Context, analysis *compiler.Analysis) ([]dsl.Edit, error) {
	text, err := analysis.Determinized(ctx)
	if err != nil {
		return nil, err
	}
	return difference(analysis.Text(), text), nil
}

// difference returns edits that turn before into after and leave common lines alone.
func difference(before, after string) []dsl.Edit {
	var edits []dsl.Edit
	for _, lines := range udiff.Lines(before, after) {
		edit, changed := dsl.SmallestEdit(before, dsl.Span{Start: lines.Start, End: lines.End}, lines.New)
		if changed {
			edits = append(edits, edit)
		}
	}
	return edits
}
