package lsp

import (
	"context"

	"github.com/dfa-lang/dfac/lsp/internal/ide"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

func prepareRename(_ context.Context, doc *snapshot, params positionParams) (*wire.PrepareRenamePlaceholder, error) {
	at, ok := ide.MentionAt(doc.text, doc.offset(params.Position))
	if !ok {
		return nil, nil
	}
	return &wire.PrepareRenamePlaceholder{Range: doc.rangeOf(at.Span), Placeholder: at.Name.String()}, nil
}

type renameParams struct {
	Position position `json:"position"`
	NewName  string   `json:"newName"`
}

func rename(ctx context.Context, doc *snapshot, params renameParams) (*wire.WorkspaceEdit, error) {
	analysis, err := doc.analysis(ctx)
	if err != nil {
		return nil, err
	}
	edits, err := ide.Rename(ctx, analysis, doc.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return doc.freshEdit(edits)
}
