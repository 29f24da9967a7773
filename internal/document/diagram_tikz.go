package document

import (
	"fmt"
	"strings"

	"github.com/dfa-lang/dfac/internal/placement"
)

func tikzTextWidth(t Text) float64 {
	const centimetresPerCharacter = 0.195
	return centimetresPerCharacter * float64(latexTextWidth(t))
}

func (l latex) diagram(d Diagram) bool {
	picture, ok := d.arrange(mostDrawnSide, tikzTextWidth)
	if ok {
		l.gap()
		l.line(`\begin{fit}\small`)
		picture.tikz(l.output)
		l.line(`\end{fit}`)
	}
	return ok
}

// tikzSide names a direction, in degrees from the right, or returns "" if TikZ has no word for it.
func tikzSide(degrees int) string {
	return map[int]string{0: "right", 90: "above", 180: "left", 270: "below"}[degrees]
}

func (p picture) tikz(out *output) {
	out.line(`\begin{tikzpicture}[>=stealth, shorten >=1pt, auto, initial text={}]`)
	for i, s := range p.States {
		outline := p.placed.States[i].Outline
		options := append([]string{"state"}, tikzShape(outline)...)
		if s.Start {
			options = append(options, "initial "+tikzSide(p.placed.States[i].EntrySide))
		}
		if s.Final {
			options = append(options, "accepting")
		}
		out.line(fmt.Sprintf(`  \node%s (s%d) at (%.1f, %.1f) {%s};`, tikzOptions(options), i, real(outline.Centre), imag(outline.Centre), Name(s.Name).LaTeX()))
	}
	for i, a := range p.Arrows {
		edge, node := tikzStyles(p.placed.Arrows[i])
		if len(a.Label) > 1 {
			node = append(node, "align=center")
		}
		lines := make([]string, len(a.Label))
		for j, line := range a.Label {
			lines[j] = Code(line).LaTeX()
		}
		out.line(fmt.Sprintf(`  \path[->] (s%d) edge%s node%s {%s} (s%d);`, a.From, tikzOptions(edge), tikzOptions(node), strings.Join(lines, `\\`), a.To))
	}
	out.line(`\end{tikzpicture}`)
}

func tikzShape(outline placement.Box) []string {
	const usualDiameter = 0.9
	switch {
	case !outline.IsCircle():
		return []string{"rectangle", fmt.Sprintf("rounded corners=%gcm", outline.Radius), fmt.Sprintf("minimum width=%.1fcm", outline.Width)}
	case outline.Width > usualDiameter:
		return []string{fmt.Sprintf("minimum size=%.1fcm", outline.Width)}
	}
	return nil
}

func tikzStyles(arrow placement.Arrow) (edge, node []string) {
	switch {
	case arrow.From == arrow.To && tikzSide(arrow.LoopSide) != "":
		edge = []string{"loop " + tikzSide(arrow.LoopSide)}
	case arrow.From == arrow.To:
		edge = []string{fmt.Sprintf("out=%d, in=%d, loop", arrow.LoopSide+placement.LoopOpening, arrow.LoopSide-placement.LoopOpening)}
	case arrow.Bend > 0:
		edge = []string{fmt.Sprintf("bend left=%d", arrow.Bend)}
	case arrow.Bend < 0:
		edge = []string{fmt.Sprintf("bend right=%d", -arrow.Bend)}
	}
	if arrow.LabelRight {
		node = append(node, "swap")
	}
	if arrow.LabelAt != 0.5 {
		node = append(node, fmt.Sprintf("pos=%g", arrow.LabelAt))
	}
	return edge, node
}

func tikzOptions(options []string) string {
	if len(options) == 0 {
		return ""
	}
	return "[" + strings.Join(options, ", ") + "]"
}
