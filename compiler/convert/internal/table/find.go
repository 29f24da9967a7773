package table

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

// Span is the lines from First to Last, counting from 1.
type Span struct{ First, Last int }

// Find returns the transition tables among the lines of a document. Other tables, as of test words, are passed over.
func Find(lines []string) []Span {
	textOf := func(s Span) string { return strings.Join(lines[s.First-1:s.Last], "\n") }
	var found []Span
	for _, s := range barBlocks(lines) {
		if IsTransitions(textOf(s)) {
			found = append(found, s)
		}
	}
	// A table without bars is known only by the blank lines round it, and by being sound.
	for _, s := range paragraphs(lines) {
		if text := textOf(s); s.Last > s.First && !strings.ContainsFunc(text, isBar) && mayBeTable(text) && IsSound(text) {
			found = append(found, s)
		}
	}
	return found
}

// mayBeTable is the quick way out for a paragraph of prose: it has no mark, and no corner to begin with.
func mayBeTable(text string) bool {
	first, _, _ := strings.Cut(strings.NewReplacer(",", " ", ";", " ", "\t", " ").Replace(draft.Trim(text)), " ")
	if strings.ContainsAny(text, ">→⟶⇒➔➜▶►➡") || isCorner(first) || vocabulary.From.Has(first) {
		return true
	}
	// Prose has brackets too, but on full lines, where a row has a few short cells.
	const wordsOfProse = 8
	for line := range strings.Lines(text) {
		isProse := len(strings.Fields(line)) >= wordsOfProse && !strings.ContainsAny(draft.Trim(line)[:2], "*(")
		if !isProse && strings.ContainsAny(line, "*(") {
			return true
		}
	}
	return false
}

// IsTransitions reports whether a table of a document is one of transitions, mistakes or not.
func IsTransitions(text string) bool {
	const window = 16 << 10
	if len(text) > window {
		return Detect(text[:strings.LastIndexByte(text[:window], '\n')+1], false)
	}
	lines, _ := contentLines(text)
	return Detect(text, true) || reshaped(lines, func(t *table) bool { return len(t.states) > 1 }) != nil || findList(lines, true) != nil
}

// IsSound reports whether a text is one table without a mistake, and hard to take for anything else.
func IsSound(text string) bool {
	lines, _ := contentLines(text)
	t, _ := findUsual(lines)
	marked := func(t *table) bool { return t.has(startMark) && len(t.states) > 1 }
	return findList(lines, false) != nil || t != nil && t.isConvincing(true) || t == nil && reshaped(lines, marked) != nil
}

func paragraphs(lines []string) []Span {
	var spans []Span
	for i, text := range lines {
		switch last := len(spans) - 1; {
		case isBlank(text):
		case last >= 0 && spans[last].Last == i:
			spans[last].Last++
		default:
			spans = append(spans, Span{i + 1, i + 1})
		}
	}
	return spans
}

// barBlocks returns the runs of lines with bars. Blank lines do not end one, but a header after them does.
func barBlocks(all []string) []Span {
	lines, _ := contentLines(strings.Join(all, "\n"))
	hasBars := func(i int) bool { return 0 <= i && i < len(lines) && strings.ContainsFunc(lines[i].text, isBar) }
	hasEdge := func(i int) bool { return bars.at(draft.Trim(lines[i].text)) }
	var spans []Span
	for i, l := range lines {
		if !hasBars(i) {
			continue
		}
		above := i - 1
		for above >= 0 && !hasBars(above) && isComment(lines[above].text) && !l.ruled {
			above--
		}
		continues := hasBars(above)
		if continues && draft.Trim(all[l.number-2]) == "" {
			continues = hasEdge(above) == hasEdge(i) && (!l.ruled || lines[above].ruled || !hasBars(i+1))
		}
		if !continues {
			spans = append(spans, Span{First: l.number})
		}
		spans[len(spans)-1].Last = l.number
	}
	// The rules round a table belong to it.
	for i := range spans {
		s := &spans[i]
		if s.First > 1 && draft.Trim(all[s.First-2]) != "" && isRule(all[s.First-2]) && (i == 0 || spans[i-1].Last < s.First-1) {
			s.First--
		}
		if s.Last < len(all) && draft.Trim(all[s.Last]) != "" && isRule(all[s.Last]) {
			s.Last++
		}
	}
	return spans
}
