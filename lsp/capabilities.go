package lsp

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// capabilities is what the client can do. The zero value is the bare protocol.
type capabilities struct {
	utf8               bool
	applyEdit          bool
	versionedEdits     bool
	actionLiterals     bool
	resolveEdits       bool
	preferredActions   bool
	diagnosticData     bool
	markdownHover      bool
	snippets           bool
	prepareRename      bool
	hierarchicalSymbol bool
	maxFolds           int // 0 if not stated
	// refreshes are the requests that make the client ask again for what it shows.
	refreshes []string
}

// readCapabilities looks values up by path instead of decoding the whole tree, so
// that an oddity elsewhere, such as Lua's [] for {}, does not fail initialize.
func readCapabilities(tree any) capabilities {
	at := func(path string) any {
		node := tree
		for key := range strings.SplitSeq(path, ".") {
			fields, _ := node.(object)
			node = fields[key]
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
	var refreshes []string
	for _, shown := range []string{"inlayHint", "codeLens", "semanticTokens"} {
		if at("workspace."+shown+".refreshSupport") == true {
			refreshes = append(refreshes, "workspace/"+shown+"/refresh")
		}
	}
	return capabilities{
		utf8:           lists("general.positionEncodings", "utf-8"),
		applyEdit:      at("workspace.applyEdit") == true,
		versionedEdits: at("workspace.workspaceEdit.documentChanges") == true,
		actionLiterals: at("textDocument.codeAction.codeActionLiteralSupport") != nil,
		resolveEdits: at("textDocument.codeAction.dataSupport") == true &&
			lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		preferredActions:   at("textDocument.codeAction.isPreferredSupport") == true,
		diagnosticData:     at("textDocument.publishDiagnostics.dataSupport") == true,
		markdownHover:      prefersMarkdown("textDocument.hover.contentFormat"),
		snippets:           at("textDocument.completion.completionItem.snippetSupport") == true,
		prepareRename:      at("textDocument.rename.prepareSupport") == true,
		hierarchicalSymbol: at("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") == true,
		maxFolds:           max(int(maxFolds), 0),
		refreshes:          refreshes,
	}
}

func serverCapabilities(client capabilities) object {
	const incremental = 2
	legend := object{"tokenTypes": tokenTypes, "tokenModifiers": tokenModifiers}
	offered := object{
		"positionEncoding":                "utf-16",
		"textDocumentSync":                object{"openClose": true, "change": incremental},
		"documentFormattingProvider":      true,
		"documentRangeFormattingProvider": true,
		"codeActionProvider":              true,
		"codeLensProvider":                object{},
		"executeCommandProvider":          object{"commands": []string{commandMinimize, commandAction}},
		"hoverProvider":                   true,
		"completionProvider":              object{"triggerCharacters": []string{" ", "["}},
		"definitionProvider":              true,
		"referencesProvider":              true,
		"documentHighlightProvider":       true,
		"documentSymbolProvider":          true,
		"foldingRangeProvider":            true,
		"inlayHintProvider":               true,
		"renameProvider":                  true,
		"semanticTokensProvider":          object{"legend": legend, "range": true, "full": true},
	}
	if client.prepareRename {
		offered["renameProvider"] = object{"prepareProvider": true}
	}
	if client.utf8 {
		offered["positionEncoding"] = "utf-8"
	}
	if client.actionLiterals || client.resolveEdits {
		kinds := []wire.CodeActionKind{kindQuickFix, kindRewrite, kindFixAll, kindMinimize}
		offered["codeActionProvider"] = object{"codeActionKinds": kinds, "resolveProvider": true}
	}
	return offered
}
