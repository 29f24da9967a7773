// Package lists numbers lists of integers, in order of first appearance. It is
// how a construction knows a set of states again:
//
//	var table lists.Table[byte]
//	table.Add(hash(x), x) // 0
//	table.Add(hash(y), y) // 1
//	table.Add(hash(x), x) // 0
//
// The caller brings the hashes, so that other cores can work them out. Lists are
// always compared in full: a collision costs time, never correctness.
package lists

import (
	"slices"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// Missing is what Find returns for a list that has not been added.
const Missing = -1

// Table numbers lists. The zero value is empty. Find and At may run side by
// side, as long as nothing is added.
type Table[T byte | uint64] struct {
	// The lists fill pages, one after another, so that growing never copies them.
	pages   [][]T
	extents []extent // by number
	size    int
	// slots is a hash table with linear probing, at most three quarters full. Its
	// length is a power of two.
	slots []slot
}

// extent says where a list ends. It starts where the one before it ends, or else
// at the start of its page.
type extent struct{ page, end int32 }

// slot keeps the upper half of a list's hash. That spares most comparisons, and
// lets the table grow without a look at the lists.
type slot struct {
	hash          uint32
	numberPlusOne int32 // zero in a free slot
}

// Len returns the number of lists.
func (t *Table[T]) Len() int { return len(t.extents) }

// Size returns the number of items in all lists together.
func (t *Table[T]) Size() int { return t.size }

// At returns the list that has a number. It stays valid, and must not be changed.
func (t *Table[T]) At(number int32) []T {
	e := t.extents[number]
	start := int32(0)
	if number > 0 && t.extents[number-1].page == e.page {
		start = t.extents[number-1].end
	}
	return t.pages[e.page][start:e.end]
}

// Find returns the number of a list, or Missing.
func (t *Table[T]) Find(hash uint64, list []T) int32 {
	if len(t.slots) == 0 {
		return Missing
	}
	return t.slotOf(hash, list).numberPlusOne - 1
}

// Add returns the number of a list. A new one is copied, and gets the next number.
func (t *Table[T]) Add(hash uint64, list []T) int32 {
	if 4*t.Len() >= 3*len(t.slots) {
		t.grow()
	}
	s := t.slotOf(hash, list)
	if s.numberPlusOne == 0 {
		t.store(list)
		*s = slot{uint32(hash >> 32), int32(t.Len())}
	}
	return s.numberPlusOne - 1
}

// home returns the first slot to try. It takes the top bits of the hash, so that
// growing reads and writes in order.
func (t *Table[T]) home(hash uint32) int { return int(uint64(hash) * uint64(len(t.slots)) >> 32) }

// slotOf returns the slot that holds the list, or else the free one where it belongs.
func (t *Table[T]) slotOf(hash uint64, list []T) *slot {
	upper := uint32(hash >> 32)
	for i := t.home(upper); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.numberPlusOne == 0 || s.hash == upper && slices.Equal(t.At(s.numberPlusOne-1), list) {
			return s
		}
	}
}

func (t *Table[T]) grow() {
	const fewestSlots = 16
	old := t.slots
	t.slots = bulk.Make[slot](max(2*len(old), fewestSlots))
	for _, s := range old {
		if s.numberPlusOne == 0 {
			continue
		}
		i := t.home(s.hash)
		for t.slots[i].numberPlusOne != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = s
	}
	t.extents = append(bulk.Reserve[extent](len(t.slots)/4*3), t.extents...)
}

func (t *Table[T]) store(list []T) {
	const smallestPage, largestPage = 16, 1 << 17
	last := len(t.pages) - 1
	if last < 0 || len(t.pages[last])+len(list) > cap(t.pages[last]) {
		room := max(len(list), smallestPage, min(t.size, largestPage))
		t.pages = append(t.pages, make([]T, 0, room))
		last++
	}
	t.pages[last] = append(t.pages[last], list...)
	t.extents = append(t.extents, extent{int32(last), int32(len(t.pages[last]))})
	t.size += len(list)
}
