package compiler

import (
	"fmt"
	"iter"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// assemble builds the automaton from the rules, and reports those that clash.
func (c *checker) assemble(starts []automaton.State) error {
	final := make([]bool, len(c.states.ids))
	for _, m := range c.listed[dsl.StatementFinal] {
		final[m.state] = true
	}
	build := func(transitions iter.Seq[automaton.Transition]) *automaton.NFA {
		return automaton.NewNFA(c.symbols.Len(), starts, final, transitions)
	}
	var written int
	nfa := build(c.transitions(&written))
	// Clashes are rare, so they are looked for only once they are known to be there.
	if _, deterministic := nfa.AsDFA(); nfa.Transitions() < written || !deterministic && !c.IsNondeterministic() {
		nfa = build(c.checkClashes(nfa))
	}
	c.explicit = nfa

	if fallbacks := c.checkOtherwise(); len(fallbacks) > 0 {
		if err := c.checkExpandedSize(fallbacks); err != nil {
			return err
		}
		nfa = build(withFallbacks(nfa, fallbacks))
	}
	c.machine = machine.Over(nfa, c.states.name, c.symbols.Table)
	return nil
}

// transitions yields what the rules say, less "otherwise" and undeclared symbols,
// and leaves their number in count.
func (s *source) transitions(count *int) iter.Seq[automaton.Transition] {
	symbols := automaton.Symbol(s.symbols.Len())
	return func(yield func(automaton.Transition) bool) {
		*count = 0
		var r rule
		visit := func(symbol automaton.Symbol) bool {
			if symbol >= symbols {
				return true
			}
			*count++
			return yield(automaton.Transition{From: r.from, Symbol: symbol, To: r.to})
		}
		for _, r = range s.rules {
			if r.symbol >= 0 && r.symbol < symbols {
				*count++
				if !yield(automaton.Transition{From: r.from, Symbol: r.symbol, To: r.to}) {
					return
				}
			} else if !s.eachSymbol(r, visit) {
				return
			}
		}
	}
}

func (c *checker) checkExpandedSize(fallbacks []rule) error {
	total := c.explicit.Transitions()
	for _, r := range fallbacks {
		edges := c.explicit.Edges(r.from)
		total += c.explicit.Symbols()
		for i, e := range edges {
			if e.Symbol != automaton.Epsilon && (i == 0 || edges[i-1].Symbol != e.Symbol) {
				total--
			}
		}
		if total > automaton.MaxTransitions {
			return &tooLarge{c.itemSpan(r), fmt.Sprintf("with otherwise written out, the automaton has more than %d transitions", automaton.MaxTransitions)}
		}
	}
	return nil
}

func withFallbacks(explicit *automaton.NFA, fallbacks []rule) iter.Seq[automaton.Transition] {
	return func(yield func(automaton.Transition) bool) {
		for t := range explicit.All() {
			if !yield(t) {
				return
			}
		}
		for _, r := range fallbacks {
			for symbol := range explicit.Missing(r.from) {
				if !yield(automaton.Transition{From: r.from, Symbol: symbol, To: r.to}) {
					return
				}
			}
		}
	}
}
