package placement

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// drawingOf starts in state 0, and has short names and labels.
func drawingOf(states int, arrows ...[2]int) *Drawing {
	d := &Drawing{States: make([]State, states)}
	d.States[0].Start = true
	for _, a := range arrows {
		d.Arrows = append(d.Arrows, Arrow{From: a[0], To: a[1], Label: Size{0.2, 0.3}})
	}
	return d
}

func randomDrawing(rng *rand.Rand, states, perState int) *Drawing {
	var arrows [][2]int
	for from := range states {
		first := len(arrows)
		for range perState {
			if a := [2]int{from, rng.IntN(states)}; !slices.Contains(arrows[first:], a) {
				arrows = append(arrows, a)
			}
		}
	}
	return drawingOf(states, arrows...)
}

func TestStatesNeverPileUp(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, states := range []int{1, 2, 3, 7, 15, maxSearchStates, maxSearchStates + 1, 300, 20_000} {
		for _, perState := range []int{0, 1, 3} {
			taken := map[Cell]bool{}
			for _, c := range Place(randomDrawing(rng, states, perState).graph()) {
				below := Cell{c.X, c.Y + 1}
				if c.X < 0 || c.Y < 0 || taken[c] || taken[below] {
					t.Fatalf("%d states, %d arrows each: %v is off the grid or taken", states, perState, c)
				}
				taken[c] = true
				taken[below] = true
			}
		}
	}
}

func TestChainIsARow(t *testing.T) {
	want := []Cell{{0, 0}, {2, 0}, {1, 0}, {3, 0}}
	if got := Place(drawingOf(4, [2]int{0, 2}, [2]int{2, 1}, [2]int{1, 2}, [2]int{1, 3}).graph()); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRingWithChordIsClear(t *testing.T) {
	arrows := [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}, {2, 0}}
	cells := Place(drawingOf(6, arrows...).graph())
	for _, a := range arrows {
		from, to := cells[a[0]], cells[a[1]]
		for _, b := range arrows {
			if crosses(from, to, cells[b[0]], cells[b[1]]) || hides(from, to, cells[b[0]]) {
				t.Errorf("%v runs into %v in %v", a, b, cells)
			}
		}
	}
}

func TestArrowsKeepClear(t *testing.T) {
	a := &attempt{Drawing: *drawingOf(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 1}, [2]int{0, 2}, [2]int{3, 3}, [2]int{2, 3})}
	a.States[1].Start = true
	a.shapeStates()
	if !a.draw(a.spread([]Cell{{0, 0}, {1, 0}, {2, 0}, {2, 2}}, 1.5, 100)) {
		t.Fatal("a label has no room")
	}
	straight, there, back, past, loop := a.Arrows[0], a.Arrows[1], a.Arrows[2], a.Arrows[3], a.Arrows[4]
	if straight.Bend != 0 || there.Bend <= 0 || back.Bend <= 0 || past.Bend == 0 || loop.LoopSide != 270 {
		t.Errorf("got %+v", a.Arrows)
	}
	if a.States[0].EntrySide != 180 || a.States[1].EntrySide == 180 {
		t.Errorf("got %+v", a.States)
	}
}

func TestNothingOverlaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, size := range [][2]int{{1, 1}, {2, 9}, {3, 9}, {4, 2}, {5, 20}, {6, 3}, {8, 2}, {8, 30}, {12, 3}, {25, 2}, {150, 2}} {
		for _, widest := range []float64{0.3, 5} {
			d := randomDrawing(rng, size[0], size[1])
			for i := range d.States {
				d.States[i].Name.Width = widest * rng.Float64()
			}
			for i := range d.Arrows {
				d.Arrows[i].Label = Size{0.2 + widest*rng.Float64(), 0.3 + widest/4*rng.Float64()}
			}
			if !d.Arrange(5000) {
				t.Fatalf("%v does not fit", size)
			}
			requireApart(t, d)
		}
	}
}

func requireApart(t *testing.T, d *Drawing) {
	t.Helper()
	var boxes []Box
	for _, s := range d.States {
		boxes = append(boxes, s.Outline)
	}
	for _, a := range d.Arrows {
		boxes = append(boxes, a.LabelBox)
	}
	for i, b := range boxes {
		if j := slices.IndexFunc(boxes[:i], func(other Box) bool { return b.Gap(other) <= 0 }); j >= 0 {
			t.Fatalf("%d states: %+v lies on %+v", len(d.States), b, boxes[j])
		}
	}
	if len(d.States) > 25 {
		return
	}
	for _, a := range d.Arrows {
		for i, s := range d.States {
			hidden := func(dot Box) bool { return dot.Gap(s.Outline) < 0 }
			if i != a.From && i != a.To && slices.ContainsFunc(a.Curve.dots(), hidden) {
				t.Errorf("%d states: the arrow from %d to %d runs through %d", len(d.States), a.From, a.To, i)
			}
		}
	}
}

func BenchmarkArrange(b *testing.B) {
	for _, states := range []int{8, 40, 300, 1000} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			for b.Loop() {
				randomDrawing(rand.New(rand.NewPCG(1, 1)), states, 2).Arrange(5000)
			}
		})
	}
}

// Every state leads to the trap, which in their midst would have no room for its long label.
func TestALoopHasAFreeSide(t *testing.T) {
	for trap := 5; trap <= 8; trap++ {
		for _, children := range []int{1, 2} {
			d := drawingOf(trap+1, [2]int{trap, trap}, [2]int{0, trap})
			for s := 1; s < trap; s++ {
				d.Arrows = append(d.Arrows, Arrow{From: s, To: trap}, Arrow{From: (s - 1) / children, To: s})
			}
			d.Arrows[0].Label.Width = 4
			d.Arrange(100)
			for _, a := range d.Arrows {
				if slices.ContainsFunc(a.Curve.dots(), func(dot Box) bool { return dot.Gap(d.Arrows[0].LabelBox) < 0 }) {
					t.Errorf("%d states with %d children: the arrow from %d to %d runs through the label", trap, children, a.From, a.To)
				}
			}
		}
	}
}
