package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// language is one set of words, written for both tools.
type language struct{ re2, re2c string }

var jsonNumber = language{
	re2:  `-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?`,
	re2c: `"-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?`,
}

var jsonString = language{
	re2:  `"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*"`,
	re2c: `["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["]`,
}

// The parts of a semantic version, in the syntax that RE2 and re2c have in common.
const (
	number     = `([0]|[1-9][0-9]*)`
	preRelease = `(` + number + `|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*)`
	metadata   = `[0-9a-zA-Z-]+`
	version    = number + `[.]` + number + `[.]` + number +
		`([-]` + preRelease + `([.]` + preRelease + `)*)?` +
		`([+]` + metadata + `([.]` + metadata + `)*)?`
)

var semanticVersion = language{re2: version, re2c: version}

// workload is a language, and a way to make words that are in it.
type workload struct {
	name     string
	language language
	words    int
	word     func(*rand.Rand) string
}

// There are too many words for a processor to learn their branches by heart.
var workloads = []workload{
	{"short JSON numbers", jsonNumber, 200_000, shortNumber},
	{"one long JSON number", jsonNumber, 1, func(r *rand.Rand) string { return "1" + digits(r, 1_999_999) }},
	{"semantic versions", semanticVersion, 200_000, randomVersion},
	{"JSON strings, ASCII", jsonString, 50_000, func(r *rand.Rand) string { return sentence(r, 'a', 'z') }},
	{"JSON strings, Cyrillic", jsonString, 50_000, func(r *rand.Rand) string { return sentence(r, 'а', 'я') }},
}

// text returns the words, one to a line. Each tenth has a byte replaced, which
// mostly takes it out of the language, and may make it invalid UTF-8.
func (w workload) text() []byte {
	const wrongBytes = "\x01\"x.\xff"
	r := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for i := range w.words {
		word := []byte(w.word(r))
		if i%10 == 9 {
			word[r.IntN(len(word))] = wrongBytes[r.IntN(len(wrongBytes))]
		}
		text = append(text, word...)
		text = append(text, '\n')
	}
	return text
}

func digits(r *rand.Rand, count int) string {
	text := make([]byte, count)
	for i := range text {
		text[i] = byte('0' + r.IntN(10))
	}
	return string(text)
}

// sometimes returns the text once in so many times, and else nothing.
func sometimes(r *rand.Rand, times int, text string) string {
	if r.IntN(times) == 0 {
		return text
	}
	return ""
}

func shortNumber(r *rand.Rand) string {
	sign := sometimes(r, 4, "-")
	integer := fmt.Sprint(r.IntN(1 << (1 + r.IntN(24))))
	fraction := sometimes(r, 2, "."+digits(r, 1+r.IntN(6)))
	exponent := sometimes(r, 8, fmt.Sprintf("e%+d", r.IntN(60)-30))
	return sign + integer + fraction + exponent
}

func randomVersion(r *rand.Rand) string {
	core := fmt.Sprintf("%d.%d.%d", r.IntN(12), r.IntN(30), r.IntN(20))
	stage := []string{"alpha", "beta", "rc", "SNAPSHOT"}[r.IntN(4)]
	label := sometimes(r, 3, fmt.Sprintf("-%s.%d", stage, r.IntN(12)))
	build := sometimes(r, 6, fmt.Sprintf("+build.%x", r.Uint32()))
	return core + label + build
}

// sentence returns a JSON string of up to 20 words in the letters from first to last.
func sentence(r *rand.Rand, first, last rune) string {
	words := make([]string, 1+r.IntN(20))
	for i := range words {
		for range 1 + r.IntN(10) {
			words[i] += string(first + r.Int32N(last-first+1))
		}
		words[i] += sometimes(r, 30, []string{`\n`, `\"`, `\u00e9`}[r.IntN(3)])
	}
	return `"` + strings.Join(words, " ") + `"`
}
