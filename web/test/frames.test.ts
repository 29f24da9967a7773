import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frame, Unframer } from '../server/frames';

test('messages come back whole, however the bytes are cut', () => {
  const messages = [{ text: 'ε → 🙂' }, {}, { text: 'Content-Length: 2\r\n\r\n'.repeat(20) }];
  const bytes = Buffer.concat(messages.flatMap(frame));
  for (const size of [1, 7, bytes.length]) {
    const found: object[] = [];
    const unframer = new Unframer((message) => found.push(message));
    for (let at = 0; at < bytes.length; at += size) {
      unframer.write(bytes.subarray(at, at + size));
    }
    assert.deepEqual(found, messages);
  }
});
