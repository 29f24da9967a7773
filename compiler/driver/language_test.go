package driver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// randomOverClasses returns an NFA over 300 characters, which is enough for them to
// be kept as classes, and few enough to try every word of two.
func randomOverClasses(t *testing.T, rng *rand.Rand) *machine.Machine {
	const first, size = 0x4e00, 300
	text := fmt.Sprintf("nondeterministic\nalphabet %c..%c\nstart 0\nfinal %d\n", first, first+size-1, rng.IntN(3))
	for range 6 {
		low := first + rng.IntN(size)
		high := low + rng.IntN(first+size-low)
		text += fmt.Sprintf("%d -> %d on %c..%c\n", rng.IntN(3), rng.IntN(3), low, high)
	}
	in, err := driver.Load(t.Context(), "random.dfa", []byte(text), driver.Options{})
	if err != nil || in.Machine == nil || !in.Machine.Symbols().HasClasses() {
		t.Fatalf("%v, %v for:\n%s", err, in.Diagnostics, text)
	}
	return in.Machine
}

// wordsOfUpToTwo returns, in order, those of them that keep wants.
func wordsOfUpToTwo(m *machine.Machine, keep func(word []string) bool) [][]string {
	letters := m.PerCharacter().Alphabet()
	words := [][]string{{}}
	for _, letter := range letters {
		words = append(words, []string{letter})
	}
	for _, first := range letters {
		for _, second := range letters {
			words = append(words, []string{first, second})
		}
	}
	return slices.DeleteFunc(words, func(word []string) bool { return !keep(word) })
}

func TestWordsOfALengthOverClasses(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 8 {
		m := randomOverClasses(t, rng)
		which := driver.Selection{Rejected: round%2 == 0, Length: new(2)}
		isSelected := func(word []string) bool { return len(word) == 2 && m.Accepts(word) != which.Rejected }
		want := wordsOfUpToTwo(m, isSelected)
		var got [][]string
		for word, err := range driver.Words(t.Context(), m, which, driver.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, word)
		}
		count, err := driver.CountWords(t.Context(), m, which, driver.Options{})
		if err != nil || count.Int64() != int64(len(want)) || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("round %d: listed %d words and counted %v (%v), want %d", round, len(got), count, err, len(want))
		}
		// A uniform draw falls in the first third of the words a third of the time.
		const draws = 3000
		drawn, early := 0, 0
		for word, err := range driver.RandomWords(t.Context(), m, which, 1, driver.Options{}) {
			if err != nil || !isSelected(word) {
				t.Fatalf("round %d: drew %q, %v", round, word, err)
			}
			if slices.Compare(word, want[len(want)/3]) < 0 {
				early++
			}
			if drawn++; drawn == draws {
				break
			}
		}
		if len(want) > 100 && (early < 900 || early > 1100) {
			t.Errorf("round %d: %d of %d draws are in the first third", round, early, drawn)
		}
	}
}

func TestDiffOverClasses(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 8 {
		before, after := randomOverClasses(t, rng), randomOverClasses(t, rng)
		want := wordsOfUpToTwo(after, func(word []string) bool { return after.Accepts(word) && !before.Accepts(word) })
		want = want[:min(len(want), 1000)]
		change, err := driver.Diff(t.Context(), before, after, len(want), driver.Options{})
		if err != nil || !slices.EqualFunc(change.Added.Words, want, slices.Equal) {
			t.Fatalf("round %d: got %v (%v), want %v", round, change, err, want)
		}
		witness, isSubset, err := driver.Subset(t.Context(), after, before, driver.Options{})
		if err != nil || isSubset == change.Added.Any() || len(want) > 0 && !slices.Equal(witness, want[0]) {
			t.Fatalf("round %d: got the witness %q (%v)", round, witness, err)
		}
	}
}

func TestLogsAgreeWithRuns(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		m := randomOverClasses(t, rng)
		letters := m.PerCharacter().Alphabet()
		word := make([]string, rng.IntN(5))
		for i := range word {
			word[i] = letters[rng.IntN(len(letters))]
		}
		wantVerdict, wantLine := driver.LogUnfinished, 0
		if m.Accepts(word) {
			wantVerdict = driver.LogAccepted
		}
		live := m.NFA().Live()
		for length := len(word); length > 0; length-- {
			run := m.Run(word[:length])
			if run.Stuck() || !slices.ContainsFunc(run.States[length], func(s int32) bool { return live[s] }) {
				wantVerdict, wantLine = driver.LogViolation, length
			}
		}
		got, err := driver.RunLog(t.Context(), m, strings.NewReader(strings.Join(word, "\n")))
		if err != nil || got.Verdict != wantVerdict || got.Last.Line != wantLine {
			t.Fatalf("for %q got %+v (%v), want %s at %d", word, got, err, wantVerdict, wantLine)
		}
	}
}
