package regex

import (
	"errors"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dfa-lang/dfac/internal/charset"
)

// parseRE2 leaves the grammar to regexp/syntax. That package keeps no positions
// and merges alternatives, so a scan of the text says what was named, and where.
func parseRE2(pattern string, how reading) (*Expr, *Error) {
	scan, fault := scanRE2(pattern)
	if fault != nil {
		return nil, fault
	}
	re, err := syntax.Parse(pattern, syntax.Perl)
	if refusal, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, locate(pattern, refusal, scan)
	}
	e := &Expr{
		root: convert(withoutAnchors(re)), literals: scan.literals, open: scan.open,
		named: charset.Of(scan.named...), widest: scan.widest, covered: charset.Of(scan.covered...),
	}
	if !how.isExact() {
		e.doubts = append(scan.neverNormal, combiningPairs(pattern, scan.literals)...)
	}
	if i := strings.IndexAny(pattern, "\r\n"); i >= 0 {
		const message = `this line break is a character that the word must have; join the lines, and write \n where one is meant`
		e.doubts = append(e.doubts, doubt{Doubt: Doubt{i, i + 1, message}})
	}
	e.doubts = distinctDoubts(e.doubts)
	return e, nil
}

// notNormal is the doubt about a piece that matches what no word in NFC has.
func notNormal(pattern string, start, end int) doubt {
	message := visible(pattern[start:end]) + " names what no word has, as words are normalized to NFC; " +
		"over all of Unicode (--unicode, or alphabet *) nothing is"
	return doubt{Doubt: Doubt{start, end, message}}
}

// combiningPairs finds neighbours that NFC makes one character of, as in e\x{301}.
func combiningPairs(pattern string, literals []Literal) []doubt {
	var doubts []doubt
	for i := 1; i < len(literals); i++ {
		first, second := literals[i-1], literals[i]
		areNeighbours := first.End == second.Start && !second.inClass
		isEachNormal := norm.NFC.IsNormalString(first.Symbol) && norm.NFC.IsNormalString(second.Symbol)
		if areNeighbours && isEachNormal && !norm.NFC.IsNormalString(first.Symbol+second.Symbol) {
			doubts = append(doubts, notNormal(pattern, first.Start, second.End))
		}
	}
	return doubts
}

// withoutAnchors drops a leading ^ and a closing $, which a match of the whole word implies.
func withoutAnchors(re *syntax.Regexp) *syntax.Regexp {
	if re.Op == syntax.OpConcat && re.Sub[0].Op == syntax.OpBeginText {
		re.Sub[0] = &syntax.Regexp{Op: syntax.OpConcat}
	}
	if last := len(re.Sub) - 1; re.Op == syntax.OpConcat && re.Sub[last].Op == syntax.OpEndText {
		re.Sub[last] = &syntax.Regexp{Op: syntax.OpConcat}
	}
	return re
}

func convert(re *syntax.Regexp) *node {
	assert := func(assertion syntax.EmptyOp, text string) *node {
		return &node{op: opAssert, assertion: assertion, text: text}
	}
	switch re.Op {
	case syntax.OpLiteral:
		subs := make([]*node, len(re.Rune))
		for i, r := range re.Rune {
			subs[i] = &node{op: opSymbol, text: string(r)}
			if set := cases(r, re.Flags&syntax.FoldCase != 0); set.Size() != 1 {
				subs[i] = &node{op: opClass, runes: set}
			}
		}
		return join(opConcat, subs)
	case syntax.OpCharClass:
		return &node{op: opClass, runes: charset.Of(re.Rune...)}
	case syntax.OpAnyCharNotNL:
		return &node{op: opClass, runes: charset.Of('\n', '\n').Complement(), text: "."}
	case syntax.OpAnyChar:
		return &node{op: opClass, runes: charset.All, text: "(?s:.)"}
	case syntax.OpBeginLine:
		return assert(syntax.EmptyBeginLine, "(?m:^)")
	case syntax.OpEndLine:
		return assert(syntax.EmptyEndLine, "(?m:$)")
	case syntax.OpBeginText:
		return assert(syntax.EmptyBeginText, "^")
	case syntax.OpEndText:
		return assert(syntax.EmptyEndText, "$")
	case syntax.OpWordBoundary:
		return assert(syntax.EmptyWordBoundary, `\b`)
	case syntax.OpNoWordBoundary:
		return assert(syntax.EmptyNoWordBoundary, `\B`)
	case syntax.OpCapture:
		return convert(re.Sub[0])
	case syntax.OpStar:
		return repeat(convert(re.Sub[0]), 0, unbounded)
	case syntax.OpPlus:
		return repeat(convert(re.Sub[0]), 1, unbounded)
	case syntax.OpQuest:
		return repeat(convert(re.Sub[0]), 0, 1)
	case syntax.OpRepeat:
		return repeat(convert(re.Sub[0]), re.Min, re.Max)
	case syntax.OpAlternate:
		return join(opUnion, convertAll(re.Sub))
	case syntax.OpConcat, syntax.OpEmptyMatch:
		subs := slices.DeleteFunc(convertAll(re.Sub), func(n *node) bool { return n.op == opEpsilon })
		if len(subs) == 0 {
			return &node{op: opEpsilon}
		}
		return join(opConcat, subs)
	}
	return &node{op: opEmpty}
}

func convertAll(res []*syntax.Regexp) []*node {
	nodes := make([]*node, len(res))
	for i, re := range res {
		nodes[i] = convert(re)
	}
	return nodes
}

// cases returns r and, if fold is true, its other letter cases.
func cases(r rune, fold bool) charset.Set {
	ends := []rune{r, r}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		ends = append(ends, other, other)
	}
	return charset.Of(ends...)
}
