package practice

import (
	"fmt"
	"slices"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/internal/phrase"
)

func (b *board) mark(names []string) (Answer, error) {
	p, err := b.findPair(names)
	switch {
	case err != nil:
		return Answer{}, err
	case b.isMarked(p):
		return b.about(p, "", "%s is marked already, since round %d.", b.pairText(p), b.marks[p]), nil
	}
	return b.tellApart([]pair{p}), nil
}

func (b *board) split(names []string) (Answer, error) {
	leaving, err := b.find(names)
	if err != nil {
		return Answer{}, err
	}
	if len(leaving) == 0 {
		return Answer{Message: "Choose the states that leave their block."}, nil
	}
	block := b.blockOf(leaving[0])
	if i := slices.IndexFunc(leaving, func(s int) bool { return !slices.Contains(block, s) }); i >= 0 {
		p := pairOf(leaving[0], leaving[i])
		return b.about(p, "", "%s are in different blocks already. Choose states of one block.", b.both(p)), nil
	}
	across := b.pairsWhere(func(p pair) bool {
		return !b.isMarked(p) && slices.Contains(leaving, p[0]) != slices.Contains(leaving, p[1])
	})
	if len(across) == 0 {
		return Answer{Message: fmt.Sprintf("That is the whole of %s. Choose only the states that leave it.", b.setText(block))}, nil
	}
	return b.tellApart(across), nil
}

// tellApart records the pairs of one move, unless one of them is equivalent.
// The answer is about the pair that has the weakest reason.
func (b *board) tellApart(pairs []pair) Answer {
	if i := slices.IndexFunc(pairs, b.equivalent); i >= 0 {
		return b.whyNot(pairs[i])
	}
	early := slices.IndexFunc(pairs, func(p pair) bool { return !b.isDue(p) })
	answer := b.why(pairs[max(early, 0)])
	for _, p := range pairs {
		b.marks[p] = b.round
	}
	if p, err := b.findPair(b.hinted); err == nil && b.isMarked(p) {
		b.hinted = nil
	}
	return answer
}

func (b *board) endRound() Answer {
	if missing := b.missing(); missing > 0 {
		marks := phrase.Count(missing, b.say("more mark", "more split"))
		return Answer{Verdict: Wrong, Missing: missing, Message: fmt.Sprintf("Not yet: this round needs %s.", marks)}
	}
	b.hinted = nil
	if len(b.pairsWhere(b.wasMarkedEarlier)) < len(b.marks) {
		b.round++
		return Answer{Verdict: Right, Message: fmt.Sprintf("Round %d is complete.", b.round-1)}
	}
	if b.method == Table {
		b.phase = Grouping
		return Answer{Verdict: Right, Message: fmt.Sprintf("Round %d marks nothing, so the table is finished.", b.round)}
	}
	return b.finish(fmt.Sprintf("No block splits in round %d, so these blocks are the classes.", b.round))
}

// missing counts the marks, or the splits into two, that this round still needs.
func (b *board) missing() int {
	if b.method == Table {
		return len(b.pairsWhere(b.isMissing))
	}
	return len(b.blocks(func(p pair) bool { return b.isMarked(p) || b.isDue(p) })) - len(b.blocks(b.isMarked))
}

func (b *board) finish(reason string) Answer {
	b.phase = Done
	b.hinted = nil
	classes := b.blocks(b.isMarked)
	size := phrase.Count(len(classes), "state")
	if last := classes[len(classes)-1]; b.states[last[0]] == automaton.None {
		size += ", counting the implicit trap"
	}
	return Answer{Verdict: Right, Message: fmt.Sprintf("%s The minimal DFA has %s.", reason, size)}
}

// hint names a missing pair and, when asked again, what tells it apart.
func (b *board) hint() Answer {
	if p, err := b.findPair(b.hinted); err == nil && b.isMissing(p) {
		if b.differInFinality(p) {
			return b.about(p, "", "Which of %s is final?", b.both(p))
		}
		return b.about(p, "", "See where %s go on %s.", b.both(p), b.symbolsText(b.symbolTo(p, b.wasMarkedEarlier)))
	}
	missing := b.pairsWhere(b.isMissing)
	if len(missing) == 0 {
		return Answer{Message: "Nothing is missing: you are done with this round."}
	}
	p := missing[0]
	b.hinted = b.namesOf(p[:])
	return b.about(p, "", "Look at %s.", b.say(b.pairText(p), b.both(p)))
}

// groupingHint goes through the unmarked pairs, one for each hint.
func (b *board) groupingHint() Answer {
	unmarked := b.pairsWhere(func(p pair) bool { return !b.isMarked(p) })
	if len(unmarked) == 0 {
		return Answer{Message: "Every pair is marked, so each state is a class of its own."}
	}
	last, _ := b.findPair(b.hinted)
	p := unmarked[(slices.Index(unmarked, last)+1)%len(unmarked)]
	b.hinted = b.namesOf(p[:])
	return b.about(p, "", "%s is unmarked, so %s belong together.", b.pairText(p), b.both(p))
}

// group judges the classes. A state that none of them has is a class of its own.
func (b *board) group(blocks [][]string) (Answer, error) {
	if _, err := b.find(slices.Concat(blocks...)); err != nil {
		return Answer{}, err
	}
	together := func(p pair) bool {
		return slices.ContainsFunc(blocks, func(block []string) bool {
			return slices.Contains(block, b.names[p[0]]) && slices.Contains(block, b.names[p[1]])
		})
	}
	if wrong := b.pairsWhere(func(p pair) bool { return together(p) && b.isMarked(p) }); len(wrong) > 0 {
		p := wrong[0]
		return b.about(p, Wrong, "%s are not equivalent: you marked %s in round %d.", b.both(p), b.pairText(p), b.marks[p]), nil
	}
	if wrong := b.pairsWhere(func(p pair) bool { return !together(p) && !b.isMarked(p) }); len(wrong) > 0 {
		p := wrong[0]
		return b.about(p, Wrong, "%s is unmarked, so %s belong in one class.", b.pairText(p), b.both(p)), nil
	}
	return b.finish("These are the classes."), nil
}
