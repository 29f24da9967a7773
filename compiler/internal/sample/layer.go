package sample

import (
	"context"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

const (
	// maxSteps bounds the work on all the layers. An edge of a DFA is one step.
	maxSteps = 50_000_000
	// stepsPerSet is about what it costs to make and number one of an NFA's sets, besides its states.
	stepsPerSet = 8
)

// layer is one step of all the accepted words. Its nodes are the sets of states
// before the step, and an edge's target is a node of the next layer. The first
// layer has one node, and every node after the last accepts.
type layer struct {
	// The edges of node i are edges[first[i]:first[i+1]].
	first   []int32
	edges   []automaton.Edge
	targets int
}

func (l layer) nodes() int { return len(l.first) - 1 }

func (l layer) of(node automaton.State) []automaton.Edge {
	return l.edges[l.first[node]:l.first[node+1]]
}

// endNode gives a new node the edges added since the last.
func (l *layer) endNode() { l.first = append(l.first, int32(len(l.edges))) }

// eachLayer visits the layers in order. Each is valid only during its visit.
func (s *Slice) eachLayer(ctx context.Context, visit func(layer) error) error {
	fill := s.layersOfSets()
	// Where no word is accepted, the sets are empty, and quicker than any DFA.
	if dfa, ok := s.nfa.AsDFA(); ok && len(s.start()) > 0 {
		fill = s.layersOfStates(dfa)
	}
	l := layer{first: []int32{0}}
	steps := 0
	for depth := range s.length {
		l = layer{first: l.first[:1], edges: l.edges[:0]}
		steps += fill(&l, depth, maxSteps-steps)
		switch {
		case l.targets > s.maxSubsets:
			return s.tooManySubsets()
		case steps > maxSteps:
			return &automaton.LimitError{What: "steps to follow all the words of that length", Limit: maxSteps}
		case ctx.Err() != nil:
			return ctx.Err()
		}
		if err := visit(l); err != nil {
			return err
		}
	}
	return nil
}

// A filler makes each layer in turn, and returns the steps that it took. It may
// stop short once it is past a limit.
type filler func(l *layer, depth, stepsLeft int) (steps int)

func (s *Slice) layersOfSets() filler {
	sets := [][]automaton.State{s.start()}
	return func(l *layer, depth, stepsLeft int) (steps int) {
		var next [][]automaton.State
		numbers := map[string]automaton.State{}
		for _, set := range sets {
			for _, m := range s.moves(set, depth) {
				number, ok := numbers[key(m.to)]
				if !ok {
					number = automaton.State(len(next))
					numbers[key(m.to)] = number
					next = append(next, m.to)
				}
				l.edges = append(l.edges, automaton.Edge{Symbol: m.symbol, To: number})
				steps += stepsPerSet + len(m.to)
			}
			l.endNode()
			if len(next) > s.maxSubsets || steps > stepsLeft {
				break
			}
		}
		l.targets = len(next)
		sets = next
		return steps
	}
}

// layersOfStates is the same for a DFA, whose sets are single states. These are not
// pruned until the last step: that would cost more than to count nothing for them.
func (s *Slice) layersOfStates(dfa *automaton.DFA) filler {
	states := []automaton.State{dfa.Start()}
	numberPlusOne := make([]automaton.State, dfa.States())
	return func(l *layer, depth, _ int) int {
		var next []automaton.State
		isLast := depth == s.length-1
		for _, state := range states {
			for _, e := range dfa.Edges(state) {
				if isLast && !dfa.IsFinal(e.To) {
					continue
				}
				if numberPlusOne[e.To] == 0 {
					next = append(next, e.To)
					numberPlusOne[e.To] = automaton.State(len(next))
				}
				l.edges = append(l.edges, automaton.Edge{Symbol: e.Symbol, To: numberPlusOne[e.To] - 1})
			}
			l.endNode()
		}
		for _, state := range next {
			numberPlusOne[state] = 0
		}
		l.targets = len(next)
		states = next
		return len(l.edges)
	}
}
