package automaton

import "container/heap"

// A pair is where one word leads on either side, as two sets of a powerset. A
// witness for it is a word that the left set accepts and the right one does not.
type pair struct{ left, right State }

// An antichain records, for single states of the left side, right sets that they
// have been paired with. A smaller set accepts less, so whatever is a witness for
// a state and a set is one for that state and any subset. Once a subset is on
// record, the larger set need not be tried.
type antichain map[State][]State

// longestChain bounds the sets on record for one state. Where none contains
// another, looking through them all would be quadratic and gain nothing.
const longestChain = 1000

func (c antichain) add(s, right State) {
	if len(c[s]) < longestChain {
		c[s] = append(c[s], right)
	}
}

// A searcher is what the searches in one powerset share.
type searcher struct {
	*powerset
	// proved has pairs that are known to have no witness.
	proved antichain
	// inRight is the right set of the pair at hand, and empty between pairs.
	inRight row
	rest    set
}

func newSearcher(p *powerset) *searcher {
	return &searcher{powerset: p, proved: antichain{}, inRight: newRow(p.nfa.States())}
}

func (s *searcher) isWitness(p pair) bool { return s.isFinal(p.left) && !s.isFinal(p.right) }

// covers reports whether the right set at hand has the state, or one that simulates it.
func (s *searcher) covers(right set, state State) bool {
	return s.inRight.has(state) || s.order != nil && s.order.lesser.has(state) && s.order.above[state].meets(right)
}

// coversAny reports whether the right set at hand covers all of one of the sets.
// It also returns the steps that this took.
func (s *searcher) coversAny(right set, sets []State) (bool, int) {
	const stepsPerSet = 8
	for i, other := range sets {
		if s.coversAll(right, s.set(other)) {
			return true, stepsPerSet*i + len(right)
		}
	}
	return false, stepsPerSet * len(sets)
}

func (s *searcher) coversAll(right, other set) bool {
	for _, p := range other {
		for rest := bitsOf(p) &^ s.inRight[indexOf(p)]; rest != 0; rest &= rest - 1 {
			if !s.covers(right, lowest(indexOf(p), rest)) {
				return false
			}
		}
	}
	return true
}

// unsettled returns those of a pair's left states that may have a witness which
// nothing in tried has, and records them there. It also returns the steps that this took.
func (s *searcher) unsettled(p pair, tried antichain) (State, int) {
	// In a huge automaton, each state costs cache misses too.
	stepsPerState := 40 + min(s.nfa.States()/4096, 400)
	right := s.set(p.right)
	s.inRight.put(right)
	steps := len(right)
	s.rest = s.rest[:0]
	for state := range membersOf(s.set(p.left)) {
		settled := s.covers(right, state)
		for _, chains := range [...]antichain{s.proved, tried} {
			if !settled {
				var more int
				settled, more = s.coversAny(right, chains[state])
				steps += more
			}
		}
		if !settled {
			tried.add(state, p.right)
			s.rest = withMember(s.rest, state)
		}
		steps += stepsPerState
	}
	s.inRight.wipe(right)
	return s.numberOf(s.rest), steps
}

// A search looks for a witness, from one pair on.
type search struct {
	*searcher
	// smallestFirst takes the pair with the smallest right set next, which settles
	// many others. Otherwise pairs are taken in the order of their words, and the
	// witness is the first of the shortest: a pair is only ever passed over for one
	// that an earlier word leads to.
	smallestFirst bool

	pairs []pair
	paths trail
	depth []int32
	seen  map[pair]struct{}
	queue queue
	tried antichain

	found int // the pair that the witness leads to, or -1
	spent int
}

func (s *searcher) newSearch(from pair, smallestFirst bool) *search {
	result := &search{searcher: s, smallestFirst: smallestFirst, seen: map[pair]struct{}{}, tried: antichain{}, found: -1}
	result.visit(from, trailStep{}, 0)
	return result
}

func (s *search) visit(p pair, step trailStep, depth int32) {
	if _, ok := s.seen[p]; ok || s.found >= 0 {
		return
	}
	s.seen[p] = struct{}{}
	if s.isWitness(p) {
		s.found = len(s.pairs)
	}
	rank := 0
	if s.smallestFirst {
		rank = sizeOf(s.set(p.right))
	}
	heap.Push(&s.queue, queued{int32(rank), int32(len(s.pairs))})
	s.pairs = append(s.pairs, p)
	s.paths = append(s.paths, step)
	s.depth = append(s.depth, depth)
}

// advance takes the next pair from the queue, and visits its successors.
func (s *search) advance() error {
	// The price of a pair also bounds the memory of the search.
	const stepsPerPair, stepsPerEdge = 250, 30
	before := s.budget.spent
	at := heap.Pop(&s.queue).(queued).pair
	rest, steps := s.unsettled(s.pairs[at], s.tried)
	if rest != None {
		leftEdges, rightEdges, err := s.edgesOf(pair{rest, s.pairs[at].right})
		if err != nil {
			return err
		}
		known := len(s.pairs)
		for symbol, to := range zipEdges(leftEdges, rightEdges) {
			if to[0] != None {
				s.visit(pair{to[0], to[1]}, trailStep{at, symbol}, s.depth[at]+1)
			}
		}
		steps += stepsPerPair*(len(s.pairs)-known) + stepsPerEdge*len(leftEdges) + len(rightEdges)
	}
	err := s.spend(steps, 0)
	s.spent += s.budget.spent - before
	return err
}

func (s *searcher) edgesOf(p pair) (leftEdges, rightEdges []Edge, err error) {
	leftEdges, err = s.edges(p.left)
	if err != nil {
		return nil, nil, err
	}
	rightEdges, err = s.edges(p.right)
	return leftEdges, rightEdges, err
}

// queue is a heap of pairs, by rank and then by age.
type queue []queued

type queued struct{ rank, pair int32 }

func (q queue) Len() int { return len(q) }

func (q queue) Less(i, j int) bool {
	return q[i].rank < q[j].rank || q[i].rank == q[j].rank && q[i].pair < q[j].pair
}

func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q *queue) Push(item any) { *q = append(*q, item.(queued)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
