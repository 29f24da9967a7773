package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
)

// Diagram returns the picture of a machine of any size, with nothing cut short.
func Diagram(m *machine.Machine, title string) document.Diagram {
	return diagramOf(m, title, m.States())
}

// Draw adds the picture of a machine to a document. Of a huge machine it looks
// at no more than it takes to know that.
func Draw(d *document.Document, m *machine.Machine, title string) {
	diagram := diagramOf(m, title, min(m.States(), document.MostDrawnStates+1))
	for i, s := range diagram.States {
		diagram.States[i].Name = cut(s.Name)
	}
	for i, a := range diagram.Arrows {
		const mostLines = 6
		if len(a.Label) > mostLines {
			diagram.Arrows[i].Label = append(a.Label[:mostLines-1], "…")
		}
	}
	d.Diagram(diagram)
}

// diagramOf takes the first states of m, and the arrows out of them.
func diagramOf(m *machine.Machine, title string, states int) document.Diagram {
	m = m.Compact()
	diagram := document.Diagram{Title: title}
	for s := range automaton.State(states) {
		_, start := slices.BinarySearch(m.NFA().Starts(), s)
		diagram.States = append(diagram.States, document.State{Name: StateLabel(m.StateName(s)), Start: start, Final: m.NFA().IsFinal(s)})
		for _, arrow := range m.Arrows(s) {
			diagram.Arrows = append(diagram.Arrows, document.Arrow{From: int(s), To: int(arrow.To), Label: ArrowLabel(m, arrow.Symbols)})
		}
	}
	return diagram
}

// StateLabel is a state's name in a diagram. It has a circle to itself, so
// it needs quotes only where some of it would not show, or look like quotes.
func StateLabel(name string) string {
	if name[0] == '"' || strings.TrimSpace(name) != name || strings.Contains(name, "  ") ||
		strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// ArrowLabel returns the lines of an arrow's label: its symbols as a file lists
// them, but that punctuation which cannot be misread goes without quotes.
func ArrowLabel(m *machine.Machine, symbols []automaton.Symbol) []string {
	var lines []string
	for _, item := range m.FormatSymbols(symbols) {
		if len(item) == len(`"+"`) && item[0] == '"' && item[1] < utf8.RuneSelf && !strings.Contains(" ,'", item[1:2]) {
			item = item[1:2]
		}
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, item)
		case document.Width(lines[last])+document.Width(item) < document.LabelWidth:
			lines[last] += ", " + item
		default:
			lines[last] += ","
			lines = append(lines, item)
		}
	}
	return lines
}
