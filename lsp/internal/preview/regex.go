package preview

import (
	"context"
	"errors"
	"regexp"
	"strconv"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func checkedSyntax(syntax regex.Syntax) (regex.Syntax, error) {
	switch syntax {
	case "":
		return regex.Textbook, nil
	case regex.Textbook, regex.RE2:
		return syntax, nil
	}
	return "", refuse(BadInput, "the syntax is %q, but must be textbook or re2", syntax)
}

// ToRegex returns an expression for a file's language.
func ToRegex(ctx context.Context, analysis *compiler.Analysis, syntax regex.Syntax) (string, error) {
	syntax, err := checkedSyntax(syntax)
	if err != nil {
		return "", err
	}
	m, err := written(analysis)
	if err != nil {
		return "", err
	}
	expression, err := regex.Eliminate(ctx, m, syntax, 0)
	if errors.Is(err, regex.ErrLongSymbol) {
		return "", refuse(BadInput, "%v", err)
	}
	if err != nil {
		return "", err
	}
	return expression.String(), nil
}

// FromRegex returns a file with an expression's minimal complete DFA. It ends in
// a language line, which holds later edits to the expression.
func FromRegex(ctx context.Context, expression string, syntax regex.Syntax) (string, error) {
	syntax, err := checkedSyntax(syntax)
	if err != nil {
		return "", err
	}
	m, err := compile(ctx, expression, syntax)
	if fault, ok := errors.AsType[*regex.Error](err); ok {
		if _, tooLarge := errors.AsType[*automaton.LimitError](err); !tooLarge {
			return "", refuse(BadInput, "at character %d: %s", utf8.RuneCountInString(expression[:fault.Start])+1, fault.Message)
		}
	}
	if err != nil {
		return "", err
	}
	text := m.Text()
	stated, err := compiler.Analyze(ctx, text+"\nlanguage "+delimited(expression, syntax)+"\n", compiler.Options{})
	if err != nil {
		return "", err
	}
	if stated.HasErrors() { // slashes cannot hold a line break, or a slash within \Q...\E
		return text, nil
	}
	return stated.Text(), nil
}

func compile(ctx context.Context, expression string, syntax regex.Syntax) (*machine.Machine, error) {
	expr, err := regex.Parse(expression, syntax)
	if err != nil {
		return nil, err
	}
	nfa, err := expr.NFA(nil)
	if err != nil {
		return nil, err
	}
	minimal, err := nfa.Canonical(ctx, maxLiveSubsets)
	if err != nil {
		return nil, err
	}
	dfa, _ := minimal.DFA()
	complete, err := dfa.Complete()
	if err != nil {
		return nil, err
	}
	return machine.Numbered(complete.AsNFA(), minimal.Alphabet()), nil
}

var escapeOrSlash = regexp.MustCompile(`\\.|/`)

// delimited spells an expression as a language line does.
func delimited(expression string, syntax regex.Syntax) string {
	if syntax == regex.Textbook {
		return strconv.Quote(expression)
	}
	return "/" + escapeOrSlash.ReplaceAllStringFunc(expression, func(match string) string {
		if match == "/" {
			return `\/`
		}
		return match
	}) + "/"
}
