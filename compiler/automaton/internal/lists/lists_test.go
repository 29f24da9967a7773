package lists_test

import (
	"hash/maphash"
	"math/rand/v2"
	"testing"

	"github.com/dfa-lang/dfac/compiler/automaton/internal/lists"
)

func TestAgreesWithAMapWhateverTheHash(t *testing.T) {
	seed := maphash.MakeSeed()
	for name, hash := range map[string]func([]byte) uint64{
		"good":                  func(list []byte) uint64 { return maphash.Bytes(seed, list) },
		"always the last place": func([]byte) uint64 { return 1<<64 - 1 },
	} {
		r := rand.New(rand.NewPCG(1, 1))
		var table lists.Table[byte]
		numbers := map[string]int32{}
		for range 3000 {
			list := make([]byte, r.IntN(7))
			for i := range list {
				list[i] = byte(r.IntN(3))
			}
			want, known := numbers[string(list)]
			if got := table.Find(hash(list), list); known && got != want || !known && got != lists.Missing {
				t.Fatalf("%s: %v is found as %d", name, list, got)
			}
			if !known {
				want = int32(len(numbers))
				numbers[string(list)] = want
			}
			if got := table.Add(hash(list), list); got != want || string(table.At(got)) != string(list) {
				t.Fatalf("%s: %v is added as %d, want %d", name, list, got, want)
			}
		}
	}
}
