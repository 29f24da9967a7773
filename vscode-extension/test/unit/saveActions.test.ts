import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimizes, withMinimize, type SaveActions } from '../../src/saveActions';

test('minimize on save is read as VS Code reads it', () => {
  assert(minimizes({ 'source.minimize.dfa': 'explicit' }));
  assert(minimizes({ 'source.minimize': true }));
  assert(minimizes(['source.minimize.dfa']));
  assert(!minimizes(undefined));
  assert(!minimizes({ 'source.fixAll': 'explicit', 'source.mini': true }));
  assert(!minimizes({ source: 'always', 'source.minimize.dfa': 'never' }));
});

test('switching it keeps the other actions', () => {
  assert.deepEqual(withMinimize(['source.fixAll'], true), { 'source.fixAll': 'explicit', 'source.minimize.dfa': 'explicit' });
  assert.deepEqual(withMinimize({ 'source.fixAll': true, 'source.minimize.dfa': true }, false), { 'source.fixAll': true, 'source.minimize.dfa': 'never' });
});

test('the switch works under a broader entry', () => {
  for (const broader of [{ source: 'never' }, { source: 'explicit' }, { 'source.minimize': false }] as SaveActions[]) {
    assert(minimizes(withMinimize(broader, true)));
    assert(!minimizes(withMinimize(broader, false)));
  }
});
