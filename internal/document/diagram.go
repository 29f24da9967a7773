package document

import (
	"cmp"
	"io"

	"github.com/dfa-lang/dfac/internal/placement"
)

// Diagram is the picture of an automaton. Its names and labels are any text.
type Diagram struct {
	// Title says what it shows, to those who cannot see it. It may be empty.
	Title  string
	States []State
	Arrows []Arrow
}

func (d Diagram) title() string { return cmp.Or(d.Title, "State diagram") }

// State is a circle in a Diagram.
type State struct {
	Name         string
	Start, Final bool
}

// Arrow joins two states of a Diagram, given by their positions in States.
type Arrow struct {
	From, To int
	// Label has one or more lines. WrapLabel makes them of any text.
	Label []string
}

// What a document draws. A larger diagram would be scaled down past reading.
const (
	MostDrawnStates = 60
	MostDrawnArrows = 150
	mostDrawnSide   = 150 // centimetres
	tooLargeToDraw  = "The diagram is too large to draw."
)

// LabelWidth is the number of columns at which a label is wrapped.
const LabelWidth = 24

// WrapLabel breaks a text, such as an expression, into the lines of a label.
func WrapLabel(text string) []string { return wrap(Code(text), LabelWidth) }

// Diagram adds a picture: SVG in HTML, TikZ in LaTeX, Mermaid in Markdown, and
// nothing in text. It is laid out only when it is written. Past MostDrawnStates or
// MostDrawnArrows a sentence stands in its place.
func (d *Document) Diagram(diagram Diagram) {
	fits := len(diagram.States) <= MostDrawnStates && len(diagram.Arrows) <= MostDrawnArrows
	d.add(func(r renderer) {
		if artist, ok := r.(artist); ok && (!fits || !artist.diagram(diagram)) {
			r.paragraph(Plain(tooLargeToDraw))
		}
	})
}

// artist is a renderer of a format that has pictures.
type artist interface {
	// diagram reports false, and writes nothing, if the picture is too large.
	diagram(d Diagram) bool
}

// picture is a diagram that has been laid out.
type picture struct {
	Diagram
	placed placement.Drawing
}

// Type of 10 points, in centimetres.
const (
	fontSize   = 0.35
	lineHeight = 0.42
)

// arrange lays a diagram out for a format in which texts have the given width.
func (d Diagram) arrange(longestSide float64, width func(Text) float64) (picture, bool) {
	p := picture{Diagram: d}
	for _, s := range d.States {
		p.placed.States = append(p.placed.States, placement.State{Name: placement.Size{Width: width(Name(s.Name))}, Start: s.Start})
	}
	for _, a := range d.Arrows {
		// The last line has no gap below it.
		label := placement.Size{Height: max(lineHeight*float64(len(a.Label)-1), 0) + 0.3}
		for _, line := range a.Label {
			label.Width = max(label.Width, width(Code(line)))
		}
		p.placed.Arrows = append(p.placed.Arrows, placement.Arrow{From: a.From, To: a.To, Label: label})
	}
	ok := p.placed.Arrange(longestSide)
	return p, ok
}

// WriteSVG writes the diagram as an image, black on white. It reports false, and
// writes nothing, if a side would be longer than the given centimetres.
func (d Diagram) WriteSVG(w io.Writer, longestSide float64) (bool, error) {
	p, ok := d.arrange(longestSide, svgTextWidth)
	out := newOutput(w)
	if ok {
		p.svg(out)
	}
	return ok, out.buffer.Flush()
}

// WriteTikZ is WriteSVG for a picture in LaTeX.
func (d Diagram) WriteTikZ(w io.Writer, longestSide float64) (bool, error) {
	p, ok := d.arrange(longestSide, tikzTextWidth)
	out := newOutput(w)
	if ok {
		out.line(`% Needs \usepackage{amssymb,tikz} and \usetikzlibrary{automata}.`)
		p.tikz(out)
	}
	return ok, out.buffer.Flush()
}
