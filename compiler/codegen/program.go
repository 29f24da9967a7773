package codegen

import (
	"cmp"
	"slices"
)

const (
	// Past these sizes a matcher keeps to its tables, since the time that
	// compilers take grows faster than the size of a function.
	maxLabels = 200
	maxJumps  = 600
	// minCases is how many single bytes are worth a switch.
	minCases = 4
)

// program is a byteDFA as code for Go and C: a label for each state, and a jump
// for each of its targets. The state for the digits of a number, for example, is
//
//	s7:
//		skip the bytes that are digits
//		note that the text so far is accepted
//		read a byte; if it is '.' go to s3; if it is 'e' or 'E' go to s4
//		return the length that was last noted
type program struct {
	// Labels are the states that text can reach, the start first.
	Labels []label
	// Sets holds the sets of bytes that are not one range, eight to a row of 256:
	// byte b is in set n if Sets[n/8*256 + b] has the bit n%8.
	Sets []int32
	// Loops holds a row of 256 for each wideLoop.
	Loops []int32

	setNumbers map[string]int
}

// label is the code for one state.
type label struct {
	State int32
	// Name is empty for a state inside a character.
	Name      string
	Accepting bool
	// Loop holds the bytes that lead back to the state. It is nil if there are
	// none, or if WideLoop takes its place.
	Loop     *byteSet
	WideLoop *wideLoop
	// Jumps are tried in order, and then Cases, each of which has one byte.
	Jumps, Cases []jump
}

type jump struct {
	On byteSet
	To int32
}

// newProgram returns nil if the program would be too large, or would read nothing.
func newProgram(m *matcher) *program {
	d, ok := newByteDFA(m, maxLabels)
	if !ok {
		return nil
	}
	p := &program{setNumbers: map[string]int{}}
	jumps := 0
	for queue := []int32{m.Start}; len(p.Labels) < len(queue); {
		state := queue[len(p.Labels)]
		l := p.newLabel(d, state)
		if !d.isInside(state) {
			l.Name = m.Names[state]
			l.Accepting = state >= m.FirstAccepting
		}
		p.Labels = append(p.Labels, l)
		for _, j := range slices.Concat(l.Jumps, l.Cases) {
			jumps++
			if !slices.Contains(queue, j.To) {
				queue = append(queue, j.To)
			}
		}
	}
	if jumps > maxJumps || jumps == 0 && p.Labels[0].Loop == nil {
		return nil
	}
	return p
}

func (p *program) newLabel(d *byteDFA, state int32) label {
	var targets []int32
	bytesTo := map[int32][]byte{}
	for b, target := range d.rows[state] {
		if target == 0 {
			continue
		}
		if bytesTo[target] == nil {
			targets = append(targets, target)
		}
		bytesTo[target] = append(bytesTo[target], byte(b))
	}
	// The more bytes a jump is for, the more likely it is, and so the earlier it is tried.
	slices.SortStableFunc(targets, func(a, b int32) int { return cmp.Compare(len(bytesTo[b]), len(bytesTo[a])) })

	l := label{State: state, WideLoop: p.newWideLoop(d, state, targets)}
	for _, target := range targets {
		if target == state && l.WideLoop != nil {
			continue
		}
		set := p.newByteSet(bytesTo[target])
		switch {
		case target == state:
			l.Loop = &set
		case len(bytesTo[target]) == 1:
			l.Cases = append(l.Cases, jump{set, target})
		default:
			l.Jumps = append(l.Jumps, jump{set, target})
		}
	}
	if len(l.Cases) < minCases {
		l.Jumps = append(l.Jumps, l.Cases...)
		l.Cases = nil
	}
	return l
}
