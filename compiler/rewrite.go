package compiler

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// rewriter carries out a plan in one pass over the text. It walks the rules and
// the mentions in step with the lines, so it looks up no name, and it copies or
// skips plain lines without parsing them.
type rewriter struct {
	*plan
	out     *layout.Printer
	scanner *dsl.Scanner
	code    []byte
	// passed, if not nil, hears each time that the text up to an offset has been dealt with.
	passed func(offset int)

	pending      []rule
	pendingLists []plainList
	unlisted     [statementKinds][]mention
	listedOnce   [statementKinds][]bool // by leader

	needsPartial, needsAlphabet, needsBareFinal bool
}

func (p *plan) write(w io.Writer, passed func(offset int, out *layout.Printer)) error {
	r := &rewriter{
		plan: p, out: layout.NewPrinter(w, p.text), scanner: dsl.NewScanner(p.text),
		pending: p.rules, pendingLists: p.plainLists, unlisted: p.listed, needsPartial: p.addsPartial, needsAlphabet: p.addsAlphabet,
		needsBareFinal: !slices.ContainsFunc(p.listed[dsl.StatementFinal], func(m mention) bool { return p.fates[m.state] != removed }),
	}
	r.passed = func(int) {}
	if passed != nil {
		r.passed = func(offset int) { passed(offset, r.out) }
	}
	for at := 0; at < len(p.text); {
		switch {
		case len(r.pending) > 0 && r.pending[0].place == uint32(at)|plainRule:
			r.addHeader(dsl.StatementTransition)
			at = r.plainLines(at)
		case len(r.pendingLists) > 0 && int(r.pendingLists[0].at) == at:
			r.addHeader(r.pendingLists[0].statement)
			at = r.plainList()
		default:
			r.scanner.MoveTo(at)
			line := r.scanner.Scan()
			r.line(line)
			at = line.LineEnd().End
			if len(line.Tokens()) == 0 && line.Comment().End == 0 {
				continue // the printer holds a blank line back
			}
		}
		r.passed(at)
	}
	if len(p.rules) == 0 {
		r.closeTransitions()
	}
	return r.out.Flush()
}

func (r *rewriter) endOfPlainLine(at int) int { return at + strings.IndexByte(r.text[at:], '\n') + 1 }

// plainLines deals with the plain line at offset start and, while they are all
// copied or all dropped, with those that follow. It returns where it stopped.
func (r *rewriter) plainLines(start int) int {
	special := r.trap != "" || len(r.comments.arriving) > 0
	at, rules := start, r.pending
	isNext := func() bool { return len(rules) > 0 && rules[0].place == uint32(at)|plainRule }
	if !r.fates[rules[0].from].hasLines() {
		for isNext() && !r.fates[rules[0].from].hasLines() {
			at, rules = r.endOfPlainLine(at), rules[1:]
		}
	} else {
		for isNext() && !special && r.keepsName(rules[0].from) && r.keepsName(rules[0].to) && r.cutOff == automaton.None {
			at, rules = r.endOfPlainLine(at), rules[1:]
		}
		if at > start {
			r.out.Verbatim(r.text[start:at])
		}
	}
	if at == start {
		first := rules[0]
		at, rules = r.endOfPlainLine(at), rules[1:]
		code := strings.TrimRight(r.text[start:at], "\r\n")
		r.transition(first, code, "", r.text[start+len(code):at])
	}
	r.pending = rules
	if len(rules) == 0 {
		r.closeTransitions()
	}
	return at
}

// addHeader writes the partial and alphabet lines, if they are due before such a statement.
func (r *rewriter) addHeader(statement dsl.Statement) {
	if statement != dsl.StatementNone && r.needsPartial {
		r.needsPartial = false
		r.add(dsl.StatementPartial.Keyword())
	}
	if r.needsAlphabet && (statement == dsl.StatementUnknown || slices.Contains(automatonStatements, statement)) {
		r.needsAlphabet = false
		r.add(dsl.StatementAlphabet.Keyword() + " " + r.alphabetList())
	}
}

func (r *rewriter) line(line *dsl.Line) {
	statement := line.Statement()
	r.addHeader(statement)
	switch {
	case !line.Valid():
		r.keep(line)
	case statement == dsl.StatementTransition:
		r.transitionLine(line)
	case statement.ListsStates():
		r.stateList(line)
	case statement == dsl.StatementPartial && r.dropsPartial:
		r.drop(line.Comment().Of(r.text), line.LineEnd().Of(r.text))
	default:
		r.keep(line)
	}
}

// keep writes a line that the plan does not change.
func (r *rewriter) keep(line *dsl.Line) {
	lineEnd := line.LineEnd().Of(r.text)
	if r.keepsSpelling && (lineEnd != "" || len(line.Tokens()) > 0) {
		r.out.Verbatim(line.Span().Of(r.text) + cmp.Or(lineEnd, layout.LineEnd(r.text)))
		return
	}
	r.code = line.AppendCode(r.code[:0])
	r.out.Line(r.code, line.Comment().Of(r.text), lineEnd)
}

// drop leaves the comment of a line that goes, on a line of its own.
func (r *rewriter) drop(comment, lineEnd string) {
	if comment != "" {
		r.out.Line(nil, comment, lineEnd)
	}
}

func (r *rewriter) add(code string) { r.out.Line([]byte(code), "", "") }

func (r *rewriter) transitionLine(line *dsl.Line) {
	first := r.pending[0]
	for r.pending = r.pending[1:]; len(r.pending) > 0 && !r.pending[0].beginsLine(); {
		r.pending = r.pending[1:]
	}
	comment, lineEnd := line.Comment().Of(r.text), line.LineEnd().Of(r.text)
	_, gainsComment := r.comments.arriving[first.at()]
	switch {
	case !r.keeps(first):
		r.transition(first, "", comment, lineEnd)
	case first.symbol == otherwise && r.wouldWiden(first.from):
		r.narrowOtherwise(first, comment, lineEnd)
	case r.keepsName(first.from) && r.keepsName(first.to) && !gainsComment:
		r.keep(line)
		r.fillAfter(first)
	default:
		r.code = line.AppendCode(r.code[:0])
		r.transition(first, string(r.code), comment, lineEnd)
	}
	if len(r.pending) == 0 {
		r.closeTransitions()
	}
}

// transition writes the line of a rule, given its canonical code, under the new names.
func (r *rewriter) transition(first rule, code, comment, lineEnd string) {
	if !r.keeps(first) {
		if !r.comments.leaving[first.at()] {
			r.drop(comment, lineEnd)
		}
		return
	}
	if moved, ok := r.comments.arriving[first.at()]; ok {
		comment = moved.Of(r.text)
	}
	from := dsl.TokenAt(code, 0)
	to := dsl.TokenAt(code, from.End+len(" -> "))
	r.code = append(r.code[:0], r.respell(first.from, from.Of(code))...)
	r.code = append(r.code, " -> "...)
	r.code = append(r.code, r.respell(first.to, to.Of(code))...)
	r.code = append(r.code, code[to.End:]...)
	r.out.Line(r.code, comment, lineEnd)
	r.fillAfter(first)
}

// respell keeps the author's spelling of a name that stays.
func (r *rewriter) respell(s automaton.State, spelt string) string {
	if r.keepsName(s) {
		return spelt
	}
	return r.nameOf(s)
}

// narrowOtherwise writes out the symbols that an "otherwise" covers now.
func (r *rewriter) narrowOtherwise(first rule, comment, lineEnd string) {
	covered := r.symbolItems(slices.Collect(r.explicit.Missing(first.from)))
	if len(covered) == 0 || comment == "#" { // after a symbol, a bare # would be an error
		r.drop(comment, lineEnd)
		comment = ""
	}
	if len(covered) > 0 {
		r.out.Line([]byte(r.nameOf(first.from)+" -> "+r.nameOf(first.to)+" on "+strings.Join(covered, ", ")), comment, lineEnd)
	}
}

// fillAfter sends a state's missing symbols to the trap, below its last line.
func (r *rewriter) fillAfter(first rule) {
	if r.fills(first.from) && int(r.last[first.from]) == first.at() {
		r.fill(first.from, r.nameOf(first.from))
	}
}

func (r *rewriter) fill(s automaton.State, name string) { r.add(r.trapLine(s, name, r.trap, true)) }

// closeTransitions adds the lines of the states that had none.
func (r *rewriter) closeTransitions() {
	if r.trap == "" {
		return
	}
	for s := range automaton.State(len(r.fates)) {
		if r.last[s] < 0 && r.fills(s) {
			r.fill(s, r.nameOf(s))
		}
	}
	if r.addsTrap {
		r.fill(automaton.None, r.trap)
	}
}
