package driver

import (
	"context"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
	"github.com/dfa-lang/dfac/dsl"
)

// Compile reads a regular expression. The input's Machine is the ε-NFA of
// Thompson's construction; MinimalDFA takes it further.
// Compile itself fails only when ctx ends.
func Compile(ctx context.Context, name, pattern string, syntax regex.Syntax, options Options) (*Input, error) {
	return compileOver(ctx, name, pattern, syntax, options, nil)
}

func compileOver(ctx context.Context, name, pattern string, syntax regex.Syntax, options Options, beside []string) (*Input, error) {
	in := &Input{Name: name, Text: pattern, options: options, syntax: syntax}
	expr, err := regex.Parse(pattern, syntax)
	if err != nil {
		in.Diagnostics = append(in.Diagnostics, compiler.Diagnose(pattern, err))
		return in, nil
	}
	in.Expression = expr
	if options.Alphabet == nil {
		in.Machine, err = expr.NFA(beside)
	} else {
		in.Machine, err = expr.NFAWithin(options.Alphabet)
	}
	if err != nil {
		in.explainAlphabetError(err)
		return in, nil
	}
	if options.Alphabet == nil && beside == nil && expr.DependsOnAlphabet() {
		in.warn(compiler.CodeAssumedAlphabet, dsl.Span{},
			"the alphabet is taken to be "+in.Machine.Symbols().String()+"; to let the expression range over more, give --alphabet")
	}
	for _, doubt := range expr.Doubts(options.Alphabet) {
		in.warn(compiler.CodeDoubtfulSymbol, dsl.Span{Start: doubt.Start, End: doubt.End}, doubt.Message)
	}
	return in, ctx.Err()
}

func (in *Input) explainAlphabetError(err error) {
	d := compiler.Diagnose(in.Text, err)
	if d.Code == compiler.CodeSyntax {
		d.Code = compiler.CodeUndeclaredSymbol
	}
	in.Diagnostics = append(in.Diagnostics, d)
	if alphabet := in.options.Alphabet; len(alphabet) == 1 && utf8.RuneCountInString(alphabet[0]) > 1 {
		in.warn("", dsl.Span{}, "the alphabet is the one symbol "+dsl.QuoteSymbol(alphabet[0])+"; commas separate symbols")
	}
}

// MinimalDFA returns the minimal DFA of a machine's language, its states named q0,
// q1 and so on. If complete is true it has a trap where it needs one.
func MinimalDFA(ctx context.Context, m *machine.Machine, complete bool, options Options) (*machine.Machine, error) {
	minimal, err := m.Compact().Canonical(ctx, options.MaxSubsets)
	if err != nil || !complete {
		return minimal, err
	}
	dfa, _ := minimal.DFA()
	dfa, err = dfa.Complete()
	if err != nil {
		return nil, err
	}
	return machine.Over(dfa.AsNFA(), nil, minimal.Symbols()), nil
}
