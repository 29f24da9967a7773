package explain

import (
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/notation"
	"github.com/dfa-lang/dfac/internal/document"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// mostWorkedStates is the most reachable states whose rounds are worked in full unless that is asked for.
const mostWorkedStates = 12

// WithBrief returns the same table, to be written briefly or in full. In full,
// each round works every pair that is still unmarked; briefly, it lists only those
// that it marks. FillTable chooses the full form up to 12 reachable states. The
// JSON is the same for both.
func (t *Table) WithBrief(brief bool) *Table {
	other := *t
	other.brief = brief
	return &other
}

// addRounds takes the pairs by the round that marks them.
func (t *Table) addRounds(d *document.Document, byRound map[int][]statePair) {
	d.Paragraph("A word tells two states apart if it leads just one of them to a final state. Round 0 marks each pair of a final " +
		"and a non-final state. Each later round marks the pairs that some symbol takes to a pair marked in the round before. " +
		"That symbol, followed by that pair's word, is a shortest word that tells them apart.")
	if t.rounds == 0 {
		d.Subheading("Round 0")
		d.Paragraph("The states are all final or all non-final, so nothing is marked, now or in any later round.")
		return
	}
	d.Subheading("Round 0 marks %v", phrase.Count(len(byRound[0]), "pair"))
	d.Paragraph("Final against non-final, told apart by the empty word ε: %v.", t.pairList(byRound[0]))
	for round := 1; round < t.rounds; round++ {
		d.Subheading("Round %v marks %v", round, phrase.Count(len(byRound[round]), "pair"))
		if !t.brief {
			t.addWork(d, round)
			continue
		}
		var entries []document.Text
		for _, pair := range byRound[round] {
			entries = append(entries, t.entry(pair[0], pair[1]))
		}
		d.List(entries...)
	}
	d.Subheading("Round %v marks nothing", t.rounds)
	if len(byRound[unmarked]) == 0 {
		d.Paragraph("Every pair is marked, so the table is finished.")
		return
	}
	if !t.brief {
		t.addWork(d, t.rounds)
	}
	d.Paragraph("No symbol takes an unmarked pair to a marked one. Nothing changes, so the table is finished.")
}

// addWork shows, for each pair that is unmarked when a round begins, where each symbol leads and what follows.
func (t *Table) addWork(d *document.Document, round int) {
	if round == 1 {
		d.Paragraph("Each pair that is still unmarked is tried on each symbol. " +
			"Only the marks of earlier rounds count, and a state with itself is never marked.")
	}
	columns := t.columns[:min(len(t.columns), notation.MostColumns)]
	open := slices.DeleteFunc(pairsOf(t.states), func(pair statePair) bool { return t.isMarkedBefore(round, pair[0], pair[1]) })
	var lines []document.Text
	for _, pair := range open[:min(len(open), notation.MostRows)] {
		lines = append(lines, t.work(round, pair[0], pair[1], columns))
	}
	d.List(lines...)
	addOmitted(d, len(open)-len(lines), "pair")
	addOmittedSymbols(d, t.machine, columns)
}

func (t *Table) isMarkedBefore(round int, p, q automaton.State) bool {
	m := t.mark(p, q)
	return m.round != unmarked && int(m.round) < round
}

// work is one pair's line in a round.
func (t *Table) work(round int, p, q automaton.State, columns [][]automaton.Symbol) document.Text {
	var moves []document.Text
	for _, column := range columns {
		moves = append(moves, document.Textf("on %v to %v",
			notation.Symbols(t.machine, column), t.pair(t.dfa.Next(p, column[0]), t.dfa.Next(q, column[0]))))
	}
	var outcome document.Text
	switch m := t.mark(p, q); {
	case int(m.round) == round:
		outcome = document.Textf("%v is marked, so %v; word %v", t.pair(t.dfa.Next(p, m.symbol), t.dfa.Next(q, m.symbol)),
			document.Strong("mark it"), notation.Word(t.machine, t.witness(p, q)))
	case len(moves) == 1:
		outcome = document.Plain("that is not marked, so it stays")
	case len(moves) == 2:
		outcome = document.Plain("neither is marked, so it stays")
	default:
		outcome = document.Plain("none is marked, so it stays")
	}
	return document.Textf("%v: %v; %v", t.pair(p, q), document.Join(", ", moves), outcome)
}
