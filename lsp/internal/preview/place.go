package preview

import (
	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
)

// Subject is the part of the diagram that a place in the text is about.
type Subject struct {
	State string `json:"state,omitempty"`
	Arrow *Link  `json:"arrow,omitempty"`
}

// SubjectAt returns the state under the cursor or, elsewhere on a transition's
// line, its source. It needs no analysis, so it keeps up with any file.
func SubjectAt(text string, offset int) Subject {
	var subject Subject
	if link, ok := linkOf(dsl.LineAt(text, offset)); ok {
		subject = Subject{link.From, &link}
	}
	if mention, ok := ide.MentionAt(text, offset); ok && mention.Name.IsState {
		subject.State = shown(mention.Name.Text)
	}
	return subject
}

func linkOf(line *dsl.Line) (Link, bool) {
	if !line.Valid() || line.Statement() != dsl.StatementTransition {
		return Link{}, false
	}
	tokens := line.Tokens()
	return Link{shown(line.Name(tokens[0])), shown(line.Name(tokens[2]))}, true
}

// locate places each state at its first outgoing line, as a states list would send
// them all to one line, and each arrow at its first line. A merged state has the
// lines of all its members.
func (g *Graph) locate(analysis *compiler.Analysis) {
	states, arrows := map[string]*State{}, map[Link]*Arrow{}
	for i := range g.States {
		state := &g.States[i]
		if state.Members == nil {
			states[state.Name] = state
		}
		for _, member := range state.Members {
			states[member] = state
		}
	}
	for i := range g.Arrows {
		arrows[g.Arrows[i].Link] = &g.Arrows[i]
	}
	for line := range dsl.Lines(analysis.Text()) {
		link, ok := linkOf(line)
		if !ok || states[link.From] == nil {
			continue
		}
		from, to := states[link.From], states[link.To]
		if from.Span == nil {
			from.Span = new(line.Tokens()[0].Span())
		}
		if to == nil {
			continue
		}
		if arrow := arrows[Link{from.Name, to.Name}]; arrow != nil && arrow.Span == nil {
			arrow.Span = new(line.Span())
		}
	}
	for i := range g.States {
		if state := &g.States[i]; state.Span == nil {
			name := state.Name
			if state.Members != nil {
				name = state.Members[0]
			}
			s, _ := analysis.State(meant(name))
			state.Span = new(analysis.StateDeclaration(s))
		}
	}
}
