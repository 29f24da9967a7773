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

	"github.com/dfa-lang/dfac/lsp"
)

// version is set by the linker.
var version = "devel"

func main() {
	if err := lsp.Serve(context.Background(), os.Stdin, os.Stdout, version); err != nil {
		log.Fatal(err)
	}
}
