package placement

import (
	"math"
	"math/rand/v2"
	"slices"
)

// The search is for diagrams that people read; past this size it would take seconds.
const (
	maxSearchStates = 100
	maxSearchLinks  = 200
	// searchBudget bounds the comparisons, and keeps a search to some tenths of a second.
	searchBudget = 12_000_000
)

// What makes a diagram hard to read. A link between neighbouring cells costs 4.
const (
	costHidden      = 120 // a link that runs through a state
	costCrossing    = 30
	costLeftOfStart = 40 // a state to the left of a start
	costBackwards   = 5  // a link that leads away from the start, and not to the right
	costHemmedIn    = 70 // a link on the side of a busy state where its loop would go
	costSlant       = 1
)

// link joins two different states, whatever the direction of their arrows.
type link struct {
	a, b    int
	forward bool // b is further from the start than a
}

// search improves a layout by threshold accepting: it moves a state at random,
// and keeps the move unless it costs more than a threshold that falls to zero.
// It counts in integers, since floating point differs between processors.
type search struct {
	cells  []Cell
	links  []link
	starts []int
	// hubs are the states that have a loop and many links, each followed by its neighbours.
	hubs [][]int
}

func newSearch(g Graph, layers [][]int, cells []Cell) (*search, bool) {
	if len(cells) == 0 || len(cells) > maxSearchStates {
		return nil, false
	}
	var distance [maxSearchStates]int
	for i, layer := range layers {
		for _, state := range layer {
			distance[state] = i
		}
	}
	s := &search{cells: cells, starts: layers[0]}
	var linked [maxSearchStates][maxSearchStates]bool
	for from, targets := range g.Targets {
		for _, to := range targets {
			if from == to || linked[from][to] || linked[to][from] {
				continue
			}
			linked[from][to] = true
			l := link{a: from, b: to, forward: distance[from] != distance[to]}
			if distance[from] > distance[to] {
				l.a, l.b = l.b, l.a
			}
			s.links = append(s.links, l)
		}
	}
	for state, targets := range g.Targets {
		const busy = 5
		hub := []int{state}
		for other := range cells {
			if linked[state][other] || linked[other][state] {
				hub = append(hub, other)
			}
		}
		if len(hub) > busy && slices.Contains(targets, state) {
			s.hubs = append(s.hubs, hub)
		}
	}
	return s, len(s.links) <= maxSearchLinks
}

func (s *search) run() []Cell {
	const mostRounds, movesPerState, hottest = 6, 800, 60
	// A round compares each link with every link and state, once for each move of its ends.
	work := 1 + movesPerState*len(s.links)*(len(s.links)+len(s.cells))
	moves := movesPerState * len(s.cells)
	if work > searchBudget {
		moves = moves * (searchBudget / 1000) / (work / 1000)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	best := slices.Clone(s.cells)
	lowest := s.total()
	for range min(max(searchBudget/work, 1), mostRounds) {
		for left := moves; left > 0; left-- {
			s.try(rng, hottest*left/moves*left/moves)
		}
		total := s.total()
		if total == lowest {
			break // found twice, so most likely the best
		}
		if total < lowest {
			best = slices.Clone(s.cells)
			lowest = total
		}
	}
	return best
}

// try moves a state close to any state, and swaps it with one that is there.
func (s *search) try(rng *rand.Rand, threshold int) {
	v := rng.IntN(len(s.cells))
	from := s.cells[v]
	near := from
	if rng.IntN(2) == 0 {
		near = s.cells[rng.IntN(len(s.cells))]
	}
	to := Cell{near.X + rng.IntN(3) - 1, near.Y + rng.IntN(5) - 2}
	crowds := func(c Cell) bool { return c != from && c.X == to.X && abs(c.Y-to.Y) == 1 }
	if to == from || slices.ContainsFunc(s.cells, crowds) {
		return
	}
	other := slices.Index(s.cells, to)
	put := func(mine, others Cell) {
		s.cells[v] = mine
		if other >= 0 {
			s.cells[other] = others
		}
	}
	isMoved := func(u int) bool { return u == v || u == other }
	bearable := s.cost(isMoved, math.MaxInt) + threshold
	put(to, from)
	if s.cost(isMoved, bearable) > bearable {
		put(from, to)
	}
}

func (s *search) total() int { return s.cost(func(int) bool { return true }, math.MaxInt) }

// cost adds up, once each, the faults in which a moved state has a part. It may stop once the sum is past enough.
func (s *search) cost(isMoved func(state int) bool, enough int) int {
	var moved [maxSearchStates]bool
	for v := range s.cells {
		moved[v] = isMoved(v)
	}
	cost := 0
	for v, p := range s.cells {
		if moved[v] {
			cost += s.stateCost(v, p, &moved)
		}
	}
	for _, start := range s.starts {
		for v, p := range s.cells {
			if (moved[v] || moved[start]) && p.X < s.cells[start].X {
				cost += costLeftOfStart
			}
		}
	}
	for _, hub := range s.hubs {
		cost += s.hubCost(hub[0], hub[1:])
	}
	for i, l := range s.links {
		if cost <= enough && (moved[l.a] || moved[l.b]) {
			cost += s.linkCost(i, l, &moved)
		}
	}
	return cost
}

func (s *search) stateCost(v int, p Cell, moved *[maxSearchStates]bool) int {
	// A slight pull to the start keeps states without links from drifting off.
	start := s.cells[s.starts[0]]
	cost := 0
	if v == s.starts[0] {
		for w, q := range s.cells {
			if !moved[w] {
				cost += pull(q, start)
			}
		}
	}
	for _, l := range s.links {
		if !moved[l.a] && !moved[l.b] && hides(s.cells[l.a], s.cells[l.b], p) {
			cost += costHidden
		}
	}
	return cost + pull(p, start)
}

// hubCost keeps a state, such as a trap, above or below all its neighbours.
func (s *search) hubCost(state int, neighbours []int) int {
	var above, below int
	for _, other := range neighbours {
		switch y := s.cells[other].Y; {
		case y < s.cells[state].Y:
			above++
		case y > s.cells[state].Y:
			below++
		}
	}
	return costHemmedIn * min(above, below)
}

func pull(p, start Cell) int { return abs(p.X-start.X) + abs(p.Y-start.Y)/2 }

func (s *search) linkCost(i int, l link, moved *[maxSearchStates]bool) int {
	a, b := s.cells[l.a], s.cells[l.b]
	dx, dy := 2*(b.X-a.X), b.Y-a.Y
	cost := dx*dx + dy*dy
	if dx != 0 && dy != 0 {
		cost += costSlant
	}
	if l.forward && dx <= 0 {
		cost += costBackwards * (1 - dx/2)
	}
	for _, p := range s.cells {
		if hides(a, b, p) {
			cost += costHidden
		}
	}
	for j, other := range s.links {
		if (j > i || !moved[other.a] && !moved[other.b]) && crosses(a, b, s.cells[other.a], s.cells[other.b]) {
			cost += costCrossing
		}
	}
	return cost
}

// turn is twice the signed area of a triangle, in rows.
func turn(a, b, p Cell) int { return 2 * ((b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X)) }

// hides reports whether the line from a to b passes within 0.7 rows of p, between its ends.
func hides(a, b, p Cell) bool {
	dx, dy := 2*(b.X-a.X), b.Y-a.Y
	squared := dx*dx + dy*dy
	along := 2*(p.X-a.X)*dx + (p.Y-a.Y)*dy
	area := turn(a, b, p)
	return 0 < along && along < squared && 2*area*area < squared
}

func crosses(a, b, c, d Cell) bool {
	return turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0
}

func abs(n int) int { return max(n, -n) }
