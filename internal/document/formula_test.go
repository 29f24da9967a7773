package document

import "testing"

func TestFormula(t *testing.T) {
	for _, c := range []struct{ text, latex, markdown, html string }{
		{"a^(2^p+k)∉L", `\(a^{2^{p}+k}\notin L\)`, "a<sup>2<sup>p</sup>+k</sup>∉L", "<var>a</var><sup>2<sup><var>p</var></sup>+<var>k</var></sup>∉<var>L</var>"},
		{"#_a(w)<10^12", `\(\#_{a}(w)<10^{12}\)`, `\#<sub>a</sub>(w)\<10<sup>12</sup>`, "#<sub><var>a</var></sub>(<var>w</var>)&lt;10<sup>12</sup>"},
		{"'^'$%", `\(\mbox{\textnormal{\ttfamily\symbol{94}}}\mbox{\textnormal{\symbol{36}}}\mbox{\%}\)`, `^\$%`, "^$%"},
		{"1^2^3 mod 4", `\(1^{2}{}^{3} \bmod 4\)`, "1<sup>2</sup><sup>3</sup> mod 4", "1<sup>2</sup><sup>3</sup>\u00A0mod\u00A04"},
	} {
		text := Formula(c.text)
		got := [...]string{text.String(), text.LaTeX(), text.Markdown(), element("p", "", text)}
		if want := [...]string{c.text, c.latex, c.markdown, "<p>" + c.html + "</p>"}; got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}
