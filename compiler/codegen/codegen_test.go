package codegen

import (
	"errors"
	gobuild "go/build"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/testenv"
)

func TestNames(t *testing.T) {
	for _, c := range []struct{ name, identifier, c, goFile, pythonFile string }{
		{"odd-parity", "OddParity", "odd_parity", "odd-parity.go", "odd_parity.py"},
		{"oddParity", "OddParity", "odd_parity", "oddParity.go", "oddParity.py"},
		{"TCP v1.2", "TCPV12", "tcp_v1_2", "TCP v1.2.go", "TCP_v1_2.py"},
		{"3-ones", "3Ones", "dfa_3_ones", "3-ones.go", "dfa_3_ones.py"},
		{"x_test", "XTest", "x_test", "x_test_dfa.go", "x_test.py"},
		{"x_linux.old_test", "XLinuxOldTest", "x_linux_old_test", "x_linux_dfa.old_test_dfa.go", "x_linux_old_test.py"},
		{"linux", "Linux", "linux", "linux.go", "linux.py"},
		{"_x", "X", "x", "dfa_x.go", "x.py"},
		{"_js", "Js", "js", "dfa_js_dfa.go", "js.py"},
		{"if", "If", "if", "if.go", "dfa_if.py"},
		{"token", "Token", "token", "token.go", "dfa_token.py"},
		{"a*b+", "AStarBPlus", "a_star_b_plus", "a*b+.go", "a_star_b_plus.py"},
		{"Zürich", "Zürich", "z_u00fc_rich", "Zürich.go", "Zürich.py"},
		{"--", "MinusMinus", "minus_minus", "dfa--.go", "minus_minus.py"},
	} {
		got := []string{Identifier(c.name), cIdentifier(c.name), Go.FileName(c.name), Python.FileName(c.name)}
		if want := []string{c.identifier, c.c, c.goFile, c.pythonFile}; !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", c.name, got, want)
		}
	}
}

func TestGoFilesBuildOnEveryPlatform(t *testing.T) {
	platforms, err := exec.Command(testenv.Tool(t, "go"), "tool", "dist", "list").Output()
	if err != nil {
		t.Fatal(err)
	}
	elsewhere := gobuild.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	for _, suffix := range strings.Fields(strings.ReplaceAll(string(platforms), "/", " ")) {
		if ok, err := elsewhere.MatchFile(".", Go.FileName("x_"+suffix)); !ok {
			t.Errorf("%s is not built everywhere (%v)", Go.FileName("x_"+suffix), err)
		}
	}
}

func TestTypeScriptFilesAreNotDeclarations(t *testing.T) {
	for name, want := range map[string]string{"x.d": "x.d_dfa.ts", "x.d.css": "x.d_dfa.css.ts", "x.d.d": "x.d_dfa.d_dfa.ts", "d": "d.ts", "x.dd": "x.dd.ts"} {
		if got := TypeScript.FileName(name); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestPythonFilesHideNoStandardModule(t *testing.T) {
	modules, err := exec.Command(testenv.Tool(t, "python3"), "-c", "import sys; print(*sys.stdlib_module_names)").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range strings.Fields(string(modules)) {
		if file := Python.FileName(name); isListed(strings.TrimSuffix(file, ".py"), string(modules)) {
			t.Errorf("%q gives %s", name, file)
		}
	}
}

func TestMakeDistinct(t *testing.T) {
	names := []string{"A", "A", "A_2", "A", "A_2"}
	if makeDistinct(names); !slices.Equal(names, []string{"A", "A_3", "A_2", "A_4", "A_2_2"}) {
		t.Errorf("got %q", names)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrors(t *testing.T) {
	dfa := testCases()[0].machine
	nfa := machine.Numbered(automaton.NewNFA(0, []automaton.State{0, 1}, make([]bool, 2), slices.Values([]automaton.Transition{})), nil)
	for _, language := range Languages() {
		if err := Generate(io.Discard, nfa, language, Options{}); !errors.Is(err, machine.ErrNondeterministic) {
			t.Errorf("%s of an NFA: %v", language, err)
		}
		if err := Generate(fullDisk{}, dfa, language, Options{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s on a full disk: %v", language, err)
		}
	}
	for _, name := range []string{"my-package", "func", "_", "p\nfunc init() {}"} {
		if Generate(io.Discard, dfa, Go, Options{Package: name}) == nil {
			t.Errorf("package %q was taken", name)
		}
	}
	if Generate(io.Discard, dfa, "rust", Options{}) == nil {
		t.Error("rust was taken")
	}
}
