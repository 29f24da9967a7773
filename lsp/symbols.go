package lsp

import (
	"context"

	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

func documentSymbols(ctx context.Context, doc *snapshot, _ noParams) (any, error) {
	file, err := doc.file(ctx)
	if err != nil {
		return nil, err
	}
	var symbols []any
	for _, entry := range file.Outline() {
		name := entry.Name.String()
		kind := wire.SymbolVariable
		if entry.Traits.Final {
			kind = wire.SymbolClass
		}
		if !doc.server.client.hierarchicalSymbol {
			symbols = append(symbols, wire.SymbolInformation{Name: name, Kind: kind, Location: doc.location(entry.Span)})
			continue
		}
		symbols = append(symbols, wire.DocumentSymbol{
			Name: name, Kind: kind, Detail: entry.Traits.String(),
			Range: doc.rangeOf(entry.Span), SelectionRange: doc.rangeOf(entry.NameSpan),
		})
	}
	return symbols, nil
}
