package compiler

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// movedComments are the trailing comments that follow their transition to the
// merged state's line for the same symbol. Any other comment stays where it is.
// Lines are known by the offset of their first rule.
type movedComments struct {
	arriving map[int]dsl.Span
	leaving  map[int]bool
}

func (p *plan) moveComments() movedComments {
	if p.leaders == nil {
		return movedComments{}
	}
	type slot struct {
		leader automaton.State
		symbol automaton.Symbol
	}
	// A line is free to take a comment if it has none.
	var free map[slot]int
	findFree := func() {
		free = map[slot]int{}
		for _, r := range p.rules {
			if fate := p.fates[r.from]; fate != stays && r.beginsLine() && p.keeps(r) && p.commentOf(r).End == 0 {
				free[slot{r.from, p.commentKey(r)}] = r.at()
			}
		}
	}
	moved := movedComments{map[int]dsl.Span{}, map[int]bool{}}
	for _, r := range p.rules {
		if r.isPlain() || p.fates[r.from] != absorbed || !r.beginsLine() || r.symbol < 0 && !p.isClass(r) {
			continue
		}
		key := slot{p.leaders[r.from], p.commentKey(r)}
		if _, ok := free[key]; free != nil && !ok {
			continue
		}
		comment := p.commentOf(r)
		if comment.End == 0 {
			continue
		}
		if free == nil {
			findFree()
		}
		if at, ok := free[key]; ok {
			moved.arriving[at], moved.leaving[r.at()] = comment, true
			delete(free, key)
		}
	}
	return moved
}

// commentKey is the same for two lines that begin with the same symbol, or the same class.
func (s *source) commentKey(r rule) automaton.Symbol {
	if r.symbol > firstRange {
		return r.symbol
	}
	return firstRange - s.ranges[firstRange-r.symbol].set
}

func (s *source) commentOf(r rule) dsl.Span {
	// Looking for a marker saves parsing most lines.
	if r.isPlain() || !strings.ContainsAny(layout.RestOfLine(s.text, r.at()), "#/") {
		return dsl.Span{}
	}
	return s.lineAt(r.at()).Comment()
}
