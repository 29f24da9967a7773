package lsp

import (
	"context"
	"maps"

	"go.lsp.dev/jsonrpc2"
)

// requests lists every request that the server answers.
func requests() map[string]request {
	all := map[string]request{
		"initialize":                        initialize,
		"shutdown":                          shutdown,
		"textDocument/formatting":           onDocument(formatting),
		"textDocument/rangeFormatting":      onDocument(rangeFormatting),
		"textDocument/codeAction":           onDocument(codeActions),
		"codeAction/resolve":                resolveCodeAction,
		"textDocument/codeLens":             onDocument(codeLenses),
		"workspace/executeCommand":          executeCommand,
		"textDocument/hover":                onDocument(hover),
		"textDocument/completion":           onDocument(completion),
		"textDocument/definition":           onDocument(definition),
		"textDocument/references":           onDocument(references),
		"textDocument/documentHighlight":    onDocument(documentHighlights),
		"textDocument/documentSymbol":       onDocument(documentSymbols),
		"textDocument/foldingRange":         onDocument(foldingRanges),
		"textDocument/semanticTokens/full":  onDocument(semanticTokens),
		"textDocument/semanticTokens/range": onDocument(semanticTokensInRange),
		"textDocument/inlayHint":            onDocument(inlayHints),
		"textDocument/prepareRename":        onDocument(prepareRename),
		"textDocument/rename":               onDocument(rename),
	}
	maps.Copy(all, previewRequests())
	return all
}

// request answers a request. It holds up every later message, and params are
// valid, until it calls jsonrpc2.Async. An error without a code goes out as
// RequestFailed, which editors show to the user.
type request func(ctx context.Context, s *server, params []byte) (any, error)

// onDocument makes a request of a function of the document that
// params.textDocument names, as it stood when the request arrived.
//
// Params should declare only what it needs, so that an oddity elsewhere does no harm.
func onDocument[Params, Result any](answer func(context.Context, *snapshot, Params) (Result, error)) request {
	return func(ctx context.Context, s *server, raw []byte) (any, error) {
		target, err := decode[documentParams](raw)
		if err != nil {
			return nil, err
		}
		params, err := decode[Params](raw)
		if err != nil {
			return nil, err
		}
		return s.withSnapshot(ctx, target.TextDocument.URI, func(doc *snapshot) (any, error) {
			if doc.lost != nil {
				return nil, nil
			}
			return answer(ctx, doc, params)
		})
	}
}

// withSnapshot takes a document's snapshot, and then lets later messages through.
func (s *server) withSnapshot(ctx context.Context, uri string, answer func(*snapshot) (any, error)) (any, error) {
	doc := s.documents.current(uri)
	if doc == nil {
		return nil, errNotOpen(uri)
	}
	doc.hold()
	defer doc.release()
	jsonrpc2.Async(ctx)
	return answer(doc)
}

func errNotOpen(uri string) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", uri)
}

type documentParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
	} `json:"textDocument"`
}

type noParams struct{}

type positionParams struct {
	Position position `json:"position"`
}

type rangeParams struct {
	Range textRange `json:"range"`
}
