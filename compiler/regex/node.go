package regex

import (
	"regexp/syntax"
	"unicode"

	"github.com/dfa-lang/dfac/internal/charset"
)

type op uint8

const (
	opEmpty   op = iota // ∅
	opEpsilon           // ε
	opSymbol            // text
	opClass             // the symbols of the alphabet in runes; written as text
	opAssert            // ^, $, \b and the like; written as text
	opConcat
	opUnion
	opRepeat // subs[0], from min to max times
	opIntersect
	opComplement // of subs[0]
)

// unbounded is the max of a repeat that has none.
const unbounded = -1

// node is the syntax tree that both parsers build and the printer writes.
type node struct {
	op        op
	assertion syntax.EmptyOp
	text      string
	runes     charset.Set
	min, max  int
	subs      []*node
}

func repeat(sub *node, least, most int) *node {
	return &node{op: opRepeat, min: least, max: most, subs: []*node{sub}}
}

// join makes a concatenation, a union or an intersection of subs, of which there is at least one.
func join(op op, subs []*node) *node {
	if len(subs) == 1 {
		return subs[0]
	}
	return &node{op: op, subs: subs}
}

func anySymbol() *node { return &node{op: opClass, runes: charset.All, text: "Σ"} }

// isOpen reports whether a class is defined by what it leaves out, and so also
// holds the symbols that are longer than a character.
func (n *node) isOpen() bool { return n.runes.Has(unicode.MaxRune) }

// walk visits n and all below it.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, sub := range n.subs {
		sub.walk(visit)
	}
}
