package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// JSONList writes a document that ends in a list, an item on each line and as they
// come, since there may be millions:
//
//	{
//	  "words": [
//	    ["0","1"],
//	    ["1","0"]
//	  ]
//	}
type JSONList struct {
	out io.Writer
	// opening is all before the first item. It is empty once it has been written.
	opening string
}

// NewJSONList prepares a document with the list under key. Before it go the keys of
// head, a struct or a map, unless that is nil. Nothing is written yet.
func NewJSONList(w io.Writer, head any, key string) *JSONList {
	opening := "{"
	if head != nil {
		opening = strings.TrimSuffix(encodeJSON(head, "  "), "\n}") + ","
	}
	return &JSONList{out: w, opening: fmt.Sprintf("%s\n  %q: [", opening, key)}
}

// Add writes an item.
func (l *JSONList) Add(item any) error {
	before := ","
	if l.opening != "" {
		before = l.opening
		l.opening = ""
	}
	_, err := io.WriteString(l.out, before+"\n    "+encodeJSON(item, ""))
	return err
}

// Close completes the document.
func (l *JSONList) Close() error {
	closing := "\n  ]\n}\n"
	if l.opening != "" {
		closing = l.opening + "]\n}\n"
	}
	_, err := io.WriteString(l.out, closing)
	return err
}

func encodeJSON(value any, indent string) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	_ = encoder.Encode(value) // of strings and numbers only
	return escapeControls(strings.TrimSuffix(text.String(), "\n"))
}
