// Asks Graphviz where the states go, and for a first route for each arrow.
import { segments, type Point, type Segment } from './curve';
import type { Skeleton } from './skeleton';

/** The part of Graphviz's json0 output that is read. */
interface Output {
  objects?: { name: string; pos: string }[];
  edges?: { id?: string; pos?: string; lp?: string }[];
}

export interface Route {
  curve: Segment[];
  label: Point;
}

/**
 * Numbers the states breadth first. Arrows are laid out from lower to higher
 * numbers, which reads left to right and is more compact than Graphviz's own
 * depth-first order.
 */
function breadthFirst({ states, arrows }: Skeleton): Map<number, number> {
  const order = new Map<number, number>();
  const all = [...states.keys()];
  for (const roots of [all.filter((i) => states[i]?.start), ...all.map((i) => [i])]) {
    const queue = new Set(roots);
    for (const state of queue) {
      if (!order.has(state)) {
        order.set(state, order.size);
        arrows.filter(({ from }) => from === state).forEach(({ to }) => queue.add(to));
      }
    }
  }
  return order;
}

function point(text: string): Point {
  const [x = 0, y = 0] = text.split(',').map(Number);
  return [x, -y];
}

export function place(skeleton: Skeleton, render: (dot: string) => string): { centers: Point[]; routes: Route[] } {
  const { vertical, states, arrows } = skeleton;
  const order = breadthFirst(skeleton);
  const backward = (from: number, to: number) => (order.get(from) ?? 0) > (order.get(to) ?? 0);
  // A large graph gets fewer passes, at the price of a few more crossings.
  const effort = arrows.length > 80 ? 'nslimit=2 nslimit1=2 mclimit=0.3' : 'mclimit=4';
  const lines = [`rankdir=${vertical ? 'TB' : 'LR'} nodesep=0.4 ranksep=0.46 ${effort}`, 'node [shape=ellipse fixedsize=true label=""]', 'edge [dir=none]'];
  for (const i of order.keys()) {
    const [rx, ry] = states[i]?.radii ?? [0, 0];
    lines.push(`s${i} [width=${rx / 36} height=${ry / 36}]`);
    if (states[i]?.start) {
      lines.push(`e${i} [shape=point width=0.02]`, `e${i} -> s${i} [weight=100]`);
    }
  }
  for (const [i, { from, to, labelSize }] of arrows.entries()) {
    const room = from === to ? 8 : 0; // for a rounder loop
    const box = `<table border="0" fixedsize="true" width="${labelSize[0] + 8 + room}" height="${labelSize[1] + 2 + room / 2}"><tr><td></td></tr></table>`;
    lines.push(`${backward(from, to) ? `s${to} -> s${from}` : `s${from} -> s${to}`} [id=a${i} label=<${box}>]`);
  }

  const output = JSON.parse(render(`digraph {\n${lines.join('\n')}\n}`)) as Output;
  const nodes = new Map(output.objects?.map(({ name, pos }) => [name, point(pos)]));
  const edges = new Map(output.edges?.map((edge) => [edge.id, edge]));
  const center = (state: number) => nodes.get(`s${state}`) ?? [0, 0];
  const routes = arrows.map(({ from, to }, i): Route => {
    const { pos, lp } = edges.get(`a${i}`) ?? {};
    const points = pos?.split(' ').map(point);
    // Graphviz gives an edge up, rarely, when it finds no route.
    const curve = points === undefined ? [center(from), center(from), center(to), center(to)] : backward(from, to) ? points.reverse() : points;
    return { curve: segments(curve), label: lp === undefined ? center(from) : point(lp) };
  });
  return { centers: states.map((_, i) => center(i)), routes };
}
