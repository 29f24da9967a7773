package automaton

import (
	"iter"
	"slices"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// Distinguish returns the shortest word that just one of two automata over the
// same alphabet accepts: among those of that length, the first in alphabet
// order. It reports false if they accept the same language.
func Distinguish(a, b *DFA) ([]Symbol, bool) {
	// Hopcroft and Karp's test. Skipping a pair that is already joined cannot lose
	// the first word: it would also split one of the earlier pairs that joined it.
	sets := newDisjointSets(1 + a.States() + b.States())
	join := func(p, q State) bool {
		if q != None {
			q += State(a.States())
		}
		return sets.union(p+1, q+1) // the two implicit traps are element 0
	}
	join(a.start, b.start)
	usual := max(a.States(), b.States()) + 1
	queue := append(bulk.Reserve[[2]State](usual), [2]State{a.start, b.start})
	paths := trail(append(bulk.Reserve[trailStep](usual), trailStep{}))
	for i := 0; i < len(queue); i++ {
		p, q := queue[i][0], queue[i][1]
		if a.IsFinal(p) != b.IsFinal(q) {
			return paths.word(i), true
		}
		for symbol, to := range zipEdges(a.Edges(p), b.Edges(q)) {
			if join(to[0], to[1]) {
				queue = append(queue, to)
				paths = append(paths, trailStep{int32(i), symbol})
			}
		}
	}
	return nil, false
}

// trail records how a search came to each entry of its queue: from which earlier
// entry, and on which symbol. Entry 0 is the start.
type trail []trailStep

type trailStep struct {
	parent int32
	symbol Symbol
}

// word spells the way from entry 0 to entry i.
func (t trail) word(i int) []Symbol {
	word := []Symbol{}
	for ; i > 0; i = int(t[i].parent) {
		word = append(word, t[i].symbol)
	}
	slices.Reverse(word)
	return word
}

// zipEdges yields each symbol of either deterministic list with its two
// targets, None standing for a missing one.
func zipEdges(a, b []Edge) iter.Seq2[Symbol, [2]State] {
	return func(yield func(Symbol, [2]State) bool) {
		for len(a) > 0 || len(b) > 0 {
			var symbol Symbol
			to := [2]State{None, None}
			inA := len(a) > 0 && (len(b) == 0 || a[0].Symbol <= b[0].Symbol)
			inB := len(b) > 0 && (len(a) == 0 || b[0].Symbol <= a[0].Symbol)
			if inA {
				symbol = a[0].Symbol
				to[0] = a[0].To
				a = a[1:]
			}
			if inB {
				symbol = b[0].Symbol
				to[1] = b[0].To
				b = b[1:]
			}
			if !yield(symbol, to) {
				return
			}
		}
	}
}

// disjointSets is a union-find forest. It holds each element's parent or, for a
// root, minus its set's size: -2, 0, -1 stands for {0, 1} and {2}.
type disjointSets []int32

func newDisjointSets(n int) disjointSets {
	sets := bulk.Make[int32](n)
	for i := range sets {
		sets[i] = -1
	}
	return sets
}

func (s disjointSets) find(x int32) int32 {
	for s[x] >= 0 {
		if grandparent := s[s[x]]; grandparent >= 0 {
			s[x] = grandparent
		}
		x = s[x]
	}
	return x
}

// union joins the sets of x and y, and reports whether they were apart.
func (s disjointSets) union(x, y int32) bool {
	x, y = s.find(x), s.find(y)
	if x == y {
		return false
	}
	if s[x] > s[y] {
		x, y = y, x
	}
	s[x] += s[y]
	s[y] = x
	return true
}
