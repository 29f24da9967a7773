package document

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Width returns the number of terminal columns that printable text takes.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	const firstJamoVowel, lastJamo = 0x1160, 0x11FF // these join the syllable before them
	switch {
	case r < utf8.RuneSelf:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf), r >= firstJamoVowel && r <= lastJamo:
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

func padRight(text string, columns int) string {
	return text + strings.Repeat(" ", max(columns-Width(text), 0))
}

func padLeft(text string, columns int) string {
	return strings.Repeat(" ", max(columns-Width(text), 0)) + text
}

func centre(text string, columns int) string {
	return padRight(strings.Repeat(" ", max(columns-Width(text), 0)/2)+text, columns)
}

// wrap breaks text into lines of at most the given width: at a space of running
// text if it can, else after a comma, else anywhere.
func wrap(text Text, columns int) []string {
	type character struct {
		r     rune
		plain bool
	}
	var rest []character
	for _, s := range text {
		for _, r := range s.text {
			rest = append(rest, character{r, s.style == stylePlain || s.style == styleStrong})
		}
	}
	var lines []string
	for len(rest) > 0 {
		end, space, comma := 0, 0, 0
		for used := 0; end < len(rest); end++ {
			c := rest[end]
			if c.r == ' ' && c.plain {
				space = end
			}
			used += runeWidth(c.r)
			if used > columns && end > 0 {
				break
			}
			if c.r == ',' {
				comma = end + 1
			}
		}
		next := end
		switch {
		case end == len(rest):
		case space > 0:
			end, next = space, space+1
		case comma > 0:
			end, next = comma, comma
		}
		var line strings.Builder
		for _, c := range rest[:end] {
			line.WriteRune(c.r)
		}
		lines = append(lines, line.String())
		rest = rest[next:]
	}
	return lines
}
