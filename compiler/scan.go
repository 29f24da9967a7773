package compiler

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/internal/charset"
)

// Scanning turns the text into a flat stream of events. It needs nothing but the
// text, so a large file is scanned in pieces on several cores while load, which
// must see the names in order, consumes them.

type eventKind uint8

const (
	eventSource eventKind = iota // begins a transition line
	eventPlain                   // the same, for a line that is dsl.Line.IsPlain and ends in LF
	eventTarget
	eventState  // in the list of the last eventStatement
	eventSymbol // of the transition, or of an alphabet statement
	eventRange  // the same, for a range or a class; size indexes batch.ranges
	eventEpsilon
	eventOtherwise
	eventStatement // begins any other valid line; size is its dsl.Statement
	eventPlainList // the same, for a list of states that is plain
	eventBroken    // a line with a syntax error; size is its dsl.Statement
	eventDoubt     // the source state of that broken line
)

// event is a token or a line. A name is text[at:at+size] or, if size is
// negative, batch.names[^size].
type event struct {
	at, size int32
	kind     eventKind
}

// scannedRange is a range or a class, as the scan finds it.
type scannedRange struct {
	span dsl.Span
	key  setKey
	// class holds the characters of a class.
	class charset.Set
}

type batch struct {
	text     string
	events   []event
	names    []string
	ranges   []scannedRange
	scanner  *dsl.Scanner
	panicked any
}

func (b *batch) name(e event) string {
	if e.size < 0 {
		return b.names[^e.size]
	}
	return b.text[e.at : e.at+e.size]
}

func (b *batch) add(kind eventKind, at, size int) {
	b.events = append(b.events, event{int32(at), int32(size), kind})
}

func (b *batch) addName(kind eventKind, line *dsl.Line, t dsl.Token) {
	span, name := t.Span(), line.Name(t)
	if name == span.Of(b.text) {
		b.add(kind, span.Start, len(name))
		return
	}
	b.add(kind, span.Start, ^len(b.names))
	b.names = append(b.names, name)
}

// scan fills the batch with the events of the whole lines in piece.
func (b *batch) scan(piece dsl.Span) {
	b.events = b.events[:0]
	b.names = b.names[:0]
	b.ranges = b.ranges[:0]
	if b.scanner == nil {
		b.scanner = dsl.NewScanner(b.text)
	}
	b.scanner.MoveTo(piece.Start)
	for at := piece.Start; at < piece.End; {
		line := b.scanner.Scan()
		at = line.LineEnd().End
		switch tokens := line.Tokens(); {
		case len(tokens) == 0:
		case !line.IsPlain() || b.text[line.LineEnd().End-1] != '\n':
			b.scanLine(line)
		case tokens[0].Role() == dsl.RoleSource:
			b.events = append(b.events, plainEvent(eventPlain, tokens[0]), plainEvent(eventTarget, tokens[2]), plainEvent(eventSymbol, tokens[4]))
		default:
			b.events = slices.Grow(b.events, len(tokens)/2+1)
			b.add(eventPlainList, line.Span().Start, int(line.Statement()))
			for i := 1; i < len(tokens); i += 2 {
				b.events = append(b.events, plainEvent(eventState, tokens[i]))
			}
		}
	}
}

func plainEvent(kind eventKind, t dsl.Token) event {
	span := t.Span()
	return event{int32(span.Start), int32(span.End - span.Start), kind}
}

func (b *batch) scanLine(line *dsl.Line) {
	tokens, statement := line.Tokens(), line.Statement()
	b.events = slices.Grow(b.events, len(tokens)/2)
	switch {
	case !line.Valid():
		b.add(eventBroken, line.Code().Start, int(statement))
		if tokens[0].Role() == dsl.RoleSource {
			b.addName(eventDoubt, line, tokens[0])
		}
		return
	case statement == dsl.StatementTransition:
		b.addName(eventSource, line, tokens[0])
		b.addName(eventTarget, line, tokens[2])
		if line.IsOtherwise() {
			b.add(eventOtherwise, tokens[3].Span().Start, 0)
		}
	default:
		b.add(eventStatement, line.Code().Start, int(statement))
	}
	for item := range line.Items() {
		switch t := item.Tokens[0]; {
		case t.Role() == dsl.RoleState:
			b.addName(eventState, line, t)
		case line.IsEpsilon(t):
			b.add(eventEpsilon, t.Span().Start, 0)
		case t.Role() == dsl.RoleSymbol:
			b.addName(eventSymbol, line, t)
		case t.Role() == dsl.RoleRangeFirst:
			first, last, _ := line.Range(item)
			b.add(eventRange, t.Span().Start, len(b.ranges))
			b.ranges = append(b.ranges, scannedRange{span: item.Span(), key: setKey{first: first, last: last}})
		case t.Role() == dsl.RoleClass:
			b.add(eventRange, t.Span().Start, len(b.ranges))
			b.ranges = append(b.ranges, scannedRange{item.Span(), setKey{class: item.Span().Of(b.text)}, line.Class(t)})
		}
	}
}

// pieceSize keeps a batch, and the slots that its names touch, in the cache.
const pieceSize = 64 << 10

// pieces cuts text at line ends.
func pieces(text string) []dsl.Span {
	var spans []dsl.Span
	for start := 0; start < len(text); {
		end := min(start+pieceSize, len(text))
		if i := strings.IndexAny(text[end:], "\r\n"); i < 0 {
			end = len(text)
		} else if end += i + 1; strings.HasPrefix(text[end-1:], "\r\n") {
			end++
		}
		spans = append(spans, dsl.Span{Start: start, End: end})
		start = end
	}
	return spans
}

// batches yields the events of text, in order, until ctx ends. A batch is valid
// until the next is yielded.
func batches(ctx context.Context, text string) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		spans := pieces(text)
		if len(spans) == 1 {
			b := &batch{text: text, events: make([]event, 0, len(text)/6)}
			b.scan(spans[0])
			yield(b)
			return
		}
		stop := make(chan struct{})
		defer close(stop)
		// More than a few scanners would only wait for the one loader.
		workers := make([]scanWorker, min(runtime.GOMAXPROCS(0), 4, len(spans)))
		for i := range workers {
			workers[i] = newScanWorker(text)
			go workers[i].run(spans[i:], len(workers), stop)
		}
		for i := range spans {
			worker := workers[i%len(workers)]
			b := <-worker.full
			if b.panicked != nil {
				panic(b.panicked) // on the goroutine whose caller can recover
			}
			if ctx.Err() != nil || !yield(b) {
				return
			}
			worker.empty <- b
		}
	}
}

type scanWorker struct{ empty, full chan *batch }

func newScanWorker(text string) scanWorker {
	const ahead = 4
	w := scanWorker{make(chan *batch, ahead), make(chan *batch, ahead)}
	for range ahead {
		w.empty <- &batch{text: text}
	}
	return w
}

// run scans every stride-th piece.
func (w scanWorker) run(spans []dsl.Span, stride int, stop <-chan struct{}) {
	defer func() {
		if cause := recover(); cause != nil {
			w.full <- &batch{panicked: cause}
		}
	}()
	for i := 0; i < len(spans); i += stride {
		select {
		case <-stop:
			return
		case b := <-w.empty:
			if b.events == nil {
				b.events = make([]event, 0, pieceSize/6)
			}
			b.scan(spans[i])
			w.full <- b
		}
	}
}
