package automaton_test

import (
	"bufio"
	"compress/gzip"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/internal/testenv"
)

// inclusions are pairs of NFAs from model checking. Each name starts with whether
// the first is included in the second.
var inclusions = []string{
	"false-IBakery5PUnrEnc-FbOneOne-Nondet-Partiali-B-0",
	"true-IBakery5PUnrEnc-FbOneOne-Nondet-Partial-A-0",
	"true-IBakery5PUnrEnc-Rev-FbOneOne-Nondet-Partiali-B-1",
}

// readShared reads a file in AT&T form whose start is state 0. It adds to symbols.
func readShared(t testing.TB, name string, symbols map[string]int) *automaton.NFA {
	const mostStates, mostSymbols = 6075, 35
	file, err := os.Open(testenv.Shared(t, "nfas/"+name+".att.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	number := func(column string) int {
		n, err := strconv.Atoi(column)
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	final := make([]bool, mostStates)
	var moves [][3]int
	for lines := bufio.NewScanner(text); lines.Scan(); {
		columns := strings.Fields(lines.Text())
		if len(columns) == 1 {
			final[number(columns[0])] = true
			continue
		}
		if _, ok := symbols[columns[2]]; !ok {
			symbols[columns[2]] = len(symbols)
		}
		moves = append(moves, [3]int{number(columns[0]), symbols[columns[2]], number(columns[1])})
	}
	return nfaOf(mostSymbols, []automaton.State{0}, final, moves)
}

func readPair(t testing.TB, name string) (lhs, rhs *automaton.NFA) {
	symbols := map[string]int{}
	return readShared(t, name+"-lhs", symbols), readShared(t, name+"-rhs", symbols)
}

func TestSharedInclusions(t *testing.T) {
	for _, name := range inclusions {
		lhs, rhs := readPair(t, name)
		word, found, err := automaton.FirstOutside(t.Context(), lhs, rhs, 0)
		if err != nil || found != strings.HasPrefix(name, "false") || found && (!lhs.Accepts(word) || rhs.Accepts(word)) {
			t.Errorf("%s: got %v, %v, %v", name, word, found, err)
		}
	}
}

func TestSharedBakery(t *testing.T) {
	dfa, err := readShared(t, "bakery", map[string]int{}).Canonical(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	if dfa.States() != 748 {
		t.Errorf("got %d states, want 748", dfa.States())
	}
}

// BenchmarkSearchAlone neither merges nor prunes states, so it gains nothing from
// two sides that are one automaton.
func BenchmarkSearchAlone(b *testing.B) {
	for _, name := range inclusions {
		b.Run(name, func(b *testing.B) {
			lhs, rhs := readPair(b, name)
			for b.Loop() {
				word, err := automaton.Way{}.First(lhs, rhs, false)
				if err != nil || (word != nil) != strings.HasPrefix(name, "false") {
					b.Fatal(word, err)
				}
			}
		})
	}
}
