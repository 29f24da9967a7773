package console

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestStreamsStayInOrder(t *testing.T) {
	var both strings.Builder
	c := New(nil, &both, &both)
	fmt.Fprint(c.Out, "1")
	fmt.Fprint(c.Err, "2")
	fmt.Fprint(c.Out, "3\x1b\r\n")
	if err := c.Close(); err != nil || both.String() != "123\x1b\r\n" {
		t.Errorf("got %q, %v", both.String(), err)
	}
}

func TestTerminalGetsNoControlCharacters(t *testing.T) {
	var screen strings.Builder
	c := New(nil, &screen, nil)
	c.Out.terminal = true
	for _, b := range []byte("a\tb\x1b[2J\u009b\x7f§ě\r\nc\rd") {
		fmt.Fprintf(c.Out, "%s", []byte{b})
	}
	fmt.Fprint(c.Out.Styled(), "\x1b[0m")
	if want := "a\tb\\x1b[2J\\u009b\\x7f§ě\nc\nd\x1b[0m"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`a "b" \ 状态`:         `a "b" \ 状态`,
		"a\n\x1b\u202e\xffb": `a\n\x1b\u202e\xffb`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestProgressShowsOnlyInSilenceAndIsErased(t *testing.T) {
	var screen strings.Builder
	c := New(nil, &screen, &screen)
	c.Err.terminal = true
	p, start := &c.progress, time.Now()
	p.terminal, p.started, p.lastActive = &screen, start, start
	c.Doing("reading a\n.dfa")
	p.draw(start.Add(patience / 2))
	p.waiting = true
	p.draw(start.Add(patience))
	p.waiting = false
	p.draw(start.Add(2 * patience))
	fmt.Fprint(c.Err, "half a line")
	p.draw(start.Add(time.Hour))
	if want := eraseLine + `| 2s reading a\n.dfa` + eraseLine + "half a line"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}
