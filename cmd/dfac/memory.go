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

// tuneCollectorForBuild is tuneCollector where the size of the input says nothing:
// a small NFA may have a huge DFA. The caller keeps the ballast alive. It is never
// touched, so it takes no memory, but it keeps a small heap from being collected all the time.
func tuneCollectorForBuild() (ballast []byte) {
	const size, percent = 64 << 20, 10
	collectAt(percent)
	return make([]byte, size)
}
