package document

import (
	"bytes"
	"encoding/base64"
	"strings"
	"unicode"
)

// markdown renders GitHub-flavoured Markdown.
type markdown struct {
	*output
	// images says that diagrams are embedded as images, and not written for Mermaid.
	images bool
}

func (m markdown) begin(title Text) {
	if len(title) > 0 {
		m.heading(0, title)
	}
}

func (m markdown) end() {}

func (m markdown) heading(level int, text Text) {
	m.gap()
	m.line(strings.Repeat("#", level+1), " ", text.Markdown())
}

func (m markdown) paragraph(text Text) {
	m.gap()
	m.line(startOfLine(text.Markdown()))
}

func (m markdown) list(items []Text) {
	m.gap()
	for _, item := range items {
		m.line("- ", startOfLine(item.Markdown()))
	}
}

func (m markdown) table(t Table) {
	var rows [][]string
	for _, row := range append([][]Text{t.Header}, t.Rows...) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = strings.ReplaceAll(cell.Markdown(), "|", `\|`)
		}
		rows = append(rows, cells)
	}
	// Cells are padded for those who read the source, but not to a giant's width.
	const widestPadding = 40
	widths, rule := make([]int, len(t.Header)), make([]string, len(t.Header))
	for i := range widths {
		widths[i] = len("---")
		for _, row := range rows {
			widths[i] = max(widths[i], min(Width(row[i]), widestPadding))
		}
		rule[i] = strings.Repeat("-", widths[i])
	}
	m.gap()
	for _, row := range append([][]string{rows[0], rule}, rows[1:]...) {
		for i := range row {
			row[i] = padRight(row[i], widths[i])
		}
		m.line("| ", strings.Join(row, " | "), " |")
	}
}

func (m markdown) triangle(t Triangle) {
	columns := len(t.Labels) - 1
	table := Table{Header: append([]Text{nil}, t.Labels[:columns]...)}
	for row := 1; row <= columns; row++ {
		cells := make([]Text, 1+columns)
		cells[0] = t.Labels[row]
		for column := range row {
			cells[1+column] = t.Cell(row, column).Text
		}
		table.Rows = append(table.Rows, cells)
	}
	m.table(table)
}

func (m markdown) image(d Diagram) bool {
	var image bytes.Buffer
	ok, _ := d.WriteSVG(&image, mostDrawnSide) // a Buffer takes everything
	if ok {
		// Markdown viewers refuse SVG data in their own syntax for an image, but take it in HTML.
		m.gap()
		m.line(`<img alt="`, escapeSVG(d.title()), `" src="data:image/svg+xml;base64,`, base64.StdEncoding.EncodeToString(image.Bytes()), `">`)
	}
	return ok
}

// Markdown returns the text as inline Markdown. In a table, | is yet to be escaped.
func (t Text) Markdown() string {
	// Anything but a simple name is set as code, where no mention, link or emoji is
	// looked for. Styles are settled first, so that two code spans never touch.
	settled := make(Text, len(t))
	for i, s := range t {
		settled[i] = s
		if s.style == styleName && strings.ContainsFunc(s.text, isPunctuation) {
			settled[i].style = styleCode
		}
	}
	return settled.render(func(s span) string {
		switch s.style {
		case styleCode:
			fence := fenceFor(s.text)
			if strings.Trim(s.text, "` ") != s.text && strings.Trim(s.text, " ") != "" {
				return fence + " " + s.text + " " + fence
			}
			return fence + s.text + fence
		case styleStrong:
			return "**" + escapeMarkdown(s.text) + "**"
		case styleFormula:
			return formulaInMarkdown(s.text)
		case styleSubscript:
			return "<sub>" + escapeMarkdown(s.text) + "</sub>"
		}
		return escapeMarkdown(s.text)
	})
}

func isPunctuation(r rune) bool {
	return !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune("_-'", r)
}

func escapeMarkdown(text string) string {
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<>&~#$", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// startOfLine escapes what would begin a list, a rule or indented code.
func startOfLine(line string) string {
	line = strings.TrimLeft(line, " ")
	rest := strings.TrimLeft(line, "0123456789")
	marks := ".)"
	if rest == line {
		marks = "-+="
	}
	if rest != "" && strings.Contains(marks, rest[:1]) {
		return line[:len(line)-len(rest)] + `\` + rest
	}
	return line
}

// fenceFor returns more backticks than text has in a row.
func fenceFor(text string) string {
	run, least := 0, 1
	for _, r := range text {
		run++
		if r != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}
