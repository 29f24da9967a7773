IN_PLAYGROUND := cd playground &&
PORT ?= 8000

.PHONY: playground serve test-playground bench-playground screenshot-playground

test: test-playground

playground: node-modules wasm
	node playground/scripts/build.mjs

serve: playground
	node playground/scripts/serve.mjs $(PORT)

test-playground: playground
	$(IN_PLAYGROUND) $(NODE_TEST) --test-concurrency=1 out/*.test.js

bench-playground: playground
	$(IN_PLAYGROUND) node --enable-source-maps out/bench.js

screenshot-playground: playground
	$(IN_PLAYGROUND) node --enable-source-maps out/screenshot.js
