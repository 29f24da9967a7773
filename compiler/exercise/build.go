package exercise

import (
	"bytes"
	"slices"
)

// skeleton returns a minimal DFA of the given size that takes just so many rounds.
// It grows from one state, by putting a new start before the old one. That changes
// no other state, so the new one need only differ from them all within the rounds.
//
// While it can, it sends every symbol to the old start, and prefers a final state.
// The first states then form a chain that takes all the rounds. Over one symbol it
// goes on to spell a de Bruijn sequence, which has every word of that length. For
// more symbols, a test builds every size that settle allows.
func skeleton(states, rounds, symbols int) *dfa {
	d := &dfa{}
	d.add(states == 1, make([]int, symbols))
	for len(d.next) < states {
		d.start = d.add(d.newStart(rounds))
	}
	return d
}

// newStart finds a state that leads to the start, and that the rounds tell from all the others.
func (d *dfa) newStart(rounds int) (final bool, next []int) {
	classes, _ := d.classes(rounds - 1)
	taken := map[string]bool{}
	// members has a state of each class, the start first.
	members := []int{d.start}
	for s := range d.next {
		taken[signature(d.final[s], d.next[s], classes)] = true
		if !slices.ContainsFunc(members, func(member int) bool { return classes[member] == classes[s] }) {
			members = append(members, s)
		}
	}
	// Small classes come first, or the signatures that lead to a large one would run out early.
	size := func(member int) int { return bytes.Count(classes, classes[member:member+1]) }
	slices.SortStableFunc(members[1:], func(p, q int) int { return size(p) - size(q) })
	symbols := len(d.next[0])
	// The digits of choice, in base len(members), say where the other symbols lead.
	// Different choices give different signatures, so one past the states is enough.
	for choice := range len(d.next) + 1 {
		for toStart := range symbols {
			next = nil
			for digits := choice; len(next) < symbols-1; digits /= len(members) {
				next = append(next, members[digits%len(members)])
			}
			// The symbols take turns, for the same reason.
			next = slices.Insert(next, (toStart+len(d.next))%symbols, d.start)
			for _, final := range []bool{true, false} {
				if !taken[signature(final, next, classes)] {
					return final, next
				}
			}
		}
	}
	panic("exercise: the sizes passed their check, but no state is left to add")
}

// scramble changes a minimal DFA at random, and keeps its size and rounds.
func (d *dfa) scramble(dice dice, rounds int) {
	const stepsPerEdge, budget = 100, 3_000_000
	states, symbols := len(d.next), len(d.next[0])
	if states == 1 {
		return
	}
	for range min(stepsPerEdge*states*symbols, budget/(states*(rounds+symbols))) {
		undo := d.change(dice)
		// Some DFAs have no neighbour that is one change away.
		if dice.below(4) == 0 {
			undoFirst, undoSecond := undo, d.change(dice)
			undo = func() {
				undoSecond()
				undoFirst()
			}
		}
		if !d.isMinimalIn(rounds) {
			undo()
		}
	}
}

// change moves the start or the end of an edge, or turns a state's finality round.
func (d *dfa) change(dice dice) (undo func()) {
	s := dice.below(len(d.next))
	switch dice.below(8) {
	case 0:
		return assign(&d.start, s)
	case 1, 2:
		return assign(&d.final[s], !d.final[s])
	}
	row := pick(dice, d.next)
	return assign(&row[dice.below(len(row))], s)
}

func assign[T any](place *T, value T) (undo func()) {
	old := *place
	*place = value
	return func() { *place = old }
}

// addCopies adds reachable states that are equivalent to those of a minimal DFA.
// Each takes over a spare edge, of which there is always one.
func (d *dfa) addCopies(dice dice, copies int) {
	var class []int // by state: the one that it is a copy of
	for s := range d.next {
		class = append(class, s)
	}
	for range copies {
		_, spare := d.search()
		e := pick(dice, spare)
		original := d.next[e.from][e.symbol]
		twin := d.add(d.final[original], d.next[original])
		d.next[e.from][e.symbol] = twin
		class = append(class, class[original])
	}
	// Equal rows would give the copies away, so each spare edge goes to any member of its class.
	_, spare := d.search()
	for _, e := range spare {
		var members []int
		for s := range d.next {
			if class[s] == class[d.next[e.from][e.symbol]] {
				members = append(members, s)
			}
		}
		d.next[e.from][e.symbol] = pick(dice, members)
	}
}

func (d *dfa) addUnreachable(dice dice, count int) {
	states := len(d.next) + count
	next := make([]int, len(d.next[0]))
	for range count {
		for symbol := range next {
			next[symbol] = dice.below(states)
		}
		d.add(dice.below(3) == 0, next)
	}
}
