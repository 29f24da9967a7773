// Package intern numbers the names in a text, in order of first appearance. It
// is built for millions of them: it holds no pointers for the collector to
// follow, and most look-ups touch one cache line.
package intern

import (
	"hash/maphash"
	"math/bits"
	"runtime"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// Table numbers names.
type Table struct {
	text    string
	entries []entry
	spelt   []string // names that do not stand in the text as they are

	// Generated automata name their states q0, q1, q2... Such names, all with the
	// first prefix seen, index an array instead of being hashed.
	prefix    string
	hasPrefix bool
	maxNumber int
	byNumber  []int32 // id+1

	slots []slot
	used  int
	shift uint // of a hash, to make it an index into slots
}

// entry is a name and the place where it first stood. The name is
// text[at:at+size] or, if size is negative, spelt[^size].
type entry struct{ at, size int32 }

// slot has a short name inside its key, so that a hit needs no look at the text.
type slot struct {
	keyLow, keyHigh uint32 // two halves keep the slot at 12 bytes
	idPlusOne       int32
}

func (s slot) key() Key { return Key(s.keyHigh)<<32 | Key(s.keyLow) }

const longestInKey = 7

var seed = maphash.MakeSeed()

// New returns a Table for the names of text, with room for about expected of them.
func New(text string, expected int) *Table {
	const initialBits = 4
	return &Table{
		text: text, entries: bulk.Reserve[entry](expected), maxNumber: len(text)/4 + 100,
		slots: bulk.Make[slot](1 << initialBits), shift: 64 - initialBits,
	}
}

// Len returns the number of names.
func (t *Table) Len() int { return len(t.entries) }

// Name returns the name that has the given id.
func (t *Table) Name(id int32) string {
	e := t.entries[id]
	if e.size < 0 {
		return t.spelt[^e.size]
	}
	return t.text[e.at : e.at+e.size]
}

// FirstAt returns the offset given when the name was added.
func (t *Table) FirstAt(id int32) int { return int(t.entries[id].at) }

// Key says where a name belongs in one Table: it is the name's number, or has a
// top byte that is not zero.
type Key uint64

const longKeys Key = 0xff << 56

func (k Key) isNumber() bool { return k < 1<<56 }

// KeyOf returns the key of a name that is not empty, and is about to be added.
func (t *Table) KeyOf(name string) Key {
	if !t.hasPrefix {
		t.adoptPrefix(name)
	}
	return t.keyOf(name)
}

// Touch reads the places of keys. Touching a batch before adding it lets the cache misses overlap.
func (t *Table) Touch(keys []Key) {
	var sum int32
	for _, key := range keys {
		if !key.isNumber() {
			sum += t.slots[t.index(key)].idPlusOne
		} else if int(key) < len(t.byNumber) {
			sum += t.byNumber[key]
		}
	}
	// A long name is compared with the text, which takes two more reads.
	for _, key := range keys {
		if key < longKeys {
			continue
		}
		if s := t.slots[t.index(key)]; s.key() == key {
			sum += int32(t.text[min(int(t.entries[s.idPlusOne-1].at), len(t.text)-1)])
		}
	}
	runtime.KeepAlive(sum)
}

// Add returns the id of a name that is not empty. If the name is new, it gets the
// next id, and at is kept as its place.
func (t *Table) Add(name string, at int) int32 { return t.AddKey(t.KeyOf(name), name, at) }

// AddKey is Add for a name whose key is known.
func (t *Table) AddKey(key Key, name string, at int) int32 {
	if key < Key(len(t.byNumber)) && t.byNumber[key] != 0 {
		return t.byNumber[key] - 1
	}
	var idPlusOne *int32
	if key.isNumber() {
		if n := int(key); n >= len(t.byNumber) {
			grown := bulk.Make[int32](min(max(2*len(t.byNumber), n+1+n/4), t.maxNumber))
			copy(grown, t.byNumber)
			t.byNumber = grown
		}
		idPlusOne = &t.byNumber[key]
	} else {
		if t.used*3 > len(t.slots)*2 {
			t.grow()
		}
		s := t.slot(name, key)
		if s.idPlusOne != 0 {
			return s.idPlusOne - 1
		}
		s.keyLow = uint32(key)
		s.keyHigh = uint32(key >> 32)
		idPlusOne = &s.idPlusOne
		t.used++
	}
	e := entry{int32(at), int32(len(name))}
	if end := at + len(name); end > len(t.text) || t.text[at:end] != name {
		e.size = ^int32(len(t.spelt))
		t.spelt = append(t.spelt, name)
	}
	t.entries = append(t.entries, e)
	*idPlusOne = int32(len(t.entries))
	return *idPlusOne - 1
}

// Find returns the id of a name, if it has been added.
func (t *Table) Find(name string) (int32, bool) {
	var idPlusOne int32
	if key := t.keyOf(name); !key.isNumber() {
		idPlusOne = t.slot(name, key).idPlusOne
	} else if int(key) < len(t.byNumber) && name != "" {
		idPlusOne = t.byNumber[key]
	}
	return idPlusOne - 1, idPlusOne != 0
}

func isDigit(b byte) bool { return b-'0' <= 9 }

func (t *Table) adoptPrefix(name string) {
	end := len(name)
	for end > 0 && isDigit(name[end-1]) {
		end--
	}
	t.prefix = name[:end]
	t.hasPrefix = end < len(name)
}

// number reads a name that is the prefix and a small number without leading zeros.
func (t *Table) number(name string) (int, bool) {
	const mostDigits = 9
	digits := len(name) - len(t.prefix)
	if !t.hasPrefix || digits < 1 || digits > mostDigits {
		return 0, false
	}
	for i := range len(t.prefix) {
		if name[i] != t.prefix[i] {
			return 0, false
		}
	}
	name = name[len(t.prefix):]
	n := 0
	for _, b := range []byte(name) {
		if !isDigit(b) {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, n < t.maxNumber && (name[0] != '0' || digits == 1)
}

// keyOf packs a short name with its length, and hashes a long one. The top byte tells which.
func (t *Table) keyOf(name string) Key {
	if n, ok := t.number(name); ok {
		return Key(n)
	}
	if len(name) > longestInKey {
		return Key(maphash.String(seed, name)) | longKeys
	}
	var key Key
	for _, b := range []byte(name) {
		key = key<<8 | Key(b)
	}
	return key | Key(len(name))<<56
}

func (t *Table) index(key Key) int {
	high, low := bits.Mul64(uint64(key), 0x9e3779b97f4a7c15)
	return int((high ^ low) * 0xd6e8feb86659fd93 >> t.shift)
}

// slot returns the slot that holds name, or else the empty one where it belongs.
func (t *Table) slot(name string, key Key) *slot {
	for i := t.index(key); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.idPlusOne == 0 || s.key() == key && (len(name) <= longestInKey || t.Name(s.idPlusOne-1) == name) {
			return s
		}
	}
}

// grow doubles the table. Slots are indexed by a hash's top bits, so it reads
// and writes in order.
func (t *Table) grow() {
	old := t.slots
	t.slots = bulk.Make[slot](2 * len(old))
	t.shift = t.shift - 1
	for _, s := range old {
		if s.idPlusOne == 0 {
			continue
		}
		i := t.index(s.key())
		for t.slots[i].idPlusOne != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = s
	}
}
