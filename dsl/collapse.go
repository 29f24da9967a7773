package dsl

import (
	"slices"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// headTokens is the length of "A -> B on": only after it are keywords mere names.
const headTokens = 4

// collapser shortens a long line to its distinct list items, so that a longer
// list is not a new shape. An item is dropped only where one of the very same
// kinds, comma included, came earlier in the same list.
type collapser struct {
	tokens  []Token
	kinds   []kind
	standIn []int32 // for each token, the index in kinds of the one that stands for it
}

func collapse(tokens []Token) (kinds []kind, standIn []int32) {
	c := collapser{tokens: tokens, standIn: bulk.Reserve[int32](len(tokens))}
	c.list(false)
	return c.kinds, c.standIn
}

// peek returns the kind of the next token, or 0 at the end.
func (c *collapser) peek(ahead int) kind {
	i := len(c.standIn) + ahead
	if i >= len(c.tokens) {
		return 0
	}
	if k := c.tokens[i].kind; k < kindName || i < headTokens {
		return k
	}
	return kindName
}

func (c *collapser) take() {
	c.kinds = append(c.kinds, c.peek(0))
	c.standIn = append(c.standIn, int32(len(c.kinds)-1))
}

// list copies tokens up to the end of the line or, in a word, to its closing bracket.
func (c *collapser) list(inWord bool) {
	var seen []Span // the distinct items of this list, as places in kinds
	for c.peek(0) != 0 && (!inWord || c.peek(0) != kindCloseBracket) {
		firstToken, firstKind := len(c.standIn), len(c.kinds)
		if !c.item(inWord) {
			seen = seen[:0]
			continue
		}
		// What follows an item must not come to follow another and so make a range.
		if firstToken < headTokens || c.peek(0) == kindDots {
			continue
		}
		earlier, ok := c.find(seen, c.kinds[firstKind:])
		if !ok {
			seen = append(seen, Span{firstKind, len(c.kinds)})
			continue
		}
		for i := firstToken; i < len(c.standIn); i++ {
			c.standIn[i] += int32(earlier - firstKind)
		}
		c.kinds = c.kinds[:firstKind]
		c.repeat(len(c.standIn) - firstToken)
	}
}

// repeat is a short cut for the usual long list. Having dropped a name with its
// comma, it drops all the like that follow but the last, which may begin a range.
func (c *collapser) repeat(dropped int) {
	standIn, tokens := c.standIn, c.tokens
	at := len(standIn)
	if dropped != 2 || tokens[at-2].kind != kindComma || tokens[at-1].kind != kindName {
		return
	}
	for ; at+2 < len(tokens) && tokens[at].kind == kindComma && tokens[at+1].kind == kindName && tokens[at+2].kind == kindComma; at += 2 {
		standIn = append(standIn, standIn[at-2], standIn[at-1])
	}
	c.standIn = standIn
}

// item copies one list item with the comma before it, or else what stands in its place.
func (c *collapser) item(inWord bool) bool {
	if c.peek(0) == kindComma {
		c.take()
	}
	switch next := c.peek(0); {
	case next.isName():
		c.take()
		if c.peek(0) == kindDots && c.peek(1).isName() {
			c.take()
			c.take()
		}
		return true
	case next == kindRegex:
		c.take()
		return true
	case next == kindOpenBracket && !inWord:
		c.take()
		c.list(true)
		if c.peek(0) != 0 {
			c.take()
			return true
		}
	case next != 0 && (!inWord || next != kindCloseBracket):
		c.take()
	}
	return false
}

func (c *collapser) find(seen []Span, item []kind) (int, bool) {
	for _, earlier := range seen {
		if slices.Equal(c.kinds[earlier.Start:earlier.End], item) {
			return earlier.Start, true
		}
	}
	return 0, false
}
