package driver

import (
	"context"
	"strings"

	"github.com/dfa-lang/dfac/compiler/machine"
)

// Comparison says how two languages differ.
type Comparison struct {
	// Difference is nil if the languages are the same.
	Difference *machine.Difference
	Unshared
}

// Unshared holds the symbols that only one of two machines has.
type Unshared struct {
	OnlyInFirst, OnlyInSecond []string
}

// Compare looks for the first shortest word that just one of two machines accepts,
// over the union of their alphabets.
func Compare(ctx context.Context, first, second *machine.Machine, options Options) (*Comparison, error) {
	difference, err := machine.Compare(ctx, first, second, options.MaxSubsets)
	if err != nil {
		return nil, err
	}
	return &Comparison{difference, CompareAlphabets(first, second)}, nil
}

// CompareAlphabets finds the symbols that two machines do not share.
func CompareAlphabets(first, second *machine.Machine) Unshared {
	return Unshared{onlyIn(first, second), onlyIn(second, first)}
}

func onlyIn(m, other *machine.Machine) []string {
	var symbols []string
	for _, symbol := range m.Alphabet() {
		if _, ok := other.Symbol(symbol); !ok {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// Describe returns a remark for a person, given what to call the two machines, or
// "" if their alphabets are the same.
func (u Unshared) Describe(first, second string) string {
	var parts []string
	if len(u.OnlyInFirst) > 0 {
		parts = append(parts, "only "+first+" has "+machine.FormatAlphabet(u.OnlyInFirst))
	}
	if len(u.OnlyInSecond) > 0 {
		parts = append(parts, "only "+second+" has "+machine.FormatAlphabet(u.OnlyInSecond))
	}
	if parts == nil {
		return ""
	}
	return "over the union of the alphabets: " + strings.Join(parts, ", ")
}
