package practice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/internal/phrase"
)

// mostListed is the most states, symbols or moves in one list of a message.
const mostListed = 8

// say chooses the wording for the method.
func (b *board) say(table, partition string) string {
	if b.method == Table {
		return table
	}
	return partition
}

func (b *board) about(p pair, verdict Verdict, format string, args ...any) Answer {
	return Answer{Verdict: verdict, Message: fmt.Sprintf(format, args...), Pair: b.namesOf(p[:])}
}

func (b *board) introduce() Answer {
	var notes []string
	reachable := len(b.states)
	if b.states[reachable-1] == automaton.None {
		reachable--
		notes = append(notes, fmt.Sprintf("Missing transitions go to an implicit trap, here called %s.", b.names[reachable]))
	}
	if reachable < b.machine.States() {
		notes = append(notes, "States that no word reaches are left out.")
	}
	return Answer{Message: strings.Join(notes, " ")}
}

func (b *board) task() string {
	switch {
	case b.phase == Done:
		return "Done."
	case b.phase == Grouping:
		return "Group the states: those of an unmarked pair belong in one class."
	case b.round == 0:
		return "Round 0: " + b.say("mark each pair of a final and a non-final state.", "split the final states from the others.")
	}
	return fmt.Sprintf("Round %d: %s", b.round, b.say(
		"mark each pair that some symbol takes to a marked pair.",
		"split each block whose states some symbol takes to different blocks."))
}

// why accepts a pair that is not equivalent, with the best reason that the student could have had.
func (b *board) why(p pair) Answer {
	switch {
	case b.differInFinality(p):
		final := slices.IndexFunc(p[:], func(s int) bool { return b.final[s] })
		return b.about(p, Right, "Right: %s is final and %s is not.", b.names[p[final]], b.names[p[1-final]])
	case b.isDue(p):
		return b.becauseOf(p, b.symbolTo(p, b.wasMarkedEarlier), Right, "Right: %s.")
	}
	if symbol := b.symbolTo(p, b.isMarked); symbol >= 0 {
		return b.becauseOf(p, symbol, Early, "Right, and early: %s. That dates from this round, so some books wait for the next.")
	}
	return b.about(p, Early, "Right, but early: the word %s tells %s apart, though no symbol takes them to %s yet.",
		machine.FormatWord(b.cell(p).Witness), b.both(p), b.say("a marked pair", "different blocks"))
}

func (b *board) becauseOf(p pair, symbol int, verdict Verdict, format string) Answer {
	apart := b.say("which is marked", "which are in different blocks")
	answer := b.about(p, verdict, format, fmt.Sprintf("on %s, %s go to %s, %s", b.symbolsText(symbol), b.both(p), b.targets(p, symbol), apart))
	answer.LeadsTo = [][2]string{b.pairNames(b.after(p, symbol))}
	return answer
}

// whyNot rejects a pair of equivalent states, and says where each symbol leads them.
func (b *board) whyNot(p pair) Answer {
	var targets []pair
	symbols := map[pair][]int{}
	for symbol := range b.next[0] {
		to := b.after(p, symbol)
		if symbols[to] == nil {
			targets = append(targets, to)
		}
		symbols[to] = append(symbols[to], symbol)
	}
	var moves []string
	var leadsTo [][2]string
	for _, to := range targets {
		on := b.symbolsText(symbols[to]...)
		if to[0] == to[1] {
			moves = append(moves, fmt.Sprintf("on %s both go to %s", on, b.names[to[0]]))
			continue
		}
		where := b.say("", ", both in "+b.setText(b.blockOf(to[0])))
		moves = append(moves, fmt.Sprintf("on %s they go to %s%s", on, b.targets(p, symbols[to][0]), where))
		leadsTo = append(leadsTo, b.pairNames(to))
	}
	finality := "non-final"
	if b.final[p[0]] {
		finality = "final"
	}
	facts := append([]string{b.both(p) + " are both " + finality}, moves...)
	answer := b.about(p, Wrong, "No: %s. %s", listed(facts, "; "), b.say(
		"None of those is a marked pair yet, so "+b.pairText(p)+" stays unmarked.",
		"No symbol takes them to different blocks yet, so they stay together."))
	answer.LeadsTo = leadsTo
	return answer
}

// targets says where a symbol takes the states of p, in their order.
func (b *board) targets(p pair, symbol int) string {
	to := pair{b.next[p[0]][symbol], b.next[p[1]][symbol]}
	return b.say(b.pairText(to), b.both(to))
}

func listed(items []string, separator string) string {
	return phrase.List(len(items), mostListed, separator, func(i int) string { return items[i] })
}

func (b *board) symbolsText(symbols ...int) string {
	converted := make([]automaton.Symbol, len(symbols))
	for i, symbol := range symbols {
		converted[i] = automaton.Symbol(symbol)
	}
	return listed(b.machine.FormatSymbols(converted), ", ")
}

func (b *board) namesOf(states []int) []string {
	names := make([]string, len(states))
	for i, s := range states {
		names[i] = b.names[s]
	}
	return names
}

func (b *board) pairNames(p pair) [2]string { return [2]string(b.namesOf(p[:])) }

func (b *board) pairText(p pair) string { return "(" + b.names[p[0]] + "," + b.names[p[1]] + ")" }

func (b *board) both(p pair) string { return b.names[p[0]] + " and " + b.names[p[1]] }

func (b *board) setText(states []int) string { return "{" + listed(b.namesOf(states), ",") + "}" }
