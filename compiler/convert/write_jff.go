package convert

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert/internal/placement"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

func (e *exporter) jff() error {
	if err := checkXMLNames(e.m); err != nil {
		return err
	}
	if len(e.m.NFA().Starts()) > 1 { // JFLAP would keep just the last
		e.m = withOneStart(e.m, naming.Fresh("start", e.hasState))
	}
	nfa := e.m.NFA()
	e.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	e.line("<!-- dfac alphabet: ", alphabetForXMLComment(e.m.Alphabet()), " -->")
	e.line("<structure>")
	e.line("\t<type>fa</type>")
	e.line("\t<automaton>")
	// In pixels. A state is 40 wide, and its loops' labels pile up above it.
	const margin, columnWidth, rowHeight = 100, 150, 70
	places := placement.Place(nfa)
	for s := range e.states() {
		e.line("\t\t<state id=\"", strconv.Itoa(int(s)), `" name="`, escapeXML(e.m.StateName(s)), `">`)
		e.line("\t\t\t<x>", strconv.Itoa(margin+columnWidth*places[s].X), ".0</x>")
		e.line("\t\t\t<y>", strconv.Itoa(margin+rowHeight*places[s].Y), ".0</y>")
		if s == nfa.Starts()[0] {
			e.line("\t\t\t<initial/>")
		}
		if nfa.IsFinal(s) {
			e.line("\t\t\t<final/>")
		}
		e.line("\t\t</state>")
	}
	reads := []string{"<read/>"} // by symbol + 1
	for _, symbol := range e.m.Alphabet() {
		reads = append(reads, "<read>"+escapeXML(symbol)+"</read>")
	}
	for s := range e.states() {
		for _, edge := range nfa.Edges(s) {
			e.line("\t\t<transition>")
			e.line("\t\t\t<from>", strconv.Itoa(int(s)), "</from>")
			e.line("\t\t\t<to>", strconv.Itoa(int(edge.To)), "</to>")
			e.line("\t\t\t", reads[edge.Symbol+1])
			e.line("\t\t</transition>")
		}
	}
	e.line("\t</automaton>")
	e.line("</structure>")
	return nil
}

// withOneStart adds a last state that is the start, with an ε-move to each old one.
func withOneStart(m *machine.Machine, name string) *machine.Machine {
	old, start := m.NFA(), automaton.State(m.States())
	final := make([]bool, start+1)
	for s := range start {
		final[s] = old.IsFinal(s)
	}
	nfa := automaton.NewNFA(old.Symbols(), []automaton.State{start}, final, func(yield func(automaton.Transition) bool) {
		for _, s := range old.Starts() {
			if !yield(automaton.Transition{From: start, Symbol: automaton.Epsilon, To: s}) {
				return
			}
		}
		old.All()(yield)
	})
	return machine.NewFunc(nfa, func(s automaton.State) string {
		if s == start {
			return name
		}
		return m.StateName(s)
	}, m.Alphabet())
}

// checkXMLNames refuses the characters that XML 1.0 lacks, even as references.
func checkXMLNames(m *machine.Machine) error {
	illegal := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF }
	const cause = "jff cannot spell the %s %s: XML does not allow that character"
	for _, symbol := range m.Alphabet() {
		if strings.ContainsFunc(symbol, illegal) {
			return fmt.Errorf(cause, "symbol", dsl.QuoteSymbol(symbol))
		}
	}
	for s := range automaton.State(m.States()) {
		if name := m.StateName(s); strings.ContainsFunc(name, illegal) {
			return fmt.Errorf(cause, "state", dsl.QuoteState(name))
		}
	}
	return nil
}

// escapeXML goes further than encoding/xml, which leaves invisible characters raw.
func escapeXML(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if i := strings.IndexRune(`<>&"`, r); i >= 0 {
			escaped.WriteString([]string{"&lt;", "&gt;", "&amp;", "&quot;"}[i])
		} else if unicode.IsPrint(r) {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "&#%d;", r)
		}
	}
	return escaped.String()
}

// alphabetForXMLComment is a JSON array without the -- that a comment must not hold.
func alphabetForXMLComment(alphabet []string) string {
	array, _ := json.Marshal(append([]string{}, alphabet...)) // strings always marshal
	var escaped strings.Builder
	for i, r := range string(array) {
		if unicode.IsPrint(r) && (r != '-' || array[i-1] != '-') {
			escaped.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&escaped, `\u%04x`, unit)
		}
	}
	return escaped.String()
}
