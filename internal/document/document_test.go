package document

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/dfa-lang/dfac/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func rendered(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func texts(style func(string) Text, items ...string) []Text {
	var result []Text
	for _, item := range items {
		result = append(result, style(item))
	}
	return result
}

func numberedTriangle(labels []Text) Triangle {
	return Triangle{Labels: labels, Cell: func(row, column int) Cell {
		if row == column+2 {
			return Cell{Text: Plain("="), Hint: labels[row].String(), Shaded: true}
		}
		return Cell{Text: Textf("×%v", Subscript(strconv.Itoa(column)))}
	}}
}

func sample() *Document {
	d := &Document{Title: Textf("All about %v", Name("q₀"))}
	d.Heading("Running text")
	d.Paragraph("%v From %v, the word %v leads through Zürich to a sentence that is 100% too long for one line.",
		Strong("It works."), Name("wait_ack"), Code(`"a b|c"`))
	d.List(Textf("1. is no list, and %v no code", Code("`x`")), Plain("- nor *this* <b>"))
	d.Subheading("Tables")
	d.Table(Table{Header: texts(Plain, "", "State", "0", "a|b"), Stub: 2, Markers: true, Rows: [][]Text{
		append(texts(Plain, "→*"), texts(Name, "状態", "é", "😀")...),
		append(texts(Plain, "*"), texts(Name, "x\u0301", "状態", "\x1b[0m")...),
	}})
	d.Table(Table{Header: texts(Plain, "Wrapped", "Expression"), Stub: 1, Rows: [][]Text{{Name("A"), Code(strings.Repeat("(0+1)*", 20))}}})
	wide := texts(Name, "stub", "first_long_column", "second_long_column", "third_long_column", "fourth_long_column", "fifth")
	d.Table(Table{Header: wide, Stub: 1, Rows: [][]Text{wide}})
	d.Triangle(numberedTriangle(texts(Name, "A", "B", "状", "q10")))
	d.Triangle(numberedTriangle(texts(Name, "CLOSED", "LISTEN", "ESTABLISHED")))
	d.Diagram(Diagram{
		Title:  "Two states",
		States: []State{{Name: "q₀", Start: true}, {Name: "{q0,q1,q2}", Final: true}},
		Arrows: []Arrow{{0, 1, WrapLabel(strings.Repeat("(0+1)*", 6))}, {1, 0, WrapLabel("<b>")}, {1, 1, WrapLabel("ε")}},
	})
	d.Diagram(Diagram{States: make([]State, MostDrawnStates+1)})
	return d
}

func TestSample(t *testing.T) {
	d := sample()
	for name, write := range map[string]func(io.Writer) error{
		"sample.txt": d.WriteText, "sample.md": d.WriteMarkdown, "sample.tex": d.WriteLaTeX, "sample.html": d.WriteHTML,
	} {
		got, path := strings.Replace(rendered(t, write), styleSheet, "", 1), filepath.Join("testdata", name)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got != string(want) {
			t.Errorf("%s differs (%v):\n%s", name, err, got)
		}
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"q0": 2, "状態": 4, "x\u0301": 1, "😀": 2, "→ε": 2, "Ａ": 2, "\u1112\u1161\u11ab": 2} {
		if got := Width(text); got != want {
			t.Errorf("Width(%q) = %d, want %d", text, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	for _, c := range []struct {
		text Text
		want []string
	}{
		{Plain("abc def ghi"), []string{"abc def", "ghi"}},
		{Textf("on %v", Code(`"a b"x`)), []string{"on", `"a b"x`}},
		{Name("{q0,q1,q2}"), []string{"{q0,q1,", "q2}"}},
		{Name("状態状態状"), []string{"状態状", "態状"}},
	} {
		if got := wrap(c.text, 7); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestStripsShowEveryCellOnce(t *testing.T) {
	const size = 60
	labels := make([]Text, size)
	for i := range labels {
		labels[i] = Name("q" + strconv.Itoa(i))
	}
	d := &Document{}
	d.Triangle(Triangle{Labels: labels, Cell: func(row, column int) Cell { return Cell{Text: Textf("(%v:%v)", row, column)} }})
	for _, write := range []func(io.Writer) error{d.WriteText, d.WriteMarkdown, d.WriteLaTeX, d.WriteHTML} {
		text := rendered(t, write)
		for row := range size {
			for column := range row {
				if cell := Textf("(%v:%v)", row, column).String(); strings.Count(text, cell) != 1 {
					t.Fatalf("%s is not there once in\n%s", cell, text)
				}
			}
		}
	}
}

// addEverywhere puts text in every style and every kind of block.
func addEverywhere(d *Document, text string) {
	styles := []Text{Plain(text), Name(text), Code(text), Strong(text), Subscript(text)}
	d.Title = Join("", styles)
	d.Heading("%v", d.Title)
	d.Paragraph("%v", d.Title)
	d.List(styles...)
	d.Table(Table{Header: styles, Rows: [][]Text{styles, styles}, Stub: 1})
	d.Triangle(numberedTriangle(styles))
	d.Diagram(Diagram{Title: text, States: []State{{Name: text, Start: true}}, Arrows: []Arrow{{0, 0, WrapLabel(text)}}})
}

var awkward = []string{
	"", " ", "%", "}{", `\end{document}`, `\\[1em]`, "[x]", "*", "^^M", "~&#$_", "--", "!`", "`", `"><script>`, "</title>",
	"\x00\x1b\r\n\t\u009b\u202e\xff", "😀👍🏽", "\u0301", "ǖıİłçő", "Жук", strings.Repeat("Wide", 60),
}

func FuzzRenderers(f *testing.F) {
	for _, text := range awkward {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d := &Document{}
		addEverywhere(d, text)
		latex, html := rendered(t, d.WriteLaTeX), rendered(t, d.WriteHTML)
		for _, out := range []string{rendered(t, d.WriteText), rendered(t, d.WriteMarkdown), latex, html} {
			if strings.ContainsFunc(out, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
				t.Errorf("a control character in %q", out)
			}
		}
		if strings.ContainsFunc(latex, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("not ASCII: %s", latex)
		}
		if got := paragraphOf(t, html); got != d.Title.String() {
			t.Errorf("the page reads %q, want %q", got, d.Title.String())
		}
	})
}

// paragraphOf requires a page's body to be well formed, and returns the text of its paragraph.
func paragraphOf(t *testing.T, page string) string {
	body := page[strings.Index(page, "<main>"):strings.Index(page, "</body>")]
	decoder, text, inside := xml.NewDecoder(strings.NewReader(body)), "", false
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text
		} else if err != nil {
			t.Fatalf("%v in %s", err, body)
		}
		switch token := token.(type) {
		case xml.StartElement:
			inside = inside || token.Name.Local == "p"
		case xml.EndElement:
			inside = inside && token.Name.Local != "p"
		case xml.CharData:
			if inside {
				text += string(token)
			}
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex := testenv.Tool(t, "pdflatex")
	d := sample()
	for _, text := range awkward {
		addEverywhere(d, text)
	}
	var characters []rune
	for r := rune(' '); r < 0x500; r++ {
		characters = append(characters, r)
	}
	for r := range latexSpellings() {
		characters = append(characters, r)
	}
	slices.Sort(characters)
	all := string(slices.Compact(characters))
	d.List(Plain(all), Name(all), Code(all), Strong(all))

	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(rendered(t, d.WriteLaTeX)), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", `\tracinglostchars=3\input{all}`)
	command.Dir = dir
	// A .pk font is a bitmap that TeX had to generate, which not every installation can.
	if log, err := command.CombinedOutput(); err != nil || bytes.Contains(log, []byte("pk>")) {
		t.Fatalf("%v\n%s", err, log)
	}
}
