package grade_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/spf13/afero"
	"go.yaml.in/yaml/v3"

	"github.com/dfa-lang/dfac/compiler/grade"
	"github.com/dfa-lang/dfac/internal/testenv"
)

func TestMistakesInAnAssignmentHaveALineAndFailTheSchema(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(filepath.Join(testenv.Root(t), "docs", "schema", "assignment.schema.json"))
	if err != nil {
		t.Fatal(err)
	}
	const sound = "problems:\n  - name: p1\n    points: 2.5\n    solution: solution.dfa\n"
	for _, c := range []struct {
		text, want string
		fitsSchema bool // a schema cannot see every mistake
	}{
		{sound + "    require: [dfa, complete]\n    partial-credit: true\n    max-states: 3\n    files: [q1*]\n    labels: list\n", "<nil>", true},
		{sound + "    require: regex\n    files: q1*\n  - {name: 2, points: 0, solution: 're2:a+'}\n", "<nil>", true},
		{"", "line 1: the file is empty", false},
		{"problems: []", "line 1: problems is a list", false},
		{"problems:\n  - p1\n", "line 2: a problem is written as keys and values", false},
		{sound + "title: x\n", `line 5: "title" is not a key of an assignment`, false},
		{sound + "    partial_credit: true\n", `line 5: "partial_credit" is not a key of a problem; did you mean partial-credit?`, false},
		{sound + "    require:\n      - dfa\n      - nfa\n", `line 7: "nfa" is not something that can be required`, false},
		{sound + "    max-states: 0\n", "line 5: max-states is a whole number", false},
		{sound + "    partial-credit: maybe\n", "line 5: partial-credit is true or false", false},
		{sound + "    labels: words\n", `line 5: "words" is not a way to read labels`, false},
		{strings.Replace(sound, "2.5", "-1", 1), "line 3: points is a number", false},
		{strings.Replace(sound, "    points: 2.5\n", "", 1), "line 2: a problem needs the key points", false},
		{sound + "    points: 3\n", "line 5: points is given twice", false},
		{sound + "\tlabels: list\n", "this is not valid YAML", false},
		{sound + "    files: ['[']\n", "line 5: files holds patterns", true},
		{sound + "    require: [regex, dfa]\n", "line 2: no answer to p1 can be both", true},
		{sound + "  - {name: P1, points: 1, solution: solution.dfa}\n", "line 5: there are two problems named P1", true},
		{strings.Replace(sound, "solution.dfa", "absent.dfa", 1), "line 4: the solution of p1: cannot read", true},
		{strings.Replace(sound, "solution.dfa", "'regex:(0'", 1), "line 4: the solution of p1: at character 1", true},
	} {
		fsys := afero.NewMemMapFs()
		write(t, fsys, "/course", tree{"hw.yaml": c.text, "solution.dfa": endsInOne})
		if _, err := grade.ReadAssignment(t.Context(), fsys, "/course/hw.yaml"); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %s, for\n%s", err, c.want, c.text)
		}
		var value any
		if fits := yaml.Unmarshal([]byte(c.text), &value) == nil && schema.Validate(value) == nil; fits != c.fitsSchema {
			t.Errorf("the schema says %v of\n%s", fits, c.text)
		}
	}
}

func TestSolutionsThatDependOnTheAlphabet(t *testing.T) {
	for settings, want := range map[string]string{
		`solution: "regex:Σ*1"`:                  "taken to be {1}; to choose it, give a .dfa file",
		`solution: "re2:.*1", require: [dfa]`:    "taken to be all of Unicode; to choose it",
		`solution: "re2:.*1", require: [regex]`:  "",
		`solution: "re2:[01]*1", require: [dfa]`: "",
	} {
		fsys := afero.NewMemMapFs()
		write(t, fsys, "/", tree{"hw.yaml": "problems:\n  - {name: p1, points: 1, " + settings + "}\n"})
		a, err := grade.ReadAssignment(t.Context(), fsys, "/hw.yaml")
		if err != nil {
			t.Fatal(err)
		}
		if want == "" && len(a.Warnings) > 0 || want != "" && (len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0].Message, want)) {
			t.Errorf("%s: the warnings are %v, want %q", settings, a.Warnings, want)
		}
	}
}
