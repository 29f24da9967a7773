package document

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// ParseLaTeX returns the text of which LaTeX made the source: a Name, or lines of
// Code with \\ between them. It reports false for any other LaTeX.
func ParseLaTeX(source string) (string, bool) {
	var text strings.Builder
	source = strings.NewReplacer("\\allowbreak%\n", "", "\\allowbreak", "", `\kern0pt`, "").Replace(source)
	for open := false; source != ""; {
		wrapper := source[:min(len(source), len(`\textit{`))]
		switch {
		case !open && (wrapper == `\textit{` || wrapper == `\texttt{`):
			open = true
			source = strings.TrimLeft(source[len(wrapper):], " \n")
		case !open && strings.HasPrefix(source, `\\`):
			text.WriteByte('\n')
			source = source[2:]
		case !open:
			return "", false
		case source[0] == '}':
			open = false
			source = source[1:]
		default:
			r, length := parseSpelling(source)
			if length == 0 {
				return "", false
			}
			text.WriteRune(r)
			// A space that counts has a backslash. Others are left over from a line's end.
			source = strings.TrimLeft(source[length:], " \n")
		}
	}
	return text.String(), true
}

type spelledRune struct {
	spelling string
	r        rune
}

// spelledRunes is spellLaTeX backwards, with each spelling before any that it begins with.
var spelledRunes = sync.OnceValue(func() []spelledRune {
	const lastAccented = 0x1EFF
	runes := slices.Collect(maps.Keys(latexSpellings()))
	for r := ' '; r <= lastAccented; r++ {
		if _, ok := accented(r); ok || r < unicode.MaxASCII {
			runes = append(runes, r)
		}
	}
	var all []spelledRune
	for _, r := range runes {
		for _, s := range []style{styleName, styleCode} {
			spelling, _ := spellLaTeX(r, s)
			all = append(all, spelledRune{spelling, r})
		}
	}
	slices.SortFunc(all, func(a, b spelledRune) int { return cmp.Or(len(b.spelling)-len(a.spelling), int(a.r-b.r)) })
	return all
})

// parseSpelling reads the character that begins source. The length is 0 if spellLaTeX never writes that.
func parseSpelling(source string) (r rune, length int) {
	if c := rune(source[0]); c < unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c)) {
		return c, 1
	}
	for _, known := range spelledRunes() {
		if strings.HasPrefix(source, known.spelling) {
			return known.r, len(known.spelling)
		}
	}
	// What is left is a character that is shown as its code point.
	const longest = 100
	near := strings.ReplaceAll(source[:min(len(source), longest)], "\n", " ")
	_, digits, _ := strings.Cut(near, "U+")
	digits, _, _ = strings.Cut(digits, "}")
	point, err := strconv.ParseUint(digits, 16, 21)
	spelling, _ := spellLaTeX(rune(point), styleName)
	if err != nil || !strings.HasPrefix(near, spelling) {
		return 0, 0
	}
	return rune(point), len(spelling)
}
