package exercise

import "slices"

// dfa is a complete DFA under construction.
type dfa struct {
	start int
	final []bool
	next  [][]int // by state and symbol
}

// edge names a transition by its state and symbol.
type edge struct{ from, symbol int }

func (d *dfa) add(final bool, next []int) int {
	d.final = append(d.final, final)
	d.next = append(d.next, slices.Clone(next))
	return len(d.next) - 1
}

// signature is what the next round sees of a state: its finality, and the classes that it leads to.
func signature(final bool, next []int, classes []byte) string {
	text := make([]byte, 1, 1+len(next))
	if final {
		text[0] = 1
	}
	for _, to := range next {
		text = append(text, classes[to])
	}
	return string(text)
}

// classes numbers each state's class after some rounds, and counts the classes.
// A byte holds any class, since there are at most maxStates.
func (d *dfa) classes(rounds int) ([]byte, int) {
	classes := make([]byte, len(d.next))
	numbers := map[string]byte{}
	for range rounds {
		clear(numbers)
		refined := make([]byte, len(d.next))
		for s := range d.next {
			key := signature(d.final[s], d.next[s], classes)
			if _, known := numbers[key]; !known {
				numbers[key] = byte(len(numbers))
			}
			refined[s] = numbers[key]
		}
		classes = refined
	}
	return classes, max(len(numbers), 1)
}

// search goes breadth first from the start. It returns the number of states that it
// reaches, and the spare edges: those that are not the first to reach their target.
func (d *dfa) search() (reached int, spare []edge) {
	seen := make([]bool, len(d.next))
	seen[d.start] = true
	queue := []int{d.start}
	for i := 0; i < len(queue); i++ {
		for symbol, to := range d.next[queue[i]] {
			if seen[to] {
				spare = append(spare, edge{queue[i], symbol})
				continue
			}
			seen[to] = true
			queue = append(queue, to)
		}
	}
	return len(queue), spare
}

// isMinimalIn reports whether d is minimal, and takes just so many rounds to show it.
func (d *dfa) isMinimalIn(rounds int) bool {
	if reached, _ := d.search(); reached < len(d.next) {
		return false
	}
	if _, count := d.classes(rounds); count < len(d.next) {
		return false
	}
	_, countBefore := d.classes(rounds - 1)
	return countBefore < len(d.next)
}
