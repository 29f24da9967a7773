package tuple

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/definition"
	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/label"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

// Legend is what a text says of an automaton, but for its transitions.
type Legend struct {
	definition.Definition
	// HasFinal tells an empty set of final states from none that is given.
	HasFinal bool
}

// ReadLegend reads what the text beside a table or a picture says of its automaton.
func ReadLegend(text string) Legend {
	return legendOf(plainLines(text))
}

func legendOf(lines []line) Legend {
	var all []entry
	var keys []string
	for _, l := range lines {
		for _, e := range l.entries {
			if !isDescription(e) {
				all = append(all, e)
				keys = append(keys, withoutAdverbs(e.key))
			}
		}
	}
	var legend Legend
	var given [vocabulary.TransitionsPart + 1]bool
	parts := vocabulary.Parts(keys)
	fill := func(inWords bool) {
		before := given
		for i, e := range all {
			// In "its complement has F = {p}", a part that is given already belongs to another automaton.
			isAside := !inWords && given[parts[i]] && e.offset > 0 && strings.HasPrefix(e.value, "{")
			if e.inWords == inWords && !before[parts[i]] && !isAside {
				legend.addEntry(parts[i], e)
				given[parts[i]] = true
			}
		}
	}
	fill(false)
	for _, l := range lines {
		for part, t := range l.tuple {
			// A letter in the tuple refers to a line of its own, but for the start, which may be the state itself.
			if !given[part] && (t.kind == groupTerm || part == vocabulary.StartPart || vocabulary.IsNothing(t.text)) {
				legend.add(part, []string{"", "Q", "Σ", "q0", "F", "δ"}[part], []definition.Word{t.word(l.number)})
				given[part] = true
			}
		}
	}
	fill(true)
	return legend
}

// cutAllBut returns the {p} of Q ∖ {p}, and the p of "all states except p".
func cutAllBut(value string) (excepted string, ok bool) {
	found := patterns().allBut.FindStringSubmatch(value)
	if found == nil {
		return "", false
	}
	return found[1] + found[2], true
}

// isDescription reports whether an entry only says what its key is, as `Q: a finite set of states` and `F is final` do.
func isDescription(e entry) bool {
	if _, ok := cutAllBut(e.value); ok {
		return !slices.Contains(vocabulary.Candidates(withoutAdverbs(e.key)), vocabulary.FinalPart)
	}
	if e.inWords && draft.IsOneOf(e.value, "Q F it this that which there") && e.value != "q" && e.value != "f" {
		return true
	}
	if e.value == "" || strings.ContainsAny(e.value[:1], "{[(") {
		return e.value == ""
	}
	first, _, _ := strings.Cut(e.value, ",")
	first, _, _ = strings.Cut(first, "(")
	phrase := draft.Fields(first)
	return len(phrase) > 1 && slices.ContainsFunc(phrase, func(word string) bool {
		return draft.IsOneOf(strings.TrimRight(word, "."), "the set state states symbols marked shown")
	})
}

func (l *Legend) addEntry(part vocabulary.Part, e entry) {
	value := e.value
	excepted, hasExceptions := cutAllBut(value)
	// A bare Q is all the states only where it has been defined so. Elsewhere it may be one of them.
	isAll := len(l.States.Key) == 1 && strings.TrimRight(value, ".,;") == l.States.Key
	if part == vocabulary.FinalPart && (hasExceptions || isAll) {
		value = excepted
		l.AllBut = true
	}
	l.add(part, e.key, words(parse(value), e.line))
}

func (l *Legend) add(part vocabulary.Part, key string, words []definition.Word) {
	switch part {
	case vocabulary.StatesPart:
		l.States = definition.List{Key: key, Words: append(l.States.Words, members(words)...)}
	case vocabulary.AlphabetPart:
		l.Alphabet.Key = key
		room := draft.MaxSymbols - len(l.Alphabet.Words)
		for _, w := range members(words) {
			symbols := []string{w.Text}
			if ranged := label.Loose(w.Text).Symbols(room); len(ranged) > 1 && w.Members == nil {
				symbols = ranged
			}
			room -= len(symbols)
			for _, symbol := range symbols {
				l.Alphabet.Words = append(l.Alphabet.Words, definition.Word{Text: symbol, Line: w.Line})
			}
		}
	case vocabulary.StartPart:
		l.Start = append(l.Start, words...)
	case vocabulary.FinalPart:
		l.Final = append(l.Final, words...)
		l.HasFinal = true
	}
}

// DeclareAlphabet tells the draft the alphabet, if the legend has one.
func (l *Legend) DeclareAlphabet(d *draft.Draft) {
	var symbols []string
	for _, w := range l.Alphabet.Words {
		symbols = append(symbols, w.Text)
	}
	if symbols != nil {
		d.DeclareAlphabet(symbols)
	}
}

// words reads the list that begins a value, up to the end of its sentence.
func words(terms []term, line int) []definition.Word {
	var list []definition.Word
	if len(terms) > 2 && terms[0].kind == groupTerm && terms[2].kind == groupTerm {
		switch operator := terms[1].text; {
		case draft.IsOneOf(operator, "∪ U"):
			return slices.Concat(members([]definition.Word{terms[0].word(line)}), members(words(terms[2:], line)))
		case draft.IsOneOf(operator, `∩ × \ ∖ − -`) && terms[2].text[0] == '{':
			// Taken as one name, it is refused as no state or symbol.
			return []definition.Word{{Text: terms[0].text + operator + terms[2].text, Line: line}}
		}
	}
	commas, joined := false, false
	for i, t := range terms {
		if i > 0 && draft.IsOneOf(t.text, "and & und et") {
			joined = true
			continue
		}
		joined = joined || t.afterComma
		commas = commas || joined
		followsSet := i > 0 && terms[i-1].kind == groupTerm && t.kind != groupTerm
		isRemark := i > 0 && !joined && (commas || t.kind == groupTerm || draft.IsOneOf(t.text, "∈ ⊆ - – — . is where with"))
		if t.kind > groupTerm || followsSet || isRemark {
			break
		}
		name, endsSentence := strings.CutSuffix(t.text, ".")
		if endsSentence && name != "" && !strings.HasSuffix(name, ".") {
			t.text = name
			return append(list, t.word(line))
		}
		list = append(list, t.word(line))
		joined = false
	}
	return withoutDots(list)
}

// members opens the braces round a list.
func members(words []definition.Word) []definition.Word {
	if len(words) == 1 && words[0].Members != nil {
		return withoutDots(words[0].Members)
	}
	return words
}

// withoutDots writes q0, ..., q3 and a, b, …, e out.
func withoutDots(words []definition.Word) []definition.Word {
	dots := slices.IndexFunc(words, func(w definition.Word) bool { return draft.IsOneOf(w.Text, ".. ... … ⋯") })
	if dots < 1 || dots == len(words)-1 {
		return words
	}
	from, to := words[dots-1].Text, words[dots+1].Text
	stem := strings.TrimRight(from, "0123456789")
	first, err := strconv.Atoi(from[len(stem):])
	last, alsoErr := strconv.Atoi(strings.TrimPrefix(to, stem))
	spell := func(n int) string { return stem + strconv.Itoa(n) }
	if err != nil || alsoErr != nil {
		if !draft.IsCharacter(from) || !draft.IsCharacter(to) {
			return words
		}
		first = int([]rune(from)[0])
		last = int([]rune(to)[0])
		spell = func(n int) string { return string(rune(n)) }
	}
	const most = 1000
	if last <= first || last-first > most {
		return words
	}
	var between []definition.Word
	for n := first + 1; n < last; n++ {
		between = append(between, definition.Word{Text: spell(n), Line: words[dots].Line})
	}
	return slices.Concat(words[:dots], between, words[dots+1:])
}

// positional finds M = (Q, Σ, δ, q0, F) among terms, and returns its parts. Some
// books put δ last, or Σ first. A longer tuple is another machine: only its size is returned.
func positional(terms []term) (parts map[vocabulary.Part]term, size int) {
	is := func(t term, part vocabulary.Part) bool {
		return t.kind == nameTerm && slices.Equal(vocabulary.Candidates(t.text), []vocabulary.Part{part})
	}
	// In M = (Q, Σ, δ, q0, F) = ({p}, {a}, δ, p, {p}), the last says most.
	for _, t := range slices.Backward(terms) {
		delta := slices.IndexFunc(t.items, func(item term) bool {
			return is(item, vocabulary.TransitionsPart) || len(item.items) > 0 && len(item.items[0].items) > 1 && item.items[0].text[0] == '('
		})
		if len(t.items) < 5 || t.text[0] == '{' || delta < 0 {
			continue
		}
		if len(t.items) > 5 {
			return nil, len(t.items)
		}
		rest := slices.Delete(slices.Clone(t.items), delta, delta+1)
		hasStart := func(set term) bool {
			return slices.ContainsFunc(set.items, func(item term) bool { return item.text == rest[2].text })
		}
		if is(rest[0], vocabulary.AlphabetPart) || hasStart(rest[1]) && !hasStart(rest[0]) {
			rest[0], rest[1] = rest[1], rest[0]
		}
		return map[vocabulary.Part]term{
			vocabulary.StatesPart:      rest[0],
			vocabulary.AlphabetPart:    rest[1],
			vocabulary.TransitionsPart: t.items[delta],
			vocabulary.StartPart:       rest[2],
			vocabulary.FinalPart:       rest[3],
		}, 5
	}
	return nil, 0
}
