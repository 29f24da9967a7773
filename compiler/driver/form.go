package driver

import "github.com/dfa-lang/dfac/compiler/convert"

// Form tells how the input's author wrote it, which its Machine may not show.
func (in *Input) Form() convert.Form {
	if in.IsDefinition() {
		return convert.FormExpression
	}
	if in.imported != nil {
		return in.imported.Form()
	}
	return convert.FormAutomaton
}
