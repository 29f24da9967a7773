package regex_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/regex"
)

// faults holds patterns with the place of their error between « and », and a part of its message.
var faults = map[regex.Syntax][][2]string{
	regex.Textbook: {
		{"«»", "empty"}, {"a«+»", "re2"}, {"(a«+»)b", "^+"}, {"a«+»+b", "no right side"}, {"a«|»", "write ε"},
		{"«+»a", "no left side"}, {"a«·»", "no right side"}, {"«*»a", "nothing to repeat"}, {"a(«*»)", "nothing to repeat"},
		{"ε«[»ab]", "re2"}, {"a«?»", "re2"}, {"a«{»2}", "re2"}, {"a«.»b", "re2"}, {"a«^»", "+ or *"}, {"«^»a", "whole word"},
		{"«(»a(b)", "never closed"}, {"a«(»", "never closed"}, {"(a)«)»", "closes nothing"}, {"«)»", "closes nothing"}, {"a«( )»", "write ε"},
		{`a«\»`, "nothing to quote"}, {"a«<»coin", "never closed"}, {"«< >»", "needs a name"}, {"a«\xff»", "0xFF"},
		{"e\u0301e\u0301«?»", "re2"}, {"a«^n»b", "nonregular"}, {"a«^{2n}»", "a number"}, {"(ab)«^R»", "op reverse"}, {"«²»a", "nothing to repeat"},
		{"a«∩»", "no right side"}, {`«\cap» a`, "no left side"}, {`$a «\cupb»$`, "no LaTeX name"}, {`$«{»a$`, "never closed"},
		{`$a«_»1$`, "<a1>"}, {`$\{w «\mid» w\}$`, "condition"}, {`$(a«+»)$`, "no right side"},
	},
	regex.RE2: {
		{"«(»a(b)[(]", "never closed"}, {`\)(a)«)»`, "closes nothing"}, {"[a]«[»a", "never closed"}, {`a«\»`, "nothing to quote"},
		{"a*|«*»", "nothing to repeat"}, {`\**a«**»`, "repeats a repeat"}, {"a«*+»b", "union is |"}, {"z-a[«z-a»]", "range"},
		{`(a)«\1»`, "backreference"}, {"a«(?=»b)", "lookahead"}, {"«(?<!»a)b", "lookbehind"}, {`\\q«\q»`, "escape"},
		{`[«\u»0020]`, `\x{20}`}, {`«\u»{1F600}`, `\x{1F600}`}, {"«(?!»a).", "op difference"}, {"a«(?<=»a)", "op intersect"},
		{`(?<n>a)«\k»<n>`, "backreference"}, {`(?P<n>a)«(?P=»n)`, "backreference"}, {"«(?>»a)", "atomic"},
		{"a«{5,2}»", "counts down"}, {"«\\p{\x1b}»", `\x1B`},
	},
}

func unmark(marked string) (pattern string, start, end int) {
	before, rest, _ := strings.Cut(marked, "«")
	inside, after, _ := strings.Cut(rest, "»")
	return before + inside + after, len(before), len(before) + len(inside)
}

func TestErrorsPointAtTheCharacter(t *testing.T) {
	for syntax, cases := range faults {
		for _, c := range cases {
			pattern, start, end := unmark(c[0])
			_, err := regex.Parse(pattern, syntax)
			if got, ok := errors.AsType[*regex.Error](err); !ok || got.Start != start || got.End != end || !strings.Contains(got.Message, c[1]) {
				t.Errorf("%s %q: got %#v, want %q", syntax, c[0], err, c[1])
			}
			if _, tooLarge := errors.AsType[*automaton.LimitError](err); tooLarge {
				t.Errorf("%s %q is no matter of size", syntax, c[0])
			}
		}
	}
}

func TestLimits(t *testing.T) {
	nested := func(open string, n int) string { return strings.Repeat(open, n) + "a" + strings.Repeat(")", n) }
	for _, c := range []struct {
		syntax        regex.Syntax
		pattern, what string
	}{
		{regex.Textbook, nested("(", 50_000), "nesting"},
		{regex.Textbook, strings.Repeat("a", 1<<20+1), "bytes"},
		{regex.Textbook, "a^1001", "repeats"},
		{regex.Textbook, "a^1000^1000^1000", "transitions"},
		{regex.Textbook, "a" + strings.Repeat("^c", 50_000), "nesting"},
		{regex.Textbook, "((a+b)*a(a+b)^15)^c" + strings.Repeat("+a^c", 100), "subsets"},
		{regex.RE2, nested("(", 50_000), "nesting"},
		{regex.RE2, nested("(?:", 50_000), "nesting"},
		{regex.RE2, nested("(a", 600), "nesting"},
		{regex.RE2, "a{1001}", "repeats"},
		{regex.RE2, "a{99999999999999999999}", "repeats"},
		{regex.RE2, "(a{100}){100}", "repeats"},
		{regex.RE2, `[\x00-\x{10FFFF}]`, "symbols"},
		{regex.RE2, `\pL{1000}`, "transitions"},
		{regex.RE2, strings.Repeat(`\pL`, 100_000), "classes"},
		{regex.RE2, "(?i)" + strings.Repeat(`[^B-\x{1E000}]`, 10_000), "classes"},
	} {
		e, err := regex.Parse(c.pattern, c.syntax)
		if err == nil {
			_, err = e.NFA(nil)
		}
		if limit, ok := errors.AsType[*automaton.LimitError](err); !ok || !strings.Contains(limit.What, c.what) {
			t.Errorf("%s %.30s: got %v, want too many %s", c.syntax, c.pattern, err, c.what)
		}
	}
	for _, pattern := range []string{nested("(", 1000), "a" + strings.Repeat("*", 50_000)} {
		if !mustNFA(t, pattern, regex.Textbook).Accepts([]string{"a"}) {
			t.Errorf("%.30s rejects a", pattern)
		}
	}
}

func TestAlphabet(t *testing.T) {
	for _, c := range []struct {
		syntax               regex.Syntax
		pattern, given, want string
	}{
		{regex.Textbook, "1(0+1)*", "", "0 1"},
		{regex.Textbook, "Σc<coin>a", "z c", "z c a coin"},
		{regex.Textbook, "e\u0301", "", "é"},
		{regex.RE2, "[^a]b.", "", "b"},
		{regex.RE2, "[a-c]|.", "", "a b c"},
		{regex.RE2, `(?P<name>a){2,3}\D[\s\S&]`, "", "\t \n \f \r   & a"},
		{regex.RE2, `(?i:k)b\Q+\E`, "", "+ K b k"},
	} {
		if got := strings.Join(mustNFA(t, c.pattern, c.syntax, strings.Fields(c.given)...).Alphabet(), " "); got != c.want {
			t.Errorf("%q: got %q, want %q", c.pattern, got, c.want)
		}
	}
	for pattern, want := range map[string]bool{".": true, "[^a]": true, `\W`: true, "[a-z]": false, "coin": false} {
		if mustNFA(t, pattern, regex.RE2, "coin").Accepts([]string{"coin"}) != want {
			t.Errorf("%s on a long symbol: want %v", pattern, want)
		}
	}
}

func TestNFAWithinKeepsTheAlphabet(t *testing.T) {
	alphabet := []string{"b", "a"}
	e, _ := regex.Parse(`[\x00-\x{10FFFF}][ac]`, regex.RE2)
	if m, err := e.NFAWithin(alphabet); err != nil || !slices.Equal(m.Alphabet(), alphabet) || !m.Accepts(alphabet) {
		t.Errorf("got %v", err)
	}
	e, _ = regex.Parse("ab+c", regex.Textbook)
	_, err := e.NFAWithin(alphabet)
	if got, ok := errors.AsType[*regex.Error](err); !ok || got.Start != 3 {
		t.Errorf("got %#v", err)
	}
}

func TestLiterals(t *testing.T) {
	for _, c := range []struct {
		syntax                  regex.Syntax
		pattern, want, coversOf string
	}{
		{regex.Textbook, "(a+\\+)*< coin >εe\u0301", "a=a +=\\+ coin=< coin > é=e\u0301", ""},
		{regex.RE2, `(?P<a>b){2}[^]a-c\x41-]\.\d`, `b=b ]=] A=\x41 -=- .=\.`, "abc1"},
		{regex.RE2, `(?i:a)b\Qc\E[[:digit:]]\b`, `a=a b=b`, "aAc1"},
	} {
		e, err := regex.Parse(c.pattern, c.syntax)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, l := range e.Literals() {
			got = append(got, l.Symbol+"="+c.pattern[l.Start:l.End])
		}
		covered := slices.DeleteFunc(strings.Split("aAbc1", ""), func(s string) bool { return !e.Covers(s) })
		if strings.Join(got, " ") != c.want || strings.Join(covered, "") != c.coversOf {
			t.Errorf("%q: got %q, covering %q", c.pattern, got, covered)
		}
	}
}

func TestThompsonGivesTheTextbookNFA(t *testing.T) {
	const want = `nondeterministic
alphabet a, b
states q0, q1, q2, q3, q4, q5, q6, q7, q8
start q0
final q8

q0 -> q1 on ε
q0 -> q7 on ε
q1 -> q2 on ε
q1 -> q4 on ε
q2 -> q3 on a
q3 -> q6 on ε
q4 -> q5 on b
q5 -> q6 on ε
q6 -> q1 on ε
q6 -> q7 on ε
q7 -> q8 on a
`
	if got := mustNFA(t, "(a+b)*a", regex.Textbook).Text(); got != want {
		t.Errorf("got\n%s", got)
	}
}
