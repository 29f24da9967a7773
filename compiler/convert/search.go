package convert

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/mermaid"
	"github.com/dfa-lang/dfac/compiler/convert/internal/record"
	"github.com/dfa-lang/dfac/compiler/convert/internal/table"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tikz"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
	"github.com/dfa-lang/dfac/compiler/internal/markup"
)

// maxDocumentBytes bounds a text that is searched for automata. A longer one is taken as a whole.
const maxDocumentBytes = 2 << 20

// excerpt is the lines of a document that hold one automaton, counting from 1.
type excerpt struct {
	format      Format
	first, last int
}

// page is prose with automata in it: a README, a LaTeX file, lecture notes.
//
// The search takes the excerpts out one kind after the other: fenced code, then
// LaTeX's and HTML's environments, then tables, then five-tuples. What it has
// taken is blank in prose, so that every text keeps the document's line numbers.
type page struct {
	lines, prose []string
	excerpts     []excerpt
}

func searchDocument(text string) *page {
	doc := &page{}
	if len(text) > maxDocumentBytes {
		return doc
	}
	doc.lines = strings.Split(text, "\n")
	doc.prose = slices.Clone(doc.lines)
	doc.findFences()
	doc.findEnvironments()
	for _, s := range table.Find(doc.prose) {
		doc.take(Table, s.First, s.Last)
	}
	others := len(doc.excerpts)
	for _, found := range tuple.Find(strings.Join(doc.prose, "\n")) {
		if others == 0 || !found.Sparse {
			doc.excerpts = append(doc.excerpts, excerpt{Tuple, found.First, found.Last})
		}
	}
	slices.SortFunc(doc.excerpts, func(a, b excerpt) int { return a.first - b.first })
	return doc
}

// take moves lines out of the prose. Without a format they are no automaton.
func (doc *page) take(format Format, first, last int) {
	clear(doc.prose[first-1 : last])
	if format != "" {
		doc.excerpts = append(doc.excerpts, excerpt{format, first, last})
	}
}

func (doc *page) findFences() {
	for open := 0; open < len(doc.lines); open++ {
		line := draft.Trim(doc.lines[open])
		if !strings.HasPrefix(line, "```") && !strings.HasPrefix(line, "~~~") || strings.Contains(strings.TrimLeft(line, "`"), "`") {
			continue
		}
		end := open + 1
		for end < len(doc.lines) && !strings.HasPrefix(draft.Trim(doc.lines[end]), line[:3]) {
			end++
		}
		code := strings.Join(doc.lines[open+1:end], "\n")
		// Tables, tuples and LaTeX are found in the prose, of which such a fence stays a part.
		switch format := detectCode(code, true); {
		case format == Mermaid && !mermaid.ShowsAutomaton(code), format == JSON && !record.HasAutomaton(code):
			doc.take("", open+2, end)
		case format == "" && record.HasAutomaton(code):
			doc.take(JSON, open+2, end)
		case format != "" && (format != TikZ || !strings.Contains(code, `\begin{tikzpicture}`)):
			doc.take(format, open+2, end)
		}
		open = end
	}
}

func (doc *page) findEnvironments() {
	const longestPreamble = 200 // lines
	preamble := strings.Join(doc.lines[:min(len(doc.lines), longestPreamble)], "\n")
	for _, kind := range [][2]string{
		{`\begin{comment}`, `\end{comment}`}, {`\begin{tikzpicture}`, `\end{tikzpicture}`},
		{`\begin{tabular`, `\end{tabular`}, {`\begin{longtable}`, `\end{longtable}`}, {`\begin{array}`, `\end{array}`}, {"<table", "</table>"},
	} {
		has := func(i int, mark string) bool {
			return strings.Contains(doc.prose[i], mark) && (mark[0] == '<' || strings.Contains(markup.WithoutComments(doc.prose[i]), mark))
		}
		for first := 0; first < len(doc.prose); first++ {
			if !has(first, kind[0]) {
				continue
			}
			last := first
			for last < len(doc.prose)-1 && !has(last, kind[1]) {
				last++
			}
			if last+1 < len(doc.prose) && strings.HasPrefix(doc.prose[last+1], "% "+label.AlphabetMark) {
				last++
			}
			at := strings.Index(doc.lines[first], kind[0])
			text := strings.Join(doc.lines[first:last+1], "\n")[at:]
			format := Format("")
			switch isPicture := strings.Contains(kind[0], "tikz"); {
			case isPicture && tikz.ShowsAutomaton(text, preamble):
				format = TikZ
			case isPicture || strings.Contains(kind[0], "comment"):
			case table.IsTransitions(text):
				format = Table
			default: // an array may hold a five-tuple
				first = last
				continue
			}
			doc.take(format, first+1, last+1)
			// What stands before the environment on its line is prose.
			doc.prose[first] = doc.lines[first][:at]
			doc.lines[first] = doc.lines[first][at:]
			first = last
		}
	}
}

// numbered joins lines from first to last, after the blank lines that keep their numbers.
func numbered(lines []string, first, last int) string {
	return strings.Repeat("\n", first-1) + strings.Join(lines[first-1:max(last, first-1)], "\n")
}

// part returns an excerpt with the prose that belongs to it.
func (doc *page) part(i int) part {
	e := doc.excerpts[i]
	beside := numbered(doc.prose, doc.border(i), doc.border(i+1)-1)
	if e.format == Tuple {
		if len(doc.excerpts) == 1 {
			e.first = 1
		}
		return part{format: Tuple, text: numbered(doc.prose, e.first, e.last)}
	}
	return part{format: e.format, text: numbered(doc.lines, e.first, e.last), beside: beside, preamble: numbered(doc.prose, 1, e.first)}
}

// border returns the first line of the prose that belongs to an excerpt. Between two
// excerpts that is the last heading. Failing one, a legend stands on the same side of each.
func (doc *page) border(i int) int {
	switch i {
	case 0:
		return 1
	case len(doc.excerpts):
		return len(doc.lines) + 1
	}
	after, before := doc.excerpts[i-1].last+1, doc.excerpts[i].first
	for line := before - 1; line >= after; line-- {
		if text := doc.prose[line-1]; strings.HasPrefix(text, "#") && !isSubheading(text) || strings.Contains(text, "section{") || strings.Contains(text, "section*{") {
			return line
		}
	}
	if tuple.ReadLegend(numbered(doc.prose, 1, doc.excerpts[0].first)).Start != nil {
		return min(after, before)
	}
	return before
}

// isSubheading reports whether a heading only names a way to show an automaton, and so does not begin the next.
func isSubheading(heading string) bool {
	return slices.ContainsFunc(draft.Fields(heading), func(word string) bool { return draft.IsOneOf(word, "table diagram transitions transition") })
}
