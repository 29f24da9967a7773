import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { coalesce } from '../coalesce';

test('requests during a refresh make just one more', async () => {
  const finishers: (() => void)[] = [];
  const refresh = coalesce(() => new Promise((resolve) => finishers.push(resolve)));
  refresh();
  refresh();
  refresh();
  assert.equal(finishers.length, 1);
  for (const i of [0, 1]) {
    finishers[i]?.();
    await setImmediate();
    assert.equal(finishers.length, 2);
  }
  refresh();
  assert.equal(finishers.length, 3);
});
