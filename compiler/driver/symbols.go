package driver

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
)

// ReadSymbols reads a list such as a..z,_ as an alphabet line does, except that
// punctuation needs no quotes, which a shell would take away.
// Several lists add up.
func ReadSymbols(lists ...string) ([]string, error) {
	text := "start A\n"
	for _, list := range lists {
		items, err := quoteItems(list, cutItem)
		if err != nil {
			return nil, err
		}
		text += "alphabet " + items + "\n"
	}
	analysis, err := compiler.Analyze(context.Background(), text, compiler.Options{})
	if err != nil {
		return nil, err
	}
	if analysis.HasErrors() {
		return nil, errors.New(analysis.Errors()[0].Message)
	}
	return analysis.Machine().Alphabet(), nil
}

// quoteItems respells a list as a file needs it.
func quoteItems(list string, cut func(list string) (item, rest string, err error)) (string, error) {
	if !utf8.ValidString(list) {
		return "", errors.New("it is not UTF-8")
	}
	list = strings.TrimSpace(list)
	inBraces := len(list) >= 2 && list[0] == '{' && list[len(list)-1] == '}'
	if inBraces && list[1] != ',' {
		list = strings.TrimSpace(list[1 : len(list)-1])
	}
	if list == "" {
		return "", errors.New("list the symbols, as in 0,1")
	}
	var items []string
	for list != "" {
		item, rest, err := cut(list)
		if err != nil {
			return "", err
		}
		items = append(items, item)
		list = strings.TrimSpace(strings.TrimPrefix(rest, ","))
	}
	return strings.Join(items, ", "), nil
}

// cutItem takes a symbol or a range from the start of a list.
func cutItem(list string) (item, rest string, err error) {
	first, rest, err := cutSymbol(list)
	rest, isRange := strings.CutPrefix(rest, "..")
	if err != nil || !isRange {
		return first, rest, err
	}
	rest = strings.TrimSpace(rest)
	if rest == "" {
		return "", "", fmt.Errorf("the range %s.. has no end", first)
	}
	last, rest, err := cutSymbol(rest)
	return first + ".." + last, rest, err
}

func cutSymbol(list string) (spelt, rest string, err error) {
	quoted, err := strconv.QuotedPrefix(list)
	if err == nil && list[0] == '"' && quoted != `""` {
		return quoted, strings.TrimSpace(list[len(quoted):]), nil
	}
	end := len(list)
	for i, r := range list {
		if r == ',' || unicode.IsSpace(r) || i > 0 && strings.HasPrefix(list[i:], "..") {
			end = i
			break
		}
	}
	symbol := list[:end]
	switch runes := []rune(symbol); {
	case symbol == "":
		return "", "", errors.New(`a symbol is missing before a comma; the comma itself is written ","`)
	case len(runes) == 3 && runes[1] == '-' && runes[0] < runes[2]:
		return "", "", fmt.Errorf("a range is written %c..%c, and a symbol of that name %q", runes[0], runes[2], symbol)
	}
	return dsl.QuoteSymbol(symbol), strings.TrimSpace(list[end:]), nil
}
