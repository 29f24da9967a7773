package machine_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// smallMachine returns a partial DFA or an ε-NFA of up to most states.
func smallMachine(r *rand.Rand, most int, alphabet []string, deterministic bool) *machine.Machine {
	n := 1 + r.Int32N(int32(most))
	final, starts := make([]bool, n), []automaton.State{r.Int32N(n)}
	var transitions []automaton.Transition
	density := 1 + r.IntN(4)
	for s := range n {
		final[s] = r.IntN(2) == 0
		for a := range int32(len(alphabet)) {
			if r.IntN(4) < density {
				transitions = append(transitions, automaton.Transition{From: s, Symbol: a, To: r.Int32N(n)})
			}
		}
		if !deterministic {
			transitions = append(transitions, automaton.Transition{From: s, Symbol: r.Int32N(int32(len(alphabet))+1) - 1, To: r.Int32N(n)})
			starts = append(starts[:1], r.Int32N(n))
		}
	}
	return machine.Numbered(automaton.NewNFA(len(alphabet), starts, final, slices.Values(transitions)), alphabet)
}

// wordsUpTo lists words by length, then in alphabet order.
func wordsUpTo(alphabet []string, longest int) [][]string {
	words := [][]string{{}}
	for i := 0; len(words[i]) < longest; i++ {
		for _, symbol := range alphabet {
			words = append(words, append(slices.Clone(words[i]), symbol))
		}
	}
	return words
}

// byDefinition decides a word of the result from the operands' verdicts alone.
func byDefinition(op machine.Operation, a, b *machine.Machine, word []string) bool {
	switch op {
	case machine.OpUnion:
		return a.Accepts(word) || b.Accepts(word)
	case machine.OpIntersect:
		return a.Accepts(word) && b.Accepts(word)
	case machine.OpDifference:
		return a.Accepts(word) && !b.Accepts(word)
	case machine.OpXor:
		return a.Accepts(word) != b.Accepts(word)
	case machine.OpShuffle:
		return isShuffle(a, b, word, nil, nil)
	case machine.OpComplement:
		return !a.Accepts(word)
	case machine.OpReverse:
		backwards := slices.Clone(word)
		slices.Reverse(backwards)
		return a.Accepts(backwards)
	}
	for cut := range len(word) + 1 {
		if op == machine.OpConcat && a.Accepts(word[:cut]) && b.Accepts(word[cut:]) ||
			op == machine.OpStar && cut > 0 && a.Accepts(word[:cut]) && byDefinition(op, a, b, word[cut:]) {
			return true
		}
	}
	return op == machine.OpStar && len(word) == 0
}

// isShuffle deals the rest of a word out to the two operands in every way.
func isShuffle(a, b *machine.Machine, rest, ofA, ofB []string) bool {
	if len(rest) == 0 {
		return a.Accepts(ofA) && b.Accepts(ofB)
	}
	return isShuffle(a, b, rest[1:], slices.Concat(ofA, rest[:1]), ofB) || isShuffle(a, b, rest[1:], ofA, slices.Concat(ofB, rest[:1]))
}

// These take a part from a word. With two states in each operand, a part of three symbols is as good as any.
func TestQuotientsFollowTheirDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	alphabet := []string{"a", "b"}
	parts := wordsUpTo(alphabet, 3)
	for range 400 {
		a, b := smallMachine(r, 2, alphabet, r.IntN(2) == 0), smallMachine(r, 2, alphabet, r.IntN(2) == 0)
		for op, completes := range map[machine.Operation]func(word, part []string) bool{
			machine.OpPrefixes:     func(word, part []string) bool { return a.Accepts(slices.Concat(word, part)) },
			machine.OpSuffixes:     func(word, part []string) bool { return a.Accepts(slices.Concat(part, word)) },
			machine.OpQuotient:     func(word, part []string) bool { return b.Accepts(part) && a.Accepts(slices.Concat(word, part)) },
			machine.OpLeftQuotient: func(word, part []string) bool { return b.Accepts(part) && a.Accepts(slices.Concat(part, word)) },
		} {
			result, err := op.Apply(t.Context(), 0, []*machine.Machine{a, b}[:op.Operands()]...)
			if err != nil {
				t.Fatal(err)
			}
			for _, word := range parts {
				want := slices.ContainsFunc(parts, func(part []string) bool { return completes(word, part) })
				if result.Accepts(word) != want {
					t.Fatalf("%s on %v: want %v\n%s\n%s", op, word, want, a.Text(), b.Text())
				}
			}
		}
	}
}

func TestOperationsFollowTheirDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 150 {
		a := smallMachine(r, 4, []string{"a", "b"}, r.IntN(2) == 0)
		b := smallMachine(r, 4, [][]string{{"a", "b"}, {"b", "a"}, {"c", "a"}}[r.IntN(3)], r.IntN(2) == 0)
		for _, op := range []machine.Operation{"union", "intersect", "difference", "xor", "shuffle", "concat", "complement", "reverse", "star"} {
			result, err := op.Apply(t.Context(), 0, []*machine.Machine{a, b}[:op.Operands()]...)
			if err != nil {
				t.Fatal(err)
			}
			for _, word := range wordsUpTo(result.Alphabet(), 4) {
				if want := byDefinition(op, a, b, word); result.Accepts(word) != want {
					t.Fatalf("%s on %v: want %v\n%s\n%s", op, word, want, a.Text(), b.Text())
				}
			}
			if again, err := result.Minimize(false); err != nil || again.States() != result.States() {
				t.Fatalf("%s is not minimal (%v):\n%s", op, err, result.Text())
			}
		}
	}
}

func TestCanonicalFormDependsOnTheLanguageAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		m := smallMachine(r, 5, []string{"a", "b"}, r.IntN(2) == 0)
		want, _ := m.Canonical(t.Context(), 0)
		backwards, _ := machine.OpReverse.Apply(t.Context(), 0, m)
		if got, _ := machine.OpReverse.Apply(t.Context(), 0, backwards); got.Text() != want.Text() {
			t.Fatalf("reversed twice:\n%s\nwant:\n%s", got.Text(), want.Text())
		}
	}
}

// lengths accepts the words over a and b of n-1 symbols or, if cyclic, of n-1 modulo n.
func lengths(n int32, cyclic bool) *machine.Machine {
	final := make([]bool, n)
	final[n-1] = true
	return machine.Numbered(automaton.NewNFA(2, []automaton.State{0}, final, func(yield func(automaton.Transition) bool) {
		for i := int32(0); i < 2*n && (cyclic || i < 2*n-2); i++ {
			yield(automaton.Transition{From: i / 2, Symbol: i % 2, To: (i/2 + 1) % n})
		}
	}), []string{"a", "b"})
}

func TestApplyRefuses(t *testing.T) {
	a, b := lengths(31, true), lengths(37, true)
	_, err := machine.OpIntersect.Apply(t.Context(), 1000, a, b)
	if limit, ok := errors.AsType[*automaton.LimitError](err); !ok || limit.Limit != 1000 {
		t.Errorf("1147 pairs within 1000: %v", err)
	}
	if _, err := machine.OpStar.Apply(t.Context(), 0, a, b); err == nil {
		t.Error("star took two operands")
	}
	if _, err := machine.Operation("nand").Apply(t.Context(), 0); err == nil {
		t.Error("nand is no operation")
	}
}

func TestWordsAndFactsAgreeWithEnumeration(t *testing.T) {
	const states, longest = 4, 8 // an infinite language has a word of states to 2*states symbols
	r, alphabet := rand.New(rand.NewPCG(5, 5)), []string{"b", "a"}
	all := wordsUpTo(alphabet, longest)
	for range 400 {
		m := smallMachine(r, states, alphabet, true)
		want := map[bool][][]string{}
		for _, word := range all {
			want[m.Accepts(word)] = append(want[m.Accepts(word)], word)
		}
		facts, err := m.Facts(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for accepted, shortest := range map[bool][]string{true: facts.ShortestAccepted, false: facts.ShortestRejected} {
			words, _ := m.Words(t.Context(), accepted, 0)
			var got [][]string
			for word := range words {
				if len(word) > longest {
					break
				}
				got = append(got, word)
			}
			if !slices.EqualFunc(got, want[accepted], slices.Equal) {
				t.Fatalf("accepted=%v: got %v, want %v\n%s", accepted, got, want[accepted], m.Text())
			}
			if len(got) > 0 && !slices.Equal(got[0], shortest) {
				t.Fatalf("accepted=%v: the shortest is %v, want %v", accepted, shortest, got[0])
			}
		}
		finite := !slices.ContainsFunc(want[true], func(word []string) bool { return len(word) >= states })
		if facts.Empty != (len(want[true]) == 0) || facts.Universal != (len(want[false]) == 0) ||
			facts.Finite != finite || finite && facts.Words.Int64() != int64(len(want[true])) {
			t.Fatalf("%+v\n%s", facts, m.Text())
		}
		partial, _ := m.Minimize(false)
		complete, _ := m.Minimize(true)
		if facts.MinimalStates != partial.States() || facts.MinimalCompleteStates != complete.States() {
			t.Fatalf("%+v\n%s", facts, m.Text())
		}
		for _, minimal := range []*machine.Machine{partial, complete} {
			if f, _ := minimal.Facts(t.Context(), 0); !f.Minimal {
				t.Fatalf("not called minimal:\n%s", minimal.Text())
			}
		}
		if facts.Minimal && m.States() > complete.States() {
			t.Fatalf("called minimal:\n%s", m.Text())
		}
	}
}

func TestLongWordsComeWithoutSearchingTheShortOnes(t *testing.T) {
	const length = 20_000
	m := lengths(length+1, false)
	words, _ := m.Words(t.Context(), true, 0)
	var got []string
	for word := range words {
		if got = append(got, strings.Join(word, "")); len(got) == 3 {
			break
		}
	}
	stem := strings.Repeat("a", length-2)
	if !slices.Equal(got, []string{stem + "aa", stem + "ab", stem + "ba"}) {
		t.Error("the first three words are wrong")
	}
	if facts, _ := m.Facts(t.Context(), 0); facts.Words.Cmp(new(big.Int).Lsh(big.NewInt(1), length)) != 0 {
		t.Errorf("the count has %d bits, want 2 to the %d", facts.Words.BitLen(), length)
	}
}

func TestPumpKeepsTheLemma(t *testing.T) {
	r, alphabet := rand.New(rand.NewPCG(6, 6)), []string{"a", "b"}
	words := wordsUpTo(alphabet, 6)
	for range 100 {
		m := smallMachine(r, 5, alphabet, true)
		for _, word := range words {
			p, err := m.Pump(word)
			if err != nil || p == nil && m.Accepts(word) && len(word) >= m.States() {
				t.Fatalf("%v is not split (%v)\n%s", word, err, m.Text())
			}
			if p == nil {
				continue
			}
			before := slices.Concat(m.Run(word).States[:len(p.X)+len(p.Y)]...)
			firstRepeat := before[len(p.X)] == p.State && len(slices.Compact(slices.Sorted(slices.Values(before)))) == len(before)
			if !firstRepeat || !slices.Equal(p.Word(1), word) || m.Accepts(p.Word(0)) != m.Accepts(word) || m.Accepts(p.Word(3)) != m.Accepts(word) {
				t.Fatalf("%v is split as %+v\n%s", word, p, m.Text())
			}
		}
	}
}
