package compiler

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
)

// claims records, for each transition of an automaton, the first rule that says it.
type claims struct {
	nfa   *automaton.NFA
	base  []int32 // by state: the index of its first edge in owner
	owner []int32 // a rule's index+1
	// bySymbol makes all the edges of a state on one symbol share a claim, as a DFA's must.
	bySymbol bool
}

func newClaims(nfa *automaton.NFA, bySymbol bool) *claims {
	base := make([]int32, nfa.States()+1)
	for s := range automaton.State(nfa.States()) {
		base[s+1] = base[s] + int32(len(nfa.Edges(s)))
	}
	return &claims{nfa, base, make([]int32, nfa.Transitions()), bySymbol}
}

func (c *claims) of(t automaton.Transition) *int32 {
	if c.bySymbol {
		t.To = automaton.None
	}
	i, _ := slices.BinarySearchFunc(c.nfa.Edges(t.From), t, func(e automaton.Edge, t automaton.Transition) int {
		return cmp.Or(cmp.Compare(e.Symbol, t.Symbol), cmp.Compare(e.To, t.To))
	})
	return &c.owner[int(c.base[t.From])+i]
}

// clash is the symbols that a rule shares with earlier ones, and the first of those.
type clash struct {
	symbols []automaton.Symbol
	earlier rule
}

func (c *clash) add(symbol automaton.Symbol, earlier rule) {
	if len(c.symbols) == 0 {
		c.earlier = earlier
	}
	c.symbols = append(c.symbols, symbol)
}

// checkClashes reports transitions that repeat or contradict earlier ones, and
// returns those that stand: the first of each.
func (c *checker) checkClashes(all *automaton.NFA) iter.Seq[automaton.Transition] {
	deterministic := !c.IsNondeterministic()
	claimed := newClaims(all, deterministic)
	var repeated, contradicted clash
	lineHasError := false
	for i, r := range c.rules {
		lineHasError = lineHasError && !r.beginsLine()
		if r.symbol == automaton.Epsilon && deterministic {
			c.doubt.everywhere++
			c.report(CodeConflictingTransition, func(d *Diagnostic) { c.describeEpsilon(d, r) })
			continue
		}
		repeated.symbols, contradicted.symbols = repeated.symbols[:0], contradicted.symbols[:0]
		size := 0
		c.eachSymbol(r, func(symbol automaton.Symbol) bool {
			size++
			if int(symbol) >= all.Symbols() {
				return true
			}
			switch owner := claimed.of(automaton.Transition{From: r.from, Symbol: symbol, To: r.to}); {
			case *owner == 0:
				*owner = int32(i) + 1
			case c.rules[*owner-1].to == r.to:
				repeated.add(symbol, c.rules[*owner-1])
			case len(contradicted.symbols) == 0 || c.rules[*owner-1].to == contradicted.earlier.to:
				contradicted.add(symbol, c.rules[*owner-1])
			}
			return true
		})
		if len(contradicted.symbols) > 0 && !lineHasError {
			lineHasError = true
			c.reportConflict(r, contradicted.earlier, len(contradicted.symbols) == size, func() string { return "on " + c.showOverlap(contradicted.symbols) })
		} else if len(repeated.symbols) > 0 && (len(repeated.symbols) == size || !c.isClass(r) && !c.isClass(repeated.earlier)) {
			// Classes such as \pL and \w overlap by nature, so one is a repeat only if it adds nothing.
			c.reportRepeat(r, repeated.earlier, len(repeated.symbols) == size, func() string {
				if r.symbol == automaton.Epsilon {
					return "on ε"
				}
				return "on " + c.showSymbols(repeated.symbols)
			})
		}
	}
	return func(yield func(automaton.Transition) bool) {
		i := 0
		for t := range all.All() {
			if owner := claimed.owner[i]; owner != 0 {
				t.To = c.rules[owner-1].to
				if !yield(t) {
					return
				}
			}
			i++
		}
	}
}

// checkOtherwise returns the "otherwise" rules that stand.
func (c *checker) checkOtherwise() []rule {
	var fallbacks []rule
	first := map[[2]automaton.State]rule{}
	when := func() string { return "otherwise" }
	for _, r := range c.rules {
		if r.symbol != otherwise {
			continue
		}
		key := [2]automaton.State{r.from}
		if c.IsNondeterministic() {
			key[1] = r.to
		}
		switch earlier, seen := first[key]; {
		case !seen:
			first[key] = r
			fallbacks = append(fallbacks, r)
		case earlier.to == r.to:
			c.reportRepeat(r, earlier, true, when)
		default:
			c.reportConflict(r, earlier, true, when)
		}
	}
	return fallbacks
}

// reportRepeat and reportConflict offer to remove the rule's item if the whole of it clashes.
func (c *checker) reportRepeat(r, earlier rule, whole bool, when func() string) {
	c.reportDuplicate(c.itemSpan(r), whole, func() (dsl.Span, string) {
		return c.itemSpan(earlier), fmt.Sprintf("%s already goes to %s %s", c.stateText(r.from), c.stateText(r.to), when())
	})
}

func (c *checker) reportConflict(r, earlier rule, whole bool, when func() string) {
	c.doubt.addSource(c.states.name(r.from))
	c.report(CodeConflictingTransition, func(d *Diagnostic) {
		span, from, first := c.itemSpan(r), c.stateText(r.from), c.stateText(earlier.to)
		d.Span = span
		d.Message = fmt.Sprintf("%s goes both to %s and to %s %s; a DFA has one target for each symbol", from, first, c.stateText(r.to), when())
		d.relate(c.itemSpan(earlier), fmt.Sprintf("%s goes to %s here", from, first))
		if whole {
			d.offer("Keep only the transition to "+first, func() []dsl.Edit { return c.removeEvery(span.Start) })
		}
		c.offerNondeterministic(d)
	})
}

func (c *checker) describeEpsilon(d *Diagnostic, r rule) {
	span := c.itemSpan(r)
	quoted := dsl.QuoteSymbol(span.Of(c.text))
	d.Span = span
	d.Message = fmt.Sprintf("%s is the empty move, which a DFA cannot have; mark the file nondeterministic, or write %s for a symbol of that name", span.Of(c.text), quoted)
	c.offerNondeterministic(d)
	d.offer("Write "+quoted, func() []dsl.Edit { return replace(span, quoted) })
}
