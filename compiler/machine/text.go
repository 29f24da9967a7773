package machine

import (
	"bufio"
	"io"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Arrow is all the transitions from one state to another.
type Arrow struct {
	To automaton.State
	// Symbols are in alphabet order, after automaton.Epsilon if there is an ε-move.
	Symbols []automaton.Symbol
}

// Arrows groups the transitions out of s by target, in the order of their first symbols.
func (m *Machine) Arrows(s automaton.State) []Arrow {
	var arrows []Arrow
	index := map[automaton.State]int{}
	for _, e := range m.nfa.Edges(s) {
		i, ok := index[e.To]
		if !ok {
			i, index[e.To] = len(arrows), len(arrows)
			arrows = append(arrows, Arrow{To: e.To})
		}
		arrows[i].Symbols = append(arrows[i].Symbols, e.Symbol)
	}
	return arrows
}

// FormatSymbols spells ascending symbols as a file lists them: ε, a..z, "#".
func (m *Machine) FormatSymbols(symbols []automaton.Symbol) []string {
	if len(symbols) > 0 && symbols[0] == automaton.Epsilon {
		return append([]string{"ε"}, dsl.FoldSymbols(m.Spell(symbols[1:]))...)
	}
	return dsl.FoldSymbols(m.Spell(symbols))
}

// Text returns the machine as a .dfa file, in canonical spelling.
func (m *Machine) Text() string {
	var text strings.Builder
	_ = m.WriteText(&text) // a Builder takes everything
	return text.String()
}

// WriteText writes what Text returns.
func (m *Machine) WriteText(w io.Writer) error {
	out := &lineWriter{bufio.NewWriter(w)}
	switch {
	case m.dfa == nil:
		out.line("nondeterministic")
	case !m.dfa.IsComplete():
		out.line("partial")
	}
	var states, starts, finals []string
	for s := range automaton.State(m.States()) {
		states = append(states, dsl.QuoteState(m.stateName(s)))
		if m.nfa.IsFinal(s) {
			finals = append(finals, states[s])
		}
	}
	for _, s := range m.nfa.Starts() {
		starts = append(starts, states[s])
	}
	out.list("alphabet", dsl.FoldSymbols(m.alphabet))
	out.list("states", states)
	out.list("start", starts)
	if out.list("final", finals); len(finals) == 0 {
		out.line("final")
	}
	if m.nfa.Transitions() > 0 {
		out.line()
	}
	for s := range automaton.State(m.States()) {
		for _, arrow := range m.Arrows(s) {
			out.line(states[s], " -> ", states[arrow.To], " on ", strings.Join(m.FormatSymbols(arrow.Symbols), ", "))
		}
	}
	return out.Flush()
}

// lineWriter leaves errors to Flush, to which the buffer hands the first.
type lineWriter struct{ *bufio.Writer }

func (w *lineWriter) line(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
	_ = w.WriteByte('\n')
}

// list writes a list statement, repeating it where a line would grow too wide.
func (w *lineWriter) list(keyword string, items []string) {
	const width = 100
	for len(items) > 0 {
		n, length := 1, len(keyword)+1+len(items[0])
		for ; n < len(items) && length+2+len(items[n]) <= width; n++ {
			length += 2 + len(items[n])
		}
		w.line(keyword, " ", strings.Join(items[:n], ", "))
		items = items[n:]
	}
}

// FormatAlphabet spells symbols for a line of a report: {a..z, _}. A long list is cut short.
func FormatAlphabet(symbols []string) string {
	const mostShown = 40
	items := dsl.FoldSymbols(symbols)
	return "{" + phrase.List(len(items), mostShown, ", ", func(i int) string { return items[i] }) + "}"
}
