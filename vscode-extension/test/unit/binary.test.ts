import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { describeFailures, findProgram, places, type Surroundings } from '../../src/desktop/binary';

const linux: Surroundings = {
  setting: '',
  extensionDir: '/ext',
  workspaceDir: '/course',
  home: '/home/u',
  env: { PATH: '/usr/bin:.::tools', GOBIN: '/gobin', GOPATH: '/gopath' },
  platform: 'linux',
};

function paths(surroundings: Surroundings): string[] {
  return places(surroundings).flatMap((place) => place.paths);
}

test('the order is setting, bundled, PATH, Go; relative entries of PATH do not count', () => {
  assert.deepEqual(paths({ ...linux, setting: '/opt/dfac' }), [
    '/opt/dfac',
    '/ext/bin/dfac',
    '/usr/bin/dfac',
    '/gobin/dfac',
    '/gopath/bin/dfac',
    '/home/u/go/bin/dfac',
  ]);
});

test('the setting may start at home, at the workspace or on PATH', () => {
  const first = (setting: string) => paths({ ...linux, setting })[0];
  assert.equal(first('~/bin/dfac'), '/home/u/bin/dfac');
  assert.equal(first('bin/dfac'), '/course/bin/dfac');
  assert.equal(first('${workspaceFolder}/dfac'), '/course/dfac');
  assert.equal(first('dfac'), '/usr/bin/dfac');
});

test('Windows has its own separators and suffix', () => {
  const windows: Surroundings = { ...linux, extensionDir: 'C:\\ext', home: 'C:\\u', env: { PATH: 'C:\\a;D:\\b c' }, platform: 'win32' };
  assert.deepEqual(paths(windows), ['C:\\ext\\bin\\dfac.exe', 'C:\\a\\dfac.exe', 'D:\\b c\\dfac.exe', 'C:\\u\\go\\bin\\dfac.exe']);
});

test('the first program that starts is taken, and each one before it has its cause', { skip: process.platform === 'win32' }, async (t) => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'dfac-binary-'));
  t.after(() => fs.rmSync(dir, { recursive: true }));
  const script = (name: string, body: string, mode = 0o755) => {
    fs.writeFileSync(path.join(dir, name), `#!/bin/sh\n${body}\n`, { mode });
    return path.join(dir, name);
  };
  const search = await findProgram([
    { source: 'the setting dfa.path', paths: [path.join(dir, 'absent')] },
    { source: 'the bundled program', paths: [script('locked', 'echo dfac', 0o644)] },
    { source: 'PATH', paths: [script('other', 'echo other 1.0')] },
    { source: 'PATH', paths: [script('crashes', 'exit 3')] },
    { source: "Go's bin folder", paths: [path.join(dir, 'absent'), script('good', 'echo dfac 1.0'), script('later', 'echo dfac 2.0')] },
  ]);
  assert.equal(search.program, path.join(dir, 'good'));
  assert.equal(
    describeFailures(search).replaceAll(`${dir}/`, ''),
    'the setting dfa.path (absent does not exist), the bundled program (locked is not executable), PATH (other is not dfac), PATH (crashes does not start)',
  );
});
