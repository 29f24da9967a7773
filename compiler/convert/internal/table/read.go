package table

import (
	"errors"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
)

const alphabetComment = "<!-- " + label.AlphabetMark

// ErrNoStart is the cause for a table that is sound but for its start.
var ErrNoStart = errors.New("no state is marked as the start; put → or -> before its name")

// ErrNoTable is the cause for a text in which nothing looks like a transition table.
var ErrNoTable = errors.New("no transition table was found: it is a line of symbols, then a row for each state, " +
	"with → or -> before the start and * before each final state")

// Read reads a table. What stands above or below it is kept as notes. That, and the
// text beside it in a document, may say which states are the start and final.
func Read(d *draft.Draft, text, beside string) error {
	if err := draft.CheckSize(text, maxMebibytes); err != nil {
		return err
	}
	lines, err := contentLines(text)
	err = errors.Join(err, d.Err())
	if err != nil {
		return err
	}
	if l := findList(lines, false); l != nil {
		return l.read(d, beside)
	}
	hasStart := func(t *table) bool { return t.markByLegend(beside).has(startMark) }
	t, err := findUsual(lines)
	if t == nil || !hasStart(t) {
		if other := reshaped(lines, hasStart); other != nil {
			return other.read(d)
		}
		if l := findList(lines, true); l != nil && t == nil {
			return l.read(d, beside)
		}
	}
	switch {
	case err != nil:
		return err
	case t == nil:
		return ErrNoTable
	}
	for number, line := range draft.Lines(text + "\n" + beside) {
		if list, ok := draft.Between(draft.Trim(line), alphabetComment, "-->"); ok && t.isOwn() {
			t.alphabet = &label.Label{Text: list, Line: min(number, t.header.number)}
		}
	}
	return t.read(d)
}

func (t *table) read(d *draft.Draft) error {
	if !t.has(startMark) {
		return &draft.Error{Line: t.states[0].number, Err: ErrNoStart}
	}
	own := t.isOwn() && len(t.others) == 0
	if !own && !t.has(finalMark) && !t.legend.HasFinal || !t.has(finalMark) && t.doubted != nil {
		t.markByStyle()
	}
	for _, w := range t.warnings {
		d.Warn(w.Line, "%s", w.Message)
	}
	for _, r := range t.others {
		if !r.declares || slices.Contains(t.doubted, r.number) {
			d.Note(r.prose(t.separator))
		}
	}
	t.legend.DeclareAlphabet(d)
	if err := t.declareSymbols(d); err != nil {
		return err
	}
	states := make([]automaton.State, len(t.rows))
	for _, r := range t.states {
		s := d.NewState(unquoted(r.name))
		states[r.index] = s
		if r.marks&startMark != 0 {
			d.SetStart(s)
		}
		if r.marks&finalMark != 0 {
			d.SetFinal(s)
		}
		d.NoteOn(r.name, r.gloss)
	}
	arrows, err := t.arrows(d, states)
	if err != nil {
		return err
	}
	if !own && t.legend.Alphabet.Key == "" {
		label.WarnOfMakeshiftEpsilon(d)
	}
	return arrows.Draw(d, func(l label.Label) (label.Meaning, error) { return t.meaning(d, l.Text), nil })
}

func (t *table) arrows(d *draft.Draft, states []automaton.State) (*label.Arrows, error) {
	arrows := &label.Arrows{}
	var targets []int
	warned := false
	for _, r := range t.states {
		for i, cell := range trimBlanks(r.targets()) {
			c := t.columns[i]
			if c.kind == remarkColumn {
				d.NoteOn(r.name, plain(cell))
			}
			if c.kind != symbolColumn {
				continue
			}
			var unknown string
			targets, unknown = t.resolve(targets[:0], cell)
			if unknown != "" && !warned {
				d.Warn(r.number, "%s has no row, and is read as no transition", draft.Quote(unknown))
				warned = true
			}
			for _, to := range targets {
				if err := arrows.Add(states[r.index], states[to], c.heading, t.header.number); err != nil {
					return nil, err
				}
			}
		}
		if err := d.Err(); err != nil {
			return nil, err
		}
	}
	return arrows, nil
}
