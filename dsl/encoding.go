package dsl

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dfa-lang/dfac/internal/layout"
)

// Encoding is the way in which a file's text was stored. The zero value is UTF-8
// without a byte-order mark.
type Encoding struct {
	scheme scheme
	mark   string
}

type scheme uint8

const (
	schemeUTF8 scheme = iota
	schemeUTF16LE
	schemeUTF16BE
	schemeWindows1252
)

func (e Encoding) String() string {
	return [...]string{"UTF-8", "UTF-16LE", "UTF-16BE", "Windows-1252"}[e.scheme]
}

// Guessed reports whether the bytes were no Unicode, and so were taken to be Windows-1252.
func (e Encoding) Guessed() bool { return e.scheme == schemeWindows1252 }

func (e Encoding) utf16() encoding.Encoding {
	if e.scheme == schemeUTF16BE {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// Decode turns a file's bytes into text, without its byte-order mark and with
// its line ends as they are. It fails on data that is not text, or that Encode
// could not restore. The text may share memory with data, so that a large file
// is not held twice: data must not be changed afterwards.
func Decode(data []byte) (string, Encoding, error) {
	var e Encoding
	for _, marked := range []Encoding{{schemeUTF8, layout.ByteOrderMark}, {schemeUTF16LE, "\xff\xfe"}, {schemeUTF16BE, "\xfe\xff"}} {
		if rest, ok := bytes.CutPrefix(data, []byte(marked.mark)); ok {
			e, data = marked, rest
			break
		}
	}
	if e.scheme != schemeUTF8 {
		decoded, err := e.utf16().NewDecoder().Bytes(data)
		if again, _ := e.utf16().NewEncoder().Bytes(decoded); err != nil || !bytes.Equal(again, data) {
			return "", e, fmt.Errorf("the file is marked as %s, but is damaged or in another encoding; save it as UTF-8", e)
		}
		data = decoded
	}
	text := unsafe.String(unsafe.SliceData(data), len(data))
	if err := CheckText(text); err != nil {
		return "", e, err
	}
	if !utf8.ValidString(text) {
		e.scheme, text = schemeWindows1252, decodeWindows1252(data)
	}
	return text, e, nil
}

// CheckText fails if text is binary data rather than something that a person wrote.
func CheckText(text string) error {
	sample := text[:min(len(text), 8192)]
	zeros, controls := 0, 0
	for _, b := range []byte(sample) {
		switch {
		case b == 0:
			zeros++
		case b < '\t' || b > '\r' && b < ' ':
			controls++
		}
	}
	switch {
	case controls == 0 && zeros*3 >= len(sample) && zeros > 0 && zeros < len(sample):
		return errors.New("the file looks like UTF-16 without a byte-order mark, or like UTF-32; save it as UTF-8")
	case strings.HasPrefix(text, "PK\x03\x04") || strings.HasPrefix(text, "%PDF-") || strings.HasPrefix(text, `{\rtf`):
		return errors.New("the file is a document or an archive, not plain text; save it as text, in UTF-8")
	case zeros > 0 || controls > 8 && controls*25 > len(sample):
		return errors.New("the file is binary data, not text")
	}
	return nil
}

// decodeWindows1252 keeps the five bytes that the code page leaves undefined, as
// the control characters of the same number, so that they survive a rewrite.
func decodeWindows1252(data []byte) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/8)
	for _, b := range data {
		r := charmap.Windows1252.DecodeByte(b)
		if r == utf8.RuneError {
			r = rune(b)
		}
		text.WriteRune(r)
	}
	return text.String()
}

// Encode is the reverse of Decode. It fails if the encoding lacks a character of text.
func (e Encoding) Encode(text string) ([]byte, error) {
	data := append(make([]byte, 0, len(e.mark)+len(text)), e.mark...)
	switch e.scheme {
	case schemeUTF8:
		return append(data, text...), nil
	case schemeWindows1252:
		for _, r := range text {
			b, ok := charmap.Windows1252.EncodeRune(r)
			if !ok && (r > 0xff || charmap.Windows1252.DecodeByte(byte(r)) != utf8.RuneError) {
				return nil, fmt.Errorf("%q cannot be written in %s; save the file as UTF-8 first", r, e)
			}
			if !ok {
				b = byte(r)
			}
			data = append(data, b)
		}
		return data, nil
	default:
		encoded, err := e.utf16().NewEncoder().String(text)
		return append(data, encoded...), err
	}
}
