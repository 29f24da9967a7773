package preview

import (
	"context"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
	"github.com/dfa-lang/dfac/lsp/internal/ide"
)

// maxLiveSubsets bounds the subset construction where it is redone at each keystroke.
const maxLiveSubsets = 20_000

// MinimalText returns the text that minimizing would leave in the editor.
func MinimalText(ctx context.Context, analysis *compiler.Analysis) (string, error) {
	if err := faultless(analysis); err != nil {
		return "", err
	}
	edits, err := ide.Minimize(ctx, analysis)
	if err != nil {
		return "", err
	}
	return dsl.Apply(analysis.Text(), edits), nil
}

// minimalMachine returns the automaton of MinimalText, if it is small enough to draw.
func minimalMachine(ctx context.Context, analysis *compiler.Analysis) (*machine.Machine, error) {
	if err := faultless(analysis); err != nil {
		return nil, err
	}
	if analysis.IsNondeterministic() {
		if _, err := analysis.Machine().Determinize(ctx, maxLiveSubsets); err != nil {
			return nil, err
		}
		text, err := analysis.Determinized(ctx)
		if err != nil {
			return nil, err
		}
		if analysis, err = compiler.Analyze(ctx, text, compiler.Options{}); err != nil {
			return nil, err
		}
	}
	minimal, err := analysis.Minimal(compiler.MinimizeOptions{})
	if err != nil {
		return nil, err
	}
	if minimal.States() > MaxStates {
		return nil, tooMuchToDraw("states", minimal.States(), MaxStates)
	}
	if analysis, err = compiler.Analyze(ctx, minimal.Text(), compiler.Options{}); err != nil {
		return nil, err
	}
	return written(analysis)
}

// view returns the automaton as written, or its minimal form.
func view(ctx context.Context, analysis *compiler.Analysis, minimal bool) (*machine.Machine, error) {
	if minimal {
		return minimalMachine(ctx, analysis)
	}
	return written(analysis)
}

// mergedClasses returns the class of the original that each state of its minimal
// form stands for, by following the same words in both. They share their alphabet.
func mergedClasses(original, minimal *automaton.DFA, partition *automaton.Partition) []int32 {
	classes := make([]int32, minimal.States())
	seen := make([]bool, minimal.States())
	classes[minimal.Start()], seen[minimal.Start()] = partition.Class(original.Start()), true
	for queue := []automaton.State{minimal.Start()}; len(queue) > 0; queue = queue[1:] {
		member := partition.First(classes[queue[0]])
		for _, e := range minimal.Edges(queue[0]) {
			if seen[e.To] {
				continue
			}
			seen[e.To], classes[e.To], queue = true, partition.Dead(), append(queue, e.To)
			if next := original.Next(member, e.Symbol); next != automaton.None {
				classes[e.To] = partition.Class(next)
			}
		}
	}
	return classes
}
