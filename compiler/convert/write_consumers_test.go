package convert_test

import (
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/testenv"
)

// consume runs a program in a folder that holds the given files, and returns its output.
func consume(t *testing.T, files map[string]string, program string, arguments ...string) string {
	t.Helper()
	command := exec.Command(testenv.Tool(t, program), arguments...)
	command.Dir = t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(command.Dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

func TestGraphvizShowsNamesAsText(t *testing.T) {
	testenv.Tool(t, "dot")
	names := append(slices.Clone(awkwardNames), strings.Repeat("long", 200))
	var image struct {
		Groups []struct {
			Class string   `xml:"class,attr"`
			Texts []string `xml:"text"`
		} `xml:"g>g"`
	}
	if err := xml.Unmarshal([]byte(consume(t, map[string]string{"x.dot": written(t, chainOf(names), convert.DOT)}, "dot", "-Tsvg", "x.dot")), &image); err != nil {
		t.Fatal(err)
	}
	shown := map[string][]string{}
	for _, group := range image.Groups {
		for _, text := range group.Texts {
			// Graphviz keeps runs of spaces apart with no-break spaces.
			text = strings.ReplaceAll(text, "\u00a0", " ")
			if name, err := strconv.Unquote(text); err == nil && text[0] == '"' {
				text = name
			}
			shown[group.Class] = append(shown[group.Class], text)
		}
	}
	slices.Sort(names)
	for _, class := range []string{"node", "edge"} {
		if slices.Sort(shown[class]); !slices.Equal(shown[class], names) {
			t.Errorf("the %ss show\n%q\nwant\n%q", class, shown[class], names)
		}
	}
}

func TestGraphvizTakesLongStrings(t *testing.T) {
	graph := written(t, chainOf([]string{strings.Repeat("long", 10_000)}), convert.DOT)
	if counts := strings.Fields(consume(t, map[string]string{"x.dot": graph}, "gc", "-n", "-e", "x.dot")); counts[0] != "2" || counts[1] != "2" {
		t.Errorf("gc says %q", counts)
	}
}

// throughATTTool checks that the language survives a tool that reads and writes the format.
func throughATTTool(t *testing.T, tool func(att string) string) {
	rng, names := rand.New(rand.NewPCG(1, 1)), spellable(convert.ATT)
	machines := []*machine.Machine{chainOf(names), compiled(t, "start B\nfinal A\nA -> A on x"), compiled(t, "start B\nfinal B\nA -> A on x")}
	for range 10 {
		machines = append(machines, randomMachine(rng, names))
	}
	for _, m := range machines {
		att := written(t, m, convert.ATT)
		result := tool(att)
		back := compiled(t, "start A")
		if strings.HasPrefix(result, "0") { // for the empty language, neither tool writes the start
			imported, err := convert.Read(t.Context(), result, convert.ReadOptions{Format: convert.ATT})
			if err != nil {
				t.Fatalf("%v in\n%s", err, result)
			}
			back = imported.Machine()
		}
		requireSameLanguage(t, m, back, att+"\nand\n"+result)
	}
}

func TestFomaReadsATT(t *testing.T) {
	testenv.Tool(t, "foma")
	throughATTTool(t, func(att string) string {
		return consume(t, map[string]string{"x.att": att}, "sh", "-c",
			`foma -q -e 'read att x.att' -e 'minimize net' -e 'write att y.att' -s >log && cat y.att`)
	})
}

func TestFlookupMatchesSpacesAndDigits(t *testing.T) {
	testenv.Tool(t, "flookup")
	for word, symbols := range map[string][]string{"a b c": {"a", " ", "b c"}, "02": {"0", "2"}} {
		got := consume(t, map[string]string{"x.att": written(t, chainOf(symbols), convert.ATT), "words": word + "\n"}, "sh", "-c",
			`foma -q -e 'read att x.att' -e 'save stack x.bin' -s >log && flookup -x x.bin <words`)
		if strings.TrimSpace(got) != word {
			t.Errorf("flookup gives %q for %q", got, word)
		}
	}
}

func TestOpenFstRecipeInTheDocs(t *testing.T) {
	testenv.Tool(t, "fstcompile")
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "export.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, recipe, _ := strings.Cut(string(page), "dfac convert x.dfa --to att > x.att\n")
	recipe, _, _ = strings.Cut(recipe, "```")
	throughATTTool(t, func(att string) string {
		return consume(t, map[string]string{"x.att": att}, "sh", "-ec", recipe+
			"fstrmepsilon x.fst | fstdeterminize | fstprint --fst_field_separator=\"$tab\" --isymbols=x.syms --osymbols=x.syms")
	})
}

func TestLaTeXCompilesTikZ(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	pictures := written(t, chainOf(awkwardNames), convert.TikZ)
	for range 10 {
		pictures += "\n" + written(t, randomMachine(rng, awkwardNames), convert.TikZ)
	}
	source := fmt.Sprintf(`\documentclass{article}\usepackage{amssymb,tikz}\usetikzlibrary{automata}
		\tracinglostchars=3\begin{document}%s\end{document}`, pictures)
	consume(t, map[string]string{"x.tex": source}, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "x.tex")
}
