IN_EXTENSION := cd vscode-extension && CACHE="$(abspath $(CACHE))"

.PHONY: vsix vsix-all screenshot bundle-vscode lint-vscode test-vscode test-workbench

test: test-vscode test-workbench

bundle-vscode: node-modules wasm
	$(IN_EXTENSION) node scripts/build.mjs

vsix: bundle-vscode
	$(IN_EXTENSION) node scripts/package.mjs ../dist "$(VERSION)"

vsix-all: bundle-vscode
	$(IN_EXTENSION) node scripts/package.mjs ../dist "$(VERSION)" all

lint-vscode: lint-web

# With the unit tests of web/.
test-vscode: bundle-vscode
	$(IN_EXTENSION) $(NODE_TEST) out/test/unit/*.test.js

# The first run installs the workbench under $(CACHE).
test-workbench: vsix
	$(IN_EXTENSION) $(NODE_TEST) out/test/workbench/*.test.js

screenshot: vsix
	$(IN_EXTENSION) node --enable-source-maps out/test/workbench/screenshot.js
