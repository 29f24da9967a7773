package document

import (
	"cmp"
	_ "embed"
	"html"
	"strconv"
	"strings"
)

//go:embed page.css
var styleSheet string

// page renders HTML.
type page struct {
	*output
	layouts *Layouts
}

func (p page) begin(title Text) {
	p.line(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`)
	p.line("<title>", html.EscapeString(cmp.Or(title.String(), "dfac")), "</title>")
	p.line("<style>\n", styleSheet, "</style>\n</head>\n<body>\n<main>")
	if len(title) > 0 {
		p.heading(0, title)
	}
}

func (p page) end() { p.line("</main>\n</body>\n</html>") }

func (p page) heading(level int, text Text) {
	p.line(element("h"+strconv.Itoa(level+1), "", text))
}

func (p page) paragraph(text Text) { p.line(element("p", "", text)) }

func (p page) list(items []Text) {
	p.line("<ul>")
	for _, item := range items {
		p.line(element("li", "", item))
	}
	p.line("</ul>")
}

func (p page) table(t Table) {
	row := func(cells []Text, header bool) string {
		var line strings.Builder
		for i, cell := range cells {
			tag, attributes := "td", ""
			switch {
			case cell.String() == "": // heads nothing, and a screen reader would announce it as a header
			case header:
				tag, attributes = "th", ` scope="col"`
			case i < t.Stub:
				tag, attributes = "th", ` scope="row"`
			}
			switch {
			case i == 0 && t.Markers:
				attributes += ` class="marker"`
			case i == t.Stub && i > 0:
				attributes += ` class="after-stub"`
			}
			line.WriteString(element(tag, attributes, cell))
		}
		return "<tr>" + line.String() + "</tr>"
	}
	p.line(`<div class="scroll"><table class="ruled">`)
	p.line("<thead>", row(t.Header, true), "</thead>\n<tbody>")
	for _, cells := range t.Rows {
		p.line(row(cells, false))
	}
	p.line("</tbody>\n</table></div>")
}

func (p page) triangle(t Triangle) {
	class := "triangle"
	if label, cell := t.widths(textWidth); label > max(cell, longestLevelLabel) {
		class += " upright"
	}
	p.line(`<div class="scroll"><table class="`, class, `">`)
	for row := 1; row < len(t.Labels); row++ {
		p.line("<tr>", element("th", ` scope="row"`, t.Labels[row]))
		for column := range row {
			cell, attributes := t.Cell(row, column), ""
			if cell.Shaded {
				attributes = ` class="shaded"`
			}
			if cell.Hint != "" {
				attributes += ` title="` + html.EscapeString(printable(cell.Hint)) + `"`
			}
			p.line(element("td", attributes, cell.Text))
		}
		p.line("</tr>")
	}
	p.line("<tfoot><tr><td></td>")
	for _, label := range t.Labels[:len(t.Labels)-1] {
		p.line(`<th scope="col">`, element("span", "", label), "</th>")
	}
	p.line("</tr></tfoot>\n</table></div>")
}

func element(tag, attributes string, content Text) string {
	return "<" + tag + attributes + ">" + content.render(func(s span) string {
		if s.style == styleFormula {
			return formulaInHTML(s.text)
		}
		inner := [...]string{styleName: "var", styleCode: "code", styleStrong: "strong", styleSubscript: "sub"}[s.style]
		if inner == "" {
			return html.EscapeString(s.text)
		}
		return "<" + inner + ">" + html.EscapeString(s.text) + "</" + inner + ">"
	}) + "</" + tag + ">"
}
