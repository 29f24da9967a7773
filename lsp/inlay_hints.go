package lsp

import (
	"context"

	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

func inlayHints(ctx context.Context, doc *snapshot, params rangeParams) ([]wire.InlayHint, error) {
	file, err := doc.file(ctx)
	if err != nil {
		return nil, err
	}
	var hints []wire.InlayHint
	for _, hint := range file.Hints(doc.span(params.Range)) {
		// The editors' own padding is so narrow that the hint would read as one more symbol.
		label := "  " + hint.Label
		hints = append(hints, wire.InlayHint{Position: doc.position(hint.Offset), Label: label, PaddingLeft: true})
	}
	return hints, nil
}
