package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
	"github.com/dfa-lang/dfac/internal/suggest"
)

// checkDeclared reports each undeclared name once, with its other uses as related places.
func (c *checker) checkDeclared() {
	if c.has(dsl.StatementStates) && !c.broken[dsl.StatementStates] && c.states.declared < len(c.states.ids) {
		c.checkDeclaredStates()
	}
	if c.alphabetSize() < len(c.symbols.ids) {
		c.checkDeclaredSymbols()
	}
	if !c.means(dsl.StatementAlphabet) {
		c.checkOtherwiseHasAlphabet()
	}
}

func (c *checker) checkDeclaredStates() {
	c.doubt.everywhere++
	var undeclared []automaton.State
	uses := map[automaton.State][]dsl.Span{}
	for _, s := range c.states.numbers { // in order of first mention
		if int(s) >= c.states.declared {
			if undeclared = append(undeclared, s); len(uses) <= maxPerCode {
				uses[s] = nil
			}
		}
	}
	isWanted := func(s automaton.State) bool {
		_, wanted := uses[s]
		return wanted
	}
	for _, r := range c.rules {
		if r.beginsLine() && int(max(r.from, r.to)) >= c.states.declared && (isWanted(r.from) || isWanted(r.to)) {
			tokens := c.lineAt(r.at()).Tokens()
			for i, s := range []automaton.State{r.from, r.to} {
				if isWanted(s) {
					uses[s] = append(uses[s], tokens[2*i].Span())
				}
			}
		}
	}
	for _, m := range slices.Concat(c.listed[dsl.StatementStart], c.listed[dsl.StatementFinal]) {
		if isWanted(m.state) {
			uses[m.state] = append(uses[m.state], c.tokenAt(m.at))
		}
	}
	for _, s := range undeclared {
		c.report(CodeUndeclaredState, func(d *Diagnostic) {
			slices.SortFunc(uses[s], func(a, b dsl.Span) int { return a.Start - b.Start })
			meant, _ := c.states.closestDeclared(s)
			if meant != "" {
				meant = dsl.QuoteState(meant)
			}
			c.describeUndeclared(d, "state "+c.stateText(s)+" is not declared", uses[s], meant)
			d.offer("Declare "+c.stateText(s), func() []dsl.Edit { return c.addToList(dsl.StatementStates, c.stateText(s)) })
		})
	}
}

// closestDeclared looks only at the first names: in a list too long to be
// written by hand, a guess is not worth the wait.
func (n *namespace) closestDeclared(number int32) (string, bool) {
	const mostCompared = 2000
	return suggest.Closest(n.name(number), func(yield func(string) bool) {
		for i := 0; i < min(n.declared, mostCompared) && yield(n.name(int32(i))); {
			i++
		}
	})
}

// describeUndeclared offers to replace every use by meant, if there is such a guess.
func (c *checker) describeUndeclared(d *Diagnostic, message string, uses []dsl.Span, meant string) {
	d.Span, d.Message = uses[0], message
	for _, use := range uses[1:] {
		d.relate(use, "also used here")
	}
	if meant == "" {
		return
	}
	d.Message += "; did you mean " + meant + "?"
	d.offer("Write "+meant, func() []dsl.Edit { return c.replaceEach(uses, meant) })
}

func (c *checker) checkDeclaredSymbols() {
	// An offence is an item that brings in undeclared symbols.
	type offence struct {
		symbols []automaton.Symbol
		uses    []rule
	}
	var offences []offence
	declared := automaton.Symbol(c.symbols.declared)
	offenceOf := make([]int, len(c.symbols.ids)-c.symbols.declared) // index+1
	for _, r := range c.rules {
		var fresh []automaton.Symbol
		offends := false
		c.eachSymbol(r, func(symbol automaton.Symbol) bool {
			if symbol >= declared {
				if offends = true; offenceOf[symbol-declared] == 0 {
					offenceOf[symbol-declared], fresh = len(offences)+1, append(fresh, symbol)
				}
			}
			return true
		})
		if offends {
			c.doubt.addSource(c.states.name(r.from))
		}
		if fresh != nil {
			offences = append(offences, offence{fresh, []rule{r}})
		} else if r.symbol >= declared {
			if o := &offences[offenceOf[r.symbol-declared]-1]; o.uses[0].symbol == r.symbol {
				o.uses = append(o.uses, r)
			}
		}
	}
	for _, o := range offences {
		c.report(CodeUndeclaredSymbol, func(d *Diagnostic) { c.describeUndeclaredSymbols(d, o.symbols, o.uses) })
	}
}

func (c *checker) describeUndeclaredSymbols(d *Diagnostic, symbols []automaton.Symbol, uses []rule) {
	spans := make([]dsl.Span, len(uses))
	for i, r := range uses {
		spans[i] = c.itemSpan(r)
	}
	message, meant := "symbol "+c.showSymbols(symbols)+" is not in the alphabet", ""
	if len(symbols) > 1 {
		message = "symbols " + c.showSymbols(symbols) + " are not in the alphabet"
	}
	if uses[0].symbol >= 0 {
		meant = c.meantSymbols(symbols[0])
	}
	c.describeUndeclared(d, message, spans, meant)
	d.relate(c.tokenAt(c.lines[dsl.StatementAlphabet][0]), "the alphabet is declared here")
	d.offer("Add "+c.showSymbols(symbols)+" to the alphabet", func() []dsl.Edit {
		return c.addToList(dsl.StatementAlphabet, strings.Join(c.symbolItems(symbols), ", "))
	})
}

// meantSymbols guesses at an undeclared symbol: a list without its commas, the
// empty move by its long name, or a misspelling.
func (c *checker) meantSymbols(symbol automaton.Symbol) string {
	name := c.symbols.name(symbol)
	if c.IsNondeterministic() && layout.LooksLikeEpsilon(name) {
		return "ε"
	}
	characters := strings.Split(name, "")
	isUndeclared := func(name string) bool {
		number, ok := c.symbols.find(name)
		return !ok || int(number) >= c.symbols.declared
	}
	if len(characters) <= maxShown && !slices.ContainsFunc(characters, isUndeclared) {
		return strings.Join(dsl.FoldSymbols(characters), ", ")
	}
	if meant, ok := c.symbols.closestDeclared(symbol); ok {
		return dsl.QuoteSymbol(meant)
	}
	return ""
}

func (c *checker) checkOtherwiseHasAlphabet() {
	i := slices.IndexFunc(c.rules, func(r rule) bool { return r.symbol == otherwise })
	if i < 0 {
		return
	}
	c.doubt.everywhere++
	c.report(CodeUndeclaredSymbol, func(d *Diagnostic) {
		d.Span = c.itemSpan(c.rules[i])
		d.Message = fmt.Sprintf("otherwise needs an alphabet line, to say which other symbols %s has", c.stateText(c.rules[i].from))
		c.offerAlphabet(d)
	})
}

func (a *Analysis) offerAlphabet(d *Diagnostic) {
	if len(a.symbols.ids) > 0 {
		d.offer("Declare the symbols in use", func() []dsl.Edit { return a.addStatement(dsl.StatementAlphabet, a.alphabetList()) })
	}
}

// alphabetList spells the whole alphabet.
func (s *source) alphabetList() string {
	return strings.Join(dsl.FoldSymbols(s.alphabetNames()), ", ")
}

func (s *source) alphabetNames() []string {
	names := make([]string, s.alphabetSize())
	for i := range names {
		names[i] = s.symbols.name(int32(i))
	}
	return names
}
