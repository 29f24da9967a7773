package course

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// part is one of the five components of an automaton.
type part uint8

const (
	partUnknown part = iota
	partStates
	partAlphabet
	partTransitions
	partStart
	partFinal
)

// usualPart returns what a name means in every course. A name such as S or A,
// on which courses differ, gets its meaning only from a header.
func usualPart(name string) part {
	switch fold(name) {
	case "Q", "states":
		return partStates
	case "Σ", "∑", "sigma", "alphabet":
		return partAlphabet
	case "δ", "Δ", "∆", "∂", "d", "delta":
		return partTransitions
	case "q0", "s0", "s", "qs", "qstart", "start", "initial":
		return partStart
	case "F", "final", "finals", "accepting":
		return partFinal
	}
	return partUnknown
}

// fold makes q₀, q_0 and Q0 one name. A single letter keeps its case, which tells
// the set S from the state s.
func fold(name string) string {
	name = strings.ReplaceAll(norm.NFKC.String(strings.Trim(name, `"`)), "_", "")
	if utf8.RuneCountInString(name) > 1 {
		return strings.ToLower(name)
	}
	return name
}

// orders are the ways in which books arrange the tuple, the commonest first.
var orders = [][]part{
	{partStates, partAlphabet, partTransitions, partStart, partFinal},
	{partStates, partAlphabet, partStart, partFinal, partTransitions},
	{partStates, partAlphabet, partStart, partTransitions, partFinal},
	{partAlphabet, partStates, partTransitions, partStart, partFinal},
	{partAlphabet, partStates, partStart, partTransitions, partFinal},
	{partAlphabet, partStates, partStart, partFinal, partTransitions},
}

// orderOf returns the part at each place of a tuple: the first order that agrees
// with the usual names in it. It returns nil if none does.
func orderOf(tuple []value) []part {
	for _, order := range orders {
		if agrees(tuple, order) {
			return order
		}
	}
	return nil
}

func agrees(tuple []value, order []part) bool {
	if len(tuple) != len(order) {
		return false
	}
	for i, v := range tuple {
		if v.isSet {
			if order[i] == partTransitions {
				return false
			}
		} else if usual := usualPart(v.items[0]); usual != partUnknown && usual != order[i] {
			return false
		}
	}
	return true
}
