import type { Graph } from '../protocol';
import type { Point } from './curve';
import { arrowLabel, labelSize, stateRadii } from './labels';

/** All that a layout depends on: numbers and sizes, so no name can be mistaken for Graphviz's syntax. */
export interface Skeleton {
  /** Whether it reads from top to bottom, instead of from left to right. */
  vertical: boolean;
  states: { radii: Point; start: boolean }[];
  arrows: { from: number; to: number; labelSize: Point }[];
}

export function skeletonOf({ states, arrows }: Graph, vertical: boolean): Skeleton {
  const index = new Map(states.map(({ name }, i) => [name, i]));
  const radii = stateRadii(states);
  return {
    vertical,
    states: states.map(({ start }, i) => ({ start, radii: radii[i] ?? [0, 0] })),
    arrows: arrows.map((arrow) => ({ from: index.get(arrow.from) ?? 0, to: index.get(arrow.to) ?? 0, labelSize: labelSize(arrowLabel(arrow)) })),
  };
}
