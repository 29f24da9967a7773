package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/compiler/machine"
	"github.com/dfa-lang/dfac/dsl"
)

// judgement is a word with its verdict.
type judgement struct {
	Word     []string `json:"word"`
	Accepted bool     `json:"accepted"`
	Reason   string   `json:"reason,omitempty"`
	// Trace holds the place before the first symbol, and after each that leads anywhere.
	Trace []place `json:"trace,omitempty"`

	path string // the trace, as text
}

func judge(m *machine.Machine, word []string, trace bool) judgement {
	if trace {
		return judgeWithTrace(m, word)
	}
	if i := slices.IndexFunc(word, func(symbol string) bool { return !m.Symbols().Has(symbol) }); i >= 0 {
		return judgement{Word: word, Reason: dsl.QuoteSymbol(word[i]) + " is not in the alphabet"}
	}
	return judgement{Word: word, Accepted: m.Accepts(word)}
}

func judgeWithTrace(m *machine.Machine, word []string) judgement {
	run := m.Run(word)
	j := judgement{Word: word, Accepted: run.Accepted, Reason: run.Reason(), path: run.Path(0)}
	for _, states := range run.States {
		names := make([]string, len(states))
		for i, s := range states {
			names[i] = m.StateName(s)
		}
		j.Trace = append(j.Trace, newPlace(m, names))
	}
	return j
}

func (j judgement) String() string {
	line := "reject " + machine.FormatWord(j.Word)
	if j.Accepted {
		line = "accept " + machine.FormatWord(j.Word)
	}
	switch {
	case j.path != "":
		return fmt.Sprintf("%s: %s; %s", line, j.path, j.Reason)
	case j.Reason != "":
		return line + ": " + j.Reason
	}
	return line
}

// place is where a run stands: in a DFA's state, or else in an NFA's states.
type place struct {
	State  string   `json:"state,omitempty"`
	States []string `json:"states,omitzero"`
}

func newPlace(m *machine.Machine, names []string) place {
	if _, deterministic := m.DFA(); deterministic {
		return place{State: names[0]}
	}
	return place{States: names}
}

func (p place) spell() string {
	if p.States == nil {
		return dsl.QuoteState(p.State)
	}
	quoted := make([]string, len(p.States))
	for i, name := range p.States {
		quoted[i] = dsl.QuoteState(name)
	}
	return "{" + strings.Join(quoted, ",") + "}"
}
