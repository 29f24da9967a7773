import assert from 'node:assert/strict';
import { test } from 'node:test';
import { distance, sample, type Point } from '../diagram/curve';
import { framed } from '../diagram/layout';
import { arrange, resembles, sketchOf, withPlace, type Sketch } from '../diagram/sketch';
import type { Graph } from '../protocol';

/** Each letter is a state, and each pair of letters an arrow. */
function graphOf(names: string, ...arrows: string[]): Graph {
  return {
    states: Array.from(names, (name, i) => ({ name, start: i === 0, final: false, reachable: true, dead: false })),
    arrows: arrows.map((ends) => ({ from: ends.charAt(0), to: ends.charAt(1), symbols: ['a'] })),
  };
}

function edited(sketch: Sketch, graph: Graph): Sketch {
  return sketchOf({ graph, layout: arrange(graph, false, sketch, 'fine') }, sketch);
}

function centers({ layout }: Sketch): Point[] {
  return layout.states.map(({ center }) => center);
}

const places: [string, Point][] = [['A', [0, 0]], ['B', [150, 0]], ['C', [300, 0]]];
const row = edited({ graph: graphOf(''), layout: framed([], []), places }, graphOf('ABC', 'AB'));

test('a state keeps its place through a rename, and comes back to it after a removal', () => {
  assert.deepEqual(centers(row), [[0, 0], [150, 0], [300, 0]]);
  assert.deepEqual(centers(edited(row, graphOf('AXC', 'AX'))), centers(row));
  assert.deepEqual(centers(edited(edited(row, graphOf('AC')), row.graph)), centers(row));
});

test('a state that is typed, or put on another, finds room nearby and moves no other', () => {
  for (const sketch of [row, withPlace(row, 'D', [155, 5])]) {
    const after = centers(edited(sketch, graphOf('ABCD', 'AB', 'BD')));
    const added = after.pop() ?? assert.fail();
    assert.deepEqual(after, centers(row));
    assert(after.every((center) => distance(center, added) > 60));
    assert(distance(added, [150, 0]) < 130);
  }
});

test('an arrow goes round a state in its way, and a loop gives way to an arrow', () => {
  const skipping = edited(row, graphOf('ABC', 'AC')).layout.arrows[0] ?? assert.fail();
  assert(sample(skipping.curve).every((point) => distance(point, [150, 0]) > 30));

  const looped = edited(row, graphOf('ABC', 'BB', 'CB'));
  const labelHeight = ({ layout }: Sketch) => layout.arrows[0]?.label[1] ?? NaN;
  assert(labelHeight(looped) < 0);
  assert(labelHeight(edited(withPlace(looped, 'C', [150, -150]), looped.graph)) > 0);
});

test('an arrow bends when a state comes into its way, and straightens when that goes', () => {
  const sag = ({ layout }: Sketch) => Math.max(...sample(layout.arrows[0]?.curve ?? []).map(([, y]) => Math.abs(y)));
  const blocked = edited(edited(row, graphOf('AC', 'AC')), graphOf('ABC', 'AC'));
  assert(sag(blocked) > 30);
  assert(sag(edited(blocked, graphOf('AC', 'AC'))) < 1);
});

test('another automaton does not keep to the sketch', () => {
  assert(resembles(graphOf('ABCDE'), row));
  assert(!resembles(graphOf('AXYZ'), row));
});
