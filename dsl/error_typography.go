package dsl

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	curlyDoubleQuotes = "“”„‟«»″"
	curlySingleQuotes = "‘’‚‛′´`"
	longDashes        = "–—−‑‐"
)

// plainSpelling returns what was typed before a word processor, or an input
// method, turned it into the token t.
func (l *Line) plainSpelling(t Token) (plain, problem string) {
	written := l.written(t)
	r, _ := utf8.DecodeRuneInString(written)
	switch {
	case t.kind == kindOddArrow:
		return "->", excerpt(written) + " is not the arrow; write ->"
	case t.kind != kindBad:
		return "", ""
	case strings.ContainsRune(curlyDoubleQuotes, r):
		return `"`, written + ` is a curly quote; use the straight quote "`
	case strings.ContainsRune(curlySingleQuotes, r):
		return "'", written + " is a curly quote; use the straight quote '"
	case strings.ContainsRune(longDashes, r):
		return "-", written + " is a typographic dash; use -"
	case r == '…':
		return "..", "… is one character; a range is written with two dots, a..z"
	case r == '，' || r == '、':
		return ",", written + " is not the plain comma; use ,"
	case unicode.In(r, unicode.Cf, unicode.Cc):
		return "", "the line holds the invisible character " + excerpt(written) + "; remove it"
	}
	return "", ""
}

// typography reports characters that a word processor put in, and repairs all
// of them at once.
func (l *Line) typography() *Error {
	var err *Error
	var edits []Edit
	for _, t := range l.tokens {
		if plain, problem := l.plainSpelling(t); problem != "" {
			edits = append(edits, Edit{t.Span(), plain})
			if err == nil {
				err = &Error{Span: t.Span(), Message: problem}
			}
		}
	}
	if err == nil {
		return nil
	}
	fix := Fix{Title: "Use plain characters", Edits: edits, Safe: true}
	if !l.isRepairedBy(fix) {
		if foreign := l.foreignTransition(); foreign != nil {
			return foreign
		}
		// A curly quote may have hidden a # or a quote from the lexer.
		straight := strings.Map(straighten, l.Span().Of(l.text))
		fix = Fix{Title: "Use straight quotes", Edits: []Edit{{l.Span(), straight}}}
	}
	err.Fixes = []Fix{fix}
	return err
}

func straighten(r rune) rune {
	switch {
	case strings.ContainsRune(curlyDoubleQuotes, r):
		return '"'
	case strings.ContainsRune(curlySingleQuotes, r):
		return '\''
	}
	return r
}

func (l *Line) unclosedQuote() *Error {
	t := l.last()
	written := l.written(t)
	opener := written[:1]
	isPattern := opener == "/" && (l.shape.statement == StatementLanguage || len(written) > 1)
	if t.kind != kindBad || opener != `"` && opener != "'" && !isPattern {
		return nil
	}
	if straight := strings.Map(straighten, written); straight != written && !isPattern {
		return errorAt(t.Span(), "this %s is closed by a curly quote; use a straight one", opener).
			withFix("Use straight quotes", t.Span(), straight)
	}
	end := int(t.start) + len(strings.TrimRightFunc(written, unicode.IsSpace))
	return errorAt(t.Span(), "this %s is never closed", opener).withFix("Close it at the end of the line", Span{end, end}, opener)
}
