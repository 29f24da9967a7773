package compiler

import (
	"strings"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
)

// edits returns the rewrite as small edits. The rewriter knows which output
// belongs to which line, so no diff is needed.
func (p *plan) edits() []dsl.Edit {
	var edits []dsl.Edit
	var out strings.Builder
	read, written := 0, 0
	compare := func(offset int) {
		if e, differs := dsl.SmallestEdit(p.text, dsl.Span{Start: read, End: offset}, out.String()[written:]); differs {
			if last := len(edits) - 1; last >= 0 && edits[last].End == e.Start && e.Text == "" {
				edits[last].End = e.End
			} else {
				edits = append(edits, e)
			}
		}
		read, written = offset, out.Len()
	}
	// A Builder takes everything, so there is no error to handle.
	_ = p.write(&out, func(offset int, printer *layout.Printer) {
		_ = printer.Flush()
		compare(offset)
	})
	compare(len(p.text))
	return edits
}
