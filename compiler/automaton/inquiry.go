package automaton

// An inquiry asks for a pair's first shortest witness. Only a search in the order
// of the words can find that, but one that takes the smallest sets first shows
// far sooner that there is none. So the two take turns.
type inquiry struct {
	ordered *search
	quick   *search // nil once it has shown that there is a witness
	none    bool    // whether it is known that there is no witness
}

func (s *searcher) newInquiry(from pair) *inquiry {
	return &inquiry{ordered: s.newSearch(from, false), quick: s.newSearch(from, true)}
}

// witness returns the first shortest witness, as classes of symbols, once it is found.
func (q *inquiry) witness() ([]Symbol, bool) {
	if q.ordered.found < 0 {
		return nil, false
	}
	return q.ordered.paths.word(q.ordered.found), true
}

// atLeast returns a length that no witness is shorter than: that of the witness
// once it is found, and never once it is known that there is none.
func (q *inquiry) atLeast() int {
	switch {
	case q.none:
		return never
	case q.ordered.found >= 0:
		return int(q.ordered.depth[q.ordered.found])
	}
	// All pairs as deep as the next in the queue have been visited.
	return int(q.ordered.depth[q.ordered.queue[0].pair]) + 1
}

// isOpen reports whether a witness of at most the given length may yet be found.
func (q *inquiry) isOpen(most int) bool {
	return !q.none && q.ordered.found < 0 && q.atLeast() <= most
}

func (q *inquiry) spent() int {
	if q.quick == nil {
		return q.ordered.spent
	}
	return q.ordered.spent + q.quick.spent
}

// advance gives a turn to the search that has cost less so far.
func (q *inquiry) advance() error {
	if q.quick != nil && q.quick.found >= 0 {
		q.quick = nil
	}
	s := q.ordered
	if q.quick != nil && q.quick.spent < s.spent {
		s = q.quick
	}
	if err := s.advance(); err != nil {
		return err
	}
	if len(s.queue) > 0 {
		return nil
	}
	q.none = true
	for state, sets := range s.tried {
		for _, right := range sets {
			s.proved.add(state, right)
		}
	}
	return nil
}
