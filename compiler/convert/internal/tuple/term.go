package tuple

import (
	"strings"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
)

type termKind uint8

const (
	nameTerm  termKind = iota
	groupTerm          // terms in brackets
	arrowTerm          // ->, = or :
	endTerm            // a semicolon
)

// term is a piece of mathematical notation. δ(p, a) = {q} is four: a name, a
// group of two names, an arrow and a group of one.
type term struct {
	kind termKind
	// text is without spaces for a group, and without quotes for a name.
	text  string
	items []term
	// afterComma and afterSpace tell what parts it from the term before.
	afterComma, afterSpace bool
}

const (
	openers = "({[⟨"
	closers = ")}]⟩"
)

// arrowLength returns the length of the arrow that begins text, or 0.
func arrowLength(text string) int {
	for _, arrow := range []string{"-->", "->", "–>", "—>", "=>", ":=", "→", "⟶", "⇒", "↦", "=", ":"} {
		if strings.HasPrefix(text, arrow) {
			return len(arrow)
		}
	}
	return 0
}

// parse never fails: a bracket that is not closed ends with the text.
func parse(text string) []term {
	terms, _ := parseUntil(text, 0, 0)
	return terms
}

func parseUntil(text string, closer rune, depth int) (terms []term, rest string) {
	next := term{}
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		opener := strings.IndexRune(openers, r)
		switch {
		case draft.IsSpace(r):
			next.afterSpace = true
			text = text[size:]
			continue
		case closer != 0 && (next.afterComma || len(terms) == 0 && r != closer) && isLoneSign(text, closer):
			next.text = text[:size]
		case r == ',':
			next.afterComma = true
			text = text[size:]
			continue
		case r == closer:
			return terms, text[size:]
		case opener >= 0 && depth < draft.MaxNesting:
			closing, _ := utf8.DecodeRuneInString(closers[opener:])
			var after string
			next.items, after = parseUntil(text[size:], closing, depth+1)
			next.kind = groupTerm
			next.text = string(r) + join(next.items) + string(closing)
			size = len(text) - len(after)
		case r == ';':
			next.kind = endTerm
		case arrowLength(text) > 0:
			size = arrowLength(text)
			next.kind = arrowTerm
			next.text = text[:size]
		default:
			next.text, size = name(text)
		}
		terms = append(terms, next)
		next = term{}
		text = text[size:]
	}
	return terms, ""
}

// isLoneSign reports whether the character that begins text is a whole item, as the ( in δ(p, ().
func isLoneSign(text string, closer rune) bool {
	r, size := utf8.DecodeRuneInString(text)
	following, _ := utf8.DecodeRuneInString(strings.TrimLeft(text[size:], " "))
	isQuotedComma := (r == '\'' || r == '"') && strings.HasPrefix(text[size:], ","+string(r))
	return (following == ',' || following == closer) && !strings.HasPrefix(text, "{}") && !strings.HasPrefix(text, "{ }") && !isQuotedComma
}

// name reads a name in quotes, or one up to a space or a mark.
func name(text string) (name string, length int) {
	for _, quotes := range [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}} {
		if rest, ok := strings.CutPrefix(text, quotes[0]); ok {
			if inside, _, closed := strings.Cut(rest, quotes[1]); closed {
				return inside, len(quotes[0]) + len(inside) + len(quotes[1])
			}
		}
	}
	_, length = utf8.DecodeRuneInString(text)
	for length < len(text) {
		r, size := utf8.DecodeRuneInString(text[length:])
		if r == '{' && text[length-1] == '_' { // q_{0,1}
			size = max(strings.IndexByte(text[length:], '}')+1, 1)
		} else if draft.IsSpace(r) || strings.ContainsRune(",;"+openers+closers, r) || arrowLength(text[length:]) > 0 {
			break
		}
		length += size
	}
	return text[:length], length
}

func join(terms []term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.text
	}
	return strings.Join(texts, ",")
}

func (t term) word(line int) definition.Word {
	w := definition.Word{Text: t.text, Line: line}
	if t.kind == groupTerm {
		w.Members = []definition.Word{}
	}
	for _, item := range t.items {
		if item.kind != endTerm {
			w.Members = append(w.Members, item.word(line))
		}
	}
	return w
}

// Word reads one name, or a set or a list of them.
func Word(text string, line int) definition.Word {
	terms := parse(text)
	if len(terms) == 1 {
		return terms[0].word(line)
	}
	if !strings.Contains(text, ",") {
		return definition.Word{Text: text, Line: line}
	}
	return term{kind: groupTerm, text: text, items: terms}.word(line)
}
