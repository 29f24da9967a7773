package compiler

import (
	"context"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// describeForeign is the one diagnostic of a text in another tool's format.
func describeForeign(ctx context.Context, text string, format convert.Format) Diagnostic {
	d := Diagnostic{Code: CodeForeignFormat, Span: firstWords(text), Message: "this is " + format.Description() + ", not dfac's language"}
	imported, err := convert.Read(ctx, text, convert.ReadOptions{Format: format})
	if err != nil {
		d.Message += ", and it cannot be converted: " + err.Error()
		if span := Diagnose(text, err).Span; span != (dsl.Span{}) {
			d.relate(span, "the line in question")
		}
		return d
	}
	d.Message += `; "dfac convert" translates it`
	for _, guess := range imported.Warnings() {
		d.relate(dsl.NumberedLine(text, max(guess.Line, 1)), guess.Message)
	}
	d.offer("Convert it to dfac's language", func() []dsl.Edit {
		return replace(dsl.Span{End: len(text)}, strings.ReplaceAll(imported.Text(), "\n", layout.LineEnd(text)))
	}).Rewrites = true
	return d
}

// firstWords returns the place of the first line that is not blank.
func firstWords(text string) dsl.Span {
	return dsl.LineAt(text, len(text)-len(strings.TrimLeft(text, " \t\r\n"))).Span()
}
