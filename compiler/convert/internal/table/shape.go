package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
)

const (
	// maxReshapedBytes bounds the tables whose other shapes are tried. Those are typed by hand.
	maxReshapedBytes = 64 << 10
	// maxTitles is how many lines may stand above the header of such a table.
	maxTitles = 12
)

// reshaped returns the first sound table that fits, among those that the lines give with
// their states across the top, or in the second or third column. It returns nil if there is none.
func reshaped(lines []line, fits func(*table) bool) *table {
	size := 0
	for _, l := range lines {
		size += len(l.text)
	}
	if size > maxReshapedBytes {
		return nil
	}
	for s := range separatorCount {
		for top := range min(len(lines)-1, maxTitles) {
			block := blockAt(lines, top, s)
			// A block must not be the lower part of a table.
			if len(block) < 2 || top > 0 && len(blockAt(lines, top-1, s)) > len(block) && len(lines[top-1].split(s)) > 2 {
				continue
			}
			for shape, cells := range [][][]string{transposed(block), rotated(block, 1), rotated(block, 2)} {
				t, _ := findUsual(withBlock(lines, top, len(block), cells))
				if t == nil || len(t.states) != len(cells)-1 {
					continue
				}
				// Any table on its side has rows of remarks.
				if (shape > 0 || !t.hasRemarks()) && fits(t) {
					return t
				}
			}
		}
	}
	return nil
}

// blockAt returns the cells of the lines from top on that have equally many. The first may lack its corner.
func blockAt(lines []line, top int, s separator) [][]string {
	var block [][]string
	for i := top; i < len(lines) && !lines[i].declares && (s == bars || lines[i].given == nil); i++ {
		cells := lines[i].split(s)
		if s == bars && lines[i].given == nil {
			cells = withoutEdges(cells, lines[i].text)
		}
		if len(block) == 1 && len(cells) == len(block[0])+1 {
			block[0] = append([]string{""}, block[0]...)
		}
		if len(cells) == 0 || len(block) > 0 && (len(cells) != len(block[0]) || len(cells) < 2) {
			break
		}
		block = append(block, cells)
	}
	return block
}

// withoutEdges drops the empty cells outside the outer bars of a line.
func withoutEdges(cells []string, text string) []string {
	text = strings.TrimSpace(text)
	if len(cells) > 2 && cells[0] == "" && cells[len(cells)-1] == "" && bars.at(text) {
		return cells[1 : len(cells)-1]
	}
	return cells
}

func transposed(block [][]string) [][]string {
	turned := make([][]string, len(block[0]))
	for i := range turned {
		for _, cells := range block {
			turned[i] = append(turned[i], cells[i])
		}
	}
	turned[0][0] = ""
	return turned
}

// rotated moves the first columns to the end. The one after them must be headed as that of the states.
func rotated(block [][]string, columns int) [][]string {
	if len(block[0]) < columns+2 || !slices.ContainsFunc(strings.Fields(block[0][columns]), isCorner) {
		return nil
	}
	var moved [][]string
	for _, cells := range block {
		moved = append(moved, slices.Concat(cells[columns:], cells[:columns]))
	}
	for i := len(moved[0]) - columns; i < len(moved[0]); i++ {
		if heading := moved[0][i]; draft.IsCharacter(heading) && heading != "F" {
			moved[0][i] = "(" + heading + ")" // so that # or n is not taken for a symbol
		}
	}
	return moved
}

// withBlock returns the lines with the given cells in place of those of a block.
func withBlock(lines []line, top, length int, cells [][]string) []line {
	if cells == nil {
		return nil
	}
	var all []line
	for _, l := range lines[:top] {
		all = append(all, l.asProse())
	}
	for i, given := range cells {
		number := lines[top].number
		if len(cells) == length {
			number = lines[top+i].number
		}
		all = append(all, line{number: number, text: strings.Join(given, "|"), given: given, ruled: i == 0})
	}
	for _, l := range lines[top+length:] {
		all = append(all, l.asProse())
	}
	return all
}

// asProse returns the line as a comment, which no layout takes for a row.
func (l line) asProse() line {
	return line{number: l.number, text: "#" + l.text, declares: l.declares}
}
