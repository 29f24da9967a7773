package course

import (
	"slices"
	"strings"

	"github.com/dfa-lang/dfac/dsl"
)

var emptySets = []string{`"∅"`, `"⌀"`, "Ø", "ø", "φ", "ϕ", "Φ"}

// draft is what one line becomes.
type draft struct {
	*file
	statements []string
	// flag is what the statements call for. Nondeterministic outranks partial.
	flag   dsl.Statement
	unsure bool
}

// rewrite returns the lines that stand for l, and reports whether it is sure of them.
func (f *file) rewrite(l parsedLine) ([]string, bool) {
	d := &draft{file: f}
	hasHeader := false
	for _, c := range l.clauses {
		switch {
		case c.tuple != nil:
			hasHeader = true
			d.header(c.tuple)
		case c.source != "":
			d.transition(c)
		case c.value != nil:
			d.definition(c)
		}
	}
	if d.unsure {
		return nil, false
	}
	f.flag = max(f.flag, d.flag)
	// What no statement can say is kept as a comment.
	if hasHeader || len(d.statements) == 0 {
		return slices.Insert(d.statements, 0, "# "+l.code.Of(f.text)), true
	}
	return d.statements, true
}

func (d *draft) header(tuple []value) {
	order := orderOf(tuple)
	if order == nil {
		d.unsure = true
	}
	for i, p := range order {
		if tuple[i].isSet {
			d.component(p, tuple[i])
		} else if p == partStart && !d.says[dsl.StatementStart] {
			d.startAt(tuple[i].items[0])
		}
	}
}

// startAt starts at the state that the header names, where it may write q₀ for q0.
func (d *draft) startAt(name string) {
	if d.states[name] {
		d.add("start " + name)
		return
	}
	var alike []string
	for state := range d.states {
		if fold(state) == fold(name) {
			alike = append(alike, state)
		}
	}
	if len(alike) == 1 {
		d.add("start " + alike[0])
	}
}

func (d *draft) definition(c clause) {
	// If q0 is a state and even is none, then "q0 = even" only says what q0 is for.
	if d.states[c.name] && !c.value.isSet && !d.states[c.value.items[0]] && !d.isEmptySet(*c.value) {
		d.unsure = true
	}
	d.component(d.partOf(c.name), *c.value)
}

func (d *draft) component(p part, v value) {
	list := strings.Join(d.members(v), ", ")
	switch p {
	case partStates:
		d.add("states " + list)
	case partAlphabet:
		d.add("alphabet " + list)
	case partStart:
		d.add("start " + list)
		if v.isSet && len(v.items) > 1 {
			d.flag = dsl.StatementNondeterministic
		}
	case partFinal:
		d.add(strings.TrimSpace("final " + list))
	default:
		d.unsure = true
	}
}

func (d *draft) transition(c clause) {
	if d.partOf(c.name) != partTransitions {
		d.unsure = true // such as λ(p, 0) = 1, the output of a Mealy machine
	}
	if d.partOf(c.symbol) == partAlphabet {
		d.unsure = true // δ(p, Σ) = q is about every symbol
	}
	targets := d.members(*c.value)
	if len(targets) == 0 {
		d.flag = max(d.flag, dsl.StatementPartial)
	}
	for _, target := range targets {
		line := d.add(c.source + " -> " + target + " on " + c.symbol)
		if c.value.isSet || slices.ContainsFunc(line.Tokens(), line.IsEpsilon) {
			d.flag = dsl.StatementNondeterministic
		}
	}
}

func (d *draft) members(v value) []string {
	if v.isSet && d.setsAreStates {
		d.unsure = true
	}
	if !v.isSet && d.partOf(v.items[0]) == partStates && !d.states[v.items[0]] {
		d.unsure = true // F = Q is about every state
	}
	if d.isEmptySet(v) {
		return nil
	}
	return v.items
}

func (d *draft) isEmptySet(v value) bool {
	return !v.isSet && len(v.items) == 1 && slices.Contains(emptySets, v.items[0]) && !d.states[v.items[0]]
}

// add appends a statement in its canonical spelling, and returns it parsed.
func (d *draft) add(statement string) *dsl.Line {
	line := dsl.LineAt(statement, 0)
	if line.Valid() {
		d.statements = append(d.statements, string(line.AppendCode(nil)))
	} else {
		d.unsure = true
	}
	return line
}
