package regex

import (
	"regexp/syntax"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/internal/charset"
)

// assertion is an ε-move that ^, $, \b or the like allows only between certain symbols.
type assertion struct {
	needs syntax.EmptyOp
	to    automaton.State
}

// neighbour is all that an assertion can tell about the symbol on one side of it.
type neighbour uint8

const (
	edgeOfWord neighbour = iota
	newline
	wordCharacter
	otherSymbol
	neighbours
)

func neighbourOf(symbol string) neighbour {
	switch r, ok := onlyRune(symbol); {
	case ok && r == '\n':
		return newline
	case ok && syntax.IsWordChar(r):
		return wordCharacter
	}
	return otherSymbol
}

// neighbourClasses are what an alphabet must be cut by for neighbourOf to hold of a whole class.
var neighbourClasses = []charset.Set{{'\n', '\n'}, {'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}}

// allowedAfter returns, a bit each, what may follow if before precedes.
func (a assertion) allowedAfter(before neighbour) uint8 {
	example := [neighbours]rune{-1, '\n', 'a', ' '}
	var allowed uint8
	for after := range neighbours {
		if syntax.EmptyOpContext(example[before], example[after])&a.needs != 0 {
			allowed |= 1 << after
		}
	}
	return allowed
}

// resolveAssertions turns assertions into plain ε-moves, by having each state
// remember what came before it and what the assertions passed allow next.
func resolveAssertions(nfa *automaton.NFA, assertions map[automaton.State]assertion, alphabet []string) (*automaton.NFA, error) {
	const anything = 1<<neighbours - 1
	type place struct {
		state   automaton.State
		before  neighbour
		allowed uint8
	}
	places := []place{{nfa.Starts()[0], edgeOfWord, anything}}
	numbers := map[place]automaton.State{places[0]: 0}
	var final []bool
	var transitions []automaton.Transition
	for from := 0; from < len(places); from++ {
		move := func(a automaton.Symbol, to place) {
			number, ok := numbers[to]
			if !ok {
				number = automaton.State(len(places))
				numbers[to] = number
				places = append(places, to)
			}
			transitions = append(transitions, automaton.Transition{From: automaton.State(from), Symbol: a, To: number})
		}
		p := places[from]
		final = append(final, nfa.IsFinal(p.state) && p.allowed&(1<<edgeOfWord) != 0)
		if a, ok := assertions[p.state]; ok && p.allowed&a.allowedAfter(p.before) != 0 {
			move(automaton.Epsilon, place{a.to, p.before, p.allowed & a.allowedAfter(p.before)})
		}
		for _, e := range nfa.Edges(p.state) {
			if e.Symbol == automaton.Epsilon {
				move(e.Symbol, place{e.To, p.before, p.allowed})
			} else if read := neighbourOf(alphabet[e.Symbol]); p.allowed&(1<<read) != 0 {
				move(e.Symbol, place{e.To, read, anything})
			}
		}
		if len(transitions) > maxTransitions {
			return nil, tooManyTransitions()
		}
	}
	return automaton.NewNFA(len(alphabet), []automaton.State{0}, final, slices.Values(transitions)), nil
}
