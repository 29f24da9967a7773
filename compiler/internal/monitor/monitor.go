// Package monitor follows runs through an automaton one symbol at a time, in
// bounded memory, and tells when a run can no longer be accepted.
//
//	m := monitor.New(nfa)
//	at := m.Start()
//	for _, symbol := range word {
//		if at = m.Step(at, symbol); !at.Live {
//			break
//		}
//	}
//
// An NFA is determinized only where runs go. The sets of states that they meet
// are cached, and all forgotten once the cache is full.
package monitor

import (
	"encoding/binary"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// cacheBytes is roughly the most memory that the cached sets of an NFA take.
const cacheBytes = 32 << 20

// Place is where a run stands. It stays valid when the cache forgets it.
type Place struct {
	// States holds one state of a DFA, or none after a missing transition.
	States []automaton.State
	Final  bool
	// Live is true if some way on is accepted.
	Live bool

	// next holds, by symbol, the steps that are known. It is nil unless the place is cached.
	next []*Place
}

// Monitor serves any number of runs, but not concurrently.
type Monitor struct {
	nfa  *automaton.NFA
	live []bool

	dfa    *automaton.DFA // nil if nfa is not deterministic
	states []*Place       // of dfa, by state plus one, so that None has a place too

	sets      map[string]*Place
	used, max int // bytes of the cache
	key       []byte
}

// New returns a Monitor for an automaton.
func New(nfa *automaton.NFA) *Monitor {
	m := &Monitor{nfa: nfa, live: nfa.Live(), sets: map[string]*Place{}, max: cacheBytes}
	if dfa, ok := nfa.AsDFA(); ok {
		m.dfa = dfa
		m.states = make([]*Place, dfa.States()+1)
		m.states[0] = &Place{}
	}
	return m
}

// Start returns the place before the first symbol.
func (m *Monitor) Start() *Place { return m.newPlace(m.nfa.Closure(m.nfa.Starts())) }

// Step returns the place after one more symbol.
func (m *Monitor) Step(from *Place, symbol automaton.Symbol) *Place {
	if len(from.States) == 0 {
		return from
	}
	if m.dfa != nil {
		to := m.dfa.Next(from.States[0], symbol)
		if m.states[to+1] == nil {
			m.states[to+1] = m.newPlace([]automaton.State{to})
		}
		return m.states[to+1]
	}
	if from.next != nil && from.next[symbol] != nil {
		return from.next[symbol]
	}
	to := m.cached(m.nfa.Step(from.States, symbol))
	if from.next != nil {
		from.next[symbol] = to
	}
	return to
}

// Expected returns, in order, the symbols after which a run is still live.
func (m *Monitor) Expected(at *Place) []automaton.Symbol {
	var symbols []automaton.Symbol
	for _, s := range at.States {
		for _, e := range m.nfa.Edges(s) {
			if e.Symbol != automaton.Epsilon && m.live[e.To] {
				symbols = append(symbols, e.Symbol)
			}
		}
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

func (m *Monitor) newPlace(states []automaton.State) *Place {
	isLive := func(s automaton.State) bool { return m.live[s] }
	return &Place{States: states, Final: m.nfa.AnyFinal(states), Live: slices.ContainsFunc(states, isLive)}
}

func (m *Monitor) cached(states []automaton.State) *Place {
	m.key = m.key[:0]
	for _, s := range states {
		m.key = binary.LittleEndian.AppendUint32(m.key, uint32(s))
	}
	if place, ok := m.sets[string(m.key)]; ok {
		return place
	}
	if m.used > m.max {
		m.forget()
	}
	place := m.newPlace(states)
	place.next = make([]*Place, m.nfa.Symbols())
	m.sets[string(m.key)] = place
	const overhead = 128
	m.used += overhead + 2*len(m.key) + 8*len(place.next)
	return place
}

// forget also cuts the links between places, or one run would keep them all in memory.
func (m *Monitor) forget() {
	for _, place := range m.sets {
		place.next = nil
	}
	clear(m.sets)
	m.used = 0
}
