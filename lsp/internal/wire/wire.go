// Package wire holds the values of the Language Server Protocol 3.17 that the
// server sends, with only the fields that it sets. Their names are the
// specification's, and each encodes as its JSON:
//
//	TextEdit{Range: r, NewText: "q0"}  =>  {"range": {...}, "newText": "q0"}
//
// A library of the whole protocol cannot be trimmed by the linker, and would add
// 0.6 MB to the playground's download. The server's tests read its answers with
// such a library, which holds these types to the specification.
package wire

import "github.com/go-json-experiment/json/jsontext"

// Raw is a value that is JSON already.
type Raw = jsontext.Value

// The error codes that the protocol adds to those of JSON-RPC.
const (
	CodeRequestCancelled = -32800
	CodeContentModified  = -32801
	CodeRequestFailed    = -32803
)

// Position counts lines from 0, and characters in the negotiated encoding.
type Position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

// Range includes its start, but not its end.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Location is a range in a document.
type Location struct {
	URI   string `json:"uri"`
	Range Range  `json:"range"`
}

// TextEdit replaces a range.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}

// WorkspaceEdit has either edits by URI, or edits with the version that they are for.
type WorkspaceEdit struct {
	Changes         map[string][]TextEdit `json:"changes,omitzero"`
	DocumentChanges []TextDocumentEdit    `json:"documentChanges,omitzero"`
}

// TextDocumentEdit holds the edits of one version of a document.
type TextDocumentEdit struct {
	TextDocument VersionedTextDocumentIdentifier `json:"textDocument"`
	Edits        []TextEdit                      `json:"edits"`
}

// VersionedTextDocumentIdentifier names one version of a document.
type VersionedTextDocumentIdentifier struct {
	URI     string `json:"uri"`
	Version int32  `json:"version"`
}

// Command is what a client sends back to have it executed.
type Command struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []Raw  `json:"arguments,omitzero"`
}

// Message is a text for the user or for the log.
type Message struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

// The types of a Message.
const (
	MessageError   = 1
	MessageWarning = 2
	MessageInfo    = 3
)
