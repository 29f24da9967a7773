package tuple

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

// entry is a key and what is said of it: `F = {q}`, `Start state: p`, `q is final`.
type entry struct {
	key, value string
	line       int
	// offset is where the key begins in its line.
	offset int
	// inWords is true for a sentence, which counts only where no formula says the same.
	inWords bool
}

// longestKey bounds the look back from a colon, in bytes.
const longestKey = 64

// entries finds those of a line. A value runs up to the next key.
func entries(text string, line int) []entry {
	var found []entry
	valueStart, open := 0, false
	closeValue := func(end int) {
		if open {
			found[len(found)-1].value = draft.Trim(text[valueStart:end])
		}
	}
	for at := 0; at < len(text); at++ {
		mark, inWords := separator(text[at:])
		if mark == "" {
			continue
		}
		from := max(valueStart, at-longestKey)
		after := at + len(mark)
		if key := keyAfter(text[after:]); inWords && key != "" {
			names := namesBefore(text[from:at])
			// In "the start is p and q is final", p belongs to the first half.
			if _, rest, ok := strings.Cut(names, " "); ok && open && len(names) == at-valueStart {
				names = strings.TrimPrefix(rest, "and ")
			}
			if all := patterns().allOf.FindString(text[from:at]); all != "" {
				names = all
			}
			closeValue(at - len(names))
			if !isDoubted(text[from : at-len(names)]) {
				found = append(found, entry{key: key, value: names, line: line, offset: at - len(names), inWords: true})
			}
			valueStart = after + len(key)
			open = false
		} else if key, offset := keyBefore(text[from:at], open && from == valueStart); key != "" && (!inWords || len(key) > 3) {
			closeValue(from + offset)
			found = append(found, entry{key: key, line: line, offset: from + offset, inWords: inWords})
			valueStart = after
			open = true
		}
		at = max(after, valueStart) - 1
	}
	closeValue(len(text))
	return found
}

// isDoubted reports whether the words before "q is final" deny it or only suppose it.
func isDoubted(before string) bool {
	words := slices.DeleteFunc(draft.Fields(before), func(word string) bool { return draft.IsOneOf(word, "state states") })
	return len(words) > 0 && draft.IsOneOf(words[len(words)-1], "nor if whether unless")
}

func separator(text string) (mark string, inWords bool) {
	for _, mark := range []string{":=", ":", "=", "：", " is ", " are "} {
		if strings.HasPrefix(text, mark) {
			return mark, mark[0] == ' '
		}
	}
	return "", false
}

// keyBefore returns the longest known phrase that ends text, and its offset.
// If text begins with another key's value, the phrase leaves it a word.
func keyBefore(text string, beginsWithValue bool) (key string, offset int) {
	// In `Start state (q0)` and `Q (states)` the first name is enough.
	if name, gloss, ok := strings.Cut(text, " ("); ok && strings.HasSuffix(draft.Trim(gloss), ")") && !strings.Contains(gloss, ",") {
		text = name
	}
	text = strings.TrimSuffix(text, "(s)")
	start := strings.LastIndexAny(text, ",;.{}()") + 1
	words := draft.Fields(text[start:])
	for first := max(len(words)-5, 0); first < len(words); first++ {
		key = strings.Join(words[first:], " ")
		takesValue := first == 0 && start == 0 && beginsWithValue && len(words) > 1
		if takesValue || vocabulary.Candidates(withoutAdverbs(key)) == nil && vocabulary.OtherMachine(key) == "" {
			continue
		}
		// Non-final states are not the final ones, nor are dead states all the states.
		if first > 0 && (vocabulary.Not.HasWord(words[first-1]) || len(key) > 1 && vocabulary.States.Has(key) && len(words[first-1]) > 3) {
			break
		}
		offset = len(text)
		for _, word := range slices.Backward(words[first:]) {
			offset = strings.LastIndex(text[:offset], word)
		}
		return key, offset
	}
	return "", 0
}

// keyAfter returns the "the start state" of "p is the start state", if text begins so.
func keyAfter(text string) string {
	text = text[:min(len(text), longestKey)]
	if end := strings.IndexAny(text, ",;.("); end >= 0 {
		text = text[:end]
	}
	text, _, _ = strings.Cut(text, " and ")
	phrase := withoutAdverbs(text)
	if len(draft.Fields(phrase)) == 1 && !strings.HasSuffix(phrase, "ing") && !strings.HasSuffix(phrase, "al") {
		return "" // in "the final state is end", that is a name
	}
	if vocabulary.Start.Has(phrase) || vocabulary.Final.Has(phrase) {
		return text
	}
	return ""
}

func withoutAdverbs(phrase string) string {
	words := slices.DeleteFunc(draft.Fields(phrase), func(word string) bool { return draft.IsOneOf(word, "an only also sole single unique") })
	return strings.Join(words, " ")
}

// namesBefore returns the list that ends text: the "p, q and r" of "so p, q and r".
func namesBefore(text string) string {
	start := len(text)
	for joined := true; joined; {
		start = strings.LastIndexByte(text[:start], ' ') + 1
		before := strings.TrimRight(text[:start], " ")
		rest := strings.TrimSuffix(strings.TrimSuffix(before, " and"), ",")
		joined = rest != before && draft.Trim(rest) != ""
		if joined {
			start = len(rest)
		}
	}
	return text[start:]
}

// Declares reports whether a line of plain text begins by giving a part of an automaton, as `Final: p, q` does.
func Declares(text string) bool {
	const near = 2 * longestKey
	head := text[:min(len(text), near)]
	if !strings.ContainsAny(head, ":=：") {
		return false
	}
	found := entries(head, 0)
	return len(found) > 0 && !found[0].inWords && strings.Trim(head[:found[0].offset], "-*•\" \t") == ""
}
