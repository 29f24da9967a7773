package convert

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// Mermaid refuses a larger diagram, unless the page that shows it raises these settings.
const (
	mermaidMaxEdges    = 500
	mermaidMaxTextSize = 50_000
)

// mermaid writes a flowchart, since Mermaid's state diagrams have no double circles.
func (e *exporter) mermaid() {
	id := func(s automaton.State) string { return "s" + strconv.Itoa(int(s)) }
	e.line("flowchart LR")
	for s := range e.states() {
		before, after := `(("`, `"))`
		if e.m.NFA().IsFinal(s) {
			before, after = `((("`, `")))`
		}
		e.line("  ", id(s), before, escapeMermaid(stateLabel(e.m.StateName(s))), after)
	}
	for i, s := range e.m.NFA().Starts() {
		e.line("  start", strconv.Itoa(i), `[" "]:::entry --> `, id(s))
	}
	arrows := len(e.m.NFA().Starts())
	for s := range e.states() {
		for _, arrow := range e.m.Arrows(s) {
			arrows++
			e.line("  ", id(s), ` -->|"`, joinLines(arrowLabel(e.m, arrow.Symbols), escapeMermaid, "<br>"), `"| `, id(arrow.To))
		}
	}
	// A class named marker would hide the arrowheads, which Mermaid calls that.
	e.line("  classDef entry fill:none,stroke:none")

	const advice = "unless the page that shows it raises %s; dot and svg can be larger"
	switch {
	case arrows > mermaidMaxEdges:
		e.warn("the diagram has %d arrows, and Mermaid refuses more than %d "+advice, arrows, mermaidMaxEdges, "maxEdges")
	case e.size > mermaidMaxTextSize:
		e.warn("the diagram has %d bytes, and Mermaid refuses more than %d characters "+advice, e.size, mermaidMaxTextSize, "maxTextSize")
	}
}

// escapeMermaid writes punctuation as entity codes. Even in quotes Mermaid looks
// for Markdown, HTML, maths, icons, directives and "direction TB".
func escapeMermaid(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		before, after := text[:i], text[i+utf8.RuneLen(r):]
		inWord := before != "" && after != "" && isASCIIAlphanumeric(rune(text[i-1])) && isASCIIAlphanumeric(rune(after[0]))
		switch {
		case r == 'ﬂ' || r == '¶':
			// These start Mermaid's own marks for entities, unless a word joiner follows.
			escaped.WriteString(string(r) + "#8288;")
		case r >= utf8.RuneSelf, isASCIIAlphanumeric(r), r == ',', r == '\'',
			r == ' ' && strings.HasSuffix(before, ","),
			r == '.' && (strings.HasSuffix(before, ".") || strings.HasPrefix(after, ".")),
			(r == '_' || r == '-') && inWord:
			escaped.WriteRune(r)
		default:
			escaped.WriteString("#" + strconv.Itoa(int(r)) + ";")
		}
	}
	return escaped.String()
}
