package driver

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/layout"
	"github.com/dfa-lang/dfac/internal/lines"
)

// event is what a line of a log says.
type event struct {
	name       string
	symbol     automaton.Symbol
	inAlphabet bool
}

// logReader steps through the lines of a log that are not blank.
type logReader struct {
	ctx     context.Context
	machine *machine.Machine
	scanner *bufio.Scanner
	keyed   bool
	// known spares decoding a spelling that has been seen, which is nearly every line.
	known map[string]*event

	// These describe the current line. The key is valid until the next.
	line  int
	key   []byte
	event *event
	err   error
}

func newLogReader(ctx context.Context, m *machine.Machine, log io.Reader, keyed bool) *logReader {
	return &logReader{ctx: ctx, machine: m, scanner: lines.NewScanner(log), keyed: keyed, known: map[string]*event{}}
}

// next reports whether there is another line. If not, err says whether the log has simply ended.
func (r *logReader) next() bool {
	for r.scanner.Scan() {
		r.line++
		if r.line%4096 == 1 && r.ctx.Err() != nil {
			r.err = r.ctx.Err()
			return false
		}
		// Logs that were joined have a mark at the start of each part.
		text := bytes.TrimSpace(bytes.TrimPrefix(r.scanner.Bytes(), []byte(layout.ByteOrderMark)))
		if len(text) == 0 {
			continue
		}
		if err := r.read(text); err != nil {
			r.err = r.failure(err)
		}
		return r.err == nil
	}
	r.err = r.scanner.Err()
	if errors.Is(r.err, bufio.ErrTooLong) {
		r.line++
		r.err = r.failure(&automaton.LimitError{What: "bytes", Limit: lines.MaxLength})
	}
	return false
}

func (r *logReader) failure(err error) error { return fmt.Errorf("line %d: %w", r.line, err) }

func (r *logReader) read(text []byte) error {
	if r.keyed {
		gap := slices.IndexFunc(text, func(b byte) bool { return b == ' ' || b == '\t' })
		if gap < 0 {
			return errors.New("a key and then a symbol must stand here, with a space between them")
		}
		r.key = text[:gap]
		text = bytes.TrimSpace(text[gap:])
	}
	r.event = r.known[string(text)]
	if r.event != nil {
		return nil
	}
	name, _, err := dsl.Decode(bytes.Clone(text))
	if err != nil {
		return err
	}
	r.event = r.eventNamed(name)
	const mostKnown = 100_000
	if r.event.inAlphabet && len(r.known) < mostKnown {
		r.known[string(text)] = r.event
	}
	return nil
}

// eventNamed also reads a name in quotes, which is the only way to log a space.
func (r *logReader) eventNamed(name string) *event {
	if symbol, ok := r.machine.Symbol(name); ok {
		return &event{name, symbol, true}
	}
	if word, ok := r.machine.ParseExample("[" + name + "]"); ok && len(word) == 1 && strings.HasPrefix(name, `"`) {
		name = word[0]
	}
	symbol, ok := r.machine.Symbol(name)
	// A log in some other format has long lines, and a violation for each of its keys.
	const longestKept = 200
	if !ok && len(name) > longestKept {
		name = strings.ToValidUTF8(name[:longestKept], "") + "…"
	}
	return &event{name, symbol, ok}
}
