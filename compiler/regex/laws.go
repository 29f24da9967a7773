package regex

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// The laws that compare each part with every other apply up to this many parts.
const mostCompared = 16

func (a *algebra) concat(terms ...*term) *term {
	var factors []*term
	for _, t := range terms {
		if t == a.empty {
			return t
		}
		for _, factor := range t.parts(opConcat) {
			factors = a.push(factors, factor)
		}
	}
	return a.compound(opConcat, factors)
}

// push appends a factor, merging it with those before it where it can.
func (a *algebra) push(factors []*term, next *term) []*term {
	if len(factors) == 0 {
		return append(factors, next)
	}
	before, last := factors[:len(factors)-1], factors[len(factors)-1]
	switch {
	case next.isStar() && last.nullable && a.within(last, next): // (ε+x)x* = x*
		return a.push(before, next)
	case last.isStar() && next.nullable && a.within(next, last):
		return factors
	case last.isStar() && last.body() == next: // x*x = xx*
		return append(a.push(before, next), last)
	case last.isStar() && next.isStar():
		if inner := next.body().parts(opConcat); inner[len(inner)-1] == last { // x*(yx*)* = (x+y)*
			return a.push(before, a.star(a.union(last.body(), a.compound(opConcat, inner[:len(inner)-1]))))
		}
		if inner := last.body().parts(opConcat); inner[0] == next { // (x*y)*x* = (x+y)*
			return a.push(before, a.star(a.union(next.body(), a.compound(opConcat, inner[1:]))))
		}
	}
	return append(factors, next)
}

func (a *algebra) union(x, y *term) *term {
	if merged, ok := a.merge(x, y); ok && merged.op != opUnion {
		return merged
	}
	alternatives := slices.Clone(x.parts(opUnion))
	for _, t := range y.parts(opUnion) {
		alternatives = a.add(alternatives, t)
	}
	slices.SortFunc(alternatives, compareTerms)
	return a.compound(opUnion, alternatives)
}

// add appends an alternative, merging it with the others where that is shorter.
func (a *algebra) add(alternatives []*term, next *term) []*term {
	a.work += len(alternatives)
	for i, other := range alternatives {
		merged, ok := a.merge(other, next)
		if !ok {
			continue
		}
		alternatives = slices.Delete(alternatives, i, i+1)
		for _, t := range merged.parts(opUnion) {
			alternatives = a.add(alternatives, t)
		}
		return alternatives
	}
	return append(alternatives, next)
}

// merge returns x+y in a better form, if a law gives one.
func (a *algebra) merge(x, y *term) (*term, bool) {
	switch {
	case x.op == opClass && y.op == opClass:
		return a.class(slices.Compact(slices.Sorted(slices.Values(slices.Concat(x.symbols, y.symbols))))), true
	case a.within(x, y):
		return y, true
	case a.within(y, x):
		return x, true
	case a.exhausted():
		return nil, false
	case x == a.epsilon:
		return a.orEpsilon(y)
	case y == a.epsilon:
		return a.orEpsilon(x)
	}
	if factored, ok := a.factor(x, y); ok {
		return factored, true
	}
	if y.op == opClass {
		x, y = y, x
	}
	return a.mergePartOfClass(x, y)
}

// orEpsilon applies ε+x(yx)*y = (xy)*, and so ε+xx* = x*.
func (a *algebra) orEpsilon(t *term) (*term, bool) {
	factors := t.parts(opConcat)
	a.work += len(factors)
	for i, f := range factors {
		if !f.isStar() || len(f.body().parts(opConcat)) != len(factors)-1 {
			continue
		}
		if before, after := factors[:i], factors[i+1:]; slices.Equal(f.body().parts(opConcat), slices.Concat(after, before)) {
			return a.star(a.concat(slices.Concat(before, after)...)), true
		}
	}
	return nil, false
}

// factor applies pxs+pys = p(x+y)s, unless the result is longer.
func (a *algebra) factor(x, y *term) (*term, bool) {
	xs, ys := x.parts(opConcat), y.parts(opConcat)
	shorter := min(len(xs), len(ys))
	prefix, suffix := 0, 0
	for prefix < shorter && xs[prefix] == ys[prefix] {
		prefix++
	}
	for prefix+suffix < shorter && xs[len(xs)-1-suffix] == ys[len(ys)-1-suffix] {
		suffix++
	}
	if prefix+suffix == 0 {
		return nil, false
	}
	middle := a.union(a.compound(opConcat, xs[prefix:len(xs)-suffix]), a.compound(opConcat, ys[prefix:len(ys)-suffix]))
	factored := a.concat(slices.Concat(xs[:prefix], []*term{middle}, xs[len(xs)-suffix:])...)
	return factored, factored.size <= x.size+y.size+1
}

// mergePartOfClass takes out of a class what t starts or ends with: 0+1+01*1 = 1+01*.
func (a *algebra) mergePartOfClass(class, t *term) (*term, bool) {
	if class.op != opClass || t.op != opConcat {
		return nil, false
	}
	for _, end := range []*term{t.subs[0], t.subs[len(t.subs)-1]} {
		if end.op != opClass || end == class || !a.within(end, class) {
			continue
		}
		if merged, ok := a.merge(end, t); ok && merged.op != opUnion {
			rest := a.class(slices.DeleteFunc(slices.Clone(class.symbols), end.holds))
			return a.compound(opUnion, []*term{rest, merged}), rest.size+merged.size < class.size+t.size
		}
	}
	return nil, false
}

func (t *term) holds(symbol automaton.Symbol) bool {
	_, found := slices.BinarySearch(t.symbols, symbol)
	return found
}

func (a *algebra) star(t *term) *term {
	t = a.underStar(t)
	if t == a.empty {
		return a.epsilon
	}
	alternatives := t.parts(opUnion)
	for i, alternative := range alternatives {
		if len(alternatives) < 2 || len(alternatives) > mostCompared {
			break
		}
		others := a.compound(opUnion, slices.Delete(slices.Clone(alternatives), i, i+1))
		repeated := a.intern(opRepeat, nil, []*term{others})
		if a.within(alternative, repeated) { // (x+xx)* = x*
			return a.star(others)
		}
		factors := alternative.parts(opConcat) // (x+yx*)* = (x+y)*
		if last := len(factors) - 1; factors[last].nullable && a.within(factors[last], repeated) {
			return a.star(a.union(others, a.compound(opConcat, factors[:last])))
		}
		if factors[0].nullable && a.within(factors[0], repeated) {
			return a.star(a.union(others, a.compound(opConcat, factors[1:])))
		}
	}
	return a.intern(opRepeat, nil, []*term{t})
}

// underStar returns a term without ε that has the same star: (ε+x*y*)* = (x+y)*.
func (a *algebra) underStar(t *term) *term {
	if t.op == opConcat {
		if starred, ok := a.orEpsilon(t); ok {
			t = starred
		}
	}
	if !t.nullable {
		return t
	}
	result := a.empty
	for _, sub := range t.subs {
		result = a.union(result, a.underStar(sub))
	}
	return result
}

// within reports whether their forms alone show that every word of x is one of y.
func (a *algebra) within(x, y *term) bool {
	switch {
	case x == y || x == a.empty:
		return true
	case x == a.epsilon:
		return y.nullable
	case x.nullable && !y.nullable, y == a.empty, y == a.epsilon, y.op == opClass && x.op != opClass, a.exhausted():
		return false
	}
	a.work++
	key := [2]int32{x.id, y.id}
	result, known := a.inclusions[key]
	if !known {
		a.work += 3
		result = a.decideWithin(x, y)
		a.inclusions[key] = result
	}
	return result
}

func (a *algebra) decideWithin(x, y *term) bool {
	allWithin := func(terms []*term) bool {
		return !slices.ContainsFunc(terms, func(t *term) bool { return !a.within(t, y) })
	}
	switch {
	case y.op == opClass:
		a.work += len(x.symbols) / 8
		return !slices.ContainsFunc(x.symbols, func(s automaton.Symbol) bool { return !y.holds(s) })
	case x.op == opUnion:
		return allWithin(x.subs)
	case y.op == opUnion:
		return slices.ContainsFunc(y.subs, func(t *term) bool { return a.within(x, t) })
	case y.isStar():
		return a.within(x, y.body()) || len(x.subs) > 0 && allWithin(x.subs)
	}
	return a.aligns(x.parts(opConcat), y.subs)
}

// aligns matches factors in order, where a star of ys may take several and a
// nullable one none. It is greedy, and so may miss a match.
func (a *algebra) aligns(xs, ys []*term) bool {
	for len(xs) > 0 && len(ys) > 0 && xs[len(xs)-1] == ys[len(ys)-1] && !ys[len(ys)-1].isStar() {
		xs, ys = xs[:len(xs)-1], ys[:len(ys)-1]
		a.work++
	}
	for _, y := range ys {
		a.work++
		taken := 0
		for taken < len(xs) && (taken == 0 || y.isStar()) && a.within(xs[taken], y) {
			taken++
		}
		xs = xs[taken:]
		if taken == 0 && !y.nullable {
			return false
		}
	}
	return len(xs) == 0
}
