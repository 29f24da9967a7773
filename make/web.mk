# What the extension and the playground share: the npm packages, the linters, and the server as WebAssembly.
NODE_MODULES := node_modules/.package-lock.json
NODE_TEST := node --enable-source-maps --test --test-reporter=spec

.PHONY: node-modules wasm lint-web

test: lint-web

# The tests of generated TypeScript use this compiler.
test-go: node-modules

node-modules: $(NODE_MODULES)

$(NODE_MODULES): package-lock.json
	npm ci --no-audit --no-fund
	@touch $@

# Without inlining (-l) it is a sixth smaller, and a keystroke is no slower: see docs/performance.md.
wasm:
	GOOS=js GOARCH=wasm go build -trimpath -buildvcs=false -gcflags=all=-l -ldflags "-s -w -X main.version=$(or $(VERSION),devel)" -o bin/dfac.wasm ./lsp/internal/wasm

lint-web: node-modules
	node_modules/.bin/tsc
	node_modules/.bin/eslint --max-warnings 0
