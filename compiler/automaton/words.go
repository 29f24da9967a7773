package automaton

import (
	"context"
	"iter"
	"math"
)

// never is the distance of a state from which no word of the language goes on.
const never = math.MaxInt32

// A Walk goes through the words of a language, on a DFA that may be built only as
// far as it is walked. So it serves where the whole DFA is too large. Unlike an
// automaton, it is not safe for concurrent use.
//
// It may come to a limit, or to the end of the context. Then the words stop, and Err says why.
type Walk struct{ ground ground }

// ground is the DFA under a Walk.
type ground interface {
	start() State
	// next may return None, which here is a state like any other.
	next(s State, a Symbol) State
	// edge returns the edge of s at a cursor, and the cursor of the one after it.
	// The first cursor is zero. Edges that lead to no word may be left out.
	edge(s State, cursor int32) (e Edge, after int32, ok bool)
	// distance returns how many symbols it takes at least to finish a word from s, or
	// never. A result above most is only a lower bound: looking further may be dear.
	distance(s State, most int) int
	// forget frees memory if it runs short, and then reports that the states have new numbers.
	forget() bool
	failure() error
}

// Accepted returns a Walk through the words that n accepts. Like Rejected and
// Outside, it may hold maxSubsets subsets at once, zero standing for DefaultMaxSubsets.
func (n *NFA) Accepted(ctx context.Context, maxSubsets int) *Walk {
	b := newBudget(ctx, maxSubsets)
	if dfa, ok := n.easyDFA(b); ok {
		return dfa.walk(true)
	}
	return &Walk{newPairGround(reduce(b, n), b)}
}

// Rejected returns a Walk through the words that n does not accept.
func (n *NFA) Rejected(ctx context.Context, maxSubsets int) *Walk {
	b := newBudget(ctx, maxSubsets)
	if dfa, ok := n.modestDFA(b.modest(n)); ok {
		return dfa.walk(false)
	}
	return &Walk{newPairGround(reduce(b, everything(n.symbols), n), b)}
}

// Outside returns a Walk through the words that a accepts and b does not. The two
// share an alphabet.
func Outside(ctx context.Context, a, b *NFA, maxSubsets int) *Walk {
	limit := newBudget(ctx, maxSubsets)
	if dfa, ok := modestDifference(a, b, limit); ok {
		return dfa.walk(true)
	}
	return &Walk{newPairGround(reduce(limit, a, b), limit)}
}

// modestDFA returns a DFA if one is to be had within a modest budget. On it
// all distances are known at once; otherwise each takes a search.
func (n *NFA) modestDFA(b budget) (*DFA, bool) {
	o := newOperand(n, b)
	err := o.determinize(b)
	return o.dfa, err == nil
}

func modestDifference(a, b *NFA, limit budget) (*DFA, bool) {
	first, ok := a.modestDFA(limit.modest(a, b))
	if !ok {
		return nil, false
	}
	second, ok := b.modestDFA(limit.modest(a, b))
	if !ok {
		return nil, false
	}
	dfa, err := Difference(limit.ctx, first.Minimize(), second.Minimize(), limit.subsets/10+2*(first.States()+second.States()))
	return dfa, err == nil
}

// everything returns an automaton that accepts every word.
func everything(symbols int) *NFA {
	g := graph{symbols: symbols}
	for a := range Symbol(symbols) {
		g.edges = append(g.edges, Edge{a, 0})
	}
	g.addState(true)
	return &NFA{g, []State{0}}
}

// Err returns what cut the walk short, if anything did.
func (w *Walk) Err() error { return w.ground.failure() }

// Words yields the words, the shortest first and those of one length in alphabet
// order. Each is valid until the next is asked for.
//
// It searches depth first, one length at a time. It takes an edge only if a word
// within that length lies behind it, so each prefix that it visits belongs to a
// word that it yields, and it needs memory for one word only.
func (w *Walk) Words() iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) {
		for length := w.ground.distance(w.ground.start(), never); length != never; {
			length = w.yieldAll(length, yield)
		}
	}
}

// yieldAll yields the words of one length. It returns the next length that may
// have any, or never.
func (w *Walk) yieldAll(length int, yield func([]Symbol) bool) int {
	type frame struct {
		state  State
		cursor int32
	}
	longer := never
	word := make([]Symbol, length)
	stack := append(make([]frame, 0, length+1), frame{state: w.ground.start()})
	for len(stack) > 0 {
		depth := len(stack) - 1
		top := &stack[depth]
		if depth == length && top.cursor == 0 {
			if !yield(word) {
				return never
			}
			if w.ground.forget() {
				stack[0].state = w.ground.start()
				for i, a := range word {
					stack[i+1].state = w.ground.next(stack[i].state, a)
				}
			}
		}
		// At the word's end only the next length is to be learnt, and none beats length+1.
		if depth == length && longer == length+1 {
			stack = stack[:depth]
			continue
		}
		e, after, ok := w.ground.edge(top.state, top.cursor)
		if !ok {
			stack = stack[:depth]
			continue
		}
		top.cursor = after
		switch rest := w.ground.distance(e.To, length-depth-1); {
		case rest == never:
		case depth+1+rest <= length:
			word[depth] = e.Symbol
			stack = append(stack, frame{state: e.To})
		default:
			longer = min(longer, depth+1+rest)
		}
	}
	if w.Err() != nil {
		return never
	}
	return longer
}
