package report

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/dsl"
)

// marked makes a finding of a text in which «» is the place and each ‹› a related one.
func marked(text string) Finding {
	d := compiler.Diagnostic{Severity: compiler.SeverityError, Code: compiler.CodeSyntax, Message: "m"}
	var plain strings.Builder
	start := 0
	for len(text) > 0 {
		mark, size := text[:1], 1
		for _, m := range []string{"«", "»", "‹", "›"} {
			if strings.HasPrefix(text, m) {
				mark, size = m, len(m)
			}
		}
		switch span := (dsl.Span{Start: start, End: plain.Len()}); mark {
		case "«", "‹":
			start = plain.Len()
		case "»":
			d.Span = span
		case "›":
			d.Related = append(d.Related, compiler.Related{Span: span, Message: "also"})
		default:
			plain.WriteString(mark)
		}
		text = text[size:]
	}
	return Locate("a.dfa", plain.String(), []compiler.Diagnostic{d})[0]
}

func render(format string, options Options, findings ...Finding) string {
	var out strings.Builder
	r := New(&out, format, options)
	r.Add(findings...)
	r.Finish()
	return out.String()
}

func TestTextUnderlinesThePlace(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"wide characters": {"状态 -> «终点» on 🙂", `1:7
  1 | 状态 -> 终点 on 🙂
    |         ^^^^`},
		"emoji and a combining mark": {"🙂 e\u0301 «x»", "1:6\n  1 | 🙂 e\u0301 x\n    |      ^"},
		"tabs": {"\tA\t«->\tB»", `1:4
  1 |     A   ->  B
    |         ^^^^^`},
		"control characters": {"\x1b[2J \u202e «x\a»", `1:8
  1 | \x1b[2J \u202e x\a
    |                ^^^`},
		"every line end": {"a\r\nb\rc\n«d»\r\ne", `4:1
  4 | d
    | ^`},
		"the end of a line": {"start«»\r\n", `1:6
  1 | start
    |      ^`},
		"several lines": {"a «b\nc»", `1:3
  1 | a b
    |   ^`},
		"related places": {"«A», ‹B›\n‹C›\n‹D›\n‹E›\n‹F›\n‹G›", `1:1
  1 | A, B
    | ^  -
  2 | C
    | - also
  3 | D
    | - also
  4 | E
    | - also
    = and 2 more places`},
		"a long line": {
			strings.Repeat("a", 5000) + "«x»" + strings.Repeat("b", 5000),
			"1:5001\n  1 | …" + strings.Repeat("a", 40) + "x" + strings.Repeat("b", 79) + "…\n    | " + strings.Repeat(" ", 41) + "^",
		},
	} {
		place, quoted, _ := strings.Cut(c.want, "\n")
		want := "a.dfa:" + place + ": error: m [syntax]\n" + quoted + "\n"
		if got := render("text", Options{}, marked(c.text)); got != want {
			t.Errorf("%s: got\n%swant\n%s", name, got, want)
		}
	}
}

func TestColorAddsNothingButColor(t *testing.T) {
	f := marked("«A», ‹B›\n‹C›")
	f.Fixes = []string{"one", "two"}
	plain, colored := render("text", Options{}, f), render("text", Options{Color: true}, f)
	if stripped := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(colored, ""); stripped != plain || colored == plain {
		t.Errorf("got %q for %q", colored, plain)
	}
}

func TestNoFormatLetsAControlCharacterThrough(t *testing.T) {
	const hostile = "\x1b[2J\a\x7f\u009b\r"
	f := marked("«a»\x1b\u009b\n‹b›\x7f")
	f.File, f.Message, f.Related[0].Message, f.Fixes = hostile, hostile, hostile, []string{hostile}
	for _, format := range Formats() {
		var out strings.Builder
		r := New(&out, format, Options{})
		r.Add(f)
		r.AddBuilt(Built{File: hostile, Outputs: []string{hostile}})
		r.Finish()
		if strings.ContainsFunc(out.String(), func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("%s: %q", format, out.String())
		}
	}
}

func TestGitHubKeepsNamesWithinTheCommand(t *testing.T) {
	f := marked("🙂 «ab»")
	f.File, f.Message = "./a,b::c%.dfa", "100%\n::stop-commands::x"
	want := "::error file=a%2Cb%3A%3Ac%25.dfa,line=1,endLine=1,col=3,endColumn=4,title=dfac syntax::100%25%0A::stop-commands::x\n"
	if got := render("github", Options{}, f); got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestSARIF(t *testing.T) {
	f, stale := marked("🙂 «ab»\n‹c›"), Finding{File: "b.dfa", Severity: Info, Code: CodeStaleOutput, Message: "[a](b)"}
	f.File, f.Message = "my work/a#1.dfa", `state "{0}"`
	var log struct {
		Runs []struct {
			Tool    struct{ Driver struct{ Rules []sarifRule } }
			Results []sarifResult
		}
	}
	if err := json.Unmarshal([]byte(render("sarif", Options{}, f, stale, f)), &log); err != nil {
		t.Fatal(err)
	}
	rules, results := log.Runs[0].Tool.Driver.Rules, log.Runs[0].Results
	for i, want := range []struct {
		level, message, uri string
		region              sarifRegion
		related             int
	}{
		{"error", `state "{{0}}"`, "my%20work/a%231.dfa", sarifRegion{1, 3, 1, 5}, 1},
		{"note", `\[a\](b)`, "b.dfa", sarifRegion{1, 1, 1, 1}, 0},
	} {
		got := results[i]
		place, rule := got.Locations[0].PhysicalLocation, rules[got.RuleIndex]
		if got.Level != want.level || got.Message.Text != want.message || place.ArtifactLocation.URI != want.uri ||
			place.Region != want.region || len(got.RelatedLocations) != want.related || rule.ID != got.RuleID || rule.ShortDescription.Text == "" {
			t.Errorf("got %+v with %+v, want %+v", got, rule, want)
		}
	}
	if len(rules) != 2 {
		t.Errorf("the rules are %v", rules)
	}
}

func TestSARIFRulesHaveWhatGitHubRequires(t *testing.T) {
	for _, code := range append(compiler.Codes(), CodeStaleOutput) {
		data, _ := json.Marshal(newSARIFRule(string(code)))
		for _, key := range []string{"shortDescription", "fullDescription", "help"} {
			if !regexp.MustCompile(`"` + key + `":\{"text":"[A-Z]`).Match(data) {
				t.Errorf("%s is missing from %s", key, data)
			}
		}
	}
}
