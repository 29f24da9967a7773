package regex

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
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
	meaning, length := knownCommand(text)
	return length > len(`\to`) || length > 0 && meaning == ""
}

// Statement returns a language statement for a pattern.
func (s Syntax) Statement(pattern string) string {
	if s != RE2 {
		return "language " + strconv.Quote(pattern)
	}
	return "language /" + betweenSlashes(pattern) + "/"
}

var needsRespelling = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\\Q.*?(?:\\E|\z)|\\.|[/\r\n]`) })

// betweenSlashes escapes what would end the pattern or its line. No escape works inside \Q…\E, so that goes too.
func betweenSlashes(pattern string) string {
	return needsRespelling().ReplaceAllStringFunc(pattern, func(match string) string {
		if quoted, ok := strings.CutPrefix(match, `\Q`); ok {
			return betweenSlashes(regexp.QuoteMeta(strings.TrimSuffix(quoted, `\E`)))
		}
		if match[0] == '\\' {
			return match
		}
		return charset.SpellCharacter(rune(match[0]))
	})
}
