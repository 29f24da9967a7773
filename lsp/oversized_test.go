package lsp

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/dfa-lang/dfac/dsl"
)

var documentMethods = []string{
	"hover", "completion", "definition", "references", "documentHighlight", "documentSymbol", "foldingRange", "prepareRename",
	"semanticTokens/full", "semanticTokens/range", "inlayHint", "codeLens", "codeAction", "formatting", "rangeFormatting",
}

func (b *buffer) askEverything(span dsl.Span) {
	b.t.Helper()
	params := object{"position": b.position(span.Start), "range": b.rangeOf(span), "context": object{}}
	for _, method := range documentMethods {
		if err := b.request("textDocument/"+method, params, nil); err != nil {
			b.t.Fatalf("%s at %v of %q: %v", method, span, b.text, err)
		}
	}
}

func (b *buffer) wantCodes(want ...string) {
	b.t.Helper()
	if got := b.codes(); !slices.Equal(got, want) {
		b.t.Fatalf("got diagnostics %v, want %v", got, want)
	}
}

func TestOversizedMessages(t *testing.T) {
	c := newClient(t, fullClient, func(s *server) { s.maxMessage = 10_000 })
	padding := strings.Repeat("# [\"\\\n", 1000) // fits once, escapes included
	b := c.open("file:///[1].dfa", padding+padding)
	b.wantCodes("too-large")
	b.askEverything(dsl.Span{})

	b.edit(dsl.Edit{Text: "start A\n"})
	b.wantCodes("too-large")

	b.text = "start A\nfinal A\n"
	b.send(object{"text": b.text})
	b.wantCodes()

	b.edit(dsl.Edit{Text: padding})
	b.wantCodes()
	b.edit(dsl.Edit{Text: padding})
	b.wantCodes("too-large")

	b = c.open("many small changes", "start A\nfinal A\n")
	b.edit(slices.Repeat([]dsl.Edit{{Text: "\n"}}, 200)...)
	b.wantCodes("too-large")

	wantCode(t, b.request("textDocument/rename", object{"newName": padding + padding}, nil), jsonrpc2.InvalidRequest)
	c.open("other", sixStates).wantCodes("equivalent-states", "equivalent-states")
}

func TestAnUnreadableChangeStopsEdits(t *testing.T) {
	b := newClient(t, fullClient).open("u", "start   A\nfinal A\n")
	b.send(object{"range": "everything", "text": ""})
	b.wantCodes("")
	var edits []protocol.TextEdit
	if b.must(b.request("textDocument/formatting", nil, &edits)); len(edits) > 0 {
		t.Errorf("got edits to a text that may be gone: %v", edits)
	}
}

func TestHopelessDocumentsCostOneDiagnostic(t *testing.T) {
	for _, test := range []struct{ text, code string }{
		{strings.Repeat("\x00\x01\x02 -> \n\x7f", 500), "syntax"},
		{"start A\n" + strings.Repeat(`alphabet "\x01".."\U0010FFFF"`+"\n", 5000), "too-large"},
		{"start A\nfinal A\nA -> A on a\nlanguage \"" + strings.Repeat("(", 50_000) + "a" + strings.Repeat(")", 50_000) + `*"`, "too-large"},
	} {
		b := newClient(t, fullClient).open("u", test.text)
		b.wantCodes(test.code)
		b.askEverything(dsl.Span{Start: 8, End: 9})
		err := b.request("textDocument/rename", object{"position": b.position(8), "newName": "Z"}, nil)
		wantCode(t, err, jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed))
	}
}
