package regex

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// term is an expression that state elimination builds. Equal terms are one
// value. Its op is opEmpty, opEpsilon, opClass, opConcat, opUnion, or opRepeat for a star.
type term struct {
	op       op
	nullable bool // it matches ε
	loose    bool // it needs brackets inside a concatenation
	id       int32
	size     int // about the number of characters that it is written with
	height   int
	symbols  []automaton.Symbol // of a class, ascending
	subs     []*term
}

// parts returns the factors or the alternatives of t, by op.
func (t *term) parts(op op) []*term {
	switch {
	case t.op == op:
		return t.subs
	case op == opConcat && t.op == opEpsilon, op == opUnion && t.op == opEmpty:
		return nil
	}
	return []*term{t}
}

func (t *term) isStar() bool { return t.op == opRepeat }

// body returns what a star repeats.
func (t *term) body() *term { return t.subs[0] }

// compareTerms puts alternatives in the order that people write them in: the
// short ones first, then by the alphabet.
func compareTerms(a, b *term) int {
	if a == b {
		return 0
	}
	if order := cmp.Or(cmp.Compare(a.height, b.height), cmp.Compare(a.size, b.size), cmp.Compare(a.op, b.op)); order != 0 {
		return order
	}
	return cmp.Or(slices.Compare(a.symbols, b.symbols), slices.CompareFunc(a.subs, b.subs, compareTerms))
}

// algebra makes terms, simplified by the laws of regular expressions.
type algebra struct {
	writer         *termWriter
	empty, epsilon *term
	terms          map[string]*term
	key            []byte
	inclusions     map[[2]int32]bool
	// work counts steps and bytes alike, so that it bounds time and memory. Past
	// maxWork the laws that search are left out, and the caller is to give up.
	work, maxWork int
}

func newAlgebra(writer *termWriter, maxWork int) *algebra {
	a := &algebra{writer: writer, terms: map[string]*term{}, inclusions: map[[2]int32]bool{}, maxWork: maxWork}
	a.empty, a.epsilon = a.intern(opEmpty, nil, nil), a.intern(opEpsilon, nil, nil)
	return a
}

func (a *algebra) exhausted() bool { return a.work > a.maxWork }

func (a *algebra) class(symbols []automaton.Symbol) *term {
	if len(symbols) == 0 {
		return a.empty
	}
	return a.intern(opClass, symbols, nil)
}

// compound joins factors or alternatives as they are.
func (a *algebra) compound(op op, subs []*term) *term {
	switch {
	case len(subs) == 1:
		return subs[0]
	case len(subs) > 1:
		return a.intern(op, nil, subs)
	case op == opConcat:
		return a.epsilon
	}
	return a.empty
}

func (a *algebra) intern(op op, symbols []automaton.Symbol, subs []*term) *term {
	a.key = append(a.key[:0], byte(op))
	for _, symbol := range symbols {
		a.key = binary.AppendUvarint(a.key, uint64(symbol))
	}
	for _, sub := range subs {
		a.key = binary.AppendUvarint(a.key, uint64(sub.id))
	}
	a.work += 2 + len(symbols) + len(subs)
	if t, ok := a.terms[string(a.key)]; ok {
		return t
	}
	a.work += 12
	t := &term{op: op, id: int32(len(a.terms)), symbols: slices.Clone(symbols), subs: slices.Clone(subs)}
	a.measure(t)
	a.terms[string(a.key)] = t
	return t
}

func (a *algebra) measure(t *term) {
	const brackets = 2
	for _, sub := range t.subs {
		t.size += sub.size
		t.height = max(t.height, sub.height+1)
		if t.op != opUnion && sub.loose || t.isStar() && sub.op == opConcat {
			t.size += brackets
		}
	}
	switch t.op {
	case opEmpty, opEpsilon:
		t.size = 1
		t.nullable = t.op == opEpsilon
	case opClass:
		t.size, t.loose = a.writer.measureClass(t.symbols)
	case opConcat:
		t.nullable = !slices.ContainsFunc(t.subs, func(sub *term) bool { return !sub.nullable })
	case opUnion:
		t.size += len(t.subs) - 1
		t.loose = true
		t.nullable = slices.ContainsFunc(t.subs, func(sub *term) bool { return sub.nullable })
		if a.writer.syntax == RE2 && t.subs[0] == a.epsilon { // x? or (xy)?
			t.size--
			t.loose = false
			if len(t.subs) > 2 || t.subs[1].op == opConcat {
				t.size += brackets
			}
		}
	case opRepeat:
		t.size++
		t.nullable = true
	}
}
