package driver

import (
	"errors"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
)

// ReadLabels reads what a person types on an arrow: a transition's list, such as
// a, 0..9, ε, /\pL/. If it is not one, punctuation may go without quotes, as in ReadSymbols.
func ReadLabels(list string) ([]compiler.Label, error) {
	list = strings.TrimSpace(list)
	if list == "" {
		return nil, nil
	}
	// The alphabet line keeps symbols as they are typed; the file may yet normalize them.
	const before = "alphabet *\nA -> B on "
	line := dsl.LineAt(before+list, len(before))
	if line.Valid() && line.Code().End == len(before)+len(list) {
		return labelsOf(line, before+list)
	}
	if strings.HasPrefix(list, "/") && len(list) > 2 && strings.HasSuffix(list, "/") && !line.Valid() {
		return nil, line.Err()
	}
	quoted, err := quoteItems(list)
	if err != nil {
		return nil, err
	}
	line = dsl.LineAt(before+quoted, len(before))
	if !line.Valid() {
		return nil, line.Err()
	}
	return labelsOf(line, before+quoted)
}

func labelsOf(line *dsl.Line, text string) ([]compiler.Label, error) {
	const mostInRange = 1000
	var labels []compiler.Label
	for item := range line.Items() {
		t := item.Tokens[0]
		first, last, isRange := line.Range(item)
		switch {
		case isRange && last-first >= mostInRange:
			return nil, errors.New("the range is too long to draw; write it in the text, or as a class")
		case isRange:
			for r := first; r <= last; r++ {
				if charset.All.Has(r) {
					labels = append(labels, compiler.Label{Symbol: string(r)})
				}
			}
		case t.Role() == dsl.RoleClass:
			labels = append(labels, compiler.Label{Class: text[t.Span().Start+1 : t.Span().End-1]})
		case line.IsEpsilon(t):
			labels = append(labels, compiler.Label{})
		default:
			labels = append(labels, compiler.Label{Symbol: line.Name(t)})
		}
	}
	return labels, nil
}
