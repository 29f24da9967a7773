package table

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

// anchor returns a row that is surely a state's, or -1.
func (g *grid) anchor() int {
	for _, wanted := range []marks{startMark, finalMark, 0} {
		for i := range g.rows {
			r := &g.rows[i]
			if r.marks&wanted != wanted || i == 0 && wanted == 0 || r.name == "" || r.declares {
				continue
			}
			if good, bad := g.fit(r); good > 0 && good >= bad && (wanted != 0 || !isCorner(r.name) && g.isReferenced(r)) {
				return i
			}
		}
	}
	// A row full of mistakes still deserves a message of its own.
	return slices.IndexFunc(g.rows, func(r row) bool { return r.marks&startMark != 0 && r.name != "" && len(r.targets()) > 0 })
}

// isCorner reports whether text is what people write above the states.
func isCorner(text string) bool {
	words := strings.FieldsFunc(plain(text), func(r rune) bool { return draft.IsSpace(r) || strings.ContainsRune(`/\():,`, r) })
	return !slices.ContainsFunc(words, func(word string) bool {
		return !draft.IsOneOf(word, "δ ẟ ∂ 𝛿 delta δ' δn δd δ_n δ_d q σ present current input inputs symbol symbols dfa nfa") && !vocabulary.States.Has(word)
	})
}

// header returns the line with the symbols, or -1. It is the first, going up
// from the anchor, that is not the row of a state.
func (g *grid) header() (header, anchor int) {
	if own := slices.IndexFunc(g.rows, func(r row) bool { return r.cells != nil }); g.separator == bars && own >= 0 && own+1 < len(g.rows) {
		if r, next := &g.rows[own], &g.rows[own+1]; r.name == "δ" && r.ruled && r.at == 1 && next.at == 1 {
			return own, own + 1
		}
	}
	anchor = g.anchor()
	// Under a ruled header, a first row that only leads to itself is a state's all the same.
	if anchor < 0 && g.separator == bars && len(g.rows) > 1 && g.rows[0].ruled {
		if good, bad := g.fit(&g.rows[1]); good > bad {
			return 0, 1
		}
	}
	header = g.above(anchor)
	for header >= 0 && g.isRowAbove(header, &g.rows[anchor]) {
		header = g.above(header)
	}
	return header, anchor
}

// above skips comments.
func (g *grid) above(i int) int {
	for i--; i >= 0 && g.rows[i].cells == nil; {
		i--
	}
	return max(i, -1)
}

func (g *grid) isRowAbove(i int, anchor *row) bool {
	r, above := &g.rows[i], g.above(i)
	good, bad := g.fit(r)
	switch {
	case g.separator.keepsBlanks() && r.at > anchor.at, r.name == "":
		return false
	case r.marks != 0 && (good > 0 || bad == 0 && above >= 0):
		return true
	case above < 0, good == 0 && bad > 0, r.ruled && !g.rows[above].ruled:
		return false
	// Without a corner, the first symbol passes for a name, and may be a state's too.
	case g.byKey[key(r.name)] != i:
		return false
	case g.isReferenced(r):
		return true
	case !g.separator.keepsBlanks() && r.width() < anchor.width():
		return false
	}
	// The symbols may be the names of states, as 0 and 1 often are. Then the corner tells.
	return isAlike(r.name, anchor.name) || !isCorner(r.name) && !draft.IsNumber(anchor.name) && len(g.rows[above].cells) >= r.width()
}

// isAlike reports whether two names are both numbers, or both single letters of one case.
func isAlike(a, b string) bool {
	return draft.IsNumber(a) && draft.IsNumber(b) || len(a) == 1 && len(b) == 1 && a[0]&^0x1f == b[0]&^0x1f
}
