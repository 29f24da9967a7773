package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

// list is a table with a row for each transition.
type list struct {
	lines     []line
	separator separator
	top       int // the index of the header
	headings  []string
	// from, symbol and to are the indexes of those columns.
	from, symbol, to int
	guessed          bool
}

// findList returns the list that the headings announce, or nil. With guess it takes
// any three columns in which a state has several rows and the last holds states.
func findList(lines []line, guess bool) *list {
	for top := range min(len(lines)-1, maxTitles) {
		for s := range separatorCount {
			const longest = 400
			if len(lines[top].text) > longest {
				continue
			}
			l := &list{lines: lines, separator: s, top: top, guessed: guess}
			for _, cell := range l.cells(top) {
				l.headings = append(l.headings, plain(cell))
			}
			if len(l.headings) >= 3 && len(l.cells(top+1)) == len(l.headings) && (guess && l.guessColumns() || !guess && l.nameColumns()) {
				return l
			}
		}
	}
	return nil
}

func (l *list) cells(i int) []string {
	cells := l.lines[i].split(l.separator)
	if l.separator == bars && l.lines[i].given == nil {
		return withoutEdges(cells, l.lines[i].text)
	}
	return cells
}

func (l *list) nameColumns() bool {
	find := func(synonyms *vocabulary.List, taken ...int) int {
		for i, heading := range l.headings {
			name, _, _ := strings.Cut(heading, "(") // Next state(s), δ(q, a)
			if !slices.Contains(taken, i) && synonyms.Has(draft.Trim(name)) {
				return i
			}
		}
		return -1
	}
	l.from = find(vocabulary.From)
	l.to = find(vocabulary.To, l.from)
	l.symbol = find(vocabulary.Symbol, l.from, l.to)
	if l.to >= 0 && l.symbol < 0 { // q, a, δ(q, a)
		l.symbol = slices.Index(l.headings, symbolsIn(l.headings[l.to]))
	}
	if l.from < 0 || l.to < 0 || l.symbol < 0 || l.symbol == l.to || l.symbol == l.from {
		return false
	}
	// Steps trace a run. And in State, Input (0), Input (1) the headings are symbols.
	isTrace := slices.ContainsFunc(l.headings, vocabulary.Step.Has)
	return !isTrace && find(vocabulary.Symbol, l.from, l.to, l.symbol) < 0 && find(vocabulary.To, l.from, l.to, l.symbol) < 0
}

func (l *list) guessColumns() bool {
	l.from = 0
	l.symbol = 1
	l.to = 2
	if len(l.headings) != 3 || slices.ContainsFunc(l.headings, func(heading string) bool { return len(heading) < 2 }) {
		return false
	}
	rows := map[string]int{}
	var symbols, targets []string
	for i := l.top + 1; i < len(l.lines) && len(l.cells(i)) == 3; i++ {
		cells := l.cells(i)
		from, _ := cutMarks(cells[0])
		to, _ := cutMarks(cells[2])
		rows[from]++
		symbols = append(symbols, plain(cells[1]))
		targets = append(targets, to)
	}
	isState := func(name string) bool { return rows[name] > 0 }
	_, marked := cutMarks(l.headings[0])
	return marked == 0 && len(rows) < len(targets) && slices.ContainsFunc(targets, isState) && !slices.ContainsFunc(symbols, isState)
}

func (l *list) read(d *draft.Draft, beside string) error {
	header := l.lines[l.top].number
	if l.guessed {
		d.Warn(header, "the columns are read as a state, a symbol and the next state")
	}
	flags, err := l.otherColumns(d)
	if err != nil {
		return err
	}
	var f definition.Definition
	var others []*line
	var from definition.Word
	for i := range l.lines {
		cells := l.cells(i)
		number := l.lines[i].number
		switch {
		case i == l.top:
			continue
		case i < l.top || cells == nil || l.lines[i].declares || len(cells) == 1:
			others = append(others, &l.lines[i])
			continue
		case len(cells) != len(l.headings):
			d.Warn(number, "this line is left out: it has %d cells, and line %d has %d headings", len(cells), header, len(l.headings))
			others = append(others, &l.lines[i])
			continue
		}
		// A blank state is that of the row above.
		if named := state(&f, cells[l.from], number, 0); named.Text != "" {
			from = named
		}
		for c, flag := range flags {
			if flag != 0 && isYes(cells[c]) {
				state(&f, from.Text, number, flag)
			}
		}
		symbol := definition.Word{Text: plain(cells[l.symbol]), Line: number}
		to := state(&f, cells[l.to], number, 0)
		if symbol.Text == "" && !vocabulary.IsNothing(to.Text) {
			d.Warn(number, "a row without a symbol is read as the empty move")
		}
		f.Moves = append(f.Moves, definition.Move{From: from, Label: symbol, To: to})
	}
	for _, other := range others {
		if !other.declares {
			d.Note(other.prose(l.separator))
		}
	}
	legend := legendOf(others, l.separator, beside)
	legend.DeclareAlphabet(d)
	if f.Start == nil {
		f.Start = legend.Start
	}
	if f.Final == nil {
		f.Final = legend.Final
		f.AllBut = legend.AllBut
	}
	if f.Start == nil {
		return &draft.Error{Line: l.lines[l.top+1].number, Err: ErrNoStart}
	}
	if f.Final == nil && !legend.HasFinal {
		d.Warn(0, "no state is marked as final with *, so the automaton accepts nothing")
	}
	return f.Build(d, label.Auto)
}

// otherColumns returns the flag of each column that says whether the row's state is the start or final.
func (l *list) otherColumns(d *draft.Draft) ([]marks, error) {
	header := l.lines[l.top].number
	flags := make([]marks, len(l.headings))
	for i, heading := range l.headings {
		switch kind := vocabulary.OtherMachine(heading); {
		case i == l.from || i == l.symbol || i == l.to || heading == "":
		case kind != "":
			return nil, draft.NotAnAcceptor(header, kind, "it has a column "+draft.Quote(heading))
		case vocabulary.Start.Has(heading) || vocabulary.Final.Has(heading):
			flags[i] = startMark
			if vocabulary.Final.Has(heading) {
				flags[i] = finalMark
			}
			d.Warn(header, "the column %s is read as speaking of the state in the column %s", draft.Quote(heading), draft.Quote(l.headings[l.from]))
		default:
			d.Warn(header, "the column %s is left out, as remarks", draft.Quote(heading))
		}
	}
	return flags, nil
}

// state reads the state in a cell, and records its marks and those given.
func state(f *definition.Definition, cell string, line int, given marks) definition.Word {
	name, m := cutMarks(cell)
	name, gloss := cutGloss(name)
	more, _ := marksOfWords(gloss)
	w := tuple.Word(name, line)
	if (m|more|given)&startMark != 0 {
		f.Start = append(f.Start, w)
	}
	if (m|more|given)&finalMark != 0 {
		f.Final = append(f.Final, w)
	}
	return w
}
