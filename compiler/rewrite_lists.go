package compiler

import (
	"iter"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
)

// stateList rewrites a states, start or final line.
func (r *rewriter) stateList(line *dsl.Line) {
	names := func(yield func(string) bool) {
		for item := range line.Items() {
			if !yield(line.Spell(item)) {
				return
			}
		}
	}
	if !r.writeList(line.Statement(), names, line.Comment().Of(r.text), line.LineEnd().Of(r.text)) {
		r.keep(line)
	}
}

// plainList is stateList for the next plain list. It returns where the line ends.
func (r *rewriter) plainList() int {
	start, statement := int(r.pendingLists[0].at), r.pendingLists[0].statement
	r.pendingLists = r.pendingLists[1:]
	end := r.endOfPlainLine(start)
	code := strings.TrimRight(r.text[start:end], "\r\n")
	mentions := r.unlisted[statement]
	names := func(yield func(string) bool) {
		const separator = len(", ")
		i := 1
		for ; i < len(mentions) && int(mentions[i].at) < end; i++ {
			if !yield(r.text[mentions[i-1].at : int(mentions[i].at)-separator]) {
				return
			}
		}
		yield(r.text[mentions[i-1].at : start+len(code)])
	}
	r.code = slices.Grow(r.code[:0], len(code))
	if !r.writeList(statement, names, "", r.text[start+len(code):end]) {
		r.out.Verbatim(r.text[start:end])
	}
	return end
}

// writeList writes a list of states, given how they are spelt, if the plan changes it.
func (r *rewriter) writeList(statement dsl.Statement, names iter.Seq[string], comment, lineEnd string) (changed bool) {
	r.code = append(r.code[:0], statement.Keyword()...)
	separator := " "
	add := func(name string) {
		r.code = append(append(r.code, separator...), name...)
		separator = ", "
	}
	for name := range names {
		s := r.unlisted[statement][0].state
		r.unlisted[statement] = r.unlisted[statement][1:]
		switch {
		case r.fates[s] == removed || r.fates[s] != stays && r.isListedAgain(statement, r.leaderOf(s)):
			changed = true
		case r.keepsName(s):
			add(name)
		default:
			changed = true
			add(r.nameOf(s))
		}
	}
	if statement == dsl.StatementStates && r.addsTrap && len(r.unlisted[statement]) == 0 {
		changed = true
		add(r.trap)
	}
	isFinal := statement == dsl.StatementFinal
	if changed && separator == " " && (!isFinal || !r.needsBareFinal) {
		r.drop(comment, lineEnd)
	} else if changed {
		r.out.Line(r.code, comment, lineEnd)
	}
	r.needsBareFinal = r.needsBareFinal && !isFinal
	return changed
}

// isListedAgain notes that a list names a merged state, and reports whether it already has.
func (r *rewriter) isListedAgain(statement dsl.Statement, leader automaton.State) bool {
	if r.listedOnce[statement] == nil {
		r.listedOnce[statement] = make([]bool, len(r.fates))
	}
	again := r.listedOnce[statement][leader]
	r.listedOnce[statement][leader] = true
	return again
}
