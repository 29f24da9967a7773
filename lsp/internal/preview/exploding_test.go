package preview

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
)

// afterAnA returns an NFA for the words that have an a, then up to 40 symbols or
// just 40. The plain subsets of both explode, but only the second needs them.
func afterAnA(upTo bool) string {
	text := "nondeterministic\nstart before\nfinal q40\nbefore -> before on a, b\nbefore -> q0 on a\n"
	for i := range 40 {
		text += fmt.Sprintf("q%d -> q%d on a, b\n", i, i+1)
		if upTo {
			text += fmt.Sprintf("final q%d\n", i)
		}
	}
	return text
}

func TestMinimalViewOfAnExplodingNFA(t *testing.T) {
	if graph := must(GraphOf(t.Context(), analyze(t, afterAnA(true)), true)); len(graph.States) != 42 {
		t.Errorf("got %d states, want 42", len(graph.States))
	}
	large := analyze(t, afterAnA(false))
	_, err := GraphOf(t.Context(), large, true)
	if limit, ok := errors.AsType[*automaton.LimitError](err); !ok || limit.Limit != maxLiveSubsets {
		t.Errorf("a DFA that is too large gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := GraphOf(ctx, large, true); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled request gives %v", err)
	}
}
