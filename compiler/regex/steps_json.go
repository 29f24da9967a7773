package regex

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strings"

	"github.com/dfa-lang/dfac/compiler/automaton"
	"github.com/dfa-lang/dfac/compiler/explain"
	"github.com/dfa-lang/dfac/compiler/machine"
)

// The JSON forms of the worked solutions. docs/regex.md describes their keys.
type (
	jsonElimination struct {
		Method     string    `json:"method"`
		Syntax     Syntax    `json:"syntax"`
		Runs       []jsonRun `json:"runs"`
		Expression string    `json:"expression"`
	}
	jsonRun struct {
		Automaton  jsonAutomaton `json:"automaton"`
		Start      string        `json:"start"`
		End        string        `json:"end"`
		Arrows     []jsonArrow   `json:"arrows"`
		Removals   []jsonRemoval `json:"removals"`
		Expression string        `json:"expression"`
	}
	jsonRemoval struct {
		State  string      `json:"state"`
		Arrows []jsonArrow `json:"arrows"`
	}
	jsonArrow struct {
		From  string `json:"from"`
		To    string `json:"to"`
		Label string `json:"label"`
	}
	jsonAutomaton struct {
		States []string    `json:"states"`
		Start  []string    `json:"start"`
		Final  []string    `json:"final"`
		Arrows []jsonArrow `json:"arrows"`
	}
	jsonDerivation struct {
		Method     string          `json:"method"`
		Syntax     Syntax          `json:"syntax"`
		Expression string          `json:"expression"`
		Parts      []part          `json:"parts"`
		NFA        jsonAutomaton   `json:"nfa"`
		Reduction  json.RawMessage `json:"reduction,omitempty"`
		DFA        *jsonAutomaton  `json:"dfa,omitempty"`
	}
)

func encode(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func automatonAsJSON(m *machine.Machine) jsonAutomaton {
	a := jsonAutomaton{Start: []string{}, Final: []string{}, Arrows: []jsonArrow{}}
	for _, s := range m.NFA().Starts() {
		a.Start = append(a.Start, m.StateName(s))
	}
	for s := range automaton.State(m.States()) {
		a.States = append(a.States, m.StateName(s))
		if m.NFA().IsFinal(s) {
			a.Final = append(a.Final, m.StateName(s))
		}
		for _, arrow := range m.Arrows(s) {
			a.Arrows = append(a.Arrows, jsonArrow{m.StateName(s), m.StateName(arrow.To), strings.Join(m.FormatSymbols(arrow.Symbols), ", ")})
		}
	}
	return a
}

func (e *Elimination) writeJSON(w io.Writer) error {
	whole := jsonElimination{Method: "elimination", Syntax: e.writer.syntax, Runs: []jsonRun{}, Expression: e.text}
	if e.method.PerFinal {
		whole.Method = "per-final"
	}
	for _, route := range e.routes {
		run, err := e.runAsJSON(route)
		if err != nil {
			return err
		}
		whole.Runs = append(whole.Runs, run)
	}
	return encode(w, whole)
}

func (e *Elimination) runAsJSON(route *route) (jsonRun, error) {
	r, err := e.replay(route)
	if err != nil {
		return jsonRun{}, err
	}
	arrow := func(from, to automaton.State) jsonArrow {
		return jsonArrow{r.name(from), r.name(to), e.writer.text(r.label(from, to))}
	}
	run := jsonRun{
		Automaton: automatonAsJSON(route.machine), Start: r.name(r.start()), End: r.name(r.final()),
		Arrows: []jsonArrow{}, Removals: []jsonRemoval{}, Expression: route.text,
	}
	for from, to := range r.arrows() {
		run.Arrows = append(run.Arrows, arrow(from, to))
	}
	written := 0
	for _, s := range route.order {
		sources, targets := r.neighbours(s)
		if err := r.remove(s); err != nil {
			return jsonRun{}, err
		}
		removal := jsonRemoval{State: r.name(s)}
		for _, from := range sources {
			for _, to := range targets {
				removal.Arrows = append(removal.Arrows, arrow(from, to))
				written += r.label(from, to).size
			}
		}
		const mostWritten = 20_000_000
		if written > mostWritten {
			return jsonRun{}, &automaton.LimitError{What: "characters in the labels of all steps", Limit: mostWritten}
		}
		run.Removals = append(run.Removals, removal)
	}
	return run, nil
}

func (s *derivation) writeJSON(w io.Writer) error {
	whole := jsonDerivation{Method: "thompson", Syntax: s.expr.syntax, Expression: s.expr.pattern, NFA: automatonAsJSON(s.nfa)}
	parts, _, err := s.parts(math.MaxInt)
	if err != nil {
		return err
	}
	whole.Parts = parts
	if s.reduction != nil {
		var stages bytes.Buffer
		if err := s.reduction.Write(&stages, explain.JSON); err != nil {
			return err
		}
		whole.Reduction = stages.Bytes()
		whole.DFA = new(automatonAsJSON(s.reduction.Machine()))
	}
	return encode(w, whole)
}
