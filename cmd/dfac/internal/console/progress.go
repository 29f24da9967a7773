package console

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"
)

const (
	// patience is how long work may go on in silence.
	patience  = time.Second
	frameTime = 125 * time.Millisecond
	eraseLine = "\r\x1b[K"
)

// progress is a line on the terminal that says what is being done.
type progress struct {
	terminal   io.Writer // nil if there is none
	timer      *time.Timer
	activity   string
	started    time.Time
	lastActive time.Time // of any stream
	waiting    bool      // for input
	midLine    bool      // the cursor is behind output that must not be erased
	shown      bool
}

// Doing names the work under way, for the progress line: "reading big.dfa".
func (c *Console) Doing(activity string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.activity = activity
}

// Interrupt takes the progress line away for good, unless a stream is stuck in a
// write: then the line is gone already.
func (c *Console) Interrupt() {
	for range 20 {
		if c.mu.TryLock() {
			c.progress.stop()
			c.mu.Unlock()
			return
		}
		time.Sleep(time.Millisecond)
	}
}

func (c *Console) startProgress(terminal io.Writer) {
	c.mu.Lock()
	defer c.mu.Unlock()
	p := &c.progress
	p.terminal, p.started, p.lastActive = terminal, time.Now(), time.Now()
	p.timer = time.AfterFunc(patience, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if p.terminal != nil {
			p.draw(time.Now())
			p.timer.Reset(frameTime)
		}
	})
}

func (p *progress) draw(now time.Time) {
	if p.activity == "" || p.waiting || p.midLine || now.Sub(p.lastActive) < patience {
		return
	}
	elapsed := now.Sub(p.started)
	line := fmt.Sprintf("%c %ds %s", `|/-\`[elapsed/frameTime%4], elapsed/time.Second, Escape(p.activity))
	// A line that wraps could not be erased.
	fmt.Fprint(p.terminal, eraseLine, truncate(line, p.columns()-1))
	p.shown = true
}

func (p *progress) columns() int {
	if file, ok := p.terminal.(*os.File); ok {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			return columns
		}
	}
	return 80
}

func truncate(text string, columns int) string {
	for i, r := range text {
		columns -= Width(r)
		if columns < 0 {
			return text[:i]
		}
	}
	return text
}

func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, eraseLine)
		p.shown = false
	}
}

func (p *progress) stop() {
	p.erase()
	if p.timer != nil {
		p.timer.Stop()
	}
	p.terminal = nil
}
