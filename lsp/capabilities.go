package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// capabilities is what the client can do. The zero value is the bare protocol.
type capabilities struct {
	utf8               bool
	applyEdit          bool
	versionedEdits     bool
	actionLiterals     bool
	resolveEdits       bool
	preferredActions   bool
	markdownHover      bool
	snippets           bool
	prepareRename      bool
	hierarchicalSymbol bool
	maxFolds           int // 0 if not stated
}

// readCapabilities looks values up by path instead of decoding the whole tree, so
// that an oddity elsewhere, such as Lua's [] for {}, does not fail initialize.
func readCapabilities(tree any) capabilities {
	at := func(path string) any {
		node := tree
		for key := range strings.SplitSeq(path, ".") {
			object, _ := node.(map[string]any)
			node = object[key]
		}
		return node
	}
	lists := func(path string, value any) bool {
		list, _ := at(path).([]any)
		return slices.Contains(list, value)
	}
	// The client lists its formats with the one that it prefers first.
	prefersMarkdown := func(path string) bool {
		formats, _ := at(path).([]any)
		known := slices.IndexFunc(formats, func(format any) bool { return format == "markdown" || format == "plaintext" })
		return known >= 0 && formats[known] == "markdown"
	}
	maxFolds, _ := at("textDocument.foldingRange.rangeLimit").(float64)
	return capabilities{
		utf8:           lists("general.positionEncodings", "utf-8"),
		applyEdit:      at("workspace.applyEdit") == true,
		versionedEdits: at("workspace.workspaceEdit.documentChanges") == true,
		actionLiterals: at("textDocument.codeAction.codeActionLiteralSupport") != nil,
		resolveEdits: at("textDocument.codeAction.dataSupport") == true &&
			lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		preferredActions:   at("textDocument.codeAction.isPreferredSupport") == true,
		markdownHover:      prefersMarkdown("textDocument.hover.contentFormat"),
		snippets:           at("textDocument.completion.completionItem.snippetSupport") == true,
		prepareRename:      at("textDocument.rename.prepareSupport") == true,
		hierarchicalSymbol: at("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") == true,
		maxFolds:           max(int(maxFolds), 0),
	}
}

func serverCapabilities(client capabilities) protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	offered := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental),
		},
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,
		CodeActionProvider:              yes,
		CodeLensProvider:                &protocol.CodeLensOptions{},
		ExecuteCommandProvider:          protocol.ExecuteCommandOptions{Commands: []string{commandMinimize, commandAction}},
		HoverProvider:                   yes,
		CompletionProvider:              &protocol.CompletionOptions{TriggerCharacters: []string{" ", "["}},
		DefinitionProvider:              yes,
		ReferencesProvider:              yes,
		DocumentHighlightProvider:       yes,
		DocumentSymbolProvider:          yes,
		FoldingRangeProvider:            yes,
		InlayHintProvider:               yes,
		RenameProvider:                  yes,
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes, TokenModifiers: tokenModifiers}, Range: yes, Full: yes,
		},
	}
	if client.prepareRename {
		offered.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if client.utf8 {
		offered.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	if client.actionLiterals || client.resolveEdits {
		offered.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{kindQuickFix, kindRewrite, kindFixAll, kindMinimize},
			ResolveProvider: new(true),
		}
	}
	return offered
}
