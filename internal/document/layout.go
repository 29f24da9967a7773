package document

// A column is one of a table's columns, as laid out on a page.
type column struct {
	index   int
	width   int
	wrapped bool
}

// narrowestWrap is the least width that a cell is wrapped to.
const narrowestWrap = 20

// panels lays a table out on a page of the given width, with a gap before each
// column, as one or more tables that each repeat the stub.
func (t Table) panels(pageWidth, gap int, measure func(Text) int) [][]column {
	natural := make([]int, len(t.Header))
	for _, row := range append([][]Text{t.Header}, t.Rows...) {
		for i, cell := range row {
			natural[i] = max(natural[i], measure(cell))
		}
	}
	total := func(widest int) int {
		sum := 0
		for _, w := range natural {
			sum += gap + min(w, widest)
		}
		return sum
	}
	widest := pageWidth
	for widest > narrowestWrap && total(widest) > pageWidth {
		widest--
	}

	var stub []column
	var panels [][]column
	stubWidth, used := 0, 0
	for i, w := range natural {
		c := column{i, min(w, widest), w > widest}
		if i < t.Stub {
			stub = append(stub, c)
			stubWidth = stubWidth + gap + c.width
			continue
		}
		if len(panels) == 0 || used+gap+c.width > pageWidth {
			panels = append(panels, append([]column(nil), stub...))
			used = stubWidth
		}
		panels[len(panels)-1] = append(panels[len(panels)-1], c)
		used = used + gap + c.width
	}
	if len(panels) == 0 {
		return [][]column{stub}
	}
	return panels
}

// widths returns the size of a triangle's widest label and widest cell.
func (t Triangle) widths(measure func(Text) int) (label, cell int) {
	for row, text := range t.Labels {
		label = max(label, measure(text))
		for column := range row {
			cell = max(cell, measure(t.Cell(row, column).Text))
		}
	}
	return label, cell
}

// longestLevelLabel is the widest label that lies level below a narrower column.
const longestLevelLabel = 5

// strips calls draw with ranges of a triangle's columns: as few as have at most
// the given number each.
func (t Triangle) strips(most int, draw func(first, end int)) {
	most = max(most, 1)
	for first, columns := 0, len(t.Labels)-1; first < columns; first += most {
		draw(first, min(first+most, columns))
	}
}

func textWidth(t Text) int { return Width(t.String()) }
