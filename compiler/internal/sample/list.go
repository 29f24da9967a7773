package sample

import (
	"context"
	"iter"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// Words yields the accepted words or, if accepted is false, the rejected ones, in
// alphabet order. Each is valid until the next is asked for. An error ends them.
func (s *Slice) Words(ctx context.Context, accepted bool) iter.Seq2[[]automaton.Symbol, error] {
	return func(yield func([]automaton.Symbol, error) bool) {
		l := &lister{Slice: s, accepted: accepted, word: make([]automaton.Symbol, s.length), barren: map[place]bool{}}
		if err := l.list(ctx, func() bool { return yield(l.word, nil) }); err != nil {
			yield(nil, err)
		}
	}
}

// lister searches depth first. Every set that is not empty leads to an accepted
// word, but not every set to a rejected one: those that do not are remembered.
type lister struct {
	*Slice
	accepted bool
	word     []automaton.Symbol
	stack    []frame
	found    int
	barren   map[place]bool
}

type place struct {
	depth int
	set   string
}

// frame is a prefix of the word, and the symbols still to be tried after it.
type frame struct {
	place       place
	moves       []move
	next        automaton.Symbol
	foundBefore int
}

func (l *lister) list(ctx context.Context, emit func() bool) error {
	goesOn := l.enter(l.start(), emit)
	for goesOn && len(l.stack) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		depth := len(l.stack) - 1
		top := &l.stack[depth]
		if m, ok := l.take(top); ok {
			l.word[depth] = m.symbol
			goesOn = l.enter(m.to, emit)
			continue
		}
		if l.found == top.foundBefore {
			l.barren[top.place] = true
		}
		if len(l.barren) > l.maxSubsets {
			return l.tooManySubsets()
		}
		l.stack = l.stack[:depth]
	}
	return nil
}

// enter goes one symbol deeper, to a set. It reports whether more words are wanted.
func (l *lister) enter(set []automaton.State, emit func() bool) bool {
	depth := len(l.stack)
	if depth < l.length {
		if at := (place{depth, key(set)}); !l.barren[at] {
			l.stack = append(l.stack, frame{place: at, moves: l.moves(set, depth), foundBefore: l.found})
		}
		return true
	}
	if isAccepted := len(set) > 0; isAccepted != l.accepted {
		return true
	}
	l.found++
	return emit()
}

// take returns the next move of a frame. For rejected words, those to the empty set count too.
func (l *lister) take(f *frame) (move, bool) {
	m := move{symbol: f.next}
	switch {
	case len(f.moves) > 0 && (l.accepted || f.moves[0].symbol == f.next):
		m = f.moves[0]
		f.moves = f.moves[1:]
	case l.accepted || int(f.next) == l.nfa.Symbols():
		return move{}, false
	}
	f.next = m.symbol + 1
	return m, true
}
