package lsp

import (
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"

	"github.com/dfa-lang/dfac/lsp/internal/wire"
)

// object is a JSON object that is written once, and so has no type of its own.
type object = map[string]any

// lenient keeps one odd string or repeated key from costing a whole message.
var lenient = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))

// codec is the JSON of the connection. It writes a nil slice as [], as the protocol wants it.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error) {
	return json.Marshal(value, lenient, json.Deterministic(true))
}

func (codec) Unmarshal(data []byte, value any) error { return json.Unmarshal(data, value, lenient) }

func decode[T any](data []byte) (T, error) {
	var value T
	if err := (codec{}).Unmarshal(data, &value); err != nil {
		return value, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
	}
	return value, nil
}

// encode is for values that the server made, which cannot fail.
func encode(value any) wire.Raw {
	data, err := codec{}.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}
