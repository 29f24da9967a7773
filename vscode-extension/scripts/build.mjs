// Bundles the extension for Node and for a browser, the webview's page, and the tests, into out/.
import fs from 'node:fs';
import path from 'node:path';
import { bundle, bundleTests, notices, wasm, workers } from '../../web/scripts/bundle.mjs';

process.chdir(path.join(import.meta.dirname, '..'));
fs.rmSync('out', { recursive: true, force: true });

const external = ['vscode'];
const target = 'chrome122'; // that of the oldest VS Code that the manifest allows

await Promise.all([
  bundle({ entryPoints: ['src/desktop/main.ts', 'src/desktop/layoutWorker.ts'], outdir: 'out/desktop', platform: 'node', target: 'node20', external }),
  bundle({ entryPoints: ['src/browser/main.ts'], outdir: 'out/browser', format: 'cjs', target, external }),
  bundle({ entryPoints: workers, outdir: 'out/browser', target }),
  bundle({ entryPoints: ['webview/main.ts', 'webview/style.css'], outdir: 'out/webview', target }),
  bundleTests(['test/unit', '../web/test'], 'out/test/unit'),
  bundleTests(['test/workbench'], 'out/test/workbench'),
]);
fs.copyFileSync(wasm, 'out/browser/dfac.wasm');
fs.writeFileSync('out/ThirdPartyNotices.txt', notices());
