package regex

import (
	"github.com/dfa-lang/dfac/compiler/internal/markup"
	"github.com/dfa-lang/dfac/dsl"
)

// Stated returns the expression in a token of a language statement, and its syntax.
// In quotes, a whole LaTeX name wins over Go's escape: \varepsilon is not \v and then letters.
func Stated(line *dsl.Line, t dsl.Token) (dsl.Pattern, Syntax) {
	pattern := line.PatternKeeping(t, isLaTeXName)
	if pattern.RE2 {
		return pattern, RE2
	}
	return pattern, Textbook
}

// isLaTeXName leaves out \to, \ne and \nu, which are of no use in an expression and
// may well be a tab or a line end before a letter.
func isLaTeXName(text string) bool {
	meaning, length := markup.Command(text)
	return length > len(`\to`) || length > 0 && meaning == ""
}
