package tuple

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
)

var labelledArrow = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`([^\s,;]) *(?:--+|[–—─]+| -) *\(?([^\s>()–—─;-][^>→;]*?|-)\)? *[-–—─]*(?:>|→)`)
})

// Rules reads the transitions on a line, in any of these spellings:
//
//	δ(p, a) = q     (p, a) → {q, r}     p, a -> q     p --a--> q     p -> q on a
//	(p, a, q)       ((p, a), q)         p a q         p: a -> q, b -> r
//
// The symbol may be a variable, as in δ(p, x) = q for all x ∈ Σ. It fails unless that is all that the line has.
func Rules(text string, line int) ([]definition.Move, error) {
	plain := strings.TrimRight(text, ". ")
	var variable, symbols string
	if strings.Contains(plain, "for ") || strings.Contains(plain, "∀") {
		if found := patterns().quantifier.FindStringSubmatch(plain); found != nil {
			plain = strings.TrimSuffix(plain, found[0])
			variable = found[1]
			symbols = strings.Trim(found[2], "{}")
		}
	}
	if strings.ContainsAny(plain, ">→") {
		plain = labelledArrow().ReplaceAllString(plain, "$1, {$2} ->")
	}
	r := &ruleReader{line: line, source: draft.Trim(text)}
	err := r.read(parse(plain))
	isUsed := variable == ""
	for i, m := range r.moves {
		if variable != "" && m.Label.Text == variable {
			r.moves[i].Label.Text = symbols
			isUsed = true
		}
	}
	if err == nil && !isUsed {
		return nil, r.unreadable()
	}
	return r.moves, err
}

type ruleReader struct {
	line   int
	source string
	moves  []definition.Move
}

func isArrow(t term) bool { return t.kind == arrowTerm }

func (r *ruleReader) read(terms []term) error {
	for len(terms) > 0 {
		end := slices.IndexFunc(terms, func(t term) bool { return t.kind == endTerm })
		if end < 0 {
			end = len(terms)
		}
		if err := r.statement(terms[:end]); err != nil {
			return err
		}
		terms = terms[min(end+1, len(terms)):]
	}
	return nil
}

func (r *ruleReader) unreadable() error {
	return draft.Errorf(r.line, "this is not a transition that dfac reads, such as δ(p, a) = q: %s", draft.Quote(r.source))
}

// statement reads what stands between semicolons.
func (r *ruleReader) statement(terms []term) error {
	terms = slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return t.text == "and" && len(terms) > 3 })
	switch {
	case slices.ContainsFunc(terms, isArrow):
		return r.mappings(terms)
	case len(terms) == 3 && (terms[0].kind == nameTerm || len(terms[0].items) != 3 && terms[1].kind == nameTerm):
		r.add(terms[0], terms[1], terms[2], true)
		return nil
	case len(terms) == 2 && len(terms[0].items) == 2 && (terms[0].items[0].kind == nameTerm || terms[1].kind == nameTerm):
		r.add(terms[0].items[0], terms[0].items[1], terms[1], false)
		return nil
	}
	for _, t := range terms {
		if t.kind != groupTerm {
			return r.unreadable()
		}
		if err := r.read(t.items); err != nil {
			return err
		}
	}
	return nil
}

// mappings reads rules with arrows, one after the other.
func (r *ruleReader) mappings(terms []term) error {
	var heading []term  // the p of `p: a -> q`
	var lefts [][2]term // those of δ(p, a) = δ(p, b) = q, which wait for their target
	for len(terms) > 0 {
		arrow := slices.IndexFunc(terms, isArrow)
		if arrow < 1 || arrow == len(terms)-1 {
			return r.unreadable()
		}
		left, mark := arguments(terms[:arrow]), terms[arrow].text
		isBare := terms[arrow-1].kind == nameTerm
		terms = terms[arrow+1:]
		next := slices.IndexFunc(terms, isArrow)
		switch {
		case len(left) == 1 && mark == ":" && next >= 0:
			heading = left
			continue
		case len(left) == 1 && heading != nil:
			left = []term{heading[0], left[0]}
		// "Note: q accepts" and "Test word: ab" are prose.
		case (mark == ":" || mark == "=") && isBare && (len(left) != 2 || !left[1].afterComma):
			return r.unreadable()
		case len(left) == 1:
			return r.trailingLabel(left[0], terms)
		case len(left) == 3 && terms[0].kind == groupTerm:
			return draft.NotAnAcceptor(r.line, "a pushdown automaton", "a transition has three arguments, as in "+draft.Quote(r.source))
		case len(left) != 2:
			return r.unreadable()
		}
		lefts = append(lefts, [2]term(left))
		if next == 2 && isCall(terms[:2]) && !terms[1].afterSpace {
			continue
		}
		target := terms[0]
		terms = terms[1:]
		if next < 0 && len(terms) > 0 && !slices.ContainsFunc(terms, func(t term) bool { return !t.afterComma }) {
			target = term{kind: groupTerm, items: append([]term{target}, terms...)}
			target.text = join(target.items)
			terms = nil
		}
		for _, left := range lefts {
			r.add(left[0], left[1], target, false)
		}
		lefts = nil
	}
	return nil
}

func isCall(terms []term) bool {
	return len(terms) == 2 && terms[0].kind == nameTerm && terms[1].kind == groupTerm && terms[1].text[0] == '(' && !terms[1].afterComma
}

// arguments returns the p and a of δ(p, a), of (p, a) and of p, a.
func arguments(terms []term) []term {
	if isCall(terms) || len(terms) == 1 && terms[0].kind == groupTerm && terms[0].text[0] != '{' {
		return terms[len(terms)-1].items
	}
	return terms
}

// trailingLabel reads the rest of `p -> q on a, b`, `p -> q : a` or `p -> q [a]`.
func (r *ruleReader) trailingLabel(from term, terms []term) error {
	symbols := terms[1:]
	if len(symbols) > 1 && draft.IsOneOf(symbols[0].text, "on : with by") {
		symbols = symbols[1:]
	}
	if len(symbols) == 1 && symbols[0].kind == groupTerm {
		symbols = symbols[0].items
	}
	if len(symbols) == 0 || slices.ContainsFunc(symbols[1:], func(t term) bool { return !t.afterComma }) {
		return r.unreadable()
	}
	for _, symbol := range symbols {
		r.add(from, symbol, terms[0], false)
	}
	return nil
}

func (r *ruleReader) add(from, symbol, to term, triple bool) {
	if symbol.kind == groupTerm && symbol.text[0] == '{' && !triple {
		symbol = term{text: join(symbol.items)}
	}
	r.moves = append(r.moves, definition.Move{From: from.word(r.line), Label: symbol.word(r.line), To: to.word(r.line), Triple: triple})
}
