package preview

import (
	"context"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// File is an automaton in any readable format, as bytes: the server opens no files.
type File struct {
	Name    string         `json:"name"`
	Content []byte         `json:"base64"`
	Labels  convert.Labels `json:"labels"`
}

// Imported is a file or an expression in dfac's own language, and the guesses made on the way.
type Imported struct {
	Text     string   `json:"text"`
	Warnings []string `json:"warnings"`
}

// Comparison says whether a document and a file accept the same language.
type Comparison struct {
	Equivalent bool `json:"equivalent"`
	// Word is the shortest on which they differ, as an example line spells it.
	Word string `json:"word,omitempty"`
	// AcceptedBy is "document" or "file".
	AcceptedBy string   `json:"acceptedBy,omitempty"`
	Warnings   []string `json:"warnings"`
}

// Import converts a file.
func Import(ctx context.Context, file File) (*Imported, error) {
	in, err := file.load(ctx)
	if err != nil {
		return nil, err
	}
	return &Imported{in.Source(), warningsOf(in)}, nil
}

// Compare looks for a word that just one of a document and a file accepts.
func Compare(ctx context.Context, analysis *compiler.Analysis, file File) (*Comparison, error) {
	m, err := written(analysis)
	if err != nil {
		return nil, err
	}
	other, err := file.load(ctx, m)
	if err != nil {
		return nil, err
	}
	comparison, err := driver.Compare(ctx, m, other.Machine, driver.Options{})
	if err != nil {
		return nil, err
	}
	difference := comparison.Difference
	result := &Comparison{Equivalent: difference == nil, Warnings: warningsOf(other)}
	if difference != nil {
		result.Word = machine.FormatWord(difference.Word)
		result.AcceptedBy = "file"
		if difference.FirstAccepts {
			result.AcceptedBy = "document"
		}
	}
	return result, nil
}

// load reads the file, alone or beside the automaton that it is to be compared with.
func (f File) load(ctx context.Context, beside ...*machine.Machine) (*driver.Input, error) {
	in, err := driver.Load(ctx, f.Name, f.Content, driver.Options{Import: convert.ReadOptions{Labels: f.Labels}})
	if err == nil && beside != nil {
		in, err = in.Beside(ctx, beside...)
	}
	if err != nil {
		return nil, err
	}
	if in.Machine == nil {
		return nil, unreadable(in, "cannot read "+shown(f.Name)+": ")
	}
	return in, nil
}
