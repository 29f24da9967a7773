package driver

import (
	"errors"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
)

// labelsLead makes a line of a list. Its alphabet line keeps symbols as they are typed; the file may yet normalize them.
const labelsLead = "alphabet *\nA -> B on "

// ReadLabels reads what a person types on an arrow: a transition's list, such as
// a, 0..9, ε, /\pL/. If it is not one, punctuation may go without quotes, as in ReadSymbols.
func ReadLabels(list string) ([]compiler.Label, error) {
	list = strings.TrimSpace(list)
	if list == "" {
		return nil, nil
	}
	line := dsl.LineAt(labelsLead+list, len(labelsLead))
	if line.Valid() && line.Code().End == len(labelsLead)+len(list) {
		return labelsOf(line, labelsLead+list)
	}
	if strings.HasPrefix(list, "/") && len(list) > 2 && strings.HasSuffix(list, "/") && !line.Valid() {
		return nil, line.Err()
	}
	quoted, err := quoteItems(list, cutLabel)
	if err != nil {
		return nil, err
	}
	line = dsl.LineAt(labelsLead+quoted, len(labelsLead))
	if !line.Valid() {
		return nil, line.Err()
	}
	return labelsOf(line, labelsLead+quoted)
}

// cutLabel is cutItem, but does not take the empty move or a class for a symbol of that name.
func cutLabel(list string) (item, rest string, err error) {
	line := dsl.LineAt(labelsLead+list, len(labelsLead))
	for _, t := range line.Tokens() {
		if t.Span().Start != len(labelsLead) || t.Role() != dsl.RoleClass && !line.IsEpsilon(t) {
			continue
		}
		end := t.Span().End - len(labelsLead)
		if end == len(list) || list[end] == ',' || list[end] == ' ' {
			return list[:end], strings.TrimSpace(list[end:]), nil
		}
	}
	return cutItem(list)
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
