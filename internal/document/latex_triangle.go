package document

import (
	"fmt"
	"strings"
)

// A triangle is cut into tiles that stay legible when scaled to fit a page.
const (
	latexTileWidth = latexWidth * 7 / 4
	latexTileRows  = 34
	// widestLatexLabel is where a label is wrapped.
	widestLatexLabel = 40
)

type latexTriangle struct {
	Triangle
	latex
	labelWidth, cellWidth int
	upright               bool // the labels below the columns
}

func (l latex) triangle(triangle Triangle) {
	t := latexTriangle{Triangle: triangle, latex: l}
	t.labelWidth, t.cellWidth = t.widths(latexTextWidth)
	t.upright = t.labelWidth > max(t.cellWidth, longestLevelLabel)
	if !t.upright {
		t.cellWidth = max(t.cellWidth, t.labelWidth)
	}
	t.cellWidth = max(t.cellWidth, 3)
	t.strips((latexTileWidth-min(t.labelWidth, widestLatexLabel))/(t.cellWidth+latexColumnGap), func(first, end int) {
		for top := first + 1; top < len(t.Labels); top += latexTileRows {
			t.tile(first, end, top, min(top+latexTileRows, len(t.Labels)))
		}
	})
}

func (t latexTriangle) label(i int) string {
	if latexTextWidth(t.Labels[i]) <= widestLatexLabel {
		return t.Labels[i].LaTeX()
	}
	return fmt.Sprintf(`\parbox{%.0fem}{\raggedleft %s}`, widestLatexLabel*latexEmPerChar, t.Labels[i].LaTeX())
}

// tile draws the columns first to end of the rows top to bottom, ends excluded.
func (t latexTriangle) tile(first, end, top, bottom int) {
	cellsIn := func(row int) int { return min(row, end, bottom-1) - first }
	t.gap()
	t.line(`\nopagebreak\begin{fit}`)
	t.line(fmt.Sprintf(`\begin{tabular}{r|*{%d}{w{c}{%.1fem}|}}`, cellsIn(bottom), latexEmPerChar*float64(t.cellWidth)))
	t.line(fmt.Sprintf(`\cline{2-%d}`, 1+cellsIn(top)))
	for row := top; row < bottom; row++ {
		cells := []string{t.label(row)}
		for column := range cellsIn(row) {
			cell := t.Cell(row, first+column)
			text := cell.Text.LaTeX()
			if cell.Shaded {
				text = `\colorbox{black!15}{` + text + `}` // \cellcolor would paint over the rule above
			}
			cells = append(cells, text)
		}
		t.line(strings.Join(cells, " & "), fmt.Sprintf(` \\ \cline{2-%d}`, 1+cellsIn(row+1)))
	}
	t.line(`\multicolumn{1}{c}{}`)
	for column := range cellsIn(bottom) {
		text := t.label(first + column)
		if t.upright {
			text = `\raisebox{\dimexpr 1.5ex-\height}{\rotatebox{90}{` + text + `}}`
		}
		t.line(`& \multicolumn{1}{c}{`, text, `}`)
	}
	t.line(`\end{tabular}`)
	t.line(`\end{fit}`)
}
