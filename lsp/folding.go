package lsp

import (
	"cmp"
	"context"

	"github.com/dfa-lang/dfac/lsp/internal/ide"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// defaultMaxFolds is for a client that states no limit.
const defaultMaxFolds = 5000

func foldingRanges(_ context.Context, doc *snapshot, _ noParams) ([]wire.FoldingRange, error) {
	folds := ide.Folds(doc.text, cmp.Or(doc.server.client.maxFolds, defaultMaxFolds))
	ranges := make([]wire.FoldingRange, len(folds))
	for i, fold := range folds {
		ranges[i] = wire.FoldingRange{StartLine: uint32(doc.line(fold.Span.Start)), EndLine: uint32(doc.line(fold.Span.End))}
		if fold.Comment {
			ranges[i].Kind = "comment"
		}
	}
	return ranges, nil
}
