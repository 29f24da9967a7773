package driver

import (
	"context"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
)

// FixEdits returns small edits that turn a text into that of compiler.Analysis.Fixed.
func FixEdits(ctx context.Context, analysis *compiler.Analysis) ([]dsl.Edit, error) {
	fixed, err := analysis.Fixed(ctx)
	if err != nil {
		return nil, err
	}
	return difference(analysis.Text(), fixed.Text()), nil
}
