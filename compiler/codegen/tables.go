package codegen

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

const (
	// firstLongCode stands for the first symbol that is longer than a character.
	firstLongCode = unicode.MaxRune + 1
	// A table of states x classes is the fastest to read. It gives way to runs
	// once it has more than smallTable cells and is maxWaste times their size.
	smallTable = 1 << 14
	maxWaste   = 2
)

// tables is an automaton as every generated matcher holds it.
//
// State 0 is dead, and the accepting states come last. Symbols that no state
// tells apart share a class, and class 0 leads nowhere. A symbol's code is its
// code point, or firstLongCode plus its index in Long.
type tables struct {
	States, Start, FirstAccepting int32
	Names                         []string
	Long                          []string

	Classes int32
	ASCII   []int32 // the class of each code below 128
	Wide    runs    // the classes of the other codes; empty if all are 0

	// Either Next holds the target at class*States + state, or Moves holds the
	// targets by class, those of a state from Rows[state] up to Rows[state+1].
	// The class is what is multiplied, since each step must wait for its state.
	Next  []int32
	Rows  []int32
	Moves runs
}

// runs is a step function: Values[i] holds from Keys[i] up to the next key.
type runs struct{ Keys, Values []int32 }

type point struct{ key, value int32 }

// add appends the function that starts at the key from, and is 0 but at the given points.
func (r *runs) add(from int32, points []point) {
	slices.SortFunc(points, func(a, b point) int { return cmp.Compare(a.key, b.key) })
	first := len(r.Keys)
	step := func(key, value int32) {
		if len(r.Keys) == first || r.Values[len(r.Values)-1] != value {
			r.Keys, r.Values = append(r.Keys, key), append(r.Values, value)
		}
	}
	for _, p := range points {
		if p.key > from {
			step(from, 0)
		}
		step(p.key, p.value)
		from = p.key + 1
	}
	step(from, 0)
}

// newTables takes a minimal DFA without a trap.
func newTables(m *machine.Machine) *tables {
	dfa, _ := m.DFA()
	t := &tables{}
	order, number := t.numberStates(m, dfa)
	var class []int32
	class, t.Classes = symbolClasses(dfa)
	t.encodeAlphabet(m.Alphabet(), class)

	var points []point
	seenIn := make([]int, t.Classes) // the last row that had a point for the class
	for row, s := range order {
		points = points[:0]
		for _, e := range dfa.Edges(s) {
			if c := class[e.Symbol]; seenIn[c] != row {
				seenIn[c], points = row, append(points, point{c, number[e.To]})
			}
		}
		t.Rows = append(t.Rows, int32(len(t.Moves.Keys)))
		t.Moves.add(0, points)
	}
	t.Rows = append(t.Rows, int32(len(t.Moves.Keys)))

	cells := int64(t.States) * int64(t.Classes)
	if cells <= max(smallTable, maxWaste*int64(len(t.Rows)+2*len(t.Moves.Keys))) {
		t.Next, t.Rows, t.Moves = make([]int32, cells), nil, runs{}
		for move := range dfa.All() {
			t.Next[class[move.Symbol]*t.States+number[move.From]] = number[move.To]
		}
	}
	return t
}

// numberStates returns the states in their new order, and the new number of each.
func (t *tables) numberStates(m *machine.Machine, dfa *automaton.DFA) (order []automaton.State, number []int32) {
	order, number = []automaton.State{automaton.None}, make([]int32, dfa.States())
	t.Names = []string{"(dead)"}
	for _, accepting := range []bool{false, true} {
		t.FirstAccepting = int32(len(order))
		for s := range automaton.State(dfa.States()) {
			// Only the start of the empty language can be dead.
			if dead := !dfa.IsFinal(s) && len(dfa.Edges(s)) == 0; !dead && dfa.IsFinal(s) == accepting {
				number[s] = int32(len(order))
				order, t.Names = append(order, s), append(t.Names, m.StateName(s))
			}
		}
	}
	t.States, t.Start = int32(len(order)), number[dfa.Start()]
	return order, number
}

// symbolClasses keeps class 0 for the symbols that are on no transition.
func symbolClasses(dfa *automaton.DFA) (class []int32, count int32) {
	alike, classes := dfa.SymbolClasses()
	used := make([]bool, classes)
	for move := range dfa.All() {
		used[alike[move.Symbol]] = true
	}
	numbers := make([]int32, classes)
	for c := range numbers {
		if used[c] {
			count++
			numbers[c] = count
		}
	}
	for a, c := range alike {
		alike[a] = numbers[c]
	}
	return alike, count + 1
}

func (t *tables) encodeAlphabet(alphabet []string, class []int32) {
	t.ASCII = make([]int32, utf8.RuneSelf)
	var wide []point
	for a, symbol := range alphabet {
		code, size := utf8.DecodeRuneInString(symbol)
		if size < len(symbol) || !utf8.ValidString(symbol) {
			code, t.Long = firstLongCode+int32(len(t.Long)), append(t.Long, symbol)
		}
		if code < utf8.RuneSelf {
			t.ASCII[code] = class[a]
		} else if class[a] != 0 {
			wide = append(wide, point{code, class[a]})
		}
	}
	if len(wide) > 0 {
		t.Wide.add(utf8.RuneSelf, wide)
	}
}
