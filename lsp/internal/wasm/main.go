// Command wasm is the language server alone, without the command line, for a
// browser. It is built for js/wasm, and web/server/worker.ts supplies its standard
// input and output:
//
//	GOOS=js GOARCH=wasm go build -o dfac.wasm ./lsp/internal/wasm
package main

import (
	"context"
	"log"
	"os"
	"runtime/debug"

	"github.com/dfa-lang/dfac/lsp"
)

// version is set by the linker.
var version = "devel"

func main() {
	// The collector shares the one thread, so each of its passes delays a keystroke's
	// hint. It runs seldom until the heap nears what a phone allows.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(512 << 20)

	if err := lsp.Serve(context.Background(), os.Stdin, os.Stdout, version); err != nil {
		log.Fatal(err)
	}
}
