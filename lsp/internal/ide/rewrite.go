package ide

import (
	"context"
	"fmt"

	"github.com/aymanbagabas/go-udiff"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
)

// Minimize returns the edits that give a file its minimal form, determinizing it first if need be.
func Minimize(ctx context.Context, analysis *compiler.Analysis) ([]dsl.Edit, error) {
	deterministic := analysis
	if analysis.IsNondeterministic() {
		text, err := analysis.Determinized(ctx)
		if err != nil {
			return nil, err
		}
		if deterministic, err = compiler.Analyze(ctx, text, compiler.Options{}); err != nil {
			return nil, err
		}
	}
	minimal, err := deterministic.Minimal(compiler.MinimizeOptions{})
	if err != nil {
		return nil, err
	}
	// Minimizing on save overwrites the file as surely as minimize -w does.
	if err := minimal.Verify(ctx); err != nil {
		return nil, fmt.Errorf("a bug in dfac, so nothing was changed: %w", err)
	}
	if deterministic != analysis {
		return difference(analysis.Text(), minimal.Text()), nil
	}
	return minimal.Edits(), nil
}

// Determinize returns the edits that turn an NFA's file into a DFA's.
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
		if e, changed := dsl.SmallestEdit(before, dsl.Span{Start: lines.Start, End: lines.End}, lines.New); changed {
			edits = append(edits, e)
		}
	}
	return edits
}
