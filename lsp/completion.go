package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/dfa-lang/dfac/lsp/internal/ide"
)

type completionParams struct {
	Position position `json:"position"`
	Context  struct {
		TriggerCharacter string `json:"triggerCharacter"`
	} `json:"context"`
}

// completionKinds are all of the protocol's first version, which every client knows.
var completionKinds = [...]protocol.CompletionItemKind{
	ide.ClassKeyword: protocol.CompletionItemKindKeyword,
	ide.ClassArrow:   protocol.CompletionItemKindKeyword,
	ide.ClassState:   protocol.CompletionItemKindVariable,
	ide.ClassSymbol:  protocol.CompletionItemKindValue,
	ide.ClassCode:    protocol.CompletionItemKindProperty,
}

func completion(ctx context.Context, doc *snapshot, params completionParams) (*protocol.CompletionList, error) {
	file, stale, err := doc.promptFile(ctx)
	if err != nil {
		return nil, err
	}
	found := file.Complete(doc.text, doc.offset(params.Position))
	list := &protocol.CompletionList{IsIncomplete: found.Cut || stale, Items: []protocol.CompletionItem{}}
	if params.Context.TriggerCharacter == " " && !found.Expected {
		return list, nil // after a finished line, Enter should make a new one
	}
	replaced := doc.rangeOf(found.Span)
	for i, candidate := range found.Candidates {
		edit := &protocol.TextEdit{Range: replaced, NewText: candidate.Text}
		item := protocol.CompletionItem{
			Label: candidate.Label, Kind: completionKinds[candidate.Class], TextEdit: edit,
			SortText: protocol.NewOptional(fmt.Sprintf("%04d", i)),
		}
		if candidate.Detail != "" {
			item.Detail.Set(candidate.Detail)
		}
		if candidate.Label == "ε" {
			item.FilterText.Set("eps ε")
		}
		if candidate.Text == "" {
			item.Kind = protocol.CompletionItemKindSnippet
		}
		if candidate.Snippet != "" && doc.server.client.snippets {
			edit.NewText, item.InsertTextFormat = candidate.Snippet, protocol.InsertTextFormatSnippet
		}
		if edit.NewText != "" {
			list.Items = append(list.Items, item)
		}
	}
	return list, nil
}
