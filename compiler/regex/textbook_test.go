package regex_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/internal/alphabet"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/compiler/regex"
)

func parseOver(t *testing.T, pattern string, syntax regex.Syntax, symbols *alphabet.Table) (*regex.Expr, *machine.Machine) {
	t.Helper()
	e, err := regex.ParseOver(pattern, syntax, symbols)
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	m, err := e.Build(t.Context(), regex.Scope{Symbols: symbols})
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	return e, m
}

func TestWhatCoursesWrite(t *testing.T) {
	for _, c := range []struct{ pattern, symbols, want string }{
		{"(0+1)³", "", "[01]{3}"}, {"a¹²", "", "a{12}"}, {"a⁰b", "", "b"}, {"(ab)^2", "", "abab"}, {"(ab)^{2}", "", "abab"}, {"a^(2)", "", "aa"},
		{"(a+b)^18", "", "[ab]{18}"}, {"a^2*", "", "(aa)*"}, {"a*²", "", "a*"}, {"a⁺²", "", "aa+"}, {"a²⁺*", "", "(aa)*"}, {"a^2^3", "", "a{6}"},
		{"b^{*}", "", "b*"}, {"b^{ + }", "", "b+"}, {"0^2 1", "", "001"}, {"$0^21$", "", "001"},
		{"a*∩(aa)*", "", "(aa)*"}, {"b+a*∩aa", "", "b|aa"}, {"(a*∩Σ²)*b", "", "(aa)*b"}, {"a*∩(aa)*∩(aaa)*", "", "(a{6})*"},
		{"(a*)^c", "a b", "a*b[ab]*"}, {"a*ᶜ", "a b", "a*b[ab]*"}, {"a^c^c", "", "a"}, {"ba^{c}", "", "b(|b|[ab]{2,})"}, {"∅^C", "a", "a*"},
		{`a^* \cdot (a+b)`, "", "a*[ab]"}, {`$\left(a \cup \varepsilon\right)^{\ast}\,b \mid \emptyset$`, "", "a*b"},
		{`$$\Sigma^\star 1\lambda$$`, "0 1", "[01]*1"}, {`\(a \cap \Sigma\)`, "", "a"}, {`$a$ + $b$`, "", "a|b"}, {`$\{0, 1\}^*~\mathtt{1}$`, "", "[01]*1"},
		{`\overline{a^*}`, "a b", "a*b[ab]*"}, {`{(ab)}^{\mathsf{c}} \cap ab`, "", `[^\s\S]`}, {`$\{\}$`, "", `[^\s\S]`},
		// What was a symbol still is, if it is escaped or in the alphabet.
		{`a\²\∩\$`, "", `a²∩\$`}, {"a²∩bᶜ", "² ∩ ᶜ", "a²∩bᶜ"}, {"a³²", "²", "aaa²"}, {"$a$", "$", `\$a\$`}, {"$+a$", "", `\$|a\$`},
		{`\(a\)\,\{}~\o`, "", `\(a\),\{\}~o`}, {`a\cap a`, "a ∩", "a"},
	} {
		_, got := parseOver(t, c.pattern, regex.Textbook, alphabet.Listed(strings.Fields(c.symbols)))
		difference, err := machine.Compare(t.Context(), got, mustNFA(t, c.want, regex.RE2), 0)
		if difference != nil || err != nil {
			t.Errorf("%s over {%s} and %s differ on %v (%v)", c.pattern, c.symbols, c.want, difference, err)
		}
	}
	if !mustNFA(t, "a²", regex.Textbook, "²").Accepts([]string{"a", "²"}) {
		t.Error("NFA takes ² for a power, though the alphabet has it")
	}
}

func TestIntersectionAndComplementAgreeWithTheirOperands(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	symbols := []string{"a", "b", "c"}
	words := allWords(symbols, 4)
	for range 150 {
		x, _ := randomTextbook(r, 3, 0)
		y, _ := randomTextbook(r, 3, 0)
		inX, inY := mustNFA(t, x, regex.Textbook, symbols...), mustNFA(t, y, regex.Textbook, symbols...)
		m := mustNFA(t, "c(("+x+")∩("+y+")^c)", regex.Textbook, symbols...)
		for _, word := range words {
			if m.Accepts(append([]string{"c"}, word...)) != (inX.Accepts(word) && !inY.Accepts(word)) {
				t.Fatalf("%s without %s is wrong about %q", x, y, word)
			}
		}
	}
}

func TestDoubts(t *testing.T) {
	for _, c := range []struct {
		syntax                  regex.Syntax
		marked, symbols, advice string // no advice stands for no doubt
	}{
		{regex.Textbook, "a«&»b&c", "", "∩"}, {regex.Textbook, "«~»a", "", "^c"}, {regex.Textbook, "«¬»a", "", "^c"}, {regex.Textbook, `«\neg» a`, "", "^c"},
		{regex.Textbook, "a+«$»", "", "ε"}, {regex.Textbook, "«Φ»", "", "∅"}, {regex.Textbook, `$«\phi»$`, "", "∅"}, {regex.Textbook, "a«∨»b", "", "+"},
		{regex.Textbook, "a «U» b", "", "+"}, {regex.Textbook, "a* «-» b", "", "∩ b^c"}, {regex.Textbook, "a+«eps»", "", "ε"}, {regex.Textbook, "a«ⁿ»", "", "number"},
		{regex.Textbook, "(0+1)«^21»", "", "^{2}1"}, {regex.Textbook, "a«^21»", "a 1", "^{2}1"}, {regex.Textbook, "$a«^21»$", "", "^{21}"},
		{regex.Textbook, `a«\cupb»`, "", "letter by letter"}, {regex.Textbook, `\mathtt«{01}»^*`, "", "braces"}, {regex.Textbook, `«\{0,1\}»^*`, "", "(a+b)"},
		{regex.Textbook, "L «=» a*", "", "name"}, {regex.Textbook, "«#» ones\n1*", "", "comments"},
		{regex.Textbook, "a&b", "&", ""}, {regex.Textbook, `a\&<~>`, "", ""}, {regex.Textbook, "a^21", "", ""}, {regex.Textbook, `\epsilon+<eps>`, "", ""},
		{regex.Textbook, "(-+ε)U", "", ""}, {regex.Textbook, "eps", "e p s", ""},
		{regex.RE2, `a«\x{2126}»`, "", "--unicode"}, {regex.RE2, `[«\x{F900}-\x{FAFF}»]`, "", "NFC"}, {regex.RE2, `«e\x{301}»`, "", "NFC"},
		{regex.RE2, "a|«\n»b", "", "line break"}, {regex.RE2, `(?i)k\p{Greek}[^\x{2126}]a&b`, "", ""},
	} {
		pattern, start, end := unmark(c.marked)
		e, _ := parseOver(t, pattern, c.syntax, alphabet.Listed(strings.Fields(c.symbols)))
		doubts := e.Doubts(nil)
		switch {
		case c.advice == "" && doubts == nil:
		case c.advice == "" || len(doubts) != 1 || doubts[0].Start != start || doubts[0].End != end || !strings.Contains(doubts[0].Message, c.advice):
			t.Errorf("%s over {%s}: got %+v, want %q", c.marked, c.symbols, doubts, c.advice)
		}
	}
}
