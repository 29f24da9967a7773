package convert_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/internal/testenv"
)

func TestJSONFitsItsSchema(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(filepath.Join(testenv.Root(t), "docs", "schema", "automaton.schema.json"))
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text string) error {
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		if err != nil {
			return err
		}
		return schema.Validate(value)
	}
	for _, format := range importFormats() {
		_, samples := loadSamples(t, format)
		for _, s := range samples {
			imported, err := s.read(t.Context(), s.text)
			// A schema cannot say that a name must be listed.
			if format == convert.JSON && s.name != "unknown-state" && strings.Contains(s.text, "dfac-automaton") && (validate(s.text) == nil) != (err == nil) {
				t.Errorf("%s: the schema says %v, and the reader %v", s.name, validate(s.text), err)
			}
			if err != nil {
				continue
			}
			var text strings.Builder
			if err := convert.Write(t.Context(), &text, imported.Machine(), convert.JSON, convert.WriteOptions{}); err != nil {
				t.Fatal(err)
			}
			if err := validate(text.String()); err != nil {
				t.Errorf("%v in\n%s", err, text.String())
			}
		}
	}
}
