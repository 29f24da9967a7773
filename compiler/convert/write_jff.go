package convert

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert/internal/jflap"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/placement"
)

func (e *exporter) jff() error {
	if err := checkXMLNames(e.m); err != nil {
		return err
	}
	reads, err := e.jffReads()
	if err != nil {
		return err
	}
	nfa := e.m.NFA()
	e.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	e.line("<!-- dfac alphabet: ", alphabetForXMLComment(e.m.Alphabet()), " -->")
	e.line("<structure>")
	e.line("\t<type>fa</type>")
	e.line("\t<automaton>")
	// In pixels. A state is 40 wide, and its loops' labels pile up above it.
	const margin, columnWidth, rowHeight = 100, 150, 70
	places := placement.Place(graphOf(nfa))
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

func graphOf(nfa *automaton.NFA) placement.Graph {
	g := placement.Graph{Starts: []int{int(nfa.Starts()[0])}, Targets: make([][]int, nfa.States())}
	for t := range nfa.All() {
		g.Targets[t.From] = append(g.Targets[t.From], int(t.To))
	}
	return g
}

// jffReads returns the <read> element of each symbol, after that of the empty move.
func (e *exporter) jffReads() ([]string, error) {
	reads := []string{"<read/>"}
	var bracketed []string
	for _, symbol := range e.m.Alphabet() {
		switch {
		case symbol == "[":
			symbol = jflap.Bracket
			if _, taken := e.m.Symbol(symbol); taken {
				return nil, fmt.Errorf("jff cannot spell the symbol %q: that is how JFLAP writes the symbol %q", symbol, "[")
			}
		case strings.Contains(symbol, "["):
			bracketed = append(bracketed, symbol)
		}
		reads = append(reads, "<read>"+escapeXML(symbol)+"</read>")
	}
	if len(bracketed) > 0 {
		e.warn("JFLAP 7 will not run the symbol %s: it takes any label with a [ for a range", dsl.QuoteSymbol(bracketed[0]))
	}
	return reads, nil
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
