package lsp

import (
	"context"
	"sort"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// maxHighlights keeps a cursor move cheap in a generated file.
const maxHighlights = 5000

// mentionsAt returns every place of the name at a position. It needs no analysis.
func (d *snapshot) mentionsAt(p position) []ide.Mention {
	if at, ok := ide.MentionAt(d.text, d.offset(p)); ok {
		return ide.Mentions(d.text, at.Name)
	}
	return nil
}

func definition(_ context.Context, doc *snapshot, params positionParams) ([]wire.Location, error) {
	if all := doc.mentionsAt(params.Position); len(all) > 0 {
		return []wire.Location{doc.location(ide.Definition(all).Span)}, nil
	}
	return nil, nil
}

type referenceParams struct {
	Position position `json:"position"`
	Context  struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

func references(_ context.Context, doc *snapshot, params referenceParams) ([]wire.Location, error) {
	var locations []wire.Location
	for _, m := range doc.mentionsAt(params.Position) {
		if params.Context.IncludeDeclaration || !m.Declares() {
			locations = append(locations, doc.location(m.Span))
		}
	}
	return locations, nil
}

func documentHighlights(_ context.Context, doc *snapshot, params positionParams) ([]wire.DocumentHighlight, error) {
	all := doc.mentionsAt(params.Position)
	if len(all) > maxHighlights { // keep those around the cursor
		offset := doc.offset(params.Position)
		at := sort.Search(len(all), func(i int) bool { return all[i].Span.End >= offset })
		all = all[min(max(at-maxHighlights/2, 0), len(all)-maxHighlights):][:maxHighlights]
	}
	highlights := make([]wire.DocumentHighlight, len(all))
	for i, m := range all {
		highlights[i] = wire.DocumentHighlight{Range: doc.rangeOf(m.Span), Kind: wire.HighlightRead}
		if m.Declares() || m.Role == dsl.RoleSource {
			highlights[i].Kind = wire.HighlightWrite
		}
	}
	return highlights, nil
}
