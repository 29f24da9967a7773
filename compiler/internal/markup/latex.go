// Package markup turns text that was copied from LaTeX or Markdown into what a
// reader sees on the page:
//
//	LaTeX(`$\left(a \cup \varepsilon\right)^{*}$`).Plain   (a ∪ ε)^*
//	Markdown(`**→ q<sub>0</sub>**`)                        → q0
//
// It knows signs and decoration, and nothing of what they mean. A command that
// it does not know stays as it is, so that the caller can name it in a message.
package markup

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text is plain text that knows where in the source each part came from.
type Text struct {
	Plain string
	// origins has the source's offset for each byte of Plain, and then the source's length.
	origins []int32
}

// Source returns the offset in the source of what printed the byte at an offset of Plain.
func (t Text) Source(offset int) int { return int(t.origins[offset]) }

// LaTeX returns what the source prints. Dollars and grouping braces go, and \\ is
// a line end. Subscripts and powers keep their _ and ^, and their braces where
// more than a name or a character is inside: q_{10} is q_10, a^{2n} stays.
func LaTeX(source string) Text {
	var plain []byte
	var origins []int32
	var kept []bool  // for each open brace, whether it was printed
	unknown := false // the last piece is a command that stays, so its argument keeps its braces
	for at := 0; at < len(source); {
		printed, length := latexPiece(source[at:])
		switch source[at] {
		case '{':
			keep := unknown || len(plain) > 0 && needsBraces(plain[len(plain)-1], source[at:])
			kept = append(kept, keep)
			if !keep {
				printed = ""
			}
		case '}':
			if len(kept) == 0 || !kept[len(kept)-1] {
				printed = ""
			}
			kept = kept[:max(len(kept)-1, 0)]
		}
		plain = append(plain, printed...)
		for range len(printed) {
			origins = append(origins, int32(at))
		}
		unknown = commandName(printed) != ""
		at += length
	}
	return Text{string(plain), append(origins, int32(len(source)))}
}

// needsBraces reports whether the group that begins text would lose its extent without them.
func needsBraces(before byte, text string) bool {
	if before != '^' && before != '_' {
		return false
	}
	const longest = 256 // keeps a text of unclosed braces linear
	inside, _ := Group(text[:min(len(text), longest)], '{', '}')
	characters, name := 0, true
	for inside != "" {
		printed, length := latexPiece(inside)
		if inside[0] != '{' && inside[0] != '}' {
			characters += utf8.RuneCountInString(printed)
			name = name && !strings.ContainsFunc(printed, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		}
		inside = inside[length:]
	}
	return characters > 1 && (before == '^' || !name)
}

// latexPiece reads the character or command that begins text.
func latexPiece(text string) (printed string, length int) {
	for _, prime := range []string{`^\prime`, `^{\prime}`} {
		if strings.HasPrefix(text, prime) {
			return "'", len(prime)
		}
	}
	switch text[0] {
	case '$':
		return "", 1
	case '~':
		return " ", 1
	case '\\':
		if meaning, length := Command(text); length > 0 {
			return meaning, length
		}
		return latexEscape(text)
	}
	_, size := utf8.DecodeRuneInString(text)
	return text[:size], size
}

// latexEscape reads a backslash that begins no known name.
func latexEscape(text string) (printed string, length int) {
	name := commandName(text)
	if name == "verb" && len(text) > len(`\verb|`) {
		inside, _, closed := strings.Cut(text[len(`\verb|`):], text[len(`\verb`):len(`\verb|`)])
		if closed {
			return inside, len(`\verb||`) + len(inside)
		}
	}
	if name != "" || len(text) == 1 {
		return text[:1+len(name)], 1 + len(name)
	}
	switch c := text[1]; {
	case strings.IndexByte("{}_#$%&|", c) >= 0:
		return text[1:2], 2
	case strings.IndexByte(" ,;:\n\t", c) >= 0:
		return " ", 2
	case strings.IndexByte("!/()[]", c) >= 0:
		return "", 2
	case c == '\\':
		return "\n", 2
	}
	return accented(text)
}

// accented reads \'e or \"{u} as the letter and a combining mark. Anything else keeps its backslash.
func accented(text string) (printed string, length int) {
	accent := strings.IndexByte("`'^~\"", text[1])
	letter := text[2:min(len(text), 3)]
	length = 3
	if letter == "{" && len(text) >= len(`\'{e}`) && text[4] == '}' {
		letter = text[3:4]
		length = len(`\'{e}`)
	}
	if accent < 0 || letter == "" || commandName(`\`+letter) == "" {
		return `\`, 1
	}
	return letter + string([]rune("\u0300\u0301\u0302\u0303\u0308")[accent]), length
}

// Group reads the bracketed argument that begins text, after any spaces. Its length
// is 0 if there is none, or it is never closed. Braces inside it hide a closing bracket.
func Group(text string, opening, closing byte) (inside string, length int) {
	start := len(text) - len(strings.TrimLeft(text, " \t\n"))
	if start == len(text) || text[start] != opening {
		return "", 0
	}
	const longest = 1 << 16 // bounds the search for what is never closed
	braces := 0
	for i := start + 1; i < min(len(text), start+longest); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == closing && braces == 0:
			return text[start+1 : i], i + 1
		case c == '{':
			braces++
		case c == '}':
			braces--
		}
	}
	return "", 0
}

// Maths finds the $…$, $$…$$, \(…\) or \[…\] that begins text. It returns where
// the formula starts and ends, and the length with the closing mark, or 0 for none.
func Maths(text string) (start, end, length int) {
	for _, marks := range [][2]string{{"$$", "$$"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}} {
		if !strings.HasPrefix(text, marks[0]) {
			continue
		}
		start = len(marks[0])
		for end = start; end < len(text); end++ {
			if strings.HasPrefix(text[end:], marks[1]) && end > start {
				return start, end, end + len(marks[1])
			}
			if text[end] == '\\' {
				end++
			}
		}
		break
	}
	return 0, 0, 0
}

// WithoutComments removes LaTeX's comments, from % to the end of the line. Lines keep their numbers.
func WithoutComments(source string) string {
	if !strings.Contains(source, "%") {
		return source
	}
	var kept strings.Builder
	for line := range strings.Lines(source) {
		end := 0
		for end < len(line) && line[end] != '%' {
			if line[end] == '\\' {
				end++
			}
			end++
		}
		kept.WriteString(line[:min(end, len(line))])
		if end < len(line) && strings.HasSuffix(line, "\n") {
			kept.WriteByte('\n')
		}
	}
	return kept.String()
}
