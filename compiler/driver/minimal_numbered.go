package driver

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/internal/naming"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// namesSubsets reports whether the subset construction succeeds, and names its
// states after their subsets.
func namesSubsets(ctx context.Context, m *machine.Machine, maxSubsets int) bool {
	if _, ok := m.DFA(); ok {
		return true
	}
	_, err := m.NFA().DeterminizeSmall(ctx, maxSubsets, naming.MaxSubset)
	return err == nil
}

// numbered is the minimal form of an NFA whose subsets are too large or too many
// to name states after. So it needs neither them nor their text.
type numbered struct {
	original *compiler.Analysis
	options  Options
	dfa      *automaton.DFA
	named    *machine.Machine // dfa, with its names
}

func newNumbered(ctx context.Context, original *compiler.Analysis, options Options) (*numbered, error) {
	dfa, err := original.Compact().Machine().NFA().Canonical(ctx, options.MaxSubsets)
	if err != nil {
		return nil, err
	}
	return &numbered{original, options, dfa, machine.Over(dfa.AsNFA(), nil, original.Machine().Symbols())}, nil
}

func (n *numbered) States() int { return n.dfa.States() }

func (n *numbered) WriteText(w io.Writer) error { return n.original.WriteWithDFA(w, n.dfa) }

func (n *numbered) Text() string {
	var text strings.Builder
	_ = n.WriteText(&text) // a Builder takes everything
	return text.String()
}

func (n *numbered) machine(context.Context) (*machine.Machine, error) { return n.named, nil }

func (n *numbered) Verify(ctx context.Context) error {
	after, err := readBack(ctx, n.Text(), n.options)
	if err != nil {
		return err
	}
	difference, err := machine.Compare(ctx, n.named, after.Machine(), n.options.MaxSubsets)
	if difference != nil || after.Machine().States() != n.States() {
		return errors.New("the text of the minimal form is that of another automaton")
	}
	return err
}
