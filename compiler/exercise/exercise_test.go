package exercise

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/explain"
)

// A seed keeps its file, so this output must never change.
func ExampleGenerate() {
	text, _ := Generate(Options{States: new(4), Minimal: new(3), Seed: 1})
	fmt.Print(text)
	// Output:
	// # Minimize this DFA. (dfac exercise, seed 1)
	// alphabet 0, 1
	// states A, B, C, D
	// start A
	// final B
	//
	// A -> B on 0
	// A -> C on 1
	// B -> D on 0
	// B -> B on 1
	// C -> C on 0
	// C -> D on 1
	// D -> B on 0
	// D -> C on 1
}

// measured returns a file's sizes, as dfac explain counts them.
func measured(t *testing.T, text string) (sizes wishes, states int) {
	t.Helper()
	analysis, err := compiler.Analyze(t.Context(), text, compiler.Options{})
	if err != nil || analysis.HasErrors() {
		t.Fatalf("%v in\n%s", err, text)
	}
	m := analysis.Machine()
	table, err := explain.FillTable(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return wishes{len(table.States()), analysis.Partition().Len(), table.Rounds(), len(m.Alphabet())}, m.States()
}

func TestWishesAreMet(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(60) {
		want := wishes{minimal: 1 + rng.IntN(9), symbols: 1 + rng.IntN(3)}
		want.reachable = want.minimal + rng.IntN(6)
		least := fewestRounds(want.minimal, want.symbols)
		want.rounds = least + rng.IntN(want.minimal-least)
		unreachable := rng.IntN(3)
		text, err := Generate(Options{
			States: new(want.reachable + unreachable), Minimal: &want.minimal, Rounds: &want.rounds,
			Unreachable: unreachable, Alphabet: []string{"a", "b", "c"}[:want.symbols], Seed: seed,
		})
		if err != nil {
			t.Fatalf("%+v: %v", want, err)
		}
		if got, states := measured(t, text); got != want || states != want.reachable+unreachable {
			t.Fatalf("got %+v and %d states, want %+v, in\n%s", got, states, want, text)
		}
	}
}

// A skeleton holds all the smaller ones of its rounds, so the largest stands for them.
func TestEverySizeHasASkeleton(t *testing.T) {
	for symbols := 1; symbols <= maxSymbols; symbols++ {
		for rounds := 1; rounds < maxStates; rounds++ {
			// From there on, the de Bruijn sequence alone is long enough.
			if mostClasses(rounds, 1) > maxStates && (symbols > 1 || rounds%46 != 7) {
				continue
			}
			for _, states := range []int{rounds + 1, min(mostClasses(rounds, symbols), maxStates)} {
				if !skeleton(states, rounds, symbols).isMinimalIn(rounds) {
					t.Errorf("%d states, %d rounds, %d symbols", states, rounds, symbols)
				}
			}
		}
	}
}

func TestOpenSizesSuitTheOthers(t *testing.T) {
	for n := 1; n <= maxStates; n++ {
		for _, o := range []Options{{States: &n}, {Minimal: &n}, {Rounds: new(n - 1)}, {Unreachable: n - 1}, {States: new(maxStates), Rounds: new(n - 1)}} {
			for _, o.Alphabet = range [][]string{{"a"}, {"a", "b"}} {
				if w, err := settle(o); err != nil {
					t.Errorf("%+v: %v", w, err)
				}
			}
		}
	}
}

func TestSeedsDiffer(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(30) {
		text, _ := Generate(Options{Seed: seed})
		_, automaton, _ := strings.Cut(text, "\n")
		seen[automaton] = true
	}
	if len(seen) < 30 {
		t.Errorf("30 seeds give %d automata", len(seen))
	}
}

func TestImpossibleWishes(t *testing.T) {
	for want, o := range map[string]Options{
		"4 reachable states cannot give a minimal DFA of 5":           {States: new(6), Unreachable: 2, Minimal: new(5)},
		"4 rounds would give a minimal DFA of at least 5":             {Minimal: new(4), Rounds: new(4)},
		"of at least 6 states, and this one has at most 5":            {States: new(5), Rounds: new(5)},
		"at most 8 states apart; a minimal DFA of 9 takes at least 3": {Minimal: new(9), Rounds: new(2)},
		"over 1 symbol, 2 rounds can tell at most 4 states":           {Minimal: new(5), Rounds: new(2), Alphabet: []string{"a"}},
		"the start is always reachable":                               {States: new(3), Unreachable: 3},
		"from 1 to 100 states, not 0":                                 {States: new(0)},
		"from 0 to 99 unreachable states, not -1":                     {Unreachable: -1},
	} {
		if _, err := Generate(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
