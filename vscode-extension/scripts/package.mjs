// Usage: node scripts/package.mjs OUT_DIR VERSION [all]
// Packs out/ and a dfac of that version into a VSIX for this platform, or one for each and one for the web.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json' with { type: 'json' };

const root = path.join(import.meta.dirname, '..');
const [outDir = '.', version = '', all] = process.argv.slice(2);
const platforms = ['linux', 'darwin', 'win32'].flatMap((system) => [`${system}-x64`, `${system}-arm64`]);
const targets = all ? [...platforms, 'web'] : [`${process.platform}-${process.arch}`];
// An extension's page shows only images on the web, not those of its own package.
const baseImagesUrl = `${manifest.repository.url}/raw/HEAD/${manifest.repository.directory}`;
const contents = [
  'README.md',
  'language-configuration.json',
  'snippets.json',
  'syntaxes',
  'media/icon.png',
  'media/file-light.svg',
  'media/file-dark.svg',
  'out/browser',
  'out/desktop',
  'out/webview',
  'out/ThirdPartyNotices.txt',
];

/**
 * @param {string} target
 * @param {string} dir
 */
function buildProgram(target, dir) {
  const [system, arch] = target.split('-');
  const program = path.join(dir, system === 'win32' ? 'dfac.exe' : 'dfac');
  execFileSync('go', ['build', '-trimpath', '-ldflags', `-s -w -X main.version=${version}`, '-o', program, './cmd/dfac'], {
    cwd: path.join(root, '..'),
    env: { ...process.env, CGO_ENABLED: '0', GOOS: system === 'win32' ? 'windows' : system, GOARCH: arch === 'x64' ? 'amd64' : arch },
    stdio: 'inherit',
  });
}

fs.mkdirSync(outDir, { recursive: true });
for (const target of targets) {
  const staging = fs.mkdtempSync(path.join(os.tmpdir(), 'dfac-vsix-'));
  try {
    for (const name of contents) {
      fs.cpSync(path.join(root, name), path.join(staging, name), { recursive: true });
    }
    fs.copyFileSync(path.join(root, '..', 'LICENSE'), path.join(staging, 'LICENSE'));
    // An extension's version is three numbers; a snapshot keeps the manifest's.
    const release = /^v?(\d+\.\d+\.\d+)$/.exec(version)?.[1] ?? manifest.version;
    const packed = { ...manifest, version: release };
    fs.writeFileSync(path.join(staging, 'package.json'), JSON.stringify(packed, null, 2));
    fs.writeFileSync(path.join(staging, '.vscodeignore'), '');

    if (target !== 'web') {
      buildProgram(target, path.join(staging, 'bin'));
    }
    await createVSIX({ cwd: staging, target, baseImagesUrl, dependencies: false, packagePath: path.resolve(outDir, `dfac-${target}.vsix`) });
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
