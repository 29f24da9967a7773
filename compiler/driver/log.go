package driver

import (
	"context"
	"io"
	"iter"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/monitor"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// LogVerdict says how a log, or the part of it under one key, fits an automaton.
type LogVerdict string

// The verdicts.
const (
	LogAccepted   LogVerdict = "accepted"   // it ends in a final state
	LogViolation  LogVerdict = "violation"  // after some line nothing can be accepted
	LogUnfinished LogVerdict = "unfinished" // it ends elsewhere
)

// LogRun is what became of a log, or of the part of it under one key.
type LogRun struct {
	Key     string
	Verdict LogVerdict
	// Events counts the symbols read, up to and with a violation.
	Events int
	// Last is the violation. For the other verdicts only its States are set: those at the end.
	Last LogStep
	// Expected holds the symbols that could have come there. Where those are many
	// characters of a large alphabet, it is ExpectedList, with items such as /[^"]/.
	Expected []string
	// ExpectedList spells the same as the items of a transition's list, with ranges and quotes.
	ExpectedList []string
	// Steps are the last few before that, in order.
	Steps []LogStep
}

// LogStep is a line of a log.
type LogStep struct {
	Line   int
	Symbol string
	// States names the states before the line: just one in a DFA.
	States []string
}

// KeyedLog is what became of a log with a run for each key.
type KeyedLog struct {
	// Counts holds the number of keys with each verdict.
	Counts map[LogVerdict]int
	// Failures yields the runs that are not accepted, in the order of their first lines.
	Failures iter.Seq[*LogRun]
}

const (
	// stepsKept is the length of LogRun.Steps.
	stepsKept = 5
	// Each key's run is held until the log ends.
	maxKeys     = 4_000_000
	maxKeyBytes = 256 << 20
)

// RunLog follows a log that has a symbol on each line, in constant memory. It
// reads no further than a violation. It fails on a line that is no text or is too
// long, if the log cannot be read, or when ctx ends.
func RunLog(ctx context.Context, m *machine.Machine, log io.Reader) (*LogRun, error) {
	f := newFollower(m)
	r := &run{at: f.start}
	reader := newLogReader(ctx, f.machine, log, false)
	for !r.violated && reader.next() {
		f.step(r, reader.line, reader.event)
	}
	if reader.err != nil {
		return nil, reader.err
	}
	return f.describe(r), nil
}

// RunKeyedLog is RunLog for lines of the form KEY SYMBOL. Its memory grows with the
// number of keys. The lines of a key after its violation are passed over.
func RunKeyedLog(ctx context.Context, m *machine.Machine, log io.Reader) (*KeyedLog, error) {
	f := newFollower(m)
	var runs []*run
	byKey := map[string]*run{}
	keyBytes := 0
	reader := newLogReader(ctx, f.machine, log, true)
	for reader.next() {
		r := byKey[string(reader.key)]
		if r == nil {
			r = &run{key: string(reader.key), at: f.start}
			byKey[r.key] = r
			runs = append(runs, r)
			keyBytes += len(r.key)
		}
		switch {
		case len(runs) > maxKeys:
			return nil, reader.failure(&automaton.LimitError{What: "keys", Limit: maxKeys})
		case keyBytes > maxKeyBytes:
			return nil, reader.failure(&automaton.LimitError{What: "bytes of keys", Limit: maxKeyBytes})
		case !r.violated:
			f.step(r, reader.line, reader.event)
		}
	}
	if reader.err != nil {
		return nil, reader.err
	}
	return f.summarize(runs), nil
}

// run is the little that is kept of each run while the log is read.
type run struct {
	key string
	// at is where the run stands or, if it is violated, where it stood before its last step.
	at       *monitor.Place
	violated bool
	events   int
	// recent is a ring: event number i, counted from zero, is at i % len(recent).
	recent [stepsKept + 1]step
}

type step struct {
	line  int
	event *event
	from  *monitor.Place
}

func (r *run) verdict() LogVerdict {
	switch {
	case r.violated:
		return LogViolation
	case r.at.Final:
		return LogAccepted
	}
	return LogUnfinished
}

// follower moves runs along, and puts names to them in the end.
type follower struct {
	machine *machine.Machine
	monitor *monitor.Monitor
	start   *monitor.Place
	// expectations spares spelling a class again for each key that fails at one place.
	expectations map[*monitor.Place]expectation
}

type expectation struct{ names, list []string }

func newFollower(m *machine.Machine) *follower {
	f := &follower{machine: m.Compact(), expectations: map[*monitor.Place]expectation{}}
	f.monitor = monitor.New(f.machine.NFA())
	f.start = f.monitor.Start()
	return f
}

func (f *follower) step(r *run, line int, e *event) {
	r.recent[r.events%len(r.recent)] = step{line, e, r.at}
	r.events++
	if e.inAlphabet {
		if to := f.monitor.Step(r.at, e.symbol); to.Live {
			r.at = to
			return
		}
	}
	r.violated = true
}

func (f *follower) summarize(runs []*run) *KeyedLog {
	counts := map[LogVerdict]int{LogAccepted: 0, LogViolation: 0, LogUnfinished: 0}
	for _, r := range runs {
		counts[r.verdict()]++
	}
	return &KeyedLog{Counts: counts, Failures: func(yield func(*LogRun) bool) {
		for _, r := range runs {
			if r.verdict() != LogAccepted && !yield(f.describe(r)) {
				return
			}
		}
	}}
}

func (f *follower) describe(r *run) *LogRun {
	var steps []LogStep
	for i := max(r.events-len(r.recent), 0); i < r.events; i++ {
		s := r.recent[i%len(r.recent)]
		steps = append(steps, LogStep{Line: s.line, Symbol: s.event.name, States: f.names(s.from)})
	}
	if !r.violated {
		steps = append(steps, LogStep{States: f.names(r.at)})
	}
	last := len(steps) - 1
	expected := f.expected(r.at)
	return &LogRun{
		Key: r.key, Verdict: r.verdict(), Events: r.events,
		Last: steps[last], Steps: steps[max(last-stepsKept, 0):last],
		Expected: expected.names, ExpectedList: expected.list,
	}
}

func (f *follower) names(at *monitor.Place) []string {
	names := make([]string, len(at.States))
	for i, s := range at.States {
		names[i] = f.machine.StateName(s)
	}
	return names
}

func (f *follower) expected(at *monitor.Place) expectation {
	if known, ok := f.expectations[at]; ok {
		return known
	}
	const mostListed = 256
	symbols, table := f.monitor.Expected(at), f.machine.Symbols()
	e := expectation{names: []string{}, list: table.Format(symbols)}
	if table.HasClasses() && table.Set(symbols).Size() > mostListed {
		e.names = e.list
	} else {
		for _, symbol := range symbols {
			for member := range int(table.Sizes()[symbol]) {
				e.names = append(e.names, table.Member(symbol, member))
			}
		}
	}
	f.expectations[at] = e
	return e
}
