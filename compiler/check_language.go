package compiler

import (
	"context"
	"fmt"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
	"github.com/dfa-lang/dfac/dsl"
)

// checkLanguage compares the automaton with each language statement. It fails
// only when ctx ends.
func (c *checker) checkLanguage(ctx context.Context) error {
	for line, item := range c.items(dsl.StatementLanguage) {
		pattern, span := line.Pattern(item.Tokens[0]), item.Span()
		difference, err := c.compareWith(ctx, pattern, span)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			if c.reportBadPattern(err, pattern, span) == CodeTooLarge {
				return nil // each further one could cost as much
			}
		case difference != nil:
			c.report(CodeWrongLanguage, func(d *Diagnostic) { c.describeWrongLanguage(d, span, difference) })
		}
	}
	return nil
}

// compareWith finds no difference while errors leave the automaton in doubt.
func (c *checker) compareWith(ctx context.Context, pattern dsl.Pattern, span dsl.Span) (*machine.Difference, error) {
	syntax := regex.Textbook
	if pattern.RE2 {
		syntax = regex.RE2
	}
	expr, err := regex.Parse(pattern.Text, syntax)
	if err != nil || c.doubt.any() {
		return nil, err
	}
	stated, err := expr.NFA(c.machine.PerCharacter().Alphabet())
	if err != nil {
		return nil, err
	}
	if !c.has(dsl.StatementAlphabet) && expr.DependsOnAlphabet() {
		c.report(CodeAssumedAlphabet, func(d *Diagnostic) {
			d.Span = span
			d.Message = "the alphabet is taken to be " + stated.Symbols().String() + "; to let the expression range over more, add an alphabet line"
			c.offerAlphabet(d)
		})
	}
	for _, doubt := range expr.Doubts(c.machine.PerCharacter().Alphabet()) {
		c.reportAt(CodeDoubtfulSymbol, dsl.Span{Start: pattern.Offset(doubt.Start), End: pattern.Offset(doubt.End)}, doubt.Message)
	}
	return machine.Compare(ctx, c.machine, stated, c.options.MaxSubsets)
}

func (c *checker) reportBadPattern(err error, pattern dsl.Pattern, span dsl.Span) Code {
	d := Diagnose(pattern.Text, err)
	if d.Span.End > d.Span.Start {
		span = dsl.Span{Start: pattern.Offset(d.Span.Start), End: pattern.Offset(d.Span.End)}
	}
	if d.Code == CodeTooLarge {
		d.Message = "the language cannot be checked: " + d.Message
	}
	c.reportAt(d.Code, span, d.Message)
	return d.Code
}

func (c *checker) describeWrongLanguage(d *Diagnostic, span dsl.Span, difference *machine.Difference) {
	run := c.machine.Run(difference.Word)
	format, example := "the expression matches %s, but the automaton rejects it: %s", dsl.StatementAccepts
	if difference.FirstAccepts {
		format, example = "the automaton accepts %s, but the expression does not match it: %s", dsl.StatementRejects
	}
	d.Span, d.Message = span, fmt.Sprintf(format, showWord(run.Word), showRun(run))
	c.relateEnd(d, run)
	if !c.hasExample(example, run.Word) {
		d.offer(fmt.Sprintf("Add the example: %s %s", example.Keyword(), showWord(run.Word)), func() []dsl.Edit {
			return c.addToList(example, machine.FormatWord(run.Word))
		})
	}
}
