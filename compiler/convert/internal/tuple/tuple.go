// Package tuple reads an automaton that is written out as its five parts, in plain
// text, Markdown or LaTeX:
//
//	Q = {p, q}, Σ = {a}, q0 = p, F = {q}
//	δ(p, a) = q
//
// The keys are those of package vocabulary. Prose between the lines is kept as
// notes, but a line that looks like a transition and cannot be read is an error.
// The same reading serves the legend beside a table: see ReadLegend.
package tuple

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

const maxMebibytes = 4

// Found is a five-tuple in a text.
type Found struct {
	// First and Last are the numbers of its lines.
	First, Last int
	// Sparse is true if it has so few transitions that they may only be examples from a table beside it.
	Sparse bool
}

// Find returns the five-tuples of a text. A second begins where the states or the start are given again.
func Find(text string) []Found {
	if draft.CheckSize(text, maxMebibytes) != nil {
		return nil
	}
	all := plainLines(text)
	if !slices.ContainsFunc(all, func(l line) bool { return l.entries != nil || l.tuple != nil }) {
		return nil
	}
	var found []Found
	for _, lines := range split(all) {
		legend := legendOf(lines)
		t := transitionsOf(lines, &legend)
		declared := 0
		for _, given := range []bool{legend.States.Key != "", legend.Alphabet.Key != "", legend.Start != nil, legend.HasFinal} {
			if given {
				declared++
			}
		}
		if count := len(t.moves) + t.failed; declared >= 2 && count > 0 {
			first := slices.IndexFunc(lines, func(l line) bool { return l.entries != nil || l.tuple != nil })
			sparse := len(t.moves) < cmp.Or(len(legend.States.Words), 2)
			found = append(found, Found{First: lines[first].number, Last: lines[len(lines)-1].last, Sparse: sparse})
		}
	}
	return found
}

func split(lines []line) [][]line {
	var pieces [][]line
	start, hasRules := 0, false
	seen := map[string]bool{}
	for i, l := range lines {
		var marks []string
		if l.tuple != nil {
			marks = append(marks, "tuple")
		}
		for _, e := range l.entries {
			if parts := vocabulary.Candidates(e.key); len(parts) == 1 && parts[0] <= vocabulary.StartPart && !e.inWords && !isDescription(e) {
				marks = append(marks, string(rune(parts[0])))
			}
		}
		if hasRules && slices.ContainsFunc(marks, func(mark string) bool { return seen[mark] }) {
			pieces = append(pieces, lines[start:i])
			start = i
			hasRules = false
			clear(seen)
		}
		for _, mark := range marks {
			seen[mark] = true
		}
		hasRules = hasRules || len(transitionsOf(lines[i:i+1], &Legend{}).moves) > 0
	}
	return append(pieces, lines[start:])
}

// Read reads one five-tuple.
func Read(d *draft.Draft, text string, reading label.Reading) error {
	if err := draft.CheckSize(text, maxMebibytes); err != nil {
		return err
	}
	lines := plainLines(text)
	if err := cmp.Or(refuseOthers(lines), refuseMixed(lines)); err != nil {
		return err
	}
	legend := legendOf(lines)
	t := transitionsOf(lines, &legend)
	if t.err != nil {
		return t.err
	}
	for _, note := range t.notes {
		d.Note(note)
	}
	if t.supposed != nil {
		d.Warn(t.supposed[0], "this line is only kept as a comment, since it seems to suppose a transition; a real one needs a line of its own")
	}
	legend.Moves = t.moves
	if first := slices.IndexFunc(legend.States.Words, func(w definition.Word) bool { return vocabulary.Fold(w.Text) == "q0" }); first >= 0 && legend.Start == nil {
		legend.Start = legend.States.Words[first : first+1]
		d.Warn(0, "no line gives the start state; %s is taken because of its name", draft.Quote(legend.Start[0].Text))
	}
	switch {
	case legend.Start == nil:
		return draft.Errorf(0, "no line gives the start state, as q0 = p does")
	case t.moves == nil:
		return draft.Errorf(0, "no line gives a transition, as δ(p, a) = q does")
	case !legend.HasFinal:
		return draft.Errorf(0, "no line gives the final states, as F = {q} does")
	}
	return legend.Build(d, reading)
}

// transitions is the rules of a text, and what is left over.
type transitions struct {
	moves []definition.Move
	notes []string
	// supposed has the lines whose rules are only supposed.
	supposed []int
	// failed counts the lines that look like rules and cannot be read. err is about the first.
	failed int
	err    error
}

func transitionsOf(lines []line, legend *Legend) *transitions {
	t := &transitions{}
	states := map[string]bool{}
	for _, w := range slices.Concat(legend.States.Words, legend.Start, members(legend.Final)) {
		states[vocabulary.Fold(w.Text)] = true
	}
	for _, l := range lines {
		t.notes = append(t.notes, l.comment)
		if isSupposed(l.text) {
			t.notes = append(t.notes, l.text)
			t.supposed = append(t.supposed, l.number)
			continue
		}
		if delta, ok := l.tuple[vocabulary.TransitionsPart]; ok && delta.kind == groupTerm {
			r := &ruleReader{line: l.number, source: delta.text}
			err := r.read(delta.items)
			t.add(r.moves, err)
		}
		for _, text := range ruleTexts(l) {
			moves, err := Rules(text, l.number)
			first, _ := name(strings.TrimLeft(text, openers+" ") + " ")
			startsWithState := states[vocabulary.Fold(first)]
			// Three words may be a sentence, or a title.
			inProse := len(moves) == 1 && moves[0].Triple && !strings.ContainsAny(text, "(,") && l.entries == nil &&
				!startsWithState && (legend.States.Key != "" || !draft.IsCharacter(moves[0].Label.Text) && !draft.IsCharacter(moves[0].To.Text) && !label.IsEpsilon(moves[0].Label.Text))
			switch {
			case (strings.Contains(text, "×") || strings.Contains(text, "Q x Σ")) && !patterns().call.MatchString(text): // the type of δ
			case err == nil && !inProse, err != nil && looksLikeRule(text, startsWithState):
				t.add(moves, err)
				for _, m := range moves {
					states[vocabulary.Fold(m.From.Text)] = true
					states[vocabulary.Fold(m.To.Text)] = true
				}
			case l.entries == nil && l.tuple == nil:
				t.notes = append(t.notes, text)
			}
		}
	}
	return t
}

func (t *transitions) add(moves []definition.Move, err error) {
	if err == nil {
		t.moves = append(t.moves, moves...)
		return
	}
	t.failed++
	if t.err == nil {
		t.err = err
	}
}

// isSupposed reports whether a line only asks what another transition would do, as "now add δ(p, a) = q" does.
func isSupposed(text string) bool {
	at := patterns().call.FindStringIndex(text)
	if at == nil || !strings.ContainsAny(text[at[1]:], "=>→↦") {
		return false
	}
	return slices.ContainsFunc(draft.Fields(text[:at[0]]), func(word string) bool { return draft.IsOneOf(word, "if instead add change replace") })
}

// ruleTexts returns the pieces of a line that may hold transitions.
func ruleTexts(l line) []string {
	fromCall := func(text string) []string {
		if at := patterns().call.FindStringSubmatchIndex(text); at != nil {
			return []string{text[at[4]:]}
		}
		return nil
	}
	if l.entries == nil {
		if call := fromCall(l.text); call != nil || l.tupleSize > 0 {
			return call
		}
		return []string{l.text}
	}
	texts := fromCall(l.text[:l.entries[0].offset])
	for _, e := range l.entries {
		isDelta := slices.Contains(vocabulary.Candidates(e.key), vocabulary.TransitionsPart)
		if call := fromCall(e.value); isDelta && (call == nil || strings.HasPrefix(e.value, "{")) {
			texts = append(texts, e.value)
		} else {
			texts = append(texts, call...)
		}
	}
	return texts
}

// looksLikeRule reports whether a text that is no rule was probably meant for one.
func looksLikeRule(text string, startsWithState bool) bool {
	hasArrow := strings.ContainsAny(text, "=>→↦")
	isFormula := strings.ContainsAny(text[:min(len(text), 1)], "({") && strings.Contains(text, ",")
	return patterns().call.MatchString(text) && hasArrow || startsWithState && (hasArrow || isFormula || len(parse(text)) <= 5 && !strings.Contains(text, ":"))
}
