package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

const (
	maxMebibytes  = 64
	maxLines      = 500_000
	maxLineLength = 1 << 20
	// maxCells counts each member of a set too.
	maxCells = 4_000_000
)

// row is a line, taken for the row of a state.
type row struct {
	*line
	index int
	cells []string
	// at is the index of the first cell that holds more than marks: the state's.
	at    int
	name  string
	marks marks
	// gloss explains the name, as in p (even count).
	gloss string
}

func (r *row) targets() []string { return r.cells[min(r.at+1, len(r.cells)):] }

// width is the number of cells after the name, without the empty ones at the end.
func (r *row) width() int { return len(trimBlanks(r.targets())) }

func trimBlanks(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// grid is the lines cut at one kind of separator.
type grid struct {
	separator separator
	rows      []row
	size      int // as maxCells counts
	// byKey finds the last row that has a name, which is never the heading's or a title's
	// if a state has it too.
	byKey map[string]int
	// byFold finds a row whose name is typed in another way: q_0 for q₀.
	byFold     map[string]int
	referenced map[string]bool
}

func newGrid(lines []line, s separator) (*grid, error) {
	g := &grid{separator: s, rows: make([]row, len(lines)), byKey: make(map[string]int, len(lines)), byFold: map[string]int{}}
	for i := range lines {
		r := &g.rows[i]
		r.line = &lines[i]
		r.index = i
		r.cells = r.split(s)
		for _, cell := range r.cells {
			g.size += 1 + max(strings.Count(cell, ",")+strings.Count(cell, ";"), strings.Count(cell, " "), len(cell)/32)
		}
		if g.size > maxCells {
			return nil, draft.TooLarge(r.number, "table cells", maxCells)
		}
		r.findName(s)
		if r.name != "" {
			g.register(r)
		}
	}
	return g, nil
}

// findName takes the first cell that holds more than marks for the state's.
func (r *row) findName(s separator) {
	for ; r.at < len(r.cells); r.at++ {
		name, m := cutMarks(r.cells[r.at])
		r.marks |= m
		if name != "" {
			r.name, r.gloss = cutGloss(name)
			break
		}
	}
	if r.gloss != "" {
		name, m := cutMarks(r.name)
		more, _ := marksOfWords(r.gloss)
		r.name = name
		r.marks |= m | more
	}
	// In `q2 (final)  q0  q1` the mark is a cell of its own, and so is a gloss of several words.
	for !s.keepsBlanks() && r.at+1 < len(r.cells) && strings.HasPrefix(r.cells[r.at+1], "(") {
		name, m := cutMarks(r.cells[r.at+1])
		if name != "" && (!strings.Contains(name, " ") || strings.Contains(name, ",")) {
			break
		}
		r.at++
		r.marks |= m
		r.gloss = strings.Trim(name, "()")
	}
}

func (g *grid) register(r *row) {
	g.byKey[key(r.name)] = r.index
	if !isWord(r.name) || strings.Contains(r.name, "_") {
		g.byFold[vocabulary.Fold(r.name)] = r.index
	}
	if r.gloss != "" {
		g.byFold[vocabulary.Fold(r.name+"("+r.gloss+")")] = r.index
	}
}

func (g *grid) findFolded(name string) (int, bool) {
	folded := vocabulary.Fold(name)
	if i, ok := g.byKey[folded]; ok {
		return i, true
	}
	i, ok := g.byFold[folded]
	return i, ok && folded != ""
}

// resolve appends the rows that a cell names. It fails with the name that has no row.
func (g *grid) resolve(rows []int, cell string) (_ []int, unknown string) {
	find := func(name string) bool {
		i, ok := g.byKey[key(name)]
		if !ok {
			name, _ = cutMarks(name)
			if name != "" {
				i, ok = g.byKey[key(name)]
			}
		}
		if !ok && (!strings.Contains(name, " ") || strings.Contains(name, "(")) {
			i, ok = g.findFolded(name)
		}
		if ok {
			rows = append(rows, i)
		}
		return ok
	}
	cell = plain(cell)
	if cell == "" || find(cell) || vocabulary.IsNothing(cell) {
		return rows, ""
	}
	listed, ok := members(cell)
	if !ok {
		return rows, cell
	}
	for _, name := range listed {
		if !find(name) && !vocabulary.IsNothing(name) {
			return rows, name
		}
	}
	return rows, ""
}

// isOutput reports whether a cell is a state and something else, as in q1/0.
func (g *grid) isOutput(cell string) bool {
	cell = plain(cell)
	if g.isTapeMove(cell) {
		return true
	}
	i := strings.IndexAny(cell, "/,")
	if i < 0 {
		return false
	}
	_, isState := g.byKey[key(strings.Trim(cell[:i], "( "))]
	_, alsoState := g.byKey[key(strings.Trim(cell[i+1:], ") "))]
	return isState && (cell[i] == '/' || !alsoState && len(strings.Trim(cell[i+1:], ") ")) == 1)
}

// isTapeMove reports whether a cell is a state, a symbol and a direction, as in (q, B, R).
func (g *grid) isTapeMove(cell string) bool {
	parts, _ := members(cell)
	isState := func(name string) bool {
		_, ok := g.byKey[key(name)]
		return ok
	}
	isMove := func(part string) bool {
		return !isState(part) && slices.Contains([]string{"L", "R", "S", "N", "D", "E", "←", "→"}, part)
	}
	return len(parts) == 3 && slices.ContainsFunc(parts, isState) && slices.ContainsFunc(parts[1:], isMove)
}

// fit counts the cells of a row that are not empty, by whether they make sense as targets.
func (g *grid) fit(r *row) (good, bad int) {
	var buffer [4]int
	for _, cell := range r.targets() {
		if _, unknown := g.resolve(buffer[:0], cell); unknown != "" && !isTrap(unknown) && !g.isOutput(cell) {
			bad++
		} else if cell != "" && cell != "/" { // in q / 0, a slash is no cell
			good++
		}
	}
	return good, bad
}

// isReferenced reports whether a cell of another row has the name of this one.
func (g *grid) isReferenced(r *row) bool {
	if g.referenced == nil {
		g.referenced = map[string]bool{}
		var targets []int
		for i := range g.rows {
			if g.rows[i].declares {
				continue
			}
			for _, cell := range g.rows[i].targets() {
				targets, _ = g.resolve(targets[:0], cell)
				for _, to := range targets {
					if to != i {
						g.referenced[g.rows[to].name] = true
					}
				}
			}
		}
	}
	return g.referenced[r.name]
}
