package preview

import (
	"context"
	"errors"
	"slices"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/dsl"
)

// Gesture is a change that was drawn. Its names are as the diagram shows them.
type Gesture struct {
	Action compiler.Action `json:"action"`
	State  string          `json:"state"`
	From   string          `json:"from"`
	To     string          `json:"to"`
	// Symbols holds names, nil for the empty move, and objects with the key "class".
	Symbols []any `json:"symbols"`
	// Label takes the place of Symbols. It is a list as a person types it: a, b, 0..9, ε.
	Label *string `json:"label"`
}

// Edit returns the edits of the text that carry out a gesture.
func Edit(ctx context.Context, analysis *compiler.Analysis, g Gesture) ([]dsl.Edit, error) {
	labels, err := g.labels()
	if err != nil {
		return nil, refuse(BadInput, "%v", err)
	}
	edits, err := analysis.Redraw(ctx, compiler.Change{Action: g.Action, State: meant(g.State), From: meant(g.From), To: meant(g.To), Labels: labels})
	switch {
	case errors.Is(err, compiler.ErrHasErrors):
		return nil, refusalFor(firstBesidesStart(analysis))
	case err != nil && ctx.Err() == nil && AsRefusal(err) == nil:
		return nil, refuse(BadInput, "%v", err)
	}
	return edits, err
}

// firstBesidesStart names the error to mend: a start can be drawn.
func firstBesidesStart(analysis *compiler.Analysis) compiler.Diagnostic {
	all := analysis.Errors()
	return all[max(0, slices.IndexFunc(all, func(d compiler.Diagnostic) bool { return d.Code != compiler.CodeMissingStart }))]
}

func (g Gesture) labels() ([]compiler.Label, error) {
	if g.Label != nil {
		return driver.ReadLabels(*g.Label)
	}
	if g.Action == compiler.SetArrow && g.Symbols == nil {
		return nil, errors.New("setArrow needs symbols; an empty list removes the arrow")
	}
	labels := make([]compiler.Label, len(g.Symbols))
	for i, symbol := range g.Symbols {
		switch symbol := symbol.(type) {
		case nil:
			continue
		case string:
			labels[i].Symbol = meant(symbol)
		case map[string]any:
			labels[i].Class, _ = symbol["class"].(string)
		}
		if labels[i] == (compiler.Label{}) {
			return nil, errors.New(`a symbol is a name, null for the empty move, or {"class": "[^a]"}`)
		}
	}
	return labels, nil
}
