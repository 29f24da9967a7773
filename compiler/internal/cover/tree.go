package cover

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// tree records how a breadth-first search came to each state.
type tree struct {
	// order holds the states reached, in the order of the search.
	order   []automaton.State
	reached []bool
	// back[s] is the edge that led to s, turned round. A root's leads to None.
	back []automaton.Edge
}

func newTree(states int) *tree {
	return &tree{reached: make([]bool, states), back: make([]automaton.Edge, states)}
}

// shortestWays returns the tree of all that the start states lead to.
func shortestWays(nfa *automaton.NFA) *tree {
	t := newTree(nfa.States())
	t.reset(nfa.Starts()...)
	for i := 0; i < len(t.order); i++ {
		for _, e := range nfa.Edges(t.order[i]) {
			t.grow(t.order[i], e)
		}
	}
	return t
}

// reset leaves just the roots, in time that follows the size of the old tree.
func (t *tree) reset(roots ...automaton.State) {
	for _, s := range t.order {
		t.reached[s] = false
	}
	t.order = t.order[:0]
	for _, s := range roots {
		t.grow(automaton.None, automaton.Edge{To: s})
	}
}

// grow adds an edge of from, unless its target is in the tree.
func (t *tree) grow(from automaton.State, e automaton.Edge) {
	if !t.reached[e.To] {
		t.reached[e.To] = true
		t.back[e.To] = automaton.Edge{Symbol: e.Symbol, To: from}
		t.order = append(t.order, e.To)
	}
}

func (t *tree) has(s automaton.State) bool { return t.reached[s] }

func (t *tree) isRoot(s automaton.State) bool { return t.back[s].To == automaton.None }

// wayTo returns the word that leads from a root to s, which is in the tree.
func (t *tree) wayTo(s automaton.State) []automaton.Symbol {
	var word []automaton.Symbol
	for ; !t.isRoot(s); s = t.back[s].To {
		if symbol := t.back[s].Symbol; symbol != automaton.Epsilon {
			word = append(word, symbol)
		}
	}
	slices.Reverse(word)
	return word
}
