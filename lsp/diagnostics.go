package lsp

import (
	"context"
	"errors"
	"slices"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/lsp/internal/preview"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// maxRelated bounds the related places of one diagnostic.
const maxRelated = 1000

var severities = [...]int{
	compiler.SeverityError:   wire.SeverityError,
	compiler.SeverityWarning: wire.SeverityWarning,
	compiler.SeverityInfo:    wire.SeverityInformation,
}

// publishDiagnostics analyses a snapshot and publishes what it finds, unless an
// edit outdates it first. Without a snapshot it clears the document's diagnostics.
func (s *server) publishDiagnostics(target string, doc *snapshot) {
	params := &wire.PublishDiagnosticsParams{URI: target, Diagnostics: []wire.Diagnostic{}}
	if doc != nil {
		params.Version = &doc.version
		err := s.recovering(func() error {
			found, err := doc.diagnostics()
			for _, d := range found {
				params.Diagnostics = append(params.Diagnostics, doc.diagnostic(d))
			}
			return err
		})
		if doc.outdated.Load() || errors.Is(err, errAbandoned) {
			return
		}
		if err != nil { // silence would pass for a clean bill of health
			params.Diagnostics = []wire.Diagnostic{doc.diagnostic(compiler.Diagnostic{Severity: compiler.SeverityError, Message: err.Error()})}
		}
	}
	if s.lifecycle.is(running) {
		s.notify("textDocument/publishDiagnostics", params)
	}
}

func (d *snapshot) diagnostics() ([]compiler.Diagnostic, error) {
	if d.lost != nil {
		return []compiler.Diagnostic{*d.lost}, nil
	}
	// This waits even for an abandoned analysis, so that edits cannot pile analyses up.
	analysis, err := d.analysis(context.Background())
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(analysis.Diagnostics()), d.withholds), nil
}

func (d *snapshot) diagnostic(found compiler.Diagnostic) wire.Diagnostic {
	mapped := wire.Diagnostic{
		Range: d.rangeOf(found.Span), Severity: severities[found.Severity],
		Code: string(found.Code), Source: "dfac", Message: preview.ForEditor(found.Message),
	}
	if d.server.client.diagnosticData {
		mapped.Data = encode(object{"fixes": len(found.Fixes)})
	}
	if found.Code == compiler.CodeUnreachableState {
		mapped.Tags = []int{wire.TagUnnecessary}
	}
	for _, related := range found.Related[:min(len(found.Related), maxRelated)] {
		mapped.RelatedInformation = append(mapped.RelatedInformation,
			wire.DiagnosticRelatedInformation{Location: d.location(related.Span), Message: related.Message})
	}
	return mapped
}
