package convert

import (
	"bytes"
	"fmt"
	"io"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
)

// A canvas is a format that dfac lays out itself.
type canvas struct {
	format Format
	// most bounds the states, and the arrows.
	most        int
	centimetres int
	write       func(d document.Diagram, w io.Writer, longestSide float64) (bool, error)
}

var (
	svgCanvas = canvas{SVG, 2000, 5000, document.Diagram.WriteSVG}
	// TeX has no length past 575 cm, and TikZ adds lengths up.
	tikzCanvas = canvas{TikZ, 500, 250, document.Diagram.WriteTikZ}
)

func (e *exporter) draw(c canvas, title string) error {
	tooMany := func(what string, limit int) error {
		return fmt.Errorf("%w; write the format dot instead, and draw that with Graphviz's sfdp",
			&automaton.LimitError{What: what + ", the most that are drawn as " + string(c.format), Limit: limit})
	}
	if e.m.States() > c.most {
		return tooMany("states", c.most)
	}
	arrows := 0
	for s := range e.states() {
		arrows += len(e.m.Arrows(s))
	}
	if arrows > c.most {
		return tooMany("arrows", c.most)
	}
	fits, err := c.write(notation.Diagram(e.m, title), e.out, float64(c.centimetres))
	if !fits {
		return tooMany("centimetres", c.centimetres)
	}
	return err
}

func (e *exporter) tikz() error {
	if err := e.draw(tikzCanvas, ""); err != nil {
		return err
	}
	e.commentAlphabet("% ")
	return nil
}

// Mermaid refuses a larger diagram, unless the page that shows it raises these settings.
const (
	mermaidMaxEdges    = 500
	mermaidMaxTextSize = 50_000
)

func (e *exporter) mermaid() error {
	diagram := notation.Diagram(e.m, "")
	var text bytes.Buffer
	_ = diagram.WriteMermaid(&text) // a Buffer takes everything

	const advice = "unless the page that shows it raises %s; dot and svg can be larger"
	switch arrows := len(diagram.Arrows) + len(e.m.NFA().Starts()); {
	case arrows > mermaidMaxEdges:
		e.warn("the diagram has %d arrows, and Mermaid refuses more than %d "+advice, arrows, mermaidMaxEdges, "maxEdges")
	case text.Len() > mermaidMaxTextSize:
		e.warn("the diagram has %d bytes, and Mermaid refuses more than %d characters "+advice, text.Len(), mermaidMaxTextSize, "maxTextSize")
	}
	_, err := text.WriteTo(e.out)
	e.commentAlphabet("  %% ")
	return err
}

// commentAlphabet lists the alphabet after a diagram, if its labels may be classes, which mean nothing without it.
func (e *exporter) commentAlphabet(mark string) {
	if e.m.Symbols().SpellsClasses() {
		e.line(mark, e.alphabetComment())
	}
}
