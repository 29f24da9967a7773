package automaton

import (
	"hash/maphash"
	"math/bits"
)

// hashMask is applied to every hash in this package. Tests clear its bits to
// force collisions, which must cost time and nothing else.
var hashMask = ^uint64(0)

// The seeds differ from run to run, so that no input can be made to collide. No
// result depends on them.
var (
	seed     = maphash.MakeSeed()
	wordSeed = maphash.String(seed, "words")
)

func hashBytes(list []byte) uint64 { return maphash.Bytes(seed, list) & hashMask }

func hashWords[T uint32 | uint64](list []T) uint64 {
	hash := wordSeed
	for _, word := range list {
		hash = scramble(hash^uint64(word), 0x9e3779b97f4a7c15)
	}
	return hash * 0xd6e8feb86659fd93 & hashMask
}

// scramble mixes the bits of x. It leaves zero as it is.
func scramble(x, factor uint64) uint64 {
	high, low := bits.Mul64(x, factor)
	return high ^ low
}
