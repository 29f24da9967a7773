package convert

import (
	"io"
	"strings"
	"unicode"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// Import is an automaton that Read has read.
type Import struct {
	format   Format
	machine  *machine.Machine
	warnings []Warning
	notes    []string
	form     Form
}

// Warning tells of a guess made where a file can be read in more than one way.
type Warning struct {
	// Line counts from 1. It is 0 if the warning is about the file as a whole.
	Line    int
	Message string
}

// Format returns the format that was read.
func (i *Import) Format() Format { return i.format }

// Machine returns the automaton.
func (i *Import) Machine() *machine.Machine { return i.machine }

// Warnings returns the guesses that were made. Show them: they may be wrong.
func (i *Import) Warnings() []Warning { return i.warnings }

// Text returns the automaton as a .dfa file in canonical spelling, with the
// original's notes and comments as comments at the top.
func (i *Import) Text() string {
	var text strings.Builder
	_ = i.WriteText(&text) // a Builder takes everything
	return text.String()
}

// WriteText writes what Text returns.
func (i *Import) WriteText(w io.Writer) error {
	var comments strings.Builder
	for _, note := range i.notes {
		for line := range strings.Lines(normalize(note)) {
			line = strings.TrimSpace(line)
			if line != "" {
				comments.WriteString("# " + printable(line) + "\n")
			}
		}
	}
	if comments.Len() > 0 {
		if _, err := io.WriteString(w, comments.String()+"\n"); err != nil {
			return err
		}
	}
	return i.machine.WriteText(w)
}

// printable escapes what a terminal would act on instead of showing.
func printable(text string) string {
	return phrase.Escape(strings.ReplaceAll(text, "\t", " "), func(r rune) bool {
		return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
	})
}
