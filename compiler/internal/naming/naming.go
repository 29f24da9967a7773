// Package naming names the states that dfac makes.
//
// The rewrite of a file, a machine's minimal DFA and the worked solutions all ask
// here, so they agree: C, D and E merge into CDE, and an added trap is trap, or
// trap2 if that is taken.
package naming

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	// maxMembers is the most members that a merged state is named after.
	maxMembers = 4
	// maxLength is the longest such name, in characters.
	maxLength = 32
	// MaxSubset is the largest subset of an NFA's states that still makes a readable name.
	MaxSubset = 16
)

// Joined returns the name of a state merged from the given ones: CDE, or
// q1_q2. It reports false if the state is to keep its first member's name.
func Joined(members []int32, nameOf func(int32) string) (string, bool) {
	if len(members) < 2 || len(members) > maxMembers {
		return "", false
	}
	var names [maxMembers]string
	separator := ""
	for i, member := range members {
		names[i] = nameOf(member)
		if utf8.RuneCountInString(names[i]) != 1 {
			separator = "_"
		}
	}
	name := norm.NFC.String(strings.Join(names[:len(members)], separator))
	return name, utf8.RuneCountInString(name) <= maxLength
}

// Fresh returns the first of base, base2, base3... that is not taken.
func Fresh(base string, taken func(string) bool) string {
	name := base
	for n := 2; taken(name); n++ {
		name = base + strconv.Itoa(n)
	}
	return name
}

// Trap names a trap that dfac adds. Ask once every other state has its name: merged
// states may spell "trap" too.
func Trap(taken func(string) bool) string { return Fresh("trap", taken) }
