package explain

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// blocks is a partition of a subject's states. Blocks are numbered in the order
// of their first members.
type blocks struct {
	*subject
	numbers []int32 // by position
	first   []int32 // block b is members[first[b]:first[b+1]]
	members []automaton.State
}

// group puts two states in one block if they have the same key, a number from 0 to len(s.states).
func (s *subject) group(key func(automaton.State) int32) *blocks {
	b := &blocks{subject: s, numbers: make([]int32, len(s.states)), first: []int32{0}, members: make([]automaton.State, len(s.states))}
	numberPlusOne := make([]int32, len(s.states)+1)
	for i, state := range s.states {
		number := &numberPlusOne[key(state)]
		if *number == 0 {
			*number = int32(len(b.first))
			b.first = append(b.first, 0)
		}
		b.numbers[i] = *number - 1
		b.first[*number]++
	}
	for i := 1; i < len(b.first); i++ {
		b.first[i] += b.first[i-1]
	}
	next := slices.Clone(b.first)
	for i, state := range s.states {
		b.members[next[b.numbers[i]]] = state
		next[b.numbers[i]]++
	}
	return b
}

// fastClasses takes the classes of equivalent states from the fast minimizer.
func (s *subject) fastClasses() *blocks {
	partition := s.dfa.Partition()
	return s.group(func(state automaton.State) int32 {
		if state == automaton.None {
			return 1 + partition.Dead()
		}
		return 1 + partition.Class(state)
	})
}

func (b *blocks) len() int { return len(b.first) - 1 }

func (b *blocks) block(number int) []automaton.State {
	return b.members[b.first[number]:b.first[number+1]]
}

func (b *blocks) of(state automaton.State) int { return int(b.numbers[b.position(state)]) }

// written returns the number of blocks that hold one of the user's states. The
// trap is the last state, so a block of its own is the last block.
func (b *blocks) written() int {
	if b.block(b.len() - 1)[0] == automaton.None {
		return b.len() - 1
	}
	return b.len()
}

// mostBlocks is the most blocks that a document lists of one partition.
const mostBlocks = 60

func (b *blocks) text() document.Text {
	return notation.List(b.len(), mostBlocks, " ", func(i int) document.Text { return b.set(b.block(i)) })
}

// minimal merges each class into a state, named as in a file's minimal form. An
// implicit trap that is alone in its class stays implicit.
func (b *blocks) minimal() *machine.Machine { return b.merged(b.mergedNames()) }

// merged makes a state of each of the first blocks, as many as there are names.
func (b *blocks) merged(names []string) *machine.Machine {
	final := make([]bool, len(names))
	var transitions []automaton.Transition
	for class := range final {
		leader := b.block(class)[0]
		final[class] = b.dfa.IsFinal(leader)
		for a := range automaton.Symbol(b.dfa.Symbols()) {
			if to := b.of(b.dfa.Next(leader, a)); to < len(final) {
				transitions = append(transitions, automaton.Transition{From: automaton.State(class), Symbol: a, To: automaton.State(to)})
			}
		}
	}
	starts := []automaton.State{automaton.State(b.of(b.dfa.Start()))}
	nfa := automaton.NewNFA(b.dfa.Symbols(), starts, final, slices.Values(transitions))
	return machine.Over(nfa, func(s automaton.State) string { return names[s] }, b.machine.Symbols())
}

func (b *blocks) mergedNames() []string {
	names := make([]string, b.written())
	free := map[string]bool{}
	for class := range names {
		if name, ok := naming.Joined(withoutTrap(b.block(class)), b.name); ok {
			names[class] = name
			free[name] = true
		}
	}
	for state := range automaton.State(b.dfa.States()) {
		delete(free, b.name(state))
	}
	for class, name := range names {
		if !free[name] {
			names[class] = b.name(b.block(class)[0])
		}
		delete(free, name)
	}
	return names
}

// addMinimal shows the DFA whose states are the blocks, which must be the classes.
func (b *blocks) addMinimal(d *document.Document, step int) {
	d.Heading("Step %v. Build the minimal DFA", step)
	size := phrase.Count(b.written(), "state")
	verdict := document.Strong("The minimal DFA has " + size + ".")
	if b.written() == b.dfa.States() {
		verdict = document.Strong("The automaton is already minimal, with " + size + ".")
	}
	if table, ok := b.minimalTable(); ok {
		d.Paragraph("%v Each class is one state, which goes where its members go.", verdict)
		d.Table(table)
		notation.Draw(d, b.minimal(), "The minimal DFA")
	} else {
		d.Paragraph("%v %v", verdict, tooLargeToShow)
	}
	switch dead := b.dead(); {
	case b.written() < b.len():
		d.Paragraph("The trap stays implicit. As a state of its own it makes the DFA complete, with %v.", phrase.Count(b.len(), "state"))
	case dead >= 0 && b.len() > 1:
		d.Paragraph("The class %v is a trap. A partial DFA can leave it out, and has %v.", b.set(b.block(dead)), phrase.Count(b.len()-1, "state"))
	}
}

func (b *blocks) minimalTable() (document.Table, bool) {
	if b.written() > notation.MostRows || b.written()*b.dfa.Symbols() > maxTableEntries {
		return document.Table{}, false
	}
	table, ok := notation.Transitions(b.minimal())
	if ok && b.len() < len(b.states) {
		addColumn(&table, "Class", func(class int) document.Text { return b.set(b.block(class)) })
	}
	return table, ok
}

// dead returns the class that rejects and is never left, or -1.
func (b *blocks) dead() int {
	for class := range b.len() {
		leader := b.block(class)[0]
		leaves := func(e automaton.Edge) bool { return b.of(e.To) != class }
		edges := b.dfa.Edges(leader)
		if !b.dfa.IsFinal(leader) && !slices.ContainsFunc(edges, leaves) {
			return class
		}
	}
	return -1
}

// summary returns the JSON that every minimization starts with. The given
// fields are added to the trap's, if there is one.
func (b *blocks) summary(method string, aboutTrap ...field) object {
	var trap any
	if b.hasTrap() {
		peers := withoutTrap(b.block(b.of(automaton.None)))
		trap = append(object{{"name", b.trapName}, {"equivalent", names(peers, b.name)}}, aboutTrap...)
	}
	class := func(i int) any { return names(withoutTrap(b.block(i)), b.name) }
	return object{
		{"method", method},
		{"unreachable", names(b.unreachable, b.name)},
		{"classes", array{b.written(), class, true}},
		{"trap", trap},
	}
}
