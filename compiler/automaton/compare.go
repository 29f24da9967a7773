package automaton

import (
	"context"
	"slices"
	"sync"
)

// FirstDifference returns the shortest word that just one of two automata over
// the same alphabet accepts: among those of that length, the first in alphabet
// order. It reports false if they accept the same language.
//
// It builds only the subsets that the answer needs, which are often a few where
// a DFA would have millions. It takes maxSubsets, and fails, as Determinize does.
func FirstDifference(ctx context.Context, a, b *NFA, maxSubsets int) ([]Symbol, bool, error) {
	return comparison{a: a, b: b, bothWays: true}.answer(newBudget(ctx, maxSubsets))
}

// FirstOutside is FirstDifference for the words that a accepts and b does not.
// It reports false if the language of a is included in that of b.
func FirstOutside(ctx context.Context, a, b *NFA, maxSubsets int) ([]Symbol, bool, error) {
	return comparison{a: a, b: b}.answer(newBudget(ctx, maxSubsets))
}

// A comparison asks for the first word of a that b lacks or, both ways, that either lacks.
type comparison struct {
	a, b     *NFA
	bothWays bool
}

// answer tries two ways, first with a part of the budget and then with all of it.
// The search builds few subsets, but each costs more, and its pairs can outnumber
// the states of both DFAs. So where the DFAs are to be had, they are quicker.
func (c comparison) answer(b budget) ([]Symbol, bool, error) {
	if err := b.ctx.Err(); err != nil {
		return nil, false, err
	}
	first, second := newOperand(c.a, b), newOperand(c.b, b)
	both := sync.OnceValue(func() *reduced { return reduce(b, c.a, c.b) })
	onDFAs := func(limit budget) ([]Symbol, error) {
		if err := first.determinize(limit); err != nil {
			return nil, err
		}
		if err := second.determinize(limit); err != nil {
			return nil, err
		}
		return c.ofDFAs(first.dfa, second.dfa, b)
	}
	onTheFly := func(limit budget) ([]Symbol, error) {
		return withPowerset(both(), limit.besides(both().States()), c.searchIn)
	}
	if !isReducible(c.a, c.b) {
		word, err := onDFAs(b)
		return word, word != nil, err
	}
	word, err := onDFAs(b.modest(c.a, c.b))
	if isLimit(err) {
		word, err = onTheFly(b.within(b.steps / 8))
	}
	if isLimit(err) && (first.dfa == nil || second.dfa == nil) {
		word, err = onDFAs(b)
	}
	if isLimit(err) {
		word, err = onTheFly(b)
	}
	return word, word != nil, err
}

// ofDFAs returns nil if there is no word.
func (c comparison) ofDFAs(first, second *DFA, b budget) ([]Symbol, error) {
	word, differ := Distinguish(first, second)
	if c.bothWays || !differ || first.Accepts(word) {
		return word, nil
	}
	return firstOutside(first.Minimize(), second.Minimize(), b)
}

// firstOutside searches the pairs of states of two DFAs. It returns nil if there is no word.
func firstOutside(a, b *DFA, limit budget) ([]Symbol, error) {
	most := limit.subsets + a.States() + b.States()
	queue := [][2]State{{a.start, b.start}}
	paths := trail{{}}
	seen := map[[2]State]bool{queue[0]: true}
	for i := 0; i < len(queue); i++ {
		p, q := queue[i][0], queue[i][1]
		if a.IsFinal(p) && !b.IsFinal(q) {
			return paths.word(i), nil
		}
		for symbol, to := range zipEdges(a.Edges(p), b.Edges(q)) {
			if to[0] != None && !seen[to] {
				seen[to] = true
				queue = append(queue, to)
				paths = append(paths, trailStep{int32(i), symbol})
			}
		}
		if len(queue) > most {
			return nil, &LimitError{What: "pairs of states", Limit: most, Adjustable: true}
		}
		if err := limit.spend(stepsPerTouch * (len(a.Edges(p)) + len(b.Edges(q)))); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// searchIn lets the two directions take turns, so that a short word in one is not
// held up by a long search in the other. It returns nil if there is no word.
func (c comparison) searchIn(p *powerset) ([]Symbol, error) {
	s := newSearcher(p)
	start := pair{p.start(left), p.start(right)}
	open := []*inquiry{s.newInquiry(start)}
	if c.bothWays {
		open = append(open, s.newInquiry(pair{start.right, start.left}))
	}
	var best []Symbol
	most := never
	for {
		for _, q := range open {
			if word, ok := q.witness(); ok && (len(word) < most || len(word) == most && slices.Compare(word, best) < 0) {
				best = word
				most = len(word)
			}
		}
		open = slices.DeleteFunc(open, func(q *inquiry) bool { return !q.isOpen(most) })
		if len(open) == 0 {
			return p.nfa.spell(best), nil
		}
		next := slices.MinFunc(open, func(a, b *inquiry) int { return a.spent() - b.spent() })
		if err := next.advance(); err != nil {
			return nil, err
		}
	}
}
