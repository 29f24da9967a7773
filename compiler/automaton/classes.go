package automaton

// SymbolClasses groups the symbols that no state tells apart: two share a class
// if every transition on one has a twin on the other. It returns the class of
// each symbol, numbered from 0 in the order of their first symbols, and their count.
func (g *graph) SymbolClasses() (class []int32, count int) {
	// All symbols begin in one class. Each edge moves its symbol to the class of
	// those that came from the same class and have an edge to the same target.
	type move struct{ class, to int32 }
	class = make([]int32, g.symbols)
	var newest int32
	for s := range State(g.States()) {
		// A new map, since clearing one costs as much as it once held.
		moved := map[move]int32{}
		for _, e := range g.out(s) {
			if e.Symbol == Epsilon {
				continue
			}
			key := move{class[e.Symbol], e.To}
			if moved[key] == 0 {
				newest++
				moved[key] = newest
			}
			class[e.Symbol] = moved[key]
		}
	}
	numbers := map[int32]int32{}
	for a, c := range class {
		if _, ok := numbers[c]; !ok {
			numbers[c] = int32(len(numbers))
		}
		class[a] = numbers[c]
	}
	return class, len(numbers)
}
