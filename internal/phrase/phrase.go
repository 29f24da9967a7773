// Package phrase words counts and lists, the same way in every message.
//
// A count gets its plural, as in "3 states". A long list or text is cut short, as in
// "A, B and 98 more", so that no input makes a message longer than a line or two.
package phrase

import (
	"strconv"
	"strings"
)

// Count returns "1 state" or "2 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// List joins the first of n items with separator, and counts the rest if there
// are more than most. Only the items shown are asked for.
func List(n, most int, separator string, item func(i int) string) string {
	shown := make([]string, min(n, most))
	for i := range shown {
		shown[i] = item(i)
	}
	list := strings.Join(shown, separator)
	if n > most {
		list += " and " + strconv.Itoa(n-most) + " more"
	}
	return list
}

// Shorten cuts a text after so many characters, and marks the cut.
func Shorten(text string, longest int) string {
	for i := range text {
		if longest == 0 {
			return text[:i] + "…"
		}
		longest--
	}
	return text
}
