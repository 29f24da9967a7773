package regex_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func mustNFA(t testing.TB, pattern string, syntax regex.Syntax, alphabet ...string) *machine.Machine {
	t.Helper()
	e, err := regex.Parse(pattern, syntax)
	if err != nil {
		t.Fatalf("Parse(%q, %s): %v", pattern, syntax, err)
	}
	m, err := e.NFA(alphabet)
	if err != nil {
		t.Fatalf("NFA of %q: %v", pattern, err)
	}
	return m
}

func allWords(alphabet []string, longest int) [][]string {
	words := [][]string{{}}
	for i := 0; len(words[i]) < longest && len(alphabet) > 0; i++ {
		for _, symbol := range alphabet {
			words = append(words, append(words[i][:len(words[i]):len(words[i])], symbol))
		}
	}
	return words
}

func agreeWithGo(t testing.TB, m *machine.Machine, pattern, goPattern string, words [][]string) {
	t.Helper()
	oracle := regexp.MustCompile(goPattern)
	oracle.Longest()
	for _, word := range words {
		text := strings.Join(word, "")
		match := oracle.FindStringIndex(text)
		if want := match != nil && match[0] == 0 && match[1] == len(text); m.Accepts(word) != want {
			t.Fatalf("%q on %q: got %v, but Go's %q says %v", pattern, text, !want, goPattern, want)
		}
	}
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomTextbook returns an expression with only the brackets that precedence
// needs, and the same for Go with all of them. Levels: 0 union, 1 concatenation, 2 repeat.
func randomTextbook(r *rand.Rand, depth, level int) (textbook, goPattern string) {
	if depth == 0 || r.IntN(8) == 0 {
		leaf := pick(r, [][2]string{
			{"a", "a"}, {"b", "b"}, {"a", "a"}, {"b", "b"}, {"<c>", "c"}, {`\c`, "c"},
			{"ε", "(?:)"}, {"λ", "(?:)"}, {"∅", `[^\s\S]`}, {"ø", `[^\s\S]`}, {"Σ", "."},
		}...)
		return leaf[0], leaf[1]
	}
	own := r.IntN(3)
	left, goLeft := randomTextbook(r, depth-1, own)
	right, goRight := randomTextbook(r, depth-1, own)
	switch own {
	case 0:
		textbook, goPattern = left+pick(r, "+", "|", " ∪ ")+right, "(?:"+goLeft+"|"+goRight+")"
	case 1:
		textbook, goPattern = left+pick(r, "", "", " ", "·", "•")+right, "(?:"+goLeft+goRight+")"
	default:
		operator := pick(r, [][2]string{{"*", "*"}, {"*", "*"}, {"^+", "+"}, {"⁺", "+"}, {"²", "{2}"}, {"^{0}", "{0}"}}...)
		textbook, goPattern = left+operator[0]+" ", "(?:"+goLeft+operator[1]+")"
	}
	if own < level {
		textbook = "(" + textbook + ")"
	}
	return textbook, goPattern
}

var smallLeaves = []string{
	"a", "b", "a", "b", "A", "-", `\n`, ".", "(?s:.)", "[ab]", "[^a]", "[a-c]", `\w`, `\W`, `[^\s\S]`, "()",
	"(?i:a)", "(?i:[^a])", `\x61`, `\Qa-\E`, "[[:upper:]]", "^", "$", "(?m:^)", "(?m:$)", `\b`, `\B`,
}

func randomRE2(r *rand.Rand, depth int, leaves []string) string {
	if depth == 0 || r.IntN(8) == 0 {
		return pick(r, leaves...)
	}
	left, right := randomRE2(r, depth-1, leaves), randomRE2(r, depth-1, leaves)
	switch least := r.IntN(3); r.IntN(4) {
	case 0:
		return left + "|" + right
	case 1:
		return left + right
	case 2:
		return "(" + left + ")" + pick(r, "*", "+", "?", "*?", "")
	default:
		return "(?:" + left + ")" + pick(r, fmt.Sprintf("{%d}", least), fmt.Sprintf("{%d,}", least), fmt.Sprintf("{%d,%d}", least, least+r.IntN(3)))
	}
}

func TestTextbookAgreesWithGo(t *testing.T) {
	r, alphabet := rand.New(rand.NewPCG(1, 1)), []string{"a", "b", "c"}
	words := allWords(alphabet, 4)
	for range 600 {
		pattern, goPattern := randomTextbook(r, 4, 0)
		agreeWithGo(t, mustNFA(t, pattern, regex.Textbook, alphabet...), pattern, goPattern, words)
	}
}

func TestRE2AgreesWithGo(t *testing.T) {
	r, alphabet := rand.New(rand.NewPCG(2, 2)), []string{"a", "b", "A", "-", "\n"}
	words := allWords(alphabet, 3)
	for range 1000 {
		pattern := randomRE2(r, 4, smallLeaves)
		agreeWithGo(t, mustNFA(t, pattern, regex.RE2, alphabet...), pattern, pattern, words)
	}
}
