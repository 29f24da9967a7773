package table

import (
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/tuple"
	"github.com/dfa-lang/dfac/compiler/internal/markup"
)

// line is a line of the file that is neither blank nor a rule.
type line struct {
	number int
	text   string
	// ruled is true if a rule is drawn under it.
	ruled bool
	// declares is true of a line beside the table such as `Final states: p, q`.
	declares bool
	// given has the cells, if they are known without a separator. They count as cut at bars.
	given []string
}

func contentLines(text string) ([]line, error) {
	if lines, ok := markedUpLines(text); ok {
		return lines, nil
	}
	var lines []line
	for number, text := range draft.Lines(text) {
		switch {
		case len(text) > maxLineLength:
			return nil, draft.TooLarge(number, "bytes in a row", maxLineLength)
		case isBlank(text):
		case !isRule(text):
			if len(lines) == maxLines {
				return nil, draft.TooLarge(number, "rows", maxLines)
			}
			lines = append(lines, line{number: number, text: text, declares: !strings.ContainsFunc(text, isBar) && tuple.Declares(markup.Markdown(text))})
		case len(lines) > 0:
			lines[len(lines)-1].ruled = true
		}
	}
	return lines, nil
}

func isComment(text string) bool {
	text = draft.Trim(text)
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//")
}

// split returns the cells of a line, or nil for a comment.
func (l *line) split(s separator) []string {
	switch {
	case l.given != nil:
		return l.given
	case isComment(l.text):
		return nil
	}
	return s.split(l.text)
}

// isBlank reports whether a line is an empty row, or a spreadsheet's or Markdown's own.
func isBlank(line string) bool {
	line = draft.Trim(line)
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, alphabetComment) || len(line) == len("sep=;") && strings.HasPrefix(line, "sep=") ||
		strings.TrimFunc(line, func(r rune) bool { return draft.IsSpace(r) || isBar(r) || strings.ContainsRune(`,;"`, r) }) == ""
}

// isRule reports whether a line is only drawn. The heading | + | - | is not.
func isRule(line string) bool {
	drawn := func(r rune) bool {
		return draft.IsSpace(r) || strings.ContainsRune("-=_+:|–—", r) || '─' <= r && r <= '╿'
	}
	if strings.TrimFunc(line, drawn) != "" {
		return false
	}
	return !strings.ContainsAny(line, "+=_") || strings.ContainsAny(line, "─━═") ||
		strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, "__")
}
