package preview

import (
	"context"
	"errors"
	"regexp"
	"strconv"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/driver"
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
func FromRegex(ctx context.Context, expression string, syntax regex.Syntax) (*Imported, error) {
	syntax, err := checkedSyntax(syntax)
	if err != nil {
		return nil, err
	}
	in, err := driver.Compile(ctx, "", expression, syntax, driver.Options{})
	if err != nil {
		return nil, err
	}
	if in.Machine == nil {
		return nil, unreadable(in, "")
	}
	m, err := driver.MinimalDFA(ctx, in.Machine, true, driver.Options{MaxSubsets: maxLiveSubsets})
	if err != nil {
		return nil, err
	}
	result := &Imported{m.Text(), warningsOf(in)}
	stated, err := compiler.Analyze(ctx, result.Text+"\nlanguage "+delimited(expression, syntax)+"\n", compiler.Options{})
	if err != nil {
		return nil, err
	}
	if !stated.HasErrors() { // slashes cannot hold a line break, or a slash within \Q...\E
		result.Text = stated.Text()
	}
	return result, nil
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
