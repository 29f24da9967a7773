package sets

import "slices"

// introductions may stand before a condition, and say nothing.
var introductions = []string{"where", "such that", "s.t.", "with", "for some", "for all", "for any", "for every", "for", "∃",
	"there exists", "there exist", "there is", "exists"}

// conditions reads a list. A comma binds more loosely than "or", and that than "and".
func (p *parser) conditions() []*Condition {
	var list []*Condition
	for {
		start := p.here()
		universal := p.sees("for all", "for any", "for every")
		known := len(p.numbers)
		introduced := p.take(introductions...)
		c := joined(All)
		if !introduced || !p.takeBareNames() {
			c = p.implication()
		}
		if universal {
			p.refuseUniversal(start, known)
		}
		if c.Kind == All && !c.Negated {
			list = append(list, c.Parts...)
		} else {
			list = append(list, c)
		}
		if p.sees(introductions...) {
			continue
		}
		if !p.take(",", ";") && !(introduced && p.take(":")) {
			return list
		}
		p.take("and")
	}
}

// takeBareNames passes over the "j, k" of "for some j, k", where nothing is said about them.
func (p *parser) takeBareNames() bool {
	p.take("an integer", "integers", "integer", "a number", "numbers", "number", "a word", "a string", "word", "string")
	return p.attempt(func() {
		for first := true; first || p.take(","); first = false {
			if len(letterRun(p.rest())) != 1 {
				p.expected("a variable")
			}
			if word := p.wordName(p.rest()); word != "" {
				p.at += len(word)
			} else {
				p.variable()
			}
		}
		if p.rest() != "" && !p.sees("}", ":", ")") && !p.sees(introductions...) {
			p.expected("the end of the list")
		}
	}) == nil
}

// refuseUniversal allows "a^n b^n for all n >= 0", which only names the range of the pattern's variables.
func (p *parser) refuseUniversal(start, known int) {
	for _, number := range p.numbers[known:] {
		if !slices.ContainsFunc(p.numbers[:p.inPattern], func(u use) bool { return u.name == number.name }) {
			p.fail(start, p.at, "\"for all\" is not read; a variable that is not in the pattern means \"for some\"")
		}
	}
}

func (p *parser) implication() *Condition {
	conditional := p.take("if")
	premise := p.alternatives()
	if !p.take("then", ", then", "implies", "=>", "->", "⇒", "→") {
		if conditional {
			p.expected(`"then"`)
		}
		return premise
	}
	premise.Negated = !premise.Negated
	return joined(Any, premise, p.implication())
}

func (p *parser) alternatives() *Condition {
	p.take("either")
	parts := []*Condition{p.conjunction()}
	for p.take("or", ", or", "∨", "||") {
		parts = append(parts, p.conjunction())
	}
	return joined(Any, parts...)
}

func (p *parser) conjunction() *Condition {
	parts := []*Condition{p.simple()}
	for p.take("and", "but", "∧", "&&", "&") {
		parts = append(parts, p.simple())
	}
	return joined(All, parts...)
}

// joined returns a flat All or Any of the parts, or the part if there is just one.
func joined(kind Kind, parts ...*Condition) *Condition {
	var flat []*Condition
	for _, part := range parts {
		if part.Kind == kind && !part.Negated {
			flat = append(flat, part.Parts...)
		} else {
			flat = append(flat, part)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &Condition{Kind: kind, Parts: flat}
}

func (p *parser) simple() *Condition {
	start := p.here()
	switch {
	case p.take("not", "¬", "!"):
		c := p.simple()
		c.Negated = !c.Negated
		return c
	case p.sees("if", "either"):
		return p.implication()
	case p.wordName(p.rest()) != "":
		return p.aboutWords()
	case !p.sees("("):
		return p.aboutNumbers()
	}
	// The parenthesis opens either a sum or a condition. If neither works, the reading that got further is the likelier.
	var c *Condition
	asSum := p.attempt(func() { c = p.aboutNumbers() })
	if asSum == nil {
		return c
	}
	asCondition := p.attempt(func() {
		p.take("(")
		c = joined(All, p.conditions()...)
		p.closeBracket(start, ")")
	})
	switch {
	case asCondition == nil:
		return c
	case asSum.Start > asCondition.Start:
		panic(*asSum)
	}
	panic(*asCondition)
}

// aboutNumbers reads a statement about a list of numbers, such as m, n >= 0.
func (p *parser) aboutNumbers() *Condition {
	start := p.here()
	subjects := []*Expr{p.sum()}
	for p.take(",", "and") {
		subjects = append(subjects, p.sum())
	}
	switch {
	case p.take("∈", "in"):
		return p.numberRange(subjects)
	case p.take("divides", "|"):
		return each(subjects, p.multiple(false))
	case p.take("does not divide", "∤"):
		return each(subjects, p.multiple(true))
	}
	if p.seesRelation() {
		return p.chain(start, subjects)
	}
	return each(subjects, p.property())
}

// each states something of every subject.
func each[T any](subjects []T, statement func(T) *Condition) *Condition {
	var parts []*Condition
	for _, subject := range subjects {
		parts = append(parts, statement(subject))
	}
	return joined(All, parts...)
}

func (p *parser) multiple(negated bool) func(*Expr) *Condition {
	multiple := p.sum()
	return func(divisor *Expr) *Condition {
		return &Condition{Kind: Divides, Negated: negated, Left: divisor, Right: multiple}
	}
}

// relations are listed so that none comes after one that begins it.
var relations = []struct{ spelling, meaning string }{
	{"!=", "≠"}, {"=/=", "≠"}, {"/=", "≠"}, {"<>", "≠"}, {"≠", "≠"}, {"≢", "≠"}, {"not =", "≠"}, {"not ≡", "≠"},
	{"<=", "≤"}, {"=<", "≤"}, {"≤", "≤"}, {">=", "≥"}, {"≥", "≥"}, {"<", "<"}, {">", ">"}, {"==", "="}, {"=", "="}, {"≡", "="},
}

// relation reads one of = ≠ < ≤ > ≥, or returns "".
func (p *parser) relation() string {
	for _, r := range relations {
		if !p.sees("=>") && p.take(r.spelling) {
			return r.meaning
		}
	}
	return ""
}

func (p *parser) seesRelation() bool {
	trial := *p
	return trial.relation() != ""
}

// chain reads the rest of i <= j <= 2i. A list may stand at either end.
func (p *parser) chain(start int, left []*Expr) *Condition {
	var parts []*Condition
	for p.seesRelation() {
		relation := p.relation()
		right := []*Expr{p.sum()}
		if len(parts) == 0 && len(left) == 1 && left[0].Operator == Number && right[0].Operator == Variable {
			right = append(right, p.restOfList(start)...)
		}
		if len(parts) > 0 && relation == "≠" && parts[len(parts)-1].Negated {
			p.warn(start, p.at, "only neighbours in this chain are taken to differ; to be sure, join the comparisons with \"and\"")
		}
		for _, r := range right {
			parts = append(parts, each(left, func(l *Expr) *Condition { return comparison(l, relation, r) }))
		}
		left = right
	}
	c := joined(All, parts...)
	if open := p.here(); p.take("( mod") {
		modulus := p.modulus()
		p.closeBracket(open, ")")
		for _, part := range append(c.Parts, c) {
			if part.Kind == Compare && part.Relation != "=" {
				p.fail(open, p.at, "only = and != can be taken modulo a number")
			}
			part.makeCongruent(modulus)
		}
	}
	// In n = 1 mod 3 and n = m mod 3, the mod speaks of both sides.
	if c.Relation == "=" && c.Kind == Compare && c.Right.Operator == Remainder && c.Left.Operator != Remainder && c.Left.Operator != Number {
		if c.Right.Left.Operator != Number {
			p.warn(start, p.at, "this is taken to say that both sides leave the same remainder; to be sure, write (mod %d)", c.Right.Right.Value)
		}
		modulus := c.Right.Right.Value
		c.Right = c.Right.Left
		c.makeCongruent(modulus)
	}
	return c
}

func (c *Condition) makeCongruent(modulus int64) {
	if c.Kind == Compare {
		c.Kind = Congruent
		c.Modulus = modulus
	}
}

// restOfList reads the ", n" of "0 <= m, n" or of "0 <= m, n <= 9". In "0 < m, n > m" it begins another condition.
func (p *parser) restOfList(start int) []*Expr {
	var list []*Expr
	fault := p.attempt(func() {
		for p.take(",") {
			list = append(list, p.sum())
		}
		trial := *p
		switch relation := trial.relation(); {
		case relation == "" && (p.rest() == "" || p.sees("}", ")", "and", "or")):
		case list != nil && (relation == "<" || relation == "≤") && trial.sum().Operator == Number:
			p.warn(start, trial.at, "both bounds are taken to hold for each variable; if they do not, join the comparisons with \"and\"")
		default:
			p.expected("the end of the list")
		}
	})
	if fault != nil {
		return nil
	}
	return list
}

func comparison(left *Expr, relation string, right *Expr) *Condition {
	if relation == "≠" {
		return &Condition{Kind: Compare, Negated: true, Left: left, Relation: "=", Right: right}
	}
	return &Condition{Kind: Compare, Left: left, Relation: relation, Right: right}
}

// numberRange reads what follows "m, n in".
func (p *parser) numberRange(subjects []*Expr) *Condition {
	start := p.here()
	if p.take("{") {
		var values []*Expr
		for values == nil || p.take(",") {
			if digitRun(p.rest()) == "" {
				p.expected("a number; a set of words needs a *, as in {a,b}*")
			}
			values = append(values, p.number())
		}
		p.closeBracket(start, "}")
		return each(subjects, func(subject *Expr) *Condition {
			var choices []*Condition
			for _, value := range values {
				choices = append(choices, comparison(subject, "=", value))
			}
			return joined(Any, choices...)
		})
	}
	integers := p.take("Z", "ℤ")
	if !integers && !p.take("N", "ℕ", "Nat") {
		p.expected("N, Z or a set of words such as {a,b}*")
	}
	least := int64(0)
	switch {
	case p.take("+", "^ +", "_ +", "^ { + }", "^ ( + )", "_ { + }", "_ { > 0 }", "_ 1"):
		least = 1
	case p.take("_ 0", "_ { 0 }", "0", "_ { ≥ 0 }", "^ { ≥ 0 }"):
	case integers:
		for _, subject := range subjects {
			p.integers = append(p.integers, subject.Name)
		}
		return joined(All)
	}
	return each(subjects, func(subject *Expr) *Condition { return comparison(subject, "≥", Constant(least)) })
}
