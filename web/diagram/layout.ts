import { redrawAsArcs } from './arcs';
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

const loopHeight = 27;
const entryLength = 34;
const margin = 14;

/** A round loop above a state or to its right, where Graphviz has left room for its own flat one. */
function loop({ center: [x, y], radii: [rx, ry] }: Disc, [width, height]: Point, vertical: boolean): Route {
  const at = (aside: number, out: number): Point => (vertical ? [x + out, y + aside] : [x + aside, y - out]);
  const [across, along] = vertical ? [ry, rx] : [rx, ry];
  const foot = along * Math.sqrt(1 - (10 / across) ** 2);
  const top = along + loopHeight;
  return {
    curve: segments([at(-10, foot), at(-19, foot + 13), at(-14, top), at(0, top), at(14, top), at(19, foot + 13), at(10, foot)]),
    label: at(0, top + (vertical ? width + 6 : height) / 2 + 2),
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

export function layOut(skeleton: Skeleton, graphviz: (dot: string) => string): Layout {
  const { centers, routes } = place(skeleton, graphviz);
  const states = skeleton.states.map(({ radii, start }, i): Disc => {
    const [x, y] = centers[i] ?? [0, 0];
    const entry = segments([3, 2, 1, 0].map((n) => (entryLength * n) / 3).map((gap) => (skeleton.vertical ? [x, y - radii[1] - gap] : [x - radii[0] - gap, y])));
    return { center: [x, y], radii, entry: start ? entry : undefined };
  });
  const drafts = skeleton.arrows.flatMap((arrow, i) => {
    const state = states[arrow.from];
    const route = state && arrow.from === arrow.to ? loop(state, arrow.labelSize, skeleton.vertical) : routes[i];
    return route ? [{ ...arrow, ...route }] : [];
  });
  const arrows = redrawAsArcs(states, drafts);
  const around = ([x, y]: Point, [rx, ry]: Point): Point[] => [[x - rx, y - ry], [x + rx, y + ry]];
  const box = bounds([
    ...states.flatMap(({ center, radii, entry }) => [...around(center, radii), ...sample(entry ?? [])]),
    ...arrows.flatMap(({ curve, label, labelSize }) => [...sample(curve), ...around(label, [labelSize[0] / 2, labelSize[1] / 2])]),
  ]);
  return { box, states, arrows: arrows.map(({ curve, label }) => ({ curve, label })) };
}
