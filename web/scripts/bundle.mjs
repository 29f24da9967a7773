// What the builds of the extension and of the playground share.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

export const root = path.join(import.meta.dirname, '..', '..');

/** The language server, as `make wasm` builds it. */
export const wasm = path.join(root, 'bin', 'dfac.wasm');

/** The entries of the two workers that a browser needs. */
export const workers = {
  serverWorker: path.join(root, 'web', 'server', 'worker.ts'),
  layoutWorker: path.join(root, 'web', 'diagram', 'worker.ts'),
};

// The script that starts a Go program must be that of the Go that built it.
const goRoot = execFileSync('go', ['env', 'GOROOT'], { cwd: root, encoding: 'utf8' }).trim();
const alias = { 'go-wasm-exec': path.join(goRoot, 'lib', 'wasm', 'wasm_exec.js') };

/** @returns {import('esbuild').BuildOptions} */
const common = () => ({ bundle: true, logLevel: 'warning', absWorkingDir: process.cwd() });

/** The folders of the packages that have gone into a bundle. */
const bundled = new Set(/** @type {string[]} */ ([]));

/**
 * Bundles code that ships, and returns the names of the files written.
 * @param {import('esbuild').BuildOptions} options
 */
export async function bundle(options) {
  const { metafile } = await build({ ...common(), minify: true, alias, ...options, metafile: true });
  for (const file of Object.keys(metafile.inputs)) {
    const dir = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (dir !== undefined) {
      bundled.add(dir);
    }
  }
  return Object.keys(metafile.outputs).map((file) => path.basename(file));
}

/**
 * Bundles the tests in some folders, each of which becomes a file of its own name.
 * @param {string[]} dirs
 * @param {string} outdir
 */
export async function bundleTests(dirs, outdir) {
  const files = dirs.flatMap((dir) => fs.readdirSync(dir).map((name) => path.join(dir, name)));
  const entryPoints = files.filter((file) => /(\.test|screenshot|bench)\.ts$/.test(file));
  await build({ ...common(), entryPoints, entryNames: '[name]', outdir, platform: 'node', packages: 'external', sourcemap: 'inline' });
}

/** @param {string} dir */
function licenceIn(dir) {
  const file = fs.readdirSync(dir).find((name) => /^(licen[cs]e|copying)/i.test(name));
  if (file !== undefined) {
    return fs.readFileSync(path.join(dir, file), 'utf8');
  }
  // Viz.js has its notice at the head of its script.
  const viz = path.join(dir, 'dist', 'viz.js');
  return fs.existsSync(viz) ? /^\/\*!([^]*?)\*\//.exec(fs.readFileSync(viz, 'utf8'))?.[1] : undefined;
}

/** The licences of Go, of the server's modules and of the packages bundled so far, which must go with them. */
export function notices() {
  const format = '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}';
  const env = { ...process.env, GOOS: 'js', GOARCH: 'wasm' };
  const listed = execFileSync('go', ['list', '-deps', '-f', format, './lsp/internal/wasm'], { cwd: root, env, encoding: 'utf8' });
  const dirs = new Map([['Go', goRoot]]);
  for (const [, name = '', dir = ''] of listed.matchAll(/^(\S+) (.+)$/gm)) {
    dirs.set(name, dir);
  }
  for (const dir of [...bundled].sort()) {
    dirs.set(dir.replace(/.*node_modules\//, ''), dir);
  }
  return [...dirs].map(([name, dir]) => `== ${name} ==\n\n${licenceIn(dir)?.trim() ?? 'See its source for its licence.'}\n`).join('\n');
}
