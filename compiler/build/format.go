package build

import (
	"bytes"
	"context"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/codegen"
	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/driver"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// format is a kind of output. Just one of its fields is set.
type format struct {
	data     convert.Format
	language codegen.Language
}

// Formats returns the names that Options.Emit may hold, the default first.
func Formats() []string {
	var names []string
	for _, f := range convert.Formats() {
		if f.CanWrite() {
			names = append(names, string(f))
		}
	}
	for _, language := range codegen.Languages() {
		names = append(names, string(language))
	}
	return names
}

func parseFormats(options Options) ([]format, error) {
	if name := options.Package; name != "" && (!token.IsIdentifier(name) || name == "_") {
		return nil, fmt.Errorf("%q cannot be the name of a Go package", name)
	}
	if len(options.Emit) == 0 {
		return []format{{data: convert.DFA}}, nil
	}
	var formats []format
	for _, name := range options.Emit {
		f, ok := parseFormat(strings.ToLower(strings.TrimSpace(name)))
		if !ok {
			return nil, fmt.Errorf("cannot emit %q; choose from %s", name, strings.Join(Formats(), ", "))
		}
		if !slices.Contains(formats, f) {
			formats = append(formats, f)
		}
	}
	return formats, nil
}

// parseFormat also knows a format by its extension, as convert does.
func parseFormat(name string) (format, bool) {
	for _, language := range codegen.Languages() {
		if name == string(language) || "."+name == language.Extension() {
			return format{language: language}, true
		}
	}
	data, err := convert.ParseFormat(name)
	return format{data: data}, err == nil && data.CanWrite()
}

func (f format) isCode() bool { return f.language != "" }

func (f format) extension() string {
	if f.isCode() {
		return f.language.Extension()
	}
	return f.data.Extension()
}

func (f format) fileName(name string) string {
	if f.isCode() {
		return f.language.FileName(name)
	}
	return name + f.extension()
}

// product is a file's minimal form. Its machine is made once, if some format needs it.
type product struct {
	minimal *driver.Minimal
	machine func() (*machine.Machine, error)
}

func (f format) render(ctx context.Context, p product, name, goPackage string, warnings *[]convert.Warning) ([]byte, error) {
	if f.data == convert.DFA {
		return p.minimal.Encoding().Encode(p.minimal.Text())
	}
	m, err := p.machine()
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if f.isCode() {
		err = codegen.Generate(&out, m, f.language, codegen.Options{Name: name, Package: goPackage})
	} else {
		err = convert.Write(ctx, &out, m, f.data, convert.WriteOptions{Name: name, Warnings: warnings})
	}
	return out.Bytes(), err
}
