package document

import (
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/internal/charset"
)

// WriteMermaid writes the diagram, of any size, in Mermaid's language.
func (d Diagram) WriteMermaid(w io.Writer) error {
	out := newOutput(w)
	d.mermaid(out)
	return out.buffer.Flush()
}

func (m markdown) diagram(d Diagram) bool {
	if m.images {
		return m.image(d)
	}
	m.gap()
	m.line("```mermaid")
	d.mermaid(m.output)
	m.line("```")
	return true
}

// mermaid writes a flowchart, since Mermaid's state diagrams have no double circles.
func (d Diagram) mermaid(out *output) {
	id := func(state int) string { return "s" + strconv.Itoa(state) }
	out.line("flowchart LR")
	var starts []int
	for i, s := range d.States {
		shape := `(("` + escapeMermaid(s.Name) + `"))`
		if s.Final {
			shape = "(" + shape + ")"
		}
		out.line("  ", id(i), shape)
		if s.Start {
			starts = append(starts, i)
		}
	}
	for i, start := range starts {
		out.line("  start", strconv.Itoa(i), `[" "]:::entry --> `, id(start))
	}
	for _, a := range d.Arrows {
		lines := make([]string, len(a.Label))
		for i, line := range a.Label {
			lines[i] = escapeMermaid(line)
		}
		out.line("  ", id(a.From), ` -->|"`, strings.Join(lines, "<br>"), `"| `, id(a.To))
	}
	// A class named marker would hide the arrowheads, which Mermaid calls that.
	out.line("  classDef entry fill:none,stroke:none")
}

// escapeMermaid writes punctuation as entity codes. Even in quotes Mermaid looks
// for Markdown, HTML, maths, icons, directives and "direction TB".
func escapeMermaid(text string) string {
	text = printable(text)
	var escaped strings.Builder
	for i, r := range text {
		before, after := text[:i], text[i+utf8.RuneLen(r):]
		inWord := before != "" && after != "" && charset.IsASCIIAlphanumeric(rune(text[i-1])) && charset.IsASCIIAlphanumeric(rune(after[0]))
		switch {
		case r == 'ﬂ' || r == '¶':
			// These start Mermaid's own marks for entities, unless a word joiner follows.
			escaped.WriteString(string(r) + "#8288;")
		case r >= utf8.RuneSelf, charset.IsASCIIAlphanumeric(r), r == ',', r == '\'',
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
