package regex

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// attempt is a generalized NFA and the states removed from it so far.
type attempt struct {
	*gnfa
	order []automaton.State
}

// eliminate removes all states, in the best order that it finds. It uses g up.
func eliminate(ctx context.Context, g *gnfa) (attempt, error) {
	const mostSearched, mostRetried = 24, maxRepeat + 1
	states := len(g.remaining())
	if states > mostRetried {
		return removeLightestFirst(ctx, g)
	}
	best, err := removeLightestFirst(ctx, g.clone())
	if err != nil {
		return attempt{}, err
	}
	others := removeLastFirst(g.clone())
	if states <= mostSearched {
		others = append(others, searchOrders(g)...)
	}
	costs := map[*term]int{}
	cost := func(a attempt) int {
		if _, ok := costs[a.result()]; !ok {
			costs[a.result()] = g.algebra.writer.cost(a.result())
		}
		return costs[a.result()]
	}
	for _, other := range others {
		if cost(other) < cost(best) {
			best = other
		}
	}
	return best, nil
}

// removeInOrder removes the states of first, then all others, and at the end those
// of last. It passes over any that are gone already.
func removeInOrder(ctx context.Context, g *gnfa, first, last []automaton.State) (attempt, error) {
	result := attempt{gnfa: g}
	removeEach := func(states []automaton.State) error {
		for _, s := range states {
			if !g.states[s].present {
				continue
			}
			if err := cmp.Or(ctx.Err(), g.remove(s)); err != nil {
				return err
			}
			result.order = append(result.order, s)
		}
		return nil
	}
	// A state that is not present keeps its arrows, but is no candidate.
	var heldBack []automaton.State
	for _, s := range last {
		if g.states[s].present {
			g.states[s].present = false
			heldBack = append(heldBack, s)
		}
	}
	if err := removeEach(first); err != nil {
		return attempt{}, err
	}
	others, err := removeLightestFirst(ctx, g)
	if err != nil {
		return attempt{}, err
	}
	result.order = append(result.order, others.order...)
	for _, s := range heldBack {
		g.states[s].present = true
	}
	err = removeEach(heldBack)
	return result, err
}

// removeLastFirst nests a chain of options so that it reads as a count, a{2,70}.
// It returns that one attempt, or none past a limit.
func removeLastFirst(g *gnfa) []attempt {
	order := g.remaining()
	slices.Reverse(order)
	for _, s := range order {
		if g.remove(s) != nil {
			return nil
		}
	}
	return []attempt{{g, order}}
}

// searchOrders is a beam search: after each removal it goes on with the attempts
// whose arrows are shortest. Up to five states that is every order.
func searchOrders(g *gnfa) []attempt {
	all := g.remaining()
	states := len(all)
	width := 4 + 4000/(1+states*states)
	beam := []attempt{{gnfa: g}}
	for range states {
		type likeness struct{ removed, size int }
		var next []attempt
		seen := map[likeness]bool{}
		for _, a := range beam {
			for _, s := range a.remaining() {
				b := attempt{a.clone(), append(slices.Clip(a.order), s)}
				if b.remove(s) != nil {
					if g.algebra.exhausted() {
						return nil
					}
					continue
				}
				// Orders that differ only in removals far apart would crowd out the rest.
				key := likeness{size: b.size}
				for _, removed := range b.order {
					key.removed += 1 << slices.Index(all, removed)
				}
				if !seen[key] || states <= 5 {
					seen[key] = true
					next = append(next, b)
				}
			}
		}
		slices.SortStableFunc(next, func(a, b attempt) int { return cmp.Compare(a.size, b.size) })
		beam = next[:min(len(next), width)]
	}
	return beam
}

// removeLightestFirst always takes the state whose removal adds the least text,
// as Delgado and Morais do.
func removeLightestFirst(ctx context.Context, g *gnfa) (attempt, error) {
	var queue weightQueue
	for _, s := range g.remaining() {
		queue = append(queue, g.weigh(s))
	}
	heap.Init(&queue)
	result := attempt{gnfa: g}
	for len(queue) > 0 {
		lightest := heap.Pop(&queue).(weight)
		if !g.states[lightest.state].present || lightest != g.weigh(lightest.state) {
			continue // it is stale
		}
		sources, targets := g.neighbours(lightest.state)
		if err := cmp.Or(ctx.Err(), g.remove(lightest.state)); err != nil {
			return attempt{}, err
		}
		result.order = append(result.order, lightest.state)
		for _, s := range append(sources, targets...) {
			heap.Push(&queue, g.weigh(s))
		}
	}
	return result, nil
}

type weight struct {
	added int
	// Taking short arrows first joins a chain as a balanced tree, not in quadratic time.
	around int
	state  automaton.State
}

func (g *gnfa) weigh(state automaton.State) weight {
	s := g.states[state]
	in, out := len(s.in), len(s.out)
	added := s.inSize*(out-1) + s.outSize*(in-1)
	if s.loop != nil {
		added += s.loop.size * (in*out - 1)
	}
	return weight{added, s.inSize + s.outSize, state}
}

type weightQueue []weight

func (q weightQueue) Len() int      { return len(q) }
func (q weightQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *weightQueue) Push(w any)   { *q = append(*q, w.(weight)) }

func (q weightQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	return cmp.Or(cmp.Compare(a.added, b.added), cmp.Compare(a.around, b.around), cmp.Compare(b.state, a.state)) < 0
}

func (q *weightQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
