package driver

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
	"github.com/dfa-lang/dfac/dsl"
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
	if !IsExpression(argument) {
		return nil, fmt.Errorf("%q begins with neither of the prefixes regex: and re2: of an expression", argument)
	}
	blank := &Input{Name: argument, Text: pattern, options: options, syntax: syntaxNamed[prefix]}
	return blank.compileAlone(ctx)
}

// syntaxOfFile returns "" unless a file's name says that it holds an expression.
func syntaxOfFile(name string) regex.Syntax {
	return syntaxNamed[strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))]
}

// IsExpressionFile reports whether a name ends in .regex or .re2.
func IsExpressionFile(name string) bool { return syntaxOfFile(name) != "" }

// Analyze checks a file's bytes as a .dfa text. An expression's file is taken as the
// text that has it for its language line.
func Analyze(ctx context.Context, name string, data []byte, options Options) (*compiler.Analysis, error) {
	syntax := syntaxOfFile(name)
	if syntax == "" {
		return compiler.AnalyzeBytes(ctx, data, options.forCompiler())
	}
	text, _, err := dsl.Decode(data)
	if err != nil {
		return compiler.AnalyzeBytes(ctx, data, options.forCompiler()) // which says why
	}
	text = syntax.Statement(strings.TrimRight(text, "\r\n")) + "\n"
	if syntax == regex.RE2 {
		text += "alphabet *\n"
	}
	return compiler.Analyze(ctx, text, options.forCompiler())
}

// loadExpressionFile warns of what an editor may have added, or its user not seen.
func loadExpressionFile(ctx context.Context, name, text string, encoding dsl.Encoding, options Options) (*Input, error) {
	pattern := strings.TrimRight(text, "\r\n")
	syntax := syntaxOfFile(name)
	blank := &Input{Name: name, Text: pattern, options: options, syntax: syntax}
	if encoding.Guessed() {
		blank.warnOfEncoding()
	}
	switch {
	case syntax != regex.RE2:
	case pattern == "":
		blank.warn(compiler.CodeDoubtfulSymbol, dsl.Span{}, "the file is empty, and is read as the empty word; write () if that is meant")
	case strings.TrimSpace(pattern) != pattern:
		blank.warn(compiler.CodeDoubtfulSymbol, dsl.Span{}, `the space before or after the expression is part of it; write \x20 if that is meant`)
	}
	blank.ofFile = blank.Diagnostics
	return blank.compileAlone(ctx)
}

func (in *Input) compileAlone(ctx context.Context) (*Input, error) {
	if in.syntax == regex.RE2 {
		return in.compile(ctx, company{symbols: alphabet.Unicode(), declared: true})
	}
	return in.compile(ctx, company{})
}

// Together settles the alphabets of inputs that are to be combined or compared.
// It returns them in the same order: an automaton as it is, and an expression
// read again, with diagnostics of its own, so that Σ, the dot and negated
// classes range over
//
//   - the alphabet that its Options give, if any;
//   - else the alphabets of the automata among the inputs, if there are any;
//   - else all of Unicode in RE2, and in the textbook syntax the symbols that
//     any of the expressions names.
//
// In the last two cases the symbols that an expression itself names are added.
// It fails when ctx ends, or with an *automaton.LimitError.
func Together(ctx context.Context, inputs ...*Input) ([]*Input, error) {
	var declared, named []*alphabet.Table
	for _, in := range inputs {
		switch {
		case in.Expression != nil:
			named = append(named, in.Expression.Symbols())
		case in.Machine != nil:
			declared = append(declared, in.Machine.Symbols())
		}
	}
	settled := slices.Clone(inputs)
	if len(inputs) == 1 || !slices.ContainsFunc(inputs, (*Input).isExpression) {
		return settled, nil
	}
	with := company{declared: declared != nil}
	tables := named
	if with.declared {
		tables = declared
	}
	var err error
	with.symbols, err = unionOf(tables)
	if err != nil {
		return nil, err
	}
	for i, in := range inputs {
		if !in.isExpression() || !with.declared && in.syntax == regex.RE2 {
			continue
		}
		settled[i], err = in.compile(ctx, with)
		if err != nil {
			return nil, err
		}
	}
	return settled, nil
}

// Beside is Together for one input, and automata that the caller has already.
func (in *Input) Beside(ctx context.Context, automata ...*machine.Machine) (*Input, error) {
	inputs := []*Input{in}
	for _, m := range automata {
		inputs = append(inputs, &Input{Machine: m})
	}
	settled, err := Together(ctx, inputs...)
	if err != nil {
		return nil, err
	}
	return settled[0], nil
}

func (in *Input) isExpression() bool { return in.syntax != "" }

func unionOf(tables []*alphabet.Table) (*alphabet.Table, error) {
	if len(tables) == 0 {
		return nil, nil
	}
	union := tables[0]
	for _, table := range tables[1:] {
		var err error
		union, err = alphabet.Union(union, table)
		if err != nil {
			return nil, err
		}
	}
	return union, nil
}
