import type { Graph } from '../protocol';
import { redrawAsArcs, type Arrow } from './arcs';
import { sample, segments, type Point, type Segment } from './curve';
import { place, type Route } from './graphviz';
import type { Skeleton } from './skeleton';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Disc {
  center: Point;
  radii: Point;
  /** The arrow from nowhere, if this is a start state. */
  entry?: Segment[];
}

/** Where things go. The lists run parallel to the graph's. */
export interface Layout {
  box: Box;
  states: Disc[];
  arrows: Route[];
}

export interface Picture {
  graph: Graph;
  layout: Layout;
}

/** The directions in which a loop can stand on its state. */
export const sides = { above: [0, -1], below: [0, 1], left: [-1, 0], right: [1, 0] } as const;

const loopHeight = 27;
const entryLength = 34;
const margin = 14;

export function loop({ center: [x, y], radii: [rx, ry] }: Disc, [width, height]: Point, [dx, dy]: Point): Route {
  const at = (aside: number, out: number): Point => [x + out * dx - aside * dy, y + out * dy + aside * dx];
  const sideways = dx !== 0;
  const [across, along] = sideways ? [ry, rx] : [rx, ry];
  const foot = along * Math.sqrt(1 - (10 / across) ** 2);
  const top = along + loopHeight;
  return {
    curve: segments([at(-10, foot), at(-19, foot + 13), at(-14, top), at(0, top), at(14, top), at(19, foot + 13), at(10, foot)]),
    label: at(0, top + (sideways ? width + 6 : height) / 2 + 2),
  };
}

function bounds(corners: Point[]): Box {
  const extent = (axis: 0 | 1) => {
    const values = corners.map((corner) => corner[axis]);
    const low = Math.floor(values.reduce((a, b) => Math.min(a, b), values[0] ?? 0)) - margin;
    return [low, Math.ceil(values.reduce((a, b) => Math.max(a, b), low)) + margin - low] as const;
  };
  const [[x, width], [y, height]] = [extent(0), extent(1)];
  return { x, y, width, height };
}

export function discsAt({ states, vertical }: Skeleton, centers: Point[]): Disc[] {
  return states.map(({ radii, start }, i) => {
    const [x, y] = centers[i] ?? [0, 0];
    const entry = segments([3, 2, 1, 0].map((n) => (entryLength * n) / 3).map((gap) => (vertical ? [x, y - radii[1] - gap] : [x - radii[0] - gap, y])));
    return { center: [x, y], radii, entry: start ? entry : undefined };
  });
}

/** Completes a layout with the box around it. */
export function framed(states: Disc[], arrows: Arrow[]): Layout {
  const around = ([x, y]: Point, [rx, ry]: Point): Point[] => [[x - rx, y - ry], [x + rx, y + ry]];
  const box = bounds([
    ...states.flatMap(({ center, radii, entry }) => [...around(center, radii), ...sample(entry ?? [])]),
    ...arrows.flatMap(({ curve, label, labelSize }) => [...sample(curve), ...around(label, [labelSize[0] / 2, labelSize[1] / 2])]),
  ]);
  return { box, states, arrows: arrows.map(({ curve, label }) => ({ curve, label })) };
}

export function layOut(skeleton: Skeleton, graphviz: (dot: string) => string): Layout {
  const { centers, routes } = place(skeleton, graphviz);
  const states = discsAt(skeleton, centers);
  const loopSide = skeleton.vertical ? sides.right : sides.above; // where Graphviz has left room for its own flat loop
  const drafts = skeleton.arrows.flatMap((arrow, i) => {
    const state = states[arrow.from];
    const route = state && arrow.from === arrow.to ? loop(state, arrow.labelSize, loopSide) : routes[i];
    return route ? [{ ...arrow, ...route }] : [];
  });
  return framed(states, redrawAsArcs(states, drafts));
}
