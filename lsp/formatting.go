package lsp

import (
	"context"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

func formatting(_ context.Context, doc *snapshot, _ noParams) ([]wire.TextEdit, error) {
	return doc.textEdits(ide.Format(doc.text, dsl.Span{End: len(doc.text)})), nil
}

func rangeFormatting(_ context.Context, doc *snapshot, params rangeParams) ([]wire.TextEdit, error) {
	return doc.textEdits(ide.Format(doc.text, doc.span(params.Range))), nil
}
