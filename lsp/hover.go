package lsp

import (
	"context"
	"strings"

	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

func hover(ctx context.Context, doc *snapshot, params positionParams) (*wire.Hover, error) {
	file, stale, err := doc.promptFile(ctx)
	if err != nil {
		return nil, err
	}
	described := file.Describe(doc.text, doc.offset(params.Position))
	if described == nil {
		return nil, nil
	}
	if stale {
		described.Facts = append(described.Facts, document.Plain("The latest edits are still being analysed."))
	}
	kind := "plaintext"
	render := document.Text.String
	source := strings.Join(described.Source, "\n")
	if doc.server.client.markdownHover {
		kind = "markdown"
		render = document.Text.Markdown
		// No name can close the fence: a backtick in one is inside quotes.
		source = "```dfa\n" + source + "\n```"
	}
	blocks := []string{render(described.Title)}
	if len(described.Source) > 0 {
		blocks = append(blocks, source)
	}
	for _, fact := range described.Facts {
		blocks = append(blocks, render(fact))
	}
	return &wire.Hover{
		Contents: wire.MarkupContent{Kind: kind, Value: strings.Join(blocks, "\n\n")},
		Range:    doc.rangeOf(described.Span),
	}, nil
}
