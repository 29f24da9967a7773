import assert from 'node:assert/strict';
import path from 'node:path';
import { after, test } from 'node:test';
import { nodeThread } from '../../vscode-extension/src/desktop/thread';
import { distance, pointAt, sample } from '../diagram/curve';
import { arrowLabel } from '../diagram/labels';
import { Layouter } from '../diagram/layouter';
import { standaloneSvg } from '../diagram/standalone';
import type { Graph } from '../protocol';

const worker = () => nodeThread(path.resolve('out', 'desktop', 'layoutWorker.js'));
const layouter = new Layouter(worker, 300);
after(() => layouter.dispose());

function graphOf(names: string[], arrows: [number, number][]): Graph {
  return {
    states: names.map((name, i) => ({ name, start: i === 0, final: i === 1, reachable: true, dead: false })),
    arrows: arrows.map(([from, to]) => ({ from: names[from] ?? '', to: names[to] ?? '', symbols: ['"<&>"'] })),
  };
}

for (const vertical of [false, true]) {
  test(`each arrow runs from rim to rim, and states keep apart (vertical: ${String(vertical)})`, async () => {
    const names = ['A', 'waiting-for-acknowledgement', 'CDE', '状態', 'island'];
    const graph = graphOf(names, [[0, 1], [1, 0], [1, 1], [1, 2], [2, 3], [3, 0], [3, 3], [4, 2]]);
    const layout = await layouter.layOut(graph, vertical);
    const placed = graph.states.map((state, i) => ({ name: state.name, ...(layout.states[i] ?? assert.fail()) }));
    graph.arrows.forEach(({ from, to }, i) => {
      const curve = layout.arrows[i]?.curve ?? [];
      for (const [name, end] of [[from, curve[0]?.[0]], [to, curve.at(-1)?.[3]]] as const) {
        const { center, radii } = placed.find((state) => state.name === name) ?? assert.fail();
        assert(end);
        const reach = Math.hypot((end[0] - center[0]) / radii[0], (end[1] - center[1]) / radii[1]);
        assert(Math.abs(reach - 1) < 0.1, `${from} -> ${to} ends ${reach} radii from ${name}`);
      }
    });
    for (const a of placed) {
      assert(placed.every((b) => a === b || distance(a.center, b.center) > a.radii[1] + b.radii[1]));
      assert(a.center[0] - a.radii[0] > layout.box.x && a.center[0] + a.radii[0] < layout.box.x + layout.box.width);
    }
  });
}

test('a lone arrow is straight, opposite ones mirror each other, and one that skips a state goes round it', async () => {
  const { states, arrows } = await layouter.layOut(graphOf(['A', 'B', 'C'], [[0, 1], [1, 0], [1, 2]]), false);
  const level = states[0]?.center[1] ?? NaN;
  const [there = NaN, back = NaN, lone] = arrows.map(({ curve: [segment] }) => Math.round(pointAt(segment ?? assert.fail(), 0.5)[1] - level));
  assert(there < -5);
  assert.deepEqual([back, Math.abs(lone ?? NaN)], [-there, 0]);

  const ring = await layouter.layOut(graphOf(['A', 'B', 'C'], [[0, 1], [1, 2], [2, 0]]), false);
  const middle = ring.states[1] ?? assert.fail();
  assert(sample(ring.arrows[2]?.curve ?? assert.fail()).every((point) => distance(point, middle.center) > middle.radii[0] + 5));
});

test('names stay text in the exported file', async () => {
  const graph = graphOf(['<b>x</b>', '"]; node [\\N', '__proto__'], [[0, 1], [1, 2]]);
  const svg = standaloneSvg(graph, await layouter.layOut(graph, false));
  const texts = [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text = '']) =>
    text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code))),
  );
  assert.deepEqual(texts, ['"<&>"', '"<&>"', '<b>x</b>', '"]; node [\\N', '__proto__']);
  assert.doesNotMatch(svg, /<b>|NaN/);
});

test('a long label wraps, and then counts the rest', () => {
  const symbols = Array.from({ length: 30 }, (_, i) => `event${i}`);
  assert.deepEqual(arrowLabel({ from: 'A', to: 'B', symbols }), ['event0, event1,', 'event2, event3,', 'event4, event5,', 'event6, event7,', '… 22 more']);
});

test('a layout that outlasts the patience is given up, and says so', async (t) => {
  const impatient = new Layouter(worker, 0);
  t.after(() => impatient.dispose());
  const names = Array.from({ length: 150 }, (_, i) => `q${i}`);
  const tangle = graphOf(names, names.flatMap((_, i) => [7, 31, 59].map((k): [number, number] => [i, (i * k + k) % 150])));
  await assert.rejects(impatient.layOut(tangle, false), /too tangled/);
});
