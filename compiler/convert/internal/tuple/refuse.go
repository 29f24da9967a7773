package tuple

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/convert/internal/draft"
	"github.com/dfa-lang/dfac/compiler/convert/internal/vocabulary"
)

func refuseOthers(lines []line) error {
	for _, l := range lines {
		for _, e := range l.entries {
			// "Output: accepted" belongs to an example.
			if kind := vocabulary.OtherMachine(e.key); kind != "" && strings.HasPrefix(e.value, "{") {
				return draft.NotAnAcceptor(l.number, kind, "it has "+draft.Quote(e.key))
			}
		}
	}
	if long := slices.IndexFunc(lines, func(l line) bool { return l.tupleSize > 5 }); long >= 0 {
		return draft.NotAnAcceptor(lines[long].number, "a machine with an output, a stack or a tape", "its tuple has more than five parts")
	}
	return nil
}

// refuseMixed finds two automata whose lines are mingled, so that split could not part them.
// They show by two names for δ, or by two tuples with different final states.
func refuseMixed(lines []line) error {
	type sighting struct {
		text string
		line int
	}
	first := map[vocabulary.Part]sighting{}
	for _, l := range lines {
		var said [vocabulary.TransitionsPart + 1]string
		if call := patterns().call.FindStringSubmatch(l.text); call != nil && strings.ContainsAny(l.text, "=>→↦") {
			said[vocabulary.TransitionsPart] = "δ" + vocabulary.Fold(call[3])
		}
		if final := l.tuple[vocabulary.FinalPart]; final.kind == groupTerm {
			said[vocabulary.FinalPart] = final.text
		}
		for _, part := range []vocabulary.Part{vocabulary.FinalPart, vocabulary.TransitionsPart} {
			switch earlier, seen := first[part]; {
			case said[part] == "":
			case !seen:
				first[part] = sighting{said[part], l.number}
			case earlier.text != said[part]:
				return draft.Errorf(l.number, "this line and line %d belong to different automata; give each its parts and its transitions together", earlier.line)
			}
		}
	}
	return nil
}

// WarnOfDefault warns of a note such as "All other transitions go to p", which is not
// followed. One that sends them to a trap says what a missing transition means anyway.
func WarnOfDefault(d *draft.Draft) {
	for _, note := range d.Notes() {
		isTrap := func(word string) bool { return draft.IsOneOf(word, "trap dead sink error reject rejecting nowhere") }
		if patterns().byDefault.MatchString(note) && !slices.ContainsFunc(vocabulary.Words(note), isTrap) {
			d.Warn(0, "%s is only kept as a comment; write those transitions out", draft.Quote(note))
			return
		}
	}
}
