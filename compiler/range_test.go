package compiler_test

import (
	"slices"
	"testing"
)

// Text is read in NFC, so no word can hold a character that NFC replaces.
func TestRangesLeaveOutWhatNoWordCanHold(t *testing.T) {
	for list, want := range map[string][]string{
		`"\u2125".."\u2127"`: {"\u2125", "\u2127"}, // the ohm sign becomes an omega
		`"\u0957".."\u0960"`: {"\u0957", "\u0960"}, // eight letters become two characters each
		`"\ud7ff".."\ue000"`: {"\ud7ff", "\ue000"}, // surrogates are no characters
	} {
		for _, line := range []string{"alphabet ", "A -> A on "} {
			m := analyzeValid(t, "partial\nstart A\n"+line+list+"\n").Machine()
			if got := m.Alphabet(); !slices.Equal(got, want) {
				t.Errorf("%s%s gives %+q, want %+q", line, list, got, want)
			}
		}
	}
}
