package course

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/dsl"
)

// A clause is one thing that a line says. It has one of four forms:
//
//	M = (Q, Σ, δ, q0, F)    a header: tuple is set
//	δ(p, 0) = q             a transition: source, symbol and value are set
//	Q = {p, q}              a component: value is set
//	δ: Q × Σ → Q            a remark: only name is set
type clause struct {
	name           string
	tuple          []value
	source, symbol string
	value          *value
}

// value is a set in braces, or names without them. Its items are spelled as a
// .dfa file must spell them.
type value struct {
	items []string
	isSet bool
}

// fillers may stand between clauses, and say nothing.
var fillers = []string{",", ";", ".", "and", "where", "with", "let", "Let", "DFA", "NFA"}

var tupleBrackets = map[string]string{"(": ")", "⟨": "⟩", "<": ">", "〈": "〉"}

// parser reads the tokens of one line. Once it has failed, what it returns means nothing.
type parser struct {
	tokens []string
	failed bool
}

// parse returns the clauses of a line, or nil unless they make up all of it.
func parse(text string, line *dsl.Line) []clause {
	p := &parser{}
	for _, t := range line.Tokens() {
		p.tokens = append(p.tokens, t.Span().Of(text))
	}
	var clauses []clause
	for len(p.tokens) > 0 && !p.failed {
		if slices.Contains(fillers, p.peek(0)) && !isEquals(p.peek(1)) {
			p.next()
		} else {
			clauses = append(clauses, p.clauses()...)
		}
	}
	if p.failed {
		return nil
	}
	return clauses
}

// clauses reads one clause, or a chain such as δ(p,0) = δ(p,1) = q.
func (p *parser) clauses() []clause {
	if p.atTransition() {
		return p.transitions()
	}
	c := clause{name: p.next()}
	p.equals()
	switch {
	case tupleBrackets[p.peek(0)] != "" && usualPart(c.name) != partTransitions:
		c.tuple = p.tuple()
	case usualPart(c.name) == partTransitions && len(p.tokens) == 0:
	case usualPart(c.name) == partTransitions && p.atSignature():
		p.tokens = nil
	case usualPart(c.name) == partTransitions && p.atTransition():
		return p.transitions()
	default:
		c.value = p.list()
	}
	return []clause{c}
}

func (p *parser) atTransition() bool {
	return p.peek(0) == "(" || p.peek(1) == "(" && !isEquals(p.peek(0))
}

func (p *parser) atSignature() bool { return p.peek(1) == "×" || p.peek(1) == "x" }

func (p *parser) transitions() []clause {
	var chain []clause
	for p.atTransition() && !p.failed {
		c := clause{name: "δ"}
		if p.peek(0) != "(" {
			c.name = p.next()
		}
		p.expect("(")
		c.source = p.item()
		p.expect(",")
		c.symbol = p.item()
		p.expect(")")
		p.equals()
		chain = append(chain, c)
	}
	target := p.value()
	for i := range chain {
		chain[i].value = &target
	}
	return chain
}

func (p *parser) tuple() []value {
	closer := tupleBrackets[p.next()]
	tuple := []value{p.value()}
	for p.accept(",") {
		tuple = append(tuple, p.value())
	}
	p.expect(closer)
	return tuple
}

// list reads a set, whose braces may be left out.
func (p *parser) list() *value {
	v := p.value()
	for !v.isSet && p.peek(0) == "," && isName(p.peek(1)) && (p.peek(2) == "," || p.peek(2) == "") {
		p.next()
		v.items = append(v.items, p.item())
	}
	return &v
}

func (p *parser) value() value {
	if !p.accept("{") {
		return value{items: []string{p.item()}}
	}
	set := value{isSet: true}
	for !p.failed && !p.accept("}") {
		if len(set.items) > 0 {
			p.expect(",")
		}
		set.items = append(set.items, p.item())
	}
	return set
}

// item reads a name, a range, or one character such as + that needs quotes.
func (p *parser) item() string {
	token := p.next()
	switch {
	case isName(token) && p.accept(".."):
		return token + ".." + p.item()
	case isName(token):
		return token
	case utf8.RuneCountInString(token) == 1 && !strings.Contains(",{}…⋯", token):
		return strconv.Quote(token)
	}
	p.failed = true
	return ""
}

// equals reads what stands between a thing and its value: =, :=, a colon or an arrow.
func (p *parser) equals() {
	if p.peek(0) == ":" && p.peek(1) == "=" {
		p.next()
	}
	if !isEquals(p.next()) {
		p.failed = true
	}
}

func isEquals(token string) bool {
	return slices.Contains([]string{"=", ":", "≔", "->", "-->", "=>", "→", "⟶", "↦", "⇒"}, token)
}

func isName(token string) bool {
	isQuoted := len(token) > 1 && (token[0] == '"' || token[0] == '\'')
	return isQuoted || token != "" && dsl.QuoteState(token) == token
}

func (p *parser) peek(i int) string {
	if i >= len(p.tokens) {
		return ""
	}
	return p.tokens[i]
}

func (p *parser) next() string {
	token := p.peek(0)
	if token != "" {
		p.tokens = p.tokens[1:]
	}
	return token
}

func (p *parser) accept(token string) bool {
	if p.peek(0) != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.failed = true
	}
}
