package automaton

// FirstLoop finds the first state that the run on a word comes back to: it is in
// that state after from symbols, and again after to. It reports false if no
// state repeats before the word ends or the run gets stuck.
func (d *DFA) FirstLoop(word []Symbol) (state State, from, to int, ok bool) {
	visited := map[State]int{d.start: 0}
	state = d.start
	for i, a := range word {
		state = d.Next(state, a)
		if state == None {
			break
		}
		if from, ok := visited[state]; ok {
			return state, from, i + 1, true
		}
		visited[state] = i + 1
	}
	return None, 0, 0, false
}
