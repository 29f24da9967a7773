// Marks parts of the diagram with data attributes, which the style sheet turns into halos and glows.
import { arrowKey, stateKey } from '../diagram/scene';
import type { Graph, Link, State, Step, Subject } from '../protocol';

/** Where one run stands. */
export interface Spot extends Step {
  verdict?: 'accepted' | 'rejected';
  /** Every arrow taken so far. */
  trail: Link[];
}

/** The document's states that a drawn one stands for. */
export function namesOf(state: State): string[] {
  return state.members ?? [state.name];
}

export function highlight(nodes: Map<string, SVGElement>, graph: Graph | undefined, { state, arrow }: Subject, [first, second]: Spot[]): void {
  const shown = (name: string) => graph?.states.find((each) => namesOf(each).includes(name))?.name ?? '';
  const keys = (states: string[], arrows: Link[]) => new Set([...states.map(stateKey), ...arrows.map(arrowKey)]);
  const underCursor = keys(state === undefined ? [] : [shown(state)], arrow ? [{ from: shown(arrow.from), to: shown(arrow.to) }] : []);
  const marking = (attribute: string, spot?: Spot, states: string[] = [], arrows: Link[] = []) => ({
    attribute,
    value: spot?.verdict ?? 'running',
    keys: keys(states, arrows),
  });
  const lanes = [
    marking('data-first', first, first?.states, first?.arrows),
    marking('data-second', second, second?.states, second?.arrows),
    marking('data-trail', first, [], second ? [] : first?.trail), // two trails would tangle
  ];
  for (const [key, node] of nodes) {
    node.toggleAttribute('data-cursor', underCursor.has(key));
    for (const lane of lanes) {
      if (lane.keys.has(key)) {
        node.setAttribute(lane.attribute, lane.value);
      } else {
        node.removeAttribute(lane.attribute);
      }
    }
  }
}
