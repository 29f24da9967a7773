package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/att"
	"github.com/dfa-lang/dfac/compiler/convert/internal/cs241"
	"github.com/dfa-lang/dfac/compiler/convert/internal/dot"
	"github.com/dfa-lang/dfac/compiler/convert/internal/doty"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/jflap"
	"github.com/dfa-lang/dfac/compiler/convert/internal/jsonform"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/mermaid"
	"github.com/dfa-lang/dfac/compiler/convert/internal/record"
	"github.com/dfa-lang/dfac/compiler/convert/internal/table"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tikz"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
)

// maxExcerpts is the most automata in a document.
const maxExcerpts = 200

// part is the text of one automaton: a whole file, or an excerpt of a document.
type part struct {
	format Format
	text   string
	// beside is the prose that belongs to an excerpt, and preamble all the prose before it.
	beside, preamble string
}

// choosePart finds the automaton that is to be read.
func choosePart(d *draft.Draft, text string, options ReadOptions) (part, error) {
	detected, _ := Detect(text)
	whole := part{format: cmp.Or(options.Format, detected), text: text}
	if whole.format == "" && record.HasAutomaton(text) {
		whole.format = JSON
	}
	mayBeDocument := hasMarkup(text) || slices.Contains([]Format{"", Table, Tuple}, whole.format)
	if mayBeDocument && detectByStart(text) == "" && (whole.format != "" || !hasOwnTransition(text)) {
		doc := searchDocument(text)
		found, err := doc.automata(d, options.Format)
		if err != nil {
			return part{}, err
		}
		// Blank lines may cut a plain table into pieces of which the first is a table too.
		if len(found) > 1 || len(found) == 1 && (hasMarkup(text) || doc.excerpts[found[0]].format != Table || !table.IsSound(text)) {
			var lines []int
			for _, i := range found {
				lines = append(lines, doc.excerpts[i].first)
			}
			chosen, err := d.Choose(lines)
			return doc.part(found[chosen]), err
		}
	}
	if whole.format != "" {
		return whole, nil
	}
	whole.format, _ = FormatOfPath(options.Path)
	if whole.format == DotyYAML {
		whole.format = YAML // Detect knows the simulator's files
	}
	if err := refuseUnread(text); err != nil && !isOwn(text) {
		return part{}, err
	}
	if whole.format == "" || whole.format == DFA {
		return part{}, ErrUnknownFormat
	}
	return whole, nil
}

// automata returns the indexes of the excerpts in a format, or in any. A table
// without a start only repeats a picture beside it, if there is one, and does not count.
func (doc *page) automata(d *draft.Draft, format Format) ([]int, error) {
	if len(doc.excerpts) > maxExcerpts {
		return nil, draft.TooLarge(doc.excerpts[maxExcerpts].first, "automata in a document", maxExcerpts)
	}
	var found, startless []int
	for i, e := range doc.excerpts {
		switch {
		case e.format == Table && len(doc.excerpts) > 1 && errors.Is(doc.part(i).read(draft.New(context.Background(), 0), label.Auto), table.ErrNoStart):
			startless = append(startless, i)
		case format != "" && e.format != format && (format != YAML || e.format != DotyYAML):
		default:
			found = append(found, i)
		}
		if err := d.Err(); err != nil {
			return nil, err
		}
	}
	if len(found) == 0 && (format == "" || format == Table) {
		return startless, nil
	}
	if len(found) == 1 && len(startless) > 0 {
		d.Warn(doc.excerpts[startless[0]].first, "this table is left out, since it marks no start")
	}
	return found, nil
}

func (p part) read(d *draft.Draft, reading label.Reading) error {
	for _, line := range draft.Lines(p.beside) {
		line = draft.Trim(line)
		if isAuthors(line) {
			d.Note(strings.TrimLeft(line, "#%"))
		}
	}
	if p.format == TikZ || p.format == Mermaid || p.format == DOT {
		legend := tuple.ReadLegend(p.beside)
		legend.DeclareAlphabet(d)
	}
	switch p.format {
	case JSON:
		return readJSON(d, p.text, reading)
	case YAML, DotyYAML:
		tree, err := record.Parse(d, p.text)
		if err != nil {
			return err
		}
		return tree.Read(d, reading, p.format == DotyYAML)
	case JFF:
		return jflap.Read(d, p.text, reading)
	case DOT:
		return dot.Read(d, p.text, reading)
	case Mermaid:
		return mermaid.Read(d, p.text, reading)
	case TikZ:
		return tikz.Read(d, p.text, p.preamble, reading)
	case Table:
		return table.Read(d, p.text, p.beside)
	case Tuple:
		return tuple.Read(d, p.text, reading)
	case ATT:
		return att.Read(d, p.text, reading)
	case Doty:
		return doty.Read(d, p.text)
	case CS241:
		return cs241.Read(d, p.text)
	}
	return fmt.Errorf("%s cannot be imported", p.format.Description())
}

// isAuthors tells the words of a document from its fences, its LaTeX commands and dfac's own comments.
func isAuthors(line string) bool {
	isMarkup := strings.HasPrefix(line, "```") || strings.ContainsAny(line[:1], `~\`) || strings.Trim(line, "$") == ""
	return !isMarkup && !strings.Contains(line, label.AlphabetMark) && !strings.HasPrefix(line, `% Needs \usepackage`)
}

// readJSON reads dfac's own form, which may be too large for a tree, or else another tool's.
func readJSON(d *draft.Draft, text string, reading label.Reading) error {
	own, syntaxErr := jsonform.IsOwn(text)
	if own {
		return jsonform.Read(d, text)
	}
	tree, err := record.Parse(d, text)
	if err != nil {
		return cmp.Or(syntaxErr, err)
	}
	return tree.Read(d, reading, false)
}
