package main

import (
	"os"
	"runtime/debug"
)

// tuneCollector fits the garbage collector to a .dfa file of this size. A large
// automaton is a few arrays without pointers, so collecting often costs next to
// nothing, and each pass can reuse the memory of the one before.
func tuneCollector(size int) {
	const large, percent = 8 << 20, 20
	if size >= large {
		collectAt(percent)
	}
}

func collectAt(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// ballast is never touched, so it takes no memory. It makes a small heap look
// large enough to the collector not to be collected all the time.
var ballast []byte

// tuneCollectorForBuild is tuneCollector where the size of the input says nothing:
// a small NFA may have a huge DFA.
func tuneCollectorForBuild() {
	const size, percent = 64 << 20, 10
	ballast = make([]byte, size)
	collectAt(percent)
}
