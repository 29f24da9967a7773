package machine

import (
	"bufio"
	"io"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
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
	for _, e := range m.NFA().Edges(s) {
		i, ok := index[e.To]
		if !ok {
			i = len(arrows)
			index[e.To] = i
			arrows = append(arrows, Arrow{To: e.To})
		}
		arrows[i].Symbols = append(arrows[i].Symbols, e.Symbol)
	}
	return arrows
}

// FormatSymbols spells ascending symbols as a file lists them: ε, a..z, "#", /[^"]/.
func (m *Machine) FormatSymbols(symbols []automaton.Symbol) []string {
	if len(symbols) > 0 && symbols[0] == automaton.Epsilon {
		return append([]string{"ε"}, m.shownSymbols().Format(symbols[1:])...)
	}
	return m.shownSymbols().Format(symbols)
}

// Text returns the machine as a .dfa file, in canonical spelling.
func (m *Machine) Text() string {
	var text strings.Builder
	_ = m.WriteText(&text) // a Builder takes everything
	return text.String()
}

// WriteText writes what Text returns.
func (m *Machine) WriteText(w io.Writer) error {
	m = m.Compact()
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
	declaration := m.symbols.Declaration()
	if m.symbols.IsUnicode() {
		out.list("alphabet", declaration[:1])
		declaration = declaration[1:]
	}
	out.list("alphabet", declaration)
	out.list("states", states)
	out.list("start", starts)
	out.list("final", finals)
	if len(finals) == 0 {
		out.line("final")
	}
	if m.nfa.Transitions() > 0 {
		out.line()
	}
	for s := range automaton.State(m.States()) {
		arrows := m.Arrows(s)
		fallback := m.fallback(s, arrows)
		for _, arrow := range arrows {
			if arrow.To != fallback {
				out.line(states[s], " -> ", states[arrow.To], " on ", strings.Join(m.FormatSymbols(arrow.Symbols), ", "))
			}
		}
		if fallback != automaton.None {
			out.line(states[s], " -> ", states[fallback], " otherwise")
		}
	}
	return out.Flush()
}

// fallback returns the target of the arrow that is best written "otherwise", or None.
// That is for an alphabet with classes, where one arrow often takes nearly all of it.
func (m *Machine) fallback(s automaton.State, arrows []Arrow) automaton.State {
	if m.dfa == nil || !m.symbols.SpellsClasses() || len(m.nfa.Edges(s)) < m.symbols.Len() {
		return automaton.None
	}
	sizes := m.symbols.Sizes()
	for _, arrow := range arrows {
		var size int64
		for _, a := range arrow.Symbols {
			size += sizes[a]
		}
		if 2*size > int64(m.symbols.Size()) {
			return arrow.To
		}
	}
	return automaton.None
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
