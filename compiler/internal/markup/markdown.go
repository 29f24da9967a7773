package markup

import (
	"html"
	"slices"
	"strings"
)

// Markdown returns what a line or a table cell shows: without code marks, bold,
// links and HTML's styles, and with LaTeX read wherever it stands. Braces outside
// a formula stay, since they write sets, and so does a single *, which marks a final state.
func Markdown(source string) string {
	if !strings.ContainsAny(source, "`$\\<&*_[") {
		return source
	}
	source = withoutItalics(strings.TrimSpace(source))
	// Only whole pairs are bold: in ***q** a star is left.
	bold := strings.Count(strings.ReplaceAll(source, `\*`, ""), "**") &^ 1
	var plain strings.Builder
	for source != "" {
		if bold > 0 && strings.HasPrefix(source, "**") {
			bold--
			source = source[2:]
			continue
		}
		const longest = 4096 // keeps a line of unclosed marks linear
		printed, length := markdownPiece(source[:min(len(source), longest)])
		plain.WriteString(printed)
		source = source[length:]
	}
	return plain.String()
}

// withoutItalics takes _ or __ from round the whole text. Elsewhere they are part of names.
func withoutItalics(text string) string {
	for len(text) > 2 && text[0] == '_' && text[len(text)-1] == '_' && strings.Trim(text, "_") != "" {
		text = text[1 : len(text)-1]
	}
	return text
}

// markdownPiece reads the byte or the decorated span that begins text.
func markdownPiece(text string) (printed string, length int) {
	if start, end, length := Maths(text); length > 0 {
		return LaTeX(strings.Trim(text[start:end], "`")).Plain, length // GitHub also writes $`…`$
	}
	switch text[0] {
	case '`':
		marks := text[:len(text)-len(strings.TrimLeft(text, "`"))]
		if code, _, closed := strings.Cut(text[len(marks):], marks); closed {
			return code, len(code) + 2*len(marks)
		}
		return marks, len(marks)
	case '\\':
		return markdownEscape(text)
	case '_':
		if _, length := Group(text[1:], '{', '}'); length > 0 && text[1] == '{' {
			return LaTeX(text[:1+length]).Plain, 1 + length
		}
	case '<':
		if printed, length := tag(text); length > 0 {
			return printed, length
		}
	case '&':
		if end := strings.IndexByte(text, ';'); end > 0 && !strings.ContainsAny(text[1:end], " &") {
			return html.UnescapeString(text[:end+1]), end + 1
		}
	case '[':
		words, length := Group(text, '[', ']')
		target, more := Group(text[length:], '(', ')')
		if length > 0 && (strings.HasPrefix(target, "#") || strings.Contains(target, "://")) {
			return Markdown(words), length + more
		}
	}
	return text[:1], 1
}

func markdownEscape(text string) (printed string, length int) {
	if meaning, length := Command(text); length > 0 {
		// The braces of \textbf{q} are no set.
		if _, argument := Group(text[length:], '{', '}'); argument > 0 && text[length] == '{' && (meaning == "" || meaning == "_") {
			return LaTeX(text[:length+argument]).Plain, length + argument
		}
		return meaning, length
	}
	if len(text) > 1 && strings.IndexByte("*_{}[]()<>#$&%|`+-.!~", text[1]) >= 0 {
		return text[1:2], 2
	}
	if strings.HasPrefix(text, `\\`) {
		return `\\`, 2
	}
	return `\`, 1
}

// tag reads an HTML tag that only styles text. Others stay: <eps> is a label.
func tag(text string) (printed string, length int) {
	inside, _, closed := strings.Cut(text[1:], ">")
	name, _, _ := strings.Cut(strings.ToLower(strings.Trim(inside, "/")), " ")
	styles := []string{"b", "i", "u", "em", "strong", "code", "kbd", "tt", "ins", "mark", "small", "sub", "sup", "span", "font", "center", "div", "p", "var"}
	switch {
	case closed && name == "br":
		return "\n", len(inside) + 2
	case closed && slices.Contains(styles, name):
		return "", len(inside) + 2
	}
	return "", 0
}
