package automaton

import (
	"hash/maphash"
	"math/bits"
)

// hashMask is applied to every hash in this package. Tests clear its bits to
// force collisions, which must cost time and nothing else.
var hashMask = ^uint64(0)

// seed differs from run to run, so that no input can be made to collide. No
// result depends on it.
var seed = maphash.MakeSeed()

func hashBytes(list []byte) uint64 { return maphash.Bytes(seed, list) & hashMask }

// scramble mixes the bits of x. It leaves zero as it is.
func scramble(x, factor uint64) uint64 {
	high, low := bits.Mul64(x, factor)
	return high ^ low
}
