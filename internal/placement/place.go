// Package placement lays out the diagram of an automaton, for SVG, TikZ and JFLAP.
//
// Place puts the states on a grid. Drawing.Arrange gives the grid its distances,
// bends each arrow round the states in its way, and finds room for each label:
//
//	d := placement.Drawing{
//		States: []placement.State{{Name: size, Start: true}, {Name: size}},
//		Arrows: []placement.Arrow{{From: 0, To: 1, Label: size}},
//	}
//	d.Arrange(100) // then draw d.States[i].Outline, d.Arrows[i].Curve and its LabelBox
//
// No label lies on another or on a state: the grid is widened until that holds.
// Every arrow is one of TikZ's own bends or loops, so a picture stays easy to edit.
//
// Graphviz as WebAssembly would not fit the language server's size in a browser,
// and it slows every start: docs/performance.md has the figures.
package placement

import (
	"math"
	"slices"
)

// Graph is what decides where states go. States are numbered from zero.
type Graph struct {
	Starts []int
	// Targets lists, for each state, where its arrows lead. It may repeat a state.
	Targets [][]int
}

// Cell is a place on a grid that grows to the right and down from zero. Rows are
// half as far apart as columns, so that a state can sit midway between two others.
type Cell struct{ X, Y int }

// Place gives each state a cell of its own, at least two rows from the others in
// its column. The result is the same on every run and every machine.
func Place(g Graph) []Cell {
	layers := g.layers()
	cells := inColumns(layers, len(g.Targets))
	if s, ok := newSearch(g, layers, cells); ok {
		cells = s.run()
	}
	corner := Cell{math.MaxInt, math.MaxInt}
	for _, c := range cells {
		corner = Cell{min(corner.X, c.X), min(corner.Y, c.Y)}
	}
	for i, c := range cells {
		cells[i] = Cell{c.X - corner.X, c.Y - corner.Y}
	}
	return cells
}

// layers groups the states by their distance from a start. Those that no start
// reaches follow, by their distance from the first of them.
func (g Graph) layers() [][]int {
	seen := make([]bool, len(g.Targets))
	appendUnseen := func(layer []int, states ...int) []int {
		for _, s := range states {
			if !seen[s] {
				seen[s] = true
				layer = append(layer, s)
			}
		}
		return layer
	}
	var layers [][]int
	explore := func(roots ...int) {
		for layer := appendUnseen(nil, roots...); len(layer) > 0; {
			layers = append(layers, layer)
			var next []int
			for _, s := range layer {
				next = appendUnseen(next, g.Targets[s]...)
			}
			layer = next
		}
	}
	explore(g.Starts...)
	for s := range g.Targets {
		explore(s)
	}
	return layers
}

// inColumns makes a column of each layer, in linear time. To keep a large picture
// squarish, a very tall column is split, and a long row of columns turns round at
// the margin.
func inColumns(layers [][]int, states int) []Cell {
	side := max(8, int(math.Sqrt(float64(states)))+1)
	var columns [][]int
	for _, layer := range layers {
		columns = slices.AppendSeq(columns, slices.Chunk(layer, 4*side))
	}
	cells := make([]Cell, states)
	top := 0
	backwards := false
	for band := range slices.Chunk(columns, side) {
		tallest := 0
		for _, column := range band {
			tallest = max(tallest, len(column))
		}
		for x, column := range band {
			if backwards {
				x = side - 1 - x
			}
			for i, s := range column {
				cells[s] = Cell{x, top + tallest - len(column) + 2*i}
			}
		}
		top += 2 * tallest
		backwards = !backwards
	}
	return cells
}
