package compiler

import (
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/bulk"
)

func (n *namespace) beginNumbering() {
	count := n.names.Len()
	n.numbers, n.ids, n.homes = bulk.Make[int32](count), bulk.Reserve[int32](count), bulk.Reserve[int32](count)
	for id := range n.numbers {
		n.numbers[id] = automaton.None
	}
}

// number gives a name the next number, unless it has one.
func (n *namespace) number(id, home int32) {
	if n.numbers[id] == automaton.None {
		n.numbers[id] = int32(len(n.ids))
		n.ids = append(n.ids, id)
		n.homes = append(n.homes, home)
	}
}

// numberTheRest goes by first mention.
func (n *namespace) numberTheRest() {
	for id := range int32(len(n.numbers)) {
		n.number(id, int32(n.names.FirstAt(id)))
	}
}

// numberStates puts the states in the file's order: as declared, then by their
// first outgoing line, then by first mention.
func (s *source) numberStates() {
	states := &s.states
	states.beginNumbering()
	for _, m := range s.listed[dsl.StatementStates] {
		states.number(m.state, m.at)
	}
	states.declared = len(states.ids)
	for _, r := range s.rules {
		states.number(r.from, ^int32(r.at()))
	}
	states.numberTheRest()

	bulk.Split(len(s.rules), func(start, end int) {
		for i := start; i < end; i++ {
			r := &s.rules[i]
			r.from = states.numbers[r.from]
			r.to = states.numbers[r.to]
		}
	})
	for _, list := range s.listed {
		for i := range list {
			list[i].state = states.numbers[list[i].state]
		}
	}
}
