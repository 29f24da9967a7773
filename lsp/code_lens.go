package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/internal/phrase"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
)

func codeLenses(ctx context.Context, doc *snapshot, _ noParams) ([]protocol.CodeLens, error) {
	analysis, err := doc.analysis(ctx)
	if err != nil {
		return nil, err
	}
	var lenses []protocol.CodeLens
	if minimal, err := analysis.Minimal(compiler.MinimizeOptions{}); err == nil && minimal.States() < analysis.Machine().States() {
		lenses = append(lenses, protocol.CodeLens{
			Range: doc.rangeOf(ide.FirstStatement(doc.text)),
			Command: protocol.Command{
				Title:   fmt.Sprintf("%s, %d when minimal: Minimize", phrase.Count(analysis.Machine().States(), "state"), minimal.States()),
				Command: commandMinimize, Arguments: []protocol.LSPAny{encode(doc.uri), encode(doc.version)},
			},
		})
	}
	return lenses, nil
}
