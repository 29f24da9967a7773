package sets

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// The limits of a text.
const (
	MaxLength = 2000              // in bytes
	MaxNumber = 1_000_000_000_000 // of a constant
	maxItems  = 100               // in a pattern
)

// Parse reads a language. It returns either that or a fault.
func Parse(source string) (*Language, *Fault) { return parse(source, (*parser).union) }

func parse(source string, read func(*parser) []*Set) (*Language, *Fault) {
	if len(source) > MaxLength {
		message := fmt.Sprintf("the text has %d bytes, and the limit is %d", len(source), MaxLength)
		return nil, &Fault{Message: message, TooLarge: true}
	}
	if !utf8.ValidString(source) {
		return nil, &Fault{Message: "the text is not UTF-8"}
	}
	p := &parser{plainText: plain(source)}
	var language Language
	fault := p.attempt(func() {
		p.findLetters()
		if !p.sigmaIsStated {
			trial := *p
			trial.sigma = []rune{unknownSymbol}
			p.sigma = guessSigma(read(&trial))
		}
		language.Sets = read(p)
		if len(p.sigmaUses) > 0 && !p.sigmaIsStated {
			p.warn(p.sigmaUses[0], p.sigmaUses[0], "Σ is taken to be %s; for another alphabet, add \"over {a,b,c}\"", classText(p.sigma))
		}
	})
	if fault != nil {
		return nil, fault
	}
	language.Warnings = distinct(p.warnings)
	return &language, nil
}

func (p *parser) union() []*Set {
	// A name, as in "L_2 = {…}", says nothing.
	name, _, found := strings.Cut(p.text, "=")
	short := strings.Trim(name, " 0123456789_{}:'")
	if found && len(short) == 1 && 'A' <= short[0] && short[0] <= 'Z' && p.next() != '{' {
		p.at = len(name) + len("=")
	}
	language := []*Set{p.set()}
	for p.take("∪", "U", "union", "+") {
		language = append(language, p.set())
	}
	if p.sees("∩", "∖", "-", "^") {
		p.fail(p.at, p.at, "sets can only be joined with ∪; say the rest in a condition, with \"and\" or \"not\"")
	}
	if !strings.HasPrefix(p.rest(), "..") {
		p.take(".")
	}
	if p.rest() != "" {
		p.expected("the end of the language")
	}
	return language
}

func (p *parser) set() *Set {
	p.symbols = nil
	p.numbers = nil
	p.integers = nil
	open := p.here()
	braced := !p.seesClass() && p.take("{")
	start := p.here()
	set := &Set{Pattern: p.pattern()}
	p.inPattern = len(p.numbers)
	if p.here() == start {
		p.expected("a pattern such as a^n b^n")
	}
	if p.take("∈", "in") {
		set.Conditions = append(set.Conditions, p.matches(start, set.Pattern))
	}
	if p.take("|", ":", ",", ";") || p.sees(introductions...) {
		set.Conditions = append(set.Conditions, p.conditions()...)
	}
	if braced {
		p.closeBracket(open, "}")
		if p.take(",") || p.sees(introductions...) {
			set.Conditions = append(set.Conditions, p.conditions()...)
		}
	}
	p.settleNumbers(set)
	p.settleWords(set, start)
	return set
}

// settleNumbers lists the number variables, and refuses those whose meaning is in doubt.
func (p *parser) settleNumbers(set *Set) {
	// A variable that the pattern lacks means "for some value". That is not what
	// is meant by n != 2k, so such a variable must also stand outside all negations.
	var asserted []string
	collect := Visitor{Expr: func(e *Expr) { asserted = append(asserted, e.Name) }}
	collect.Items(set.Pattern)
	var visit func(conditions []*Condition)
	visit = func(conditions []*Condition) {
		for _, c := range conditions {
			isBound := c.Kind == Compare && c.Relation != "=" && (c.Left.Operator == Number || c.Right.Operator == Number)
			switch {
			case c.Negated || isBound:
			case c.Parts != nil:
				visit(c.Parts)
			default:
				collect.Conditions([]*Condition{c})
			}
		}
	}
	visit(set.Conditions)
	for _, number := range p.numbers {
		end := number.at + len(number.name)
		if i := slices.IndexFunc(p.symbols, func(symbol use) bool { return symbol.name == number.name }); i >= 0 {
			p.fail(p.symbols[i].at, p.symbols[i].at, "%s is a symbol here and a number elsewhere; an exponent needs a ^, as in a^%[1]s", number.name)
		}
		if slices.Contains(set.Numbers, number.name) {
			continue
		}
		set.Numbers = append(set.Numbers, number.name)
		switch {
		case slices.Contains(asserted, number.name):
		case isDenied(set.Conditions, number.name):
			p.fail(number.at, end, "%s is not in the pattern, so it would mean \"for some %[1]s\"; for \"for no %[1]s\", use mod or \"is not a square\"", number.name)
		default:
			p.warn(number.at, end, "%s is not in the pattern; it is read as \"for some %[1]s\"", number.name)
		}
	}
	set.Integers = p.integers
}

// isDenied reports whether a number variable stands under a negation.
func isDenied(conditions []*Condition, name string) bool {
	denied := false
	inside := Visitor{Expr: func(e *Expr) { denied = denied || e.Name == name }}
	Visitor{Condition: func(c *Condition) {
		if c.Negated {
			inside.Conditions([]*Condition{c})
		}
	}}.Conditions(conditions)
	return denied
}

// settleWords sees to it that each word variable gets its value from a pattern, and has an alphabet.
func (p *parser) settleWords(set *Set, start int) {
	set.Alphabets = map[string][]rune{}
	for _, c := range set.Conditions {
		if c.Kind == Matches && !c.Negated && WordsIn(c.Pattern) == nil {
			for _, name := range WordsIn(c.Word) {
				set.Alphabets[name] = (&Set{Pattern: c.Pattern}).Symbols()
			}
		}
	}
	bound := WordsIn(set.Pattern)
	isFree := func(name string) bool { return !slices.Contains(bound, name) }
	var spelledOut []string // their symbols are those of other words
	for _, c := range set.Conditions {
		if c.Kind != Matches || c.Negated || slices.ContainsFunc(WordsIn(c.Word), isFree) {
			continue
		}
		c.Binds = slices.ContainsFunc(WordsIn(c.Pattern), isFree)
		if !c.Binds {
			continue
		}
		bound = distinct(append(bound, WordsIn(c.Pattern)...))
		if len(c.Word) == 1 && set.Alphabets[c.Word[0].Word] != nil {
			spelledOut = append(spelledOut, WordsIn(c.Pattern)...)
		} else {
			spelledOut = append(spelledOut, WordsIn(c.Word)...)
		}
	}
	for _, name := range bound {
		if set.Alphabets[name] != nil {
			continue
		}
		set.Alphabets[name] = p.sigma
		if slices.Contains(spelledOut, name) {
			continue
		}
		anyWord := []Item{{Class: p.sigma, Exponent: &Expr{Operator: Star}}}
		set.Conditions = append(set.Conditions, &Condition{Kind: Matches, Word: []Item{{Word: name}}, Pattern: anyWord})
		if at := start + strings.Index(p.text[start:], name); !p.sigmaIsStated {
			p.warn(at, at+len(name), "%s is taken for any word over %s; to be sure, add \"%[1]s in %[2]s*\", or write a symbol as '%[1]s'", name, classText(p.sigma))
		}
	}
	p.refuseLooseWords(set, isFree, start)
}

func (p *parser) refuseLooseWords(set *Set, isFree func(string) bool, start int) {
	end := p.at
	visitor := Visitor{Item: func(item Item) {
		if item.Word != "" && isFree(item.Word) {
			p.fail(start, end, "the word %s is not in the pattern, and no condition such as w = %[1]s %[1]s brings it in", item.Word)
		}
	}}
	visitor.Condition = func(c *Condition) {
		if c.Kind == Matches {
			start = c.start
			end = c.end
		}
	}
	visitor.Set(set)
}
