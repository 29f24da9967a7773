package regex

import (
	"cmp"
	"context"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/charset"
)

// construction is what Thompson's rules need to know before they can be applied:
// which symbols each leaf matches, and an automaton for each intersection and
// complement, for which there is no rule.
type construction struct {
	symbols *alphabet.Table
	longer  []automaton.Symbol            // those that are not a character
	within  map[string][]automaton.Symbol // by a class's ranges, taken as a string
	matches map[*node][]automaton.Symbol  // of the classes
	solved  map[*node]*automaton.NFA

	maxSubsets int // for each of solved
	spent      int // transitions, in all automata so far
}

// newConstruction cuts the alphabet into the classes that the expression tells apart.
func newConstruction(root *node, symbols *alphabet.Table, maxSubsets int) (*construction, error) {
	var sets []charset.Set
	seen := map[string]bool{}
	cutBy := func(set charset.Set) {
		if !seen[string(set)] {
			seen[string(set)] = true
			sets = append(sets, set)
		}
	}
	operations := 0
	root.walk(func(n *node) {
		switch n.op {
		case opSymbol:
			if r, ok := onlyRune(n.text); ok && symbols.HasClasses() {
				cutBy(charset.Set{r, r})
			}
		case opClass:
			cutBy(n.runes)
		case opAssert:
			for _, set := range neighbourClasses {
				cutBy(set)
			}
		case opIntersect, opComplement:
			operations += max(1, len(n.subs)-1)
		}
	})
	symbols, err := symbols.Cut(sets)
	if err != nil {
		return nil, err
	}
	c := &construction{
		symbols: symbols, within: map[string][]automaton.Symbol{}, matches: map[*node][]automaton.Symbol{}, solved: map[*node]*automaton.NFA{},
		maxSubsets: max(1, cmp.Or(maxSubsets, automaton.DefaultMaxSubsets)/max(1, operations)),
	}
	for a := range automaton.Symbol(symbols.Len()) {
		if symbols.Members(a) == nil {
			c.longer = append(c.longer, a)
		}
	}
	return c, nil
}

// matching returns the symbols that a leaf matches.
func (c *construction) matching(n *node) []automaton.Symbol {
	if n.op == opSymbol {
		// Find would take \x{2126} for the omega that NFC makes of it.
		a, ok := c.symbols.Find(n.text)
		if !ok || c.symbols.Normalize(n.text) != n.text {
			return nil
		}
		return []automaton.Symbol{a}
	}
	symbols, known := c.matches[n]
	if known || n.op != opClass {
		return symbols
	}
	symbols, known = c.within[string(n.runes)]
	if !known {
		symbols = c.symbols.Within(n.runes)
		if n.isOpen() {
			symbols = append(symbols, c.longer...)
		}
		c.within[string(n.runes)] = symbols
	}
	c.matches[n] = symbols
	return symbols
}

// machine builds the automaton of a tree. For built, see thompson.
func (c *construction) machine(ctx context.Context, root *node, built func(n *node, start, end automaton.State)) (*machine.Machine, error) {
	size, err := c.prepare(ctx, root)
	if err != nil {
		return nil, err
	}
	c.spent += size
	if c.spent > maxTransitions {
		return nil, tooManyTransitions()
	}
	b := thompson{construction: c, built: built, transitions: make([]automaton.Transition, 0, size)}
	end := b.build(root, b.newState())
	final := make([]bool, b.states)
	final[end] = true
	nfa := automaton.NewNFA(c.symbols.Len(), []automaton.State{0}, final, slices.Values(b.transitions))
	if len(b.assertions) > 0 {
		nfa, err = resolveAssertions(nfa, b.assertions, c.symbols.Names())
		if err != nil {
			return nil, err
		}
	}
	return machine.Over(nfa, nil, c.symbols), nil
}

func tooManyTransitions() error {
	return &automaton.LimitError{What: "transitions in the NFA of an expression", Limit: maxTransitions}
}

// prepare solves the intersections and complements in n. It returns a bound on the
// transitions, and so the states, that n is built with.
func (c *construction) prepare(ctx context.Context, n *node) (int, error) {
	if n.op == opIntersect || n.op == opComplement {
		part, err := c.solve(ctx, n)
		if err != nil {
			return 0, err
		}
		c.solved[n] = part.NFA()
		return part.NFA().Transitions() + part.States() + 1, nil
	}
	if n.op == opRepeat && n.max == 0 {
		return 1, nil
	}
	size := len(c.matching(n))
	for _, sub := range n.subs {
		subSize, err := c.prepare(ctx, sub)
		if err != nil {
			return 0, err
		}
		size += subSize
		if size > maxTransitions {
			return 0, tooManyTransitions()
		}
	}
	switch n.op {
	case opUnion:
		size += 2 * len(n.subs)
	case opRepeat:
		if size > maxTransitions/n.copies() {
			return 0, tooManyTransitions()
		}
		size = size*n.copies() + 2*(n.copies()-n.min) + 3
	}
	return max(size, 1), nil
}

// solve returns the minimal DFA of an intersection or a complement.
func (c *construction) solve(ctx context.Context, n *node) (*machine.Machine, error) {
	result, err := c.machine(ctx, n.subs[0], nil)
	if err != nil {
		return nil, err
	}
	if n.op == opComplement {
		return machine.OpComplement.Apply(ctx, c.maxSubsets, result)
	}
	for _, sub := range n.subs[1:] {
		c.spent += result.NFA().Transitions()
		operand, err := c.machine(ctx, sub, nil)
		if err != nil {
			return nil, err
		}
		result, err = machine.OpIntersect.Apply(ctx, c.maxSubsets, result, operand)
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}
