package preview

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/codegen"
	"github.com/dfa-lang/dfac/compiler/convert"
)

// ExportOptions say what to make of a document.
type ExportOptions struct {
	// Format is a format of package convert or a language of package codegen.
	Format string `json:"format"`
	// Name is the file's name without its extension. A matcher's identifiers come from it.
	Name string `json:"name"`
	// Minimal asks for the minimal form, which a matcher always has.
	Minimal bool `json:"minimal"`
}

// Exported is a file for the client to save.
type Exported struct {
	FileName string   `json:"fileName"`
	Text     string   `json:"text"`
	Warnings []string `json:"warnings"`
}

// Export writes a document's automaton in another format, or as a matcher.
func Export(ctx context.Context, analysis *compiler.Analysis, options ExportOptions) (*Exported, error) {
	name := cmp.Or(options.Name, "automaton")
	if language := codegen.Language(options.Format); slices.Contains(codegen.Languages(), language) {
		return exportMatcher(ctx, analysis, language, name)
	}
	format, err := convert.ParseFormat(options.Format)
	if err != nil || !format.CanWrite() {
		return nil, refuse(BadInput, "dfac cannot write the format %q", options.Format)
	}
	m, err := written(analysis)
	if options.Minimal {
		m, err = wholeMinimalMachine(ctx, analysis)
	}
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	var warnings []convert.Warning
	if err := convert.Write(ctx, &text, m, format, convert.WriteOptions{Name: name, Warnings: &warnings}); err != nil {
		return nil, asBadInput(ctx, err)
	}
	messages := mapped(warnings, func(w convert.Warning) string { return w.Message })
	return &Exported{name + format.Extension(), text.String(), messages}, nil
}

func exportMatcher(ctx context.Context, analysis *compiler.Analysis, language codegen.Language, name string) (*Exported, error) {
	m, err := wholeMinimalMachine(ctx, analysis)
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	if err := codegen.Generate(&text, m, language, codegen.Options{Name: name}); err != nil {
		return nil, asBadInput(ctx, err)
	}
	return &Exported{language.FileName(name), text.String(), []string{}}, nil
}

// asBadInput makes a refusal of a writer's error: a name that the format cannot spell, say.
func asBadInput(ctx context.Context, err error) error {
	if ctx.Err() != nil || AsRefusal(err) != nil {
		return err
	}
	return refuse(BadInput, "%v", err)
}
