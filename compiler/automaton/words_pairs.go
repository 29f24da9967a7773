package automaton

import (
	"cmp"
	"slices"
)

// pairGround is the DFA of the words that the left side accepts and the right one
// does not, made as it is walked. Its states are pairs of sets, with None for all
// whose left set is empty. Without a right side, it serves for the words of one NFA.
type pairGround struct {
	*searcher
	shortest []int32 // by state of the NFA: the length of its shortest word
	places   []pairPlace
	numbers  map[pair]State
	err      error
}

// pairPlace is a pair, and what is known of its distance.
type pairPlace struct {
	pair
	atLeast  int
	exact    bool
	searched bool
}

func newPairGround(nfa *reduced, b budget) *pairGround {
	// States that have been handed out cannot be taken back, so a walk cannot wait
	// and see whether it needs pruning. Only searches gain much from it.
	var order *simulation
	if len(nfa.starts(right)) > 0 {
		order = simulate(&nfa.graph, b.within(b.steps/2))
	}
	g := &pairGround{shortest: nfa.distances(true)}
	g.startOver(newPowerset(newMoveTable(nfa, order), b.besides(nfa.States())))
	return g
}

func (g *pairGround) startOver(p *powerset) {
	g.searcher = newSearcher(p)
	g.places = g.places[:0]
	g.numbers = map[pair]State{}
	g.placeOf(pair{p.start(left), p.start(right)})
}

func (g *pairGround) start() State {
	if len(g.places) == 0 {
		return None
	}
	return 0
}

func (g *pairGround) failure() error { return g.err }

func (g *pairGround) forget() bool {
	b := g.budget
	if 2*max(g.sets.Len(), len(g.places)) < b.subsets+b.extra && 2*g.stored < MaxTransitions && 2*g.sets.Size() < b.scale()*piecesPerSubset {
		return false
	}
	g.startOver(newPowerset(g.moveTable, b))
	return true
}

func (g *pairGround) placeOf(p pair) State {
	if p.left == None {
		return None
	}
	if s, ok := g.numbers[p]; ok {
		return s
	}
	// A word of the left set is needed, and the right set may spoil the shortest.
	place := pairPlace{pair: p, atLeast: never, exact: p.right == None || g.isWitness(p)}
	for s := range membersOf(g.set(p.left)) {
		place.atLeast = min(place.atLeast, int(g.shortest[s]))
	}
	if !place.exact {
		place.atLeast = max(place.atLeast, 1)
	}
	g.numbers[p] = State(len(g.places))
	g.places = append(g.places, place)
	return State(len(g.places) - 1)
}

// edgesAt returns the edges of both sets of a place, over the classes.
func (g *pairGround) edgesAt(s State) (leftEdges, rightEdges []Edge) {
	if s == None || g.err != nil {
		return nil, nil
	}
	// The steps are bounded for each call: a walk may go on for as long as it likes.
	g.budget = g.budget.within(g.budget.steps)
	g.err = g.budget.hold(len(g.places), 0)
	if g.err != nil {
		return nil, nil
	}
	leftEdges, rightEdges, g.err = g.edgesOf(g.places[s].pair)
	return leftEdges, rightEdges
}

func targetOn(edges []Edge, a Symbol) State {
	i, ok := slices.BinarySearchFunc(edges, a, func(e Edge, a Symbol) int { return cmp.Compare(e.Symbol, a) })
	if !ok {
		return None
	}
	return edges[i].To
}

func (g *pairGround) next(s State, a Symbol) State {
	leftEdges, rightEdges := g.edgesAt(s)
	class := g.nfa.class[a]
	return g.placeOf(pair{targetOn(leftEdges, class), targetOn(rightEdges, class)})
}

// edge takes the symbols themselves as cursors.
func (g *pairGround) edge(s State, cursor int32) (Edge, int32, bool) {
	leftEdges, _ := g.edgesAt(s)
	for a := cursor; len(leftEdges) > 0 && int(a) < len(g.nfa.class); a++ {
		if targetOn(leftEdges, g.nfa.class[a]) != None {
			return Edge{a, g.next(s, a)}, a + 1, true
		}
	}
	return Edge{}, 0, false
}

func (g *pairGround) distance(s State, most int) int {
	if s != None && g.err == nil && !g.places[s].exact && g.places[s].atLeast <= most {
		g.inquire(s, most)
	}
	if s == None || g.err != nil {
		return never
	}
	return g.places[s].atLeast
}

// inquire finds the distance of a place, or that it is above most.
func (g *pairGround) inquire(s State, most int) {
	place := &g.places[s]
	if place.searched {
		// Doubling keeps a place from being searched again for each length.
		most = max(most, 2*place.atLeast)
	}
	g.budget = g.budget.within(g.budget.steps)
	q := g.newInquiry(place.pair)
	for g.err == nil && q.isOpen(most) {
		g.err = q.advance()
	}
	if g.err != nil {
		return
	}
	place.searched = true
	place.atLeast = q.atLeast()
	place.exact = q.none
	if word, ok := q.witness(); ok {
		g.learn(s, word)
	}
}

// learn notes what the first shortest witness of a place tells of the places on
// its way, and of those beside them, which spares a search for each.
func (g *pairGround) learn(s State, witness []Symbol) {
	for i, taken := range witness {
		rest := len(witness) - i
		g.places[s].atLeast = rest
		g.places[s].exact = true
		for class, to := range zipEdges(g.edgesAt(s)) {
			next := g.placeOf(pair{to[0], to[1]})
			if class == taken {
				s = next
				break
			}
			// An earlier symbol would have given an earlier witness.
			if next != None {
				g.places[next].atLeast = max(g.places[next].atLeast, rest)
			}
		}
	}
}
