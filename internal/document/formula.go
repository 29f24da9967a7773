package document

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Formula is mathematics, given as a terminal shows it: a^(p+k) b^p ∉ L. A ^ raises
// and a _ lowers the next character, number or group in parentheses. A character
// in single quotes, such as '(', stands for itself.
func Formula(text string) Text { return styled(text, styleFormula) }

// formulaFormat says how one format writes the parts of a formula.
type formulaFormat struct {
	raised, lowered [2]string // what opens and what closes
	mod             string
	character       func(r rune, quoted bool) string
}

func (f formulaFormat) spell(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		next, nextSize := utf8.DecodeRuneInString(text[size:])
		switch {
		case r == '\'' && nextSize > 0 && strings.HasPrefix(text[size+nextSize:], "'"):
			out.WriteString(f.character(next, true))
			size += nextSize + len("'")
		case (r == '^' || r == '_') && nextSize > 0:
			marks := f.raised
			if r == '_' {
				marks = f.lowered
			}
			inside, length := script(text[size:])
			out.WriteString(marks[0] + f.spell(inside) + marks[1])
			size += length
		case strings.HasPrefix(text, " mod "):
			out.WriteString(f.mod)
			size = len(" mod ")
		default:
			out.WriteString(f.character(r, false))
		}
		text = text[size:]
	}
	return out.String()
}

// script returns what a ^ or a _ before text applies to, and its length in text.
func script(text string) (inside string, length int) {
	if digits := len(text) - len(strings.TrimLeft(text, "0123456789")); digits > 0 {
		return text[:digits], digits
	}
	depth := 0
	for i, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		switch {
		case depth <= 0 && i == 0:
			return string(r), len(string(r))
		case depth == 0:
			return text[1:i], i + 1
		}
	}
	return text, len(text)
}

func formulaInHTML(text string) string {
	format := formulaFormat{raised: [2]string{"<sup>", "</sup>"}, lowered: [2]string{"<sub>", "</sub>"}, mod: "\u00A0mod\u00A0"}
	format.character = func(r rune, quoted bool) string {
		switch {
		case r == ' ':
			return "\u00A0"
		case r == '-' && !quoted:
			return "−"
		case r <= unicode.MaxASCII && unicode.IsLetter(r):
			return "<var>" + string(r) + "</var>"
		}
		return html.EscapeString(string(r))
	}
	// Letters stand side by side, as they do in print.
	return strings.NewReplacer("</sup>\u00A0<var>", "</sup><var>", "</var><var>", "").Replace(format.spell(text))
}

func formulaInMarkdown(text string) string {
	format := formulaFormat{raised: [2]string{"<sup>", "</sup>"}, lowered: [2]string{"<sub>", "</sub>"}, mod: " mod "}
	format.character = func(r rune, _ bool) string { return escapeMarkdown(string(r)) }
	return format.spell(text)
}

func formulaInLaTeX(text string) string {
	format := formulaFormat{raised: [2]string{"^{", "}"}, lowered: [2]string{"_{", "}"}, mod: ` \bmod `}
	format.character = func(r rune, quoted bool) string {
		switch {
		case r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			return string(r)
		case !quoted && strings.ContainsRune(" +-=<>()|,!*/:", r):
			return string(r)
		}
		spelling, _ := spellLaTeX(r, stylePlain)
		if command, ok := strings.CutPrefix(spelling, `\ensuremath{\`); ok && !quoted {
			return `\` + strings.TrimSuffix(command, "}") + " "
		}
		if r == '{' || r == '}' || r == '#' {
			return spelling
		}
		return `\mbox{` + spelling + "}"
	}
	// TeX refuses two scripts on one letter, so the second hangs on an empty group.
	mend := strings.NewReplacer(" | ", ` \mid `, `\}`, `\}`, "}^{", "}{}^{", "}_{", "}{}_{")
	return `\(` + mend.Replace(format.spell(text)) + `\)`
}
