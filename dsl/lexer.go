package dsl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/internal/bulk"
	"github.com/dfa-lang/dfac/internal/layout"
)

var asciiName = func() (table [256]bool) {
	for _, b := range []byte("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") {
		table[b] = true
	}
	return table
}()

var punctuation = [utf8.RuneSelf]kind{
	',': kindComma, ':': kindColon, '=': kindColon, ';': kindSemicolon,
	'{': kindOpenBrace, '}': kindCloseBrace, '[': kindOpenBracket, ']': kindCloseBracket,
	'(': kindOpenParen, ')': kindCloseParen,
}

// oddArrows are what people and their word processors type for "->". U+F0E0 and
// U+F0E8 are the arrows of Word's symbol font.
var oddArrows = []string{"==>", "=>", "–>", "—>", "−>", "‑>", "⟶", "⇒", "↦", "➔", "➜", "➝", "⇨", "\uf0e0", "\uf0e8"}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// lex splits the line that begins at offset into tokens.
func (l *Line) lex(offset int) {
	text, i := l.text, offset
	if i == 0 && strings.HasPrefix(text, layout.ByteOrderMark) {
		i = len(layout.ByteOrderMark)
	}
	l.start = i
	l.tokens = l.tokens[:0]
	l.comment = Span{}
	var flags tokenFlags
	var packed uint64
	for i < len(text) && !isLineEnd(text[i]) {
		t := Token{start: int32(i)}
		switch b := text[i]; {
		case b == ' ':
			i++
			continue
		case asciiName[b]:
			i++
			for i < len(text) && asciiName[text[i]] {
				i++
			}
			switch {
			case i < len(text) && (text[i] >= utf8.RuneSelf || text[i] == '-' || text[i] == '\''):
				t = lexName(text, int(t.start))
				i = int(t.end)
			case text[i-1] <= '9' || i == int(t.start)+1: // q17 and x are no keywords
				t.kind = kindName
			case text[t.start:i] == "on":
				t.kind = kindOn
			default:
				t.kind = keywordKind(text[t.start:i])
			}
		case b == ',':
			t.kind = kindComma
			i++
		case b == '-' && i+1 < len(text) && text[i+1] == '>':
			t.kind = kindArrow
			i += 2
		case b == '#' || b == '/' && i+1 < len(text) && text[i+1] == '/':
			for i < len(text) && !isLineEnd(text[i]) {
				i++
			}
			l.comment = Span{int(t.start), int(t.start) + len(strings.TrimRightFunc(text[t.start:i], unicode.IsSpace))}
			continue
		default:
			t = l.lexInContext(i)
			i = int(t.end)
			if t.kind == 0 {
				continue
			}
		}
		t.end = int32(i)
		flags |= t.flags
		packed = packed<<kindBits | uint64(t.kind)
		if len(l.tokens) == cap(l.tokens) {
			if len(l.tokens) >= maxTokens {
				l.tokens, flags, packed = append(l.tokens[:0], Token{start: l.tokens[0].start, end: l.tokens[0].end, kind: kindBad}), flagTooMany, uint64(kindBad)
				i += len(layout.RestOfLine(text, i))
				break
			}
			l.growTokens(i)
		}
		// Field by field: copying a token that was just written in parts stalls the processor.
		l.tokens = l.tokens[:len(l.tokens)+1]
		last := &l.tokens[len(l.tokens)-1]
		last.start = t.start
		last.end = t.end
		last.kind = t.kind
		last.role = 0
		last.flags = t.flags
	}
	l.end = i
	l.flags = flags
	l.packed = packed
	if i < len(text) {
		i++
		if text[i-1] == '\r' && i < len(text) && text[i] == '\n' {
			i++
		}
	}
	l.next = i
}

// growTokens makes room for the rest of the line, which begins at offset. A list
// of a million states gets its room at once, and so leaves no garbage.
func (l *Line) growTokens(offset int) {
	const longLine = 1024
	more := max(8, len(l.tokens))
	if more >= longLine {
		rest := layout.RestOfLine(l.text, offset)
		more = max(more, min(2*strings.Count(rest, ",")+8, len(rest)+1))
	}
	l.tokens = append(bulk.Reserve[Token](min(len(l.tokens)+more, maxTokens)), l.tokens...)
}

// lexInContext reads the signs that mean something in one place only. Elsewhere
// they are bad tokens, whose error says to put them in quotes.
func (l *Line) lexInContext(start int) Token {
	switch b := l.text[start]; {
	case b == '*' && l.follows(kindAlphabet) && endsLine(l.text, start+1):
		return Token{start: int32(start), end: int32(start + 1), kind: kindStar}
	case b == '/' && l.follows(kindLanguage):
		return lexOther(l.text, start, true)
	case b == '/' && l.expectsClass(start):
		t := lexOther(l.text, start, true)
		if t.kind == kindRegex || strings.HasPrefix(l.text[start:], "/[") || strings.HasPrefix(l.text[start:], `/\`) {
			return t
		}
	}
	return lexOther(l.text, start, false)
}

// follows reports whether the line so far is a keyword, with or without a colon.
func (l *Line) follows(keyword kind) bool {
	n := len(l.tokens)
	return (n == 1 || n == 2 && l.tokens[1].kind == kindColon) && l.tokens[0].kind == keyword
}

// expectsClass reports whether an item of a transition can begin here. The slash in 0/1 begins none.
func (l *Line) expectsClass(start int) bool {
	if l.kindAt(1) != kindArrow || l.kindAt(3) != kindOn {
		return false
	}
	return len(l.tokens) == headTokens || int(l.last().end) < start || !l.last().kind.isName()
}

// endsLine reports whether at most a semicolon and a comment follow offset.
func endsLine(text string, offset int) bool {
	rest := strings.TrimLeftFunc(text[offset:], func(r rune) bool { return r == ';' || unicode.IsSpace(r) && r != '\n' && r != '\r' })
	return rest == "" || isLineEnd(rest[0]) || rest[0] == '#' || strings.HasPrefix(rest, "//")
}

// lexOther reads whatever the loop in lex has no short cut for. White space
// comes back as a token of kind 0.
func lexOther(text string, start int, pattern bool) Token {
	rest := text[start:]
	r, size := utf8.DecodeRuneInString(rest)
	token := func(k kind, size int) Token { return Token{start: int32(start), end: int32(start + size), kind: k} }
	if r == '=' || r >= utf8.RuneSelf {
		for _, arrow := range oddArrows {
			if strings.HasPrefix(rest, arrow) {
				return token(kindOddArrow, len(arrow))
			}
		}
	}
	switch {
	case r < utf8.RuneSelf && punctuation[r] != 0:
		return token(punctuation[r], 1)
	case r == '"' || r == '\'':
		return lexQuoted(text, start, kindString)
	case pattern:
		return lexQuoted(text, start, kindRegex)
	case r == '→':
		return token(kindArrow, size)
	case r == '-':
		dashes, arrow := dashRun(rest)
		if arrow {
			return token(kindOddArrow, dashes+1)
		}
		return token(kindDash, dashes)
	case strings.HasPrefix(rest, ".."):
		return token(kindDots, 2)
	case unicode.IsSpace(r):
		return token(0, size)
	case isNameStart(r):
		return lexName(text, start)
	}
	return token(kindBad, size)
}

// dashRun counts the dashes at the start of text, and says whether ">" follows.
func dashRun(text string) (dashes int, arrow bool) {
	rest := strings.TrimLeft(text, "-")
	return len(text) - len(rest), strings.HasPrefix(rest, ">")
}

func lexName(text string, start int) Token {
	t, i := Token{start: int32(start), kind: kindName}, start
	for i < len(text) {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == '-' {
			dashes, arrow := dashRun(text[i:])
			if arrow {
				break
			}
			size = dashes
			t.flags |= flagDash
		} else if !isNameStart(r) && r != '\'' {
			break
		}
		if r >= utf8.RuneSelf {
			t.flags |= flagNonASCII
		}
		i += size
	}
	t.end = int32(i)
	if t.flags == 0 {
		t.kind = keywordKind(text[start:i])
	}
	return t
}

// lexQuoted reads up to the closing quote or slash. Without one, the rest of the
// line is one bad token.
func lexQuoted(text string, start int, k kind) Token {
	t := Token{start: int32(start), kind: k, flags: flagQuoted}
	i, classStart := start+1, -1
	for ; i < len(text) && !isLineEnd(text[i]); i++ {
		switch b := text[i]; {
		case b == '\\':
			t.flags |= flagEscaped
			if i+1 < len(text) && !isLineEnd(text[i+1]) {
				i++
			}
		case b == text[start] && classStart < 0:
			t.end = int32(i + 1)
			return t
		case k == kindRegex && b == '[' && classStart < 0:
			classStart = i
		case b == ']':
			classStart = -1
		}
	}
	if last := strings.LastIndexByte(text[start+1:i], '/'); classStart >= 0 && start+1+last > classStart {
		// An unclosed class is the expression's mistake, and better reported there.
		t.end = int32(start + last + 2)
		return t
	}
	return Token{start: int32(start), end: int32(i), kind: kindBad}
}

// TokenAt returns the place of the token that begins at offset, without reading
// the rest of its line.
func TokenAt(text string, offset int) Span {
	if offset >= len(text) {
		return Span{len(text), len(text)}
	}
	return lexOther(text, offset, false).Span()
}
