package placement

import "math"

// attempt draws the arrows and labels round states that have their places. Each
// takes, in turn, the choice that comes least near to what is there already.
type attempt struct {
	Drawing
	// solids are the states and labels. Their owners are states, and lines' are arrows.
	solids, lines *sheet
	// blemishes weighs the arrows that run through a state, or too near a label, and the picture's width.
	blemishes int
}

const (
	// touching is the distance below which two things seem to touch.
	touching = 0.08
	// unowned owns labels among the solids and entries among the lines.
	unowned = -2
	// LoopOpening is the angle, in degrees, between the middle of a loop and each of its ends.
	LoopOpening = 15
)

// draw reports false if a label finds no room.
func (t *attempt) draw(side float64) bool {
	t.solids = newSheet(side)
	t.lines = newSheet(side)
	for i, s := range t.States {
		t.solids.add(i, s.Outline)
	}
	joined := map[[2]int]bool{}
	for _, a := range t.Arrows {
		joined[[2]int{a.From, a.To}] = true
	}
	var loops, others []int
	for _, i := range t.shortestFirst() {
		if t.Arrows[i].From == t.Arrows[i].To {
			loops = append(loops, i)
		} else {
			others = append(others, i)
		}
	}
	for _, i := range others {
		t.route(i, joined[[2]int{t.Arrows[i].To, t.Arrows[i].From}])
	}
	for i, s := range t.States {
		if s.Start {
			t.enter(i)
		}
	}
	return all(loops, t.loop) && all(others, t.label)
}

// all does something to each arrow, until that fails.
func all(arrows []int, do func(arrow int) bool) bool {
	for _, i := range arrows {
		if !do(i) {
			return false
		}
	}
	return true
}

// cheapest returns the first choice of least cost. The choices come in order of
// preference, and each place down that order costs a step. Costs are rounded, so
// that the last bits of a float, which differ between processors, break no tie.
func cheapest[T any](choices []T, step float64, cost func(T) float64) T {
	best := choices[0]
	lowest := math.Inf(1)
	for i := 0; i < len(choices) && step*float64(i) < lowest; i++ {
		if total := math.Round(97*(step*float64(i)+cost(choices[i]))) / 97; total < lowest {
			best = choices[i]
			lowest = total
		}
	}
	return best
}

// nearness is 0 for what is far enough away, 1 for what touches, and more for an overlap.
func nearness(room float64) float64 { return (farEnough - room) / (farEnough - touching) }

// clearance returns how near a curve comes to a state or label, other than its ends.
func (t *attempt) clearance(dots []Box, from, to int) float64 {
	room := farEnough
	for _, dot := range dots {
		room = min(room, t.solids.room(dot, from, to))
	}
	return room
}

// curveCost is high for a curve that hides behind a state, and grows with every
// stretch that crosses or follows another line.
func (t *attempt) curveCost(c Curve, from, to int) float64 {
	dots := c.dots()
	room := t.clearance(dots, from, to)
	cost := 20 * nearness(room)
	if room < touching {
		cost += 200
	}
	// In a picture this large, crossings are too many to count.
	if len(t.Arrows) <= 2*maxSearchLinks {
		for _, dot := range dots {
			cost += max(0, nearness(2*t.lines.room(dot, nobody, nobody)))
		}
	}
	return cost
}

func (t *attempt) addCurve(owner int, c Curve, from, to int) {
	dots := c.dots()
	if t.clearance(dots, from, to) < touching {
		t.blemishes += 10
	}
	t.lines.add(owner, dots...)
}

// route bends an arrow. One with a reverse is not straight, which keeps the two apart.
func (t *attempt) route(i int, hasReverse bool) {
	a := &t.Arrows[i]
	from, to := t.States[a.From].Outline, t.States[a.To].Outline
	ahead := unit(to.Centre - from.Centre)
	curve := func(bend int) Curve { return curveBetween(from, to, ahead*heading(bend), -ahead*heading(-bend), 1) }
	bends := []int{0, 10, -10, 20, -20, 30, -30, 40, -40, 50, -50, 65, -65}
	if hasReverse {
		bends = []int{15, 25, 35, 45, -15, -25, -35, -45, 60, -60}
	}
	a.Bend = cheapest(bends, 2, func(bend int) float64 { return t.curveCost(curve(bend), a.From, a.To) })
	a.Curve = curve(a.Bend)
	t.addCurve(i, a.Curve, a.From, a.To)
}

// enter gives a start its arrow.
func (t *attempt) enter(i int) {
	const length = 0.5
	s := &t.States[i]
	curve := func(side int) Curve {
		tip := s.Outline.border(heading(side))
		third := scale(heading(side), length/3)
		return Curve{tip + 3*third, tip + 2*third, tip + third, tip}
	}
	s.EntrySide = cheapest([]int{180, 90, 270, 0}, 1, func(side int) float64 { return t.curveCost(curve(side), i, i) })
	s.Entry = curve(s.EntrySide)
	t.addCurve(unowned, s.Entry, i, i)
}

// loop chooses a side for a loop and its label. A long box has room only above and below.
func (t *attempt) loop(i int) bool {
	const looseness = 8
	a := &t.Arrows[i]
	state := t.States[a.From].Outline
	curve := func(side int) Curve {
		return curveBetween(state, state, heading(side+LoopOpening), heading(side-LoopOpening), looseness)
	}
	sides := []int{90, 270, 0, 180, 45, 135, 315, 225}
	if !state.IsCircle() {
		sides = []int{90, 270, 45, 135, 315, 225}
	}
	a.LoopSide = cheapest(sides, 0.5, func(side int) float64 {
		return t.curveCost(curve(side), a.From, a.To) + t.labelCost(curve(side).beside(0.5, false, a.Label), i)
	})
	a.Curve = curve(a.LoopSide)
	t.addCurve(i, a.Curve, a.From, a.To)
	return t.addLabel(i, spot{at: 0.5})
}

// spot is a place for a label beside its arrow.
type spot struct {
	at    float64
	right bool
}

// label tries the middle of an arrow first, and the outside of its bend.
func (t *attempt) label(i int) bool {
	a := &t.Arrows[i]
	outsideIsRight := a.Bend < 0 || a.Bend == 0 && real(a.Curve[3]-a.Curve[0]) < -touching
	// A longer arrow has more spots, so a wide enough grid has room for every label.
	steps := 8
	if a.Curve.length() > 8 {
		steps = 40
	}
	var spots []spot
	for step := range 2*steps + 1 {
		percent := 50 + (step+1)/2*40/steps*(1-step%2*2)
		at := float64(percent) / 100
		spots = append(spots, spot{at, outsideIsRight}, spot{at, !outsideIsRight})
	}
	return t.addLabel(i, cheapest(spots, 4/float64(steps), func(s spot) float64 {
		return t.labelCost(a.Curve.beside(s.at, s.right, a.Label), i)
	}))
}

// labelCost grows as a label nears other arrows, to which it might seem to belong.
func (t *attempt) labelCost(label Box, arrow int) float64 {
	room := t.solids.room(label, nobody, nobody)
	if room < touching {
		return 1000
	}
	cost := 3*nearness(room) + 8*nearness(t.lines.room(label, arrow, arrow))
	if t.isStruck(label) {
		cost += 30
	}
	return cost
}

func (t *attempt) isStruck(label Box) bool { return t.lines.room(label, nobody, nobody) < touching/2 }

func (t *attempt) addLabel(i int, s spot) bool {
	a := &t.Arrows[i]
	a.LabelAt = s.at
	a.LabelRight = s.right
	a.LabelBox = a.Curve.beside(s.at, s.right, a.Label)
	if t.solids.room(a.LabelBox, nobody, nobody) < touching {
		return false
	}
	if t.isStruck(a.LabelBox) {
		t.blemishes += 10
	} else if t.lines.room(a.LabelBox, i, i) < 2*touching {
		t.blemishes++
	}
	// Two labels close together on one line would read as one.
	padded := a.LabelBox
	padded.Width += farEnough
	t.solids.add(unowned, padded)
	return true
}
