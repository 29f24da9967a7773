package tuple

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
	"github.com/dfa-lang/dfac/compiler/internal/markup"
)

// line is a line without its decoration, and those that continue it.
type line struct {
	// number and last are those of its first and last line in the text.
	number, last  int
	text, comment string
	entries       []entry
	// tuple has the parts of an M = (Q, Σ, δ, q0, F) on the line, and tupleSize how many it has.
	tuple     map[vocabulary.Part]term
	tupleSize int
}

type linePatterns struct{ layout, bullet, call, apposition, allBut, allOf, quantifier, byDefault *regexp.Regexp }

var patterns = sync.OnceValue(func() linePatterns {
	return linePatterns{
		layout: regexp.MustCompile(`\\[$&]|\\\\(\[[^\]]*\])?|\\(begin|end)\{[^}]*\}(\{[lcr| ]*\})?|\\[\[\]()]|\\[,;:! ]|[$&]`),
		bullet: regexp.MustCompile(`^([-*•>+]|\d+[.)]|\(?[a-z]\)) +`),
		call:   regexp.MustCompile(`(^|[^\pL])(δ|Δ|∆|ẟ|𝛿|∂|[dD]elta)([\w'₀-₉]*) ?\(`),
		// The states of "with start state q0 and final states {q1}".
		apposition: regexp.MustCompile(`\b((?:with|has|and) (?:the )?(?:start|initial|final|accept|accepting) states?) (\{|[A-Z]\b|\pL?_?[\d₀-₉])`),
		// The p of F = Q ∖ {p} and of "Final: all states except p". Markdown takes the backslash from Q\{p}.
		allBut: regexp.MustCompile(`^(?:[QK] ?[\\∖−–-]? ?(\{.*)|(?i:all|every)(?: the)?(?: states?)?(?:,? (?:except for|except|but|other than) (.*)|\.?$))`),
		// The subject of "so all states except p and q are final".
		allOf:      regexp.MustCompile(`(?i)\b(?:all(?: the)? states|every state|all)(?:,? (?:except|but|other than) [^.;]*)?$`),
		byDefault:  regexp.MustCompile(`(?i)\b(?:other|remaining|missing|unlisted|unspecified|omitted) (?:transition|move|case|arrow|entr|cell)\w*,? [^.]*\b(?:go(?:es)?|leads?|returns?|stays?|remains?|loops?)\b`),
		quantifier: regexp.MustCompile(`,? *\(?(?:for(?: all| each| every| any)? |∀ ?)(\pL) ?(?:∈|in ) ?(Σ|\{[^{}]*\})\)?$`),
	}
})

// plainLines takes Markdown, LaTeX and comments off the lines, and joins a set that runs over several.
func plainLines(text string) []line {
	isLaTeX := strings.Contains(text, `\{`) || strings.Contains(text, `\delta`)
	const mostJoined = 2000 // ends a brace that is never closed
	var lines []line
	open, joined := 0, 0
	for number, source := range draft.Lines(text) {
		if strings.HasPrefix(draft.Trim(source), "```") || strings.Contains(source, label.AlphabetMark) {
			continue
		}
		code, comment := cutComment(draft.Trim(source))
		code = plain(code, isLaTeX)
		last := len(lines) - 1
		switch {
		case open > 0 && joined < mostJoined && !Declares(code):
			if strings.Contains(code, "(") && strings.HasSuffix(lines[last].text, ")") || strings.ContainsAny(code, "=>→") {
				code = "; " + code
			}
			lines[last].text += " " + code
			lines[last].comment += " " + comment
			lines[last].last = number
			joined++
		case last >= 0 && joined < mostJoined && continuesList(lines[last].text, code, joined > 0):
			lines[last].text += " " + code + ","
			lines[last].last = number
			joined++
			continue
		default:
			lines = append(lines, line{number: number, last: number, text: code, comment: comment})
			open = 0
			joined = 0
		}
		open += strings.Count(code, "{") - strings.Count(code, "}")
	}
	for i := range lines {
		l := &lines[i]
		l.entries = entries(withColons(l.text), l.number)
		if strings.Count(l.text, ",") >= 4 {
			l.tuple, l.tupleSize = positional(parse(l.text))
		}
		// The A of A = (Q, Σ, δ, q0, F) is the automaton's name.
		l.entries = slices.DeleteFunc(l.entries, func(e entry) bool { return l.tupleSize > 0 && strings.IndexAny(e.value, "(⟨") == 0 })
		if len(l.entries) == 0 {
			l.entries = nil
		}
	}
	return lines
}

// withColons gives "with start state q0" the form of an entry. The offsets stay as they are.
func withColons(text string) string {
	if !strings.Contains(text, " state") {
		return text
	}
	return patterns().apposition.ReplaceAllString(text, "$1:$2")
}

// continuesList reports whether a line has the names that `States:` above it left for later.
func continuesList(above, text string, continued bool) bool {
	if !strings.HasSuffix(above, ":") && (!continued || !strings.HasSuffix(above, ",")) || !Declares(above) {
		return false
	}
	key, _, _ := strings.Cut(above, ":")
	isList := text != "" && !strings.ContainsAny(text, ":=>→(") && !strings.Contains(strings.ReplaceAll(text, ", ", ","), " ")
	return isList && !vocabulary.Transitions.Has(key) && draft.Trim(key) != "δ"
}

// cutComment knows #, // and %. Inside brackets, or after a comma, they are symbols.
func cutComment(text string) (code, comment string) {
	depth := 0
	for i, r := range text {
		switch {
		case strings.ContainsRune(openers, r):
			depth++
		case strings.ContainsRune(closers, r):
			depth--
		case i == 0 && (r == '#' || r == '%'), i == 0 && strings.HasPrefix(text, "//"):
			return "", strings.TrimLeft(text, "#%/")
		case r == ' ' && depth <= 0 && text[i-1] != ',':
			for _, mark := range []string{" # ", " // ", " % "} {
				// In `p # q` it is a symbol between two states.
				if after, ok := strings.CutPrefix(text[i:], mark); ok && strings.ContainsAny(draft.Trim(text[:i]), " =:") {
					return text[:i], after
				}
			}
		}
	}
	return text, ""
}

func plain(text string, isLaTeX bool) string {
	if isLaTeX {
		text = patterns().layout.ReplaceAllStringFunc(text, func(mark string) string {
			switch {
			case mark == `\$` || mark == `\&`:
				return mark
			case mark == "$":
				return ""
			case strings.HasPrefix(mark, `\\`):
				return ";"
			}
			return " "
		})
	}
	// Without LaTeX, two dollars are more likely two symbols than a formula.
	if !isLaTeX && !strings.HasPrefix(text, "$") && (strings.Contains(text, "$)") || strings.Contains(text, ", $")) && !strings.Contains(text, "_") {
		text = strings.ReplaceAll(text, "$", `\$`)
	}
	text = strings.Join(draft.Fields(markup.Markdown(text)), " ")
	return strings.Trim(patterns().bullet.ReplaceAllString(text, ""), "; ")
}
