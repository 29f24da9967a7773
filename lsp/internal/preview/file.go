package preview

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/dfa-lang/dfac/compiler"
	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// File is an automaton in any readable format, as bytes: the server opens no files.
type File struct {
	Name    string `json:"name"`
	Content []byte `json:"base64"`
}

// Imported is a file in dfac's own language, and the guesses made on the way.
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
	source, warnings, err := file.read(ctx)
	if err != nil {
		return nil, err
	}
	return &Imported{source.Text(), warnings}, nil
}

// Compare looks for a word that just one of a document and a file accepts.
func Compare(ctx context.Context, analysis *compiler.Analysis, file File) (*Comparison, error) {
	m, err := written(analysis)
	if err != nil {
		return nil, err
	}
	other, warnings, err := file.read(ctx)
	if err != nil {
		return nil, err
	}
	difference, err := machine.Compare(ctx, m, other.Machine(), 0)
	if err != nil {
		return nil, err
	}
	result := &Comparison{Equivalent: difference == nil, Warnings: warnings}
	if difference != nil {
		result.Word, result.AcceptedBy = machine.FormatWord(difference.Word), "file"
		if difference.FirstAccepts {
			result.AcceptedBy = "document"
		}
	}
	return result, nil
}

// source is an analysis or an import.
type source interface {
	Machine() *machine.Machine
	Text() string
}

// read goes by the content, and by the name's extension only if that is no .dfa text.
func (f File) read(ctx context.Context) (source, []string, error) {
	text, _, err := dsl.Decode(f.Content)
	if err != nil {
		return nil, nil, f.refuse(BadInput, err.Error())
	}
	if _, foreign := convert.Detect(text); !foreign {
		analysis, err := compiler.Analyze(ctx, text, compiler.Options{})
		if err != nil {
			return nil, nil, err
		}
		fault := firstFault(analysis)
		if fault == nil {
			return analysis, nil, nil
		}
		if format, known := convert.FormatOfPath(f.Name); !known || format == convert.DFA || !format.CanRead() {
			line := 1 + strings.Count(text[:fault.Span.Start], "\n")
			return nil, nil, f.refuse(BadInput, atLine(line, fault.Message))
		}
	}
	imported, err := convert.Read(ctx, text, convert.ReadOptions{Path: f.Name})
	if fault, ok := errors.AsType[*convert.Error](err); ok {
		reason := BadInput
		if _, ok := errors.AsType[*automaton.LimitError](err); ok {
			reason = TooLarge
		}
		return nil, nil, f.refuse(reason, atLine(fault.Line, fault.Message))
	}
	if err != nil {
		return nil, nil, err
	}
	return imported, mapped(imported.Warnings(), func(w convert.Warning) string { return atLine(w.Line, w.Message) }), nil
}

func (f File) refuse(reason Reason, cause string) error {
	return refuse(reason, "cannot read %s: %s", shown(f.Name), cause)
}

func atLine(line int, message string) string {
	if line == 0 {
		return message
	}
	return fmt.Sprintf("line %d: %s", line, message)
}
