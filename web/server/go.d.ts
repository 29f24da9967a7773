// Go's wasm_exec.js, which the build finds in GOROOT.
declare module 'go-wasm-exec';
