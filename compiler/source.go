package compiler

import (
	"iter"
	"strings"
	"unicode"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/intern"
)

// source is what a file's valid lines say, and where. It holds offsets rather
// than syntax: whoever needs more parses the line again.
type source struct {
	text string

	states   namespace
	symbols  symbolSpace
	rules    []rule
	ranges   []symbolRange // the items that are a range or a class
	sets     []symbolSet   // what those stand for, each once
	alphabet []rule        // the items of the alphabet statements; from and to are unused

	// listed holds the states of the states, start and final statements.
	listed [statementKinds][]mention
	// lines holds, by kind, an offset into each valid line that is no transition.
	lines [statementKinds][]int32
	// plainLists are the lists of states that can be rewritten without parsing them.
	plainLists []plainList
	// broken records the kinds of line that have a syntax error.
	broken [statementKinds]bool
	// duplicates holds the offset of every item that can go, also past the diagnostics shown.
	duplicates []int
}

type plainList struct {
	at        int32
	statement dsl.Statement
}

// mention is a state's name in a list.
type mention struct {
	at    int32
	state automaton.State
}

// rule is one item of a transition line's list. There may be twenty million, so it is
// packed into 16 bytes. The line "A -> B on 0, a..z" is two rules:
//
//	{place: offset of 0,                from: A, to: B, symbol: 0's number}
//	{place: offset of a | laterRule,    from: A, to: B, symbol: firstRange - its index in ranges}
type rule struct {
	place    uint32 // an offset, with the flags below
	from, to automaton.State
	// symbol is a symbol, automaton.Epsilon, otherwise, or firstRange less an index into ranges.
	symbol automaton.Symbol
}

const (
	otherwise  automaton.Symbol = -2
	firstRange automaton.Symbol = -3

	// plainRule marks the only rule of a line that can be copied as it stands. Its
	// offset is the line's; that of any other rule is its item's.
	plainRule = 1 << 31
	// laterRule marks a rule that is not the first of its line.
	laterRule = 1 << 30
)

func (r rule) at() int          { return int(r.place &^ (plainRule | laterRule)) }
func (r rule) isPlain() bool    { return r.place&plainRule != 0 }
func (r rule) beginsLine() bool { return r.place&laterRule == 0 }

// namespace is the states. While the file is loaded they go by
// ids, in order of first mention; afterwards by numbers, in the file's order.
type namespace struct {
	names    *intern.Table
	numbers  []int32 // by id
	ids      []int32 // by number
	homes    []int32 // by number: the offset of what serves as the declaration, or ^offset into a line that begins with it
	declared int     // the numbers below this are declared in a list
}

func (n *namespace) name(number int32) string { return n.names.Name(n.ids[number]) }

func (n *namespace) find(name string) (int32, bool) {
	id, ok := n.names.Find(name)
	if !ok {
		return automaton.None, false
	}
	return n.numbers[id], true
}

// has reports whether the file has a valid statement of this kind.
func (s *source) has(statement dsl.Statement) bool { return len(s.lines[statement]) > 0 }

// means is like has, but also counts a line that is broken or misspelt.
func (s *source) means(statement dsl.Statement) bool { return s.has(statement) || s.broken[statement] }

func (s *source) lineAt(offset int) *dsl.Line { return dsl.LineAt(s.text, offset) }

func (s *source) tokenAt(offset int32) dsl.Span { return dsl.TokenAt(s.text, int(offset)) }

// sourceSpan returns the place of the first token of the line at offset, without
// parsing the rest: a hint may point at a million states.
func (s *source) sourceSpan(offset int) dsl.Span {
	start := strings.LastIndexAny(s.text[:offset], "\r\n") + 1
	indented := strings.TrimLeftFunc(s.text[start:], func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
	return dsl.TokenAt(s.text, len(s.text)-len(indented))
}

// itemSpan returns the place of a rule's symbol, range or "otherwise".
func (s *source) itemSpan(r rule) dsl.Span {
	switch {
	case r.isPlain():
		return s.lineAt(r.at()).Tokens()[4].Span()
	case r.symbol <= firstRange:
		return s.ranges[firstRange-r.symbol].span
	}
	return s.tokenAt(int32(r.at()))
}

// stateText spells a state's name as a file, and so a message, does.
func (s *source) stateText(state automaton.State) string { return dsl.QuoteState(s.states.name(state)) }

// items yields the list items of every statement of a kind. A line is valid
// until the items of the next are yielded.
func (s *source) items(statement dsl.Statement) iter.Seq2[*dsl.Line, dsl.Item] {
	return func(yield func(*dsl.Line, dsl.Item) bool) {
		lines := dsl.NewScanner(s.text)
		for _, at := range s.lines[statement] {
			lines.MoveTo(strings.LastIndexAny(s.text[:at], "\r\n") + 1)
			line := lines.Scan()
			for item := range line.Items() {
				if !yield(line, item) {
					return
				}
			}
		}
	}
}

// maxShown is the most names that a message lists.
const maxShown = 10
