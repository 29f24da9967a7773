package compiler

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
	"github.com/dfa-lang/dfac/internal/suggest"
)

// brokenLine reports a line with a syntax error.
func (c *checker) brokenLine(offset int, meant dsl.Statement) {
	c.broken[meant] = true
	if !slices.Contains([]dsl.Statement{dsl.StatementAccepts, dsl.StatementRejects, dsl.StatementLanguage, dsl.StatementAllow}, meant) {
		c.doubt.everywhere++
	}
	c.report(CodeSyntax, func(d *Diagnostic) {
		err := c.lineAt(offset).Err()
		d.Span = err.Span
		d.Message = err.Message
		if err.TooLarge {
			d.Code = CodeTooLarge
		}
		for _, fix := range err.Fixes {
			d.offer(fix.Title, func() []dsl.Edit { return fix.Edits }).Safe = fix.Safe
		}
	})
}

// brokenSource narrows the doubt from the last broken line to the state that it leaves.
func (c *checker) brokenSource(name string) {
	c.doubt.everywhere--
	c.doubt.addSource(name)
}

func (c *checker) checkEncoding() {
	if !c.encoding.Guessed() {
		return
	}
	at := strings.IndexFunc(c.text, func(r rune) bool { return r >= utf8.RuneSelf })
	char, size := utf8.DecodeRuneInString(c.text[at:])
	c.reportAt(CodeEncoding, dsl.Span{Start: at, End: at + size},
		fmt.Sprintf("the file is not UTF-8, and was read as Windows-1252, in which this is %q; save it as UTF-8 to be sure", char))
}

// checkAllowed reads the allow statements.
func (c *checker) checkAllowed() {
	for line, item := range c.items(dsl.StatementAllow) {
		code, span := Code(strings.ToLower(line.Name(item.Tokens[0]))), item.Span()
		switch code.Severity() {
		case SeverityWarning, SeverityInfo:
			if !c.Allows(code) {
				c.allowed = append(c.allowed, code)
			}
		case SeverityError:
			c.report(CodeSyntax, func(d *Diagnostic) {
				d.Span, d.Message = span, fmt.Sprintf("%s is an error, and errors cannot be allowed", code)
				d.offer("Remove "+string(code), func() []dsl.Edit { return c.removeItem(span.Start) })
			})
		default:
			c.report(CodeSyntax, func(d *Diagnostic) { c.describeUnknownCode(d, span, string(code)) })
		}
	}
}

func (c *checker) describeUnknownCode(d *Diagnostic, span dsl.Span, name string) {
	var allowable []string
	for _, info := range codes {
		if info.severity != SeverityError {
			allowable = append(allowable, string(info.code))
		}
	}
	d.Span, d.Message = span, dsl.QuoteState(name)+" is not a diagnostic code; "
	meant, ok := suggest.Closest(name, slices.Values(allowable))
	if i := slices.IndexFunc(allowable, func(code string) bool { return strings.HasPrefix(code, name) }); !ok && i >= 0 {
		meant, ok = allowable[i], true
	}
	if !ok {
		d.Message += "those that can be allowed are " + strings.Join(allowable, ", ")
		return
	}
	d.Message += "did you mean " + meant + "?"
	d.offer("Write "+meant, func() []dsl.Edit { return replace(span, layout.Apart(c.text, span.Start, span.End, meant)) })
}

func (a *Analysis) offerToAllow(d *Diagnostic) {
	if code := string(d.Code); d.Severity != SeverityError {
		d.Fixes = slices.Clip(d.Fixes)
		d.offer("Allow "+code+" in this file", func() []dsl.Edit { return a.addToList(dsl.StatementAllow, code) }).Silences = true
	}
}
