package document

import (
	"fmt"
	"html"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/dfa-lang/dfac/internal/placement"
)

const pixelsPerCentimetre = 44

// svgTextWidth is an estimate from above, since the reader's machine chooses the fonts.
func svgTextWidth(t Text) float64 {
	ems := 0.0
	for _, s := range t {
		for _, r := range s.text {
			switch {
			case runeWidth(r) != 1:
				ems += 0.65 * float64(runeWidth(r))
			case r > unicode.MaxASCII && !unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.No):
				ems++ // from whichever font has it
			case s.style == styleCode:
				ems += 0.61
			case unicode.IsUpper(r) || strings.ContainsRune("mw@%&#", r):
				ems += 0.8
			default:
				ems += 0.58
			}
		}
	}
	return ems * fontSize
}

// Layouts remembers how diagrams were laid out for HTML. The zero value is empty, and
// it is safe for concurrent use.
type Layouts struct{ byDiagram sync.Map }

func (l *Layouts) of(d Diagram) (picture, bool) {
	arrange := sync.OnceValues(func() (picture, bool) { return d.arrange(mostDrawnSide, svgTextWidth) })
	if l == nil {
		return arrange()
	}
	first, _ := l.byDiagram.LoadOrStore(fmt.Sprintf("%#v", d), arrange)
	return first.(func() (picture, bool))()
}

func (p page) diagram(d Diagram) bool {
	picture, ok := p.layouts.of(d)
	if ok {
		// It shrinks to fit the page, but not past reading: then it scrolls.
		p.line(`<div class="scroll diagram" style="--width: `, pixels(picture.placed.Bounds.Width), `px">`)
		picture.svg(p.output)
		p.line("</div>")
	}
	return ok
}

// pixels spells a length to a tenth of a pixel.
func pixels(centimetres float64) string {
	tenths := int(math.Floor(10*pixelsPerCentimetre*centimetres + 0.501)) // no length falls on the tie
	return strconv.FormatFloat(float64(tenths)/10, 'f', -1, 64)
}

// coordinates spells a point. In SVG, y grows downwards.
func coordinates(p placement.Point) string { return pixels(real(p)) + "," + pixels(-imag(p)) }

func escapeSVG(text string) string { return html.EscapeString(printable(text)) }

// svg uses no id and no style sheet, so any number of pictures can share a page.
// The page's own style sheet recolours the class "paper".
func (p picture) svg(out *output) {
	const margin = 0.2
	frame := p.placed.Bounds
	frame.Width += 2 * margin
	frame.Height += 2 * margin
	corner := frame.Centre + complex(-frame.Width/2, frame.Height/2)
	width, height := pixels(frame.Width), pixels(frame.Height)
	out.line(fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%s" height="%s" viewBox="%s %s %[1]s %[2]s"`,
		width, height, pixels(real(corner)), pixels(-imag(corner))),
		` color="black" font-size="`, pixels(fontSize), `" text-anchor="middle">`)
	out.line("<title>", escapeSVG(p.title()), "</title>")
	out.line(svgShape(frame, `class="paper" fill="white"`))

	out.line(`<g fill="none" stroke="currentColor" stroke-width="1.1">`)
	for i, s := range p.placed.States {
		if s.Start {
			out.line(`<g class="start"><title>Start in `, escapeSVG(p.States[i].Name), "</title>", svgArrow(s.Entry), "</g>")
		}
	}
	for i, a := range p.Arrows {
		title := p.States[a.From].Name + " → " + p.States[a.To].Name
		out.line(`<g class="edge" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace"><title>`, escapeSVG(title), "</title>",
			svgArrow(p.placed.Arrows[i].Curve), svgText(p.placed.Arrows[i].LabelBox.Centre, a.Label...), "</g>")
	}
	for i, s := range p.States {
		outline := p.placed.States[i].Outline
		shapes := svgShape(outline, `class="paper" fill="white"`)
		if s.Final {
			const inset = 0.07
			outline.Width -= 2 * inset
			outline.Height -= 2 * inset
			outline.Radius = min(outline.Radius-inset, outline.Height/2)
			shapes += svgShape(outline, `class="final"`)
		}
		out.line(`<g class="node" font-family="Times New Roman, Times, serif" font-style="italic">`, shapes, svgText(outline.Centre, s.Name), "</g>")
	}
	out.line("</g>\n</svg>")
}

func svgShape(b placement.Box, attributes string) string {
	if b.IsCircle() {
		return fmt.Sprintf(`<circle %s cx="%s" cy="%s" r="%s"/>`, attributes, pixels(real(b.Centre)), pixels(-imag(b.Centre)), pixels(b.Radius))
	}
	return fmt.Sprintf(`<rect %s x="%s" y="%s" width="%s" height="%s" rx="%s"/>`, attributes,
		pixels(real(b.Centre)-b.Width/2), pixels(-imag(b.Centre)-b.Height/2), pixels(b.Width), pixels(b.Height), pixels(b.Radius))
}

func svgArrow(c placement.Curve) string {
	const barb, notch = -0.2 + 0.07i, -0.15 // seen from the tip, along the arrow
	tip := c[3]
	ahead := c.Direction(0.98)
	return fmt.Sprintf(`<path d="M%s C%s %s %s"/><polygon fill="currentColor" stroke="none" points="%s %s %s %s"/>`,
		coordinates(c[0]), coordinates(c[1]), coordinates(c[2]), coordinates(tip+ahead*notch/2),
		coordinates(tip), coordinates(tip+ahead*barb), coordinates(tip+ahead*notch), coordinates(tip+ahead*cmplx.Conj(barb)))
}

// svgText centres lines on a point.
func svgText(centre placement.Point, lines ...string) string {
	const centreAboveBaseline = 0.3 * fontSize
	baseline := -imag(centre) - lineHeight*float64(len(lines)-1)/2 + centreAboveBaseline
	var text strings.Builder
	for _, line := range lines {
		spaces := ""
		if strings.Contains(line, "  ") {
			spaces = ` xml:space="preserve"`
		}
		fmt.Fprintf(&text, `<text x="%s" y="%s" fill="currentColor" stroke="none"%s>%s</text>`, pixels(real(centre)), pixels(baseline), spaces, escapeSVG(line))
		baseline += lineHeight
	}
	return text.String()
}
