package wire

// PublishDiagnosticsParams replaces all the diagnostics of a document.
type PublishDiagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int32       `json:"version,omitzero"`
	Diagnostics []Diagnostic `json:"diagnostics"`
}

// Diagnostic is a finding at a range.
type Diagnostic struct {
	Range              Range                          `json:"range"`
	Severity           int                            `json:"severity"`
	Code               string                         `json:"code,omitzero"`
	Source             string                         `json:"source"`
	Message            string                         `json:"message"`
	Tags               []int                          `json:"tags,omitzero"`
	RelatedInformation []DiagnosticRelatedInformation `json:"relatedInformation,omitzero"`
	Data               Raw                            `json:"data,omitzero"`
}

// The severities of a Diagnostic, and the tag of one that editors fade out.
const (
	SeverityError       = 1
	SeverityWarning     = 2
	SeverityInformation = 3

	TagUnnecessary = 1
)

// DiagnosticRelatedInformation is another place that a diagnostic is about.
type DiagnosticRelatedInformation struct {
	Location Location `json:"location"`
	Message  string   `json:"message"`
}

// CodeAction has its Edit, or else the Data by which a client asks for that.
type CodeAction struct {
	Title       string         `json:"title"`
	Kind        CodeActionKind `json:"kind"`
	Diagnostics []Diagnostic   `json:"diagnostics,omitzero"`
	IsPreferred bool           `json:"isPreferred,omitzero"`
	Edit        *WorkspaceEdit `json:"edit,omitzero"`
	Data        Raw            `json:"data,omitzero"`
}

// CodeActionKind is a dotted name, such as "source.fixAll.dfa".
type CodeActionKind string

// TriggerAutomatic is the trigger kind of a request for code actions that the user did not make.
const TriggerAutomatic = 2

// CodeLens is a command that is shown above a line.
type CodeLens struct {
	Range   Range   `json:"range"`
	Command Command `json:"command"`
}

// InlayHint is a label inside a line.
type InlayHint struct {
	Position    Position `json:"position"`
	Label       string   `json:"label"`
	PaddingLeft bool     `json:"paddingLeft,omitzero"`
}

// Hover describes the text in a range.
type Hover struct {
	Contents MarkupContent `json:"contents"`
	Range    Range         `json:"range"`
}

// MarkupContent is a text whose Kind is "plaintext" or "markdown".
type MarkupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

// CompletionList is asked for again at the next keystroke if it is incomplete.
type CompletionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []CompletionItem `json:"items"`
}

// CompletionItem is one suggestion.
type CompletionItem struct {
	Label            string   `json:"label"`
	Kind             int      `json:"kind"`
	Detail           string   `json:"detail,omitzero"`
	SortText         string   `json:"sortText"`
	FilterText       string   `json:"filterText,omitzero"`
	InsertTextFormat int      `json:"insertTextFormat,omitzero"`
	TextEdit         TextEdit `json:"textEdit"`
}

// The kinds of a CompletionItem, and the format of one whose text has tab stops.
const (
	CompletionVariable = 6
	CompletionProperty = 10
	CompletionValue    = 12
	CompletionKeyword  = 14
	CompletionSnippet  = 15

	InsertSnippet = 2
)

// DocumentHighlight is one place of the name at the cursor.
type DocumentHighlight struct {
	Range Range `json:"range"`
	Kind  int   `json:"kind"`
}

// The kinds of a DocumentHighlight.
const (
	HighlightRead  = 2
	HighlightWrite = 3
)

// DocumentSymbol is an entry of the outline.
type DocumentSymbol struct {
	Name           string `json:"name"`
	Detail         string `json:"detail"`
	Kind           int    `json:"kind"`
	Range          Range  `json:"range"`
	SelectionRange Range  `json:"selectionRange"`
}

// SymbolInformation is a DocumentSymbol for an older client.
type SymbolInformation struct {
	Name     string   `json:"name"`
	Kind     int      `json:"kind"`
	Location Location `json:"location"`
}

// The kinds of a symbol.
const (
	SymbolClass    = 5
	SymbolVariable = 13
)

// FoldingRange is a run of lines, whose Kind is "comment" or empty.
type FoldingRange struct {
	StartLine uint32 `json:"startLine"`
	EndLine   uint32 `json:"endLine"`
	Kind      string `json:"kind,omitzero"`
}

// SemanticTokens has five numbers for each token: its line and character, counted from the
// token before, then its length, its type, and its modifiers as bits.
type SemanticTokens struct {
	Data []uint32 `json:"data"`
}

// PrepareRenamePlaceholder is the name that a rename would replace.
type PrepareRenamePlaceholder struct {
	Range       Range  `json:"range"`
	Placeholder string `json:"placeholder"`
}
