package driver

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// syntaxNamed holds the words that mark an expression: as a prefix, regex:a*b,
// or as a file's extension, answer.regex.
var syntaxNamed = map[string]regex.Syntax{"regex": regex.Textbook, "re2": regex.RE2}

// IsExpression reports whether an argument has the form regex:EXPR or re2:EXPR. A
// caller that has files should first look for one of that name.
func IsExpression(argument string) bool {
	prefix, _, found := strings.Cut(argument, ":")
	return found && syntaxNamed[prefix] != ""
}

// LoadExpression is Load for an argument of which IsExpression is true. The
// argument is also the input's Name.
func LoadExpression(ctx context.Context, argument string, options Options) (*Input, error) {
	prefix, pattern, _ := strings.Cut(argument, ":")
	return loadAlone(ctx, argument, pattern, syntaxNamed[prefix], options)
}

// syntaxOfFile returns "" unless a file's name says that it holds an expression.
func syntaxOfFile(name string) regex.Syntax {
	return syntaxNamed[strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))]
}

func loadAlone(ctx context.Context, name, pattern string, syntax regex.Syntax, options Options) (*Input, error) {
	return Compile(ctx, name, pattern, syntax, options)
}

// Together settles the alphabets of inputs that are to be combined or compared.
// It returns them in the same order: an automaton as it is, and an expression
// read again, with diagnostics of its own, so that Σ, the dot and negated
// classes range over
//
//   - the Alphabet in its Options, if there is one;
//   - else the alphabets of the automata among the inputs, if there are any;
//   - else all of Unicode in RE2, and in the textbook syntax the symbols that
//     any of the expressions names.
//
// It fails only when ctx ends.
func Together(ctx context.Context, inputs ...*Input) ([]*Input, error) {
	var automata []*machine.Machine
	for _, in := range inputs {
		if in.syntax == "" && in.Machine != nil {
			automata = append(automata, in.Machine)
		}
	}
	settled := slices.Clone(inputs)
	if automata == nil {
		return settled, nil
	}
	for i, in := range inputs {
		var err error
		settled[i], err = in.Beside(ctx, automata...)
		if err != nil {
			return nil, err
		}
	}
	return settled, nil
}

// Beside is Together for one input, and automata that the caller has already.
func (in *Input) Beside(ctx context.Context, automata ...*machine.Machine) (*Input, error) {
	if in.syntax == "" || in.options.Alphabet != nil {
		return in, nil
	}
	alphabet := []string{}
	for _, m := range automata {
		alphabet = append(alphabet, m.Alphabet()...)
	}
	return compileOver(ctx, in.Name, in.Text, in.syntax, in.options, alphabet)
}
