package ide

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
)

// The oracle tries every word, shortest first and then in alphabet order.
func TestShortestWordAgainstEveryWord(t *testing.T) {
	const states = 6
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		text := "nondeterministic\nalphabet b, a\nstart q0\n"
		for range random.IntN(2 * states) {
			text += fmt.Sprintf("q%d -> q%d on %s\n", random.IntN(states), random.IntN(states), []string{"a", "b", "a", "b", "ε"}[random.IntN(5)])
		}
		analysis, err := compiler.Analyze(context.Background(), text, compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m := analysis.Machine()
		nfa := m.NFA()
		first := map[automaton.State][]automaton.Symbol{}
		for words := [][]automaton.Symbol{{}}; len(words[0]) < states; words = words[1:] {
			reached := nfa.Closure(nfa.Starts())
			for _, symbol := range words[0] {
				reached = nfa.Closure(nfa.Step(reached, symbol))
			}
			for _, s := range reached {
				if first[s] == nil {
					first[s] = words[0]
				}
			}
			words = append(words, append(slices.Clone(words[0]), 0), append(slices.Clone(words[0]), 1))
		}
		for s := range automaton.State(m.States()) {
			got, found := shortestWord(m, nfa.Starts(), func(to automaton.State) bool { return to == s })
			if found != (first[s] != nil) || !slices.Equal(got, first[s]) {
				t.Fatalf("%s is reached by %v (%v), want %v, in\n%s", m.StateName(s), got, found, first[s], text)
			}
		}
	}
}
