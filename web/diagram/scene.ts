import type { Arrow, Graph, Link, State } from '../protocol';
import { distance, pathData, round, shorten, spell, subdivide, type Point, type Segment } from './curve';
import { badge, groupClass } from './groups';
import { arrowLabel, lineHeight, nameSize, stateLabel, symbolSize } from './labels';
import type { Disc, Layout } from './layout';
import { shape, type Shape } from './shape';

/** The shapes of a diagram, in drawing order, by a key that outlasts edits. */
export type Scene = Map<string, Shape>;

export function stateKey(name: string): string {
  return JSON.stringify([name]);
}

export function arrowKey({ from, to }: Link): string {
  return JSON.stringify([from, to]);
}

const headLength = 9;
const maxListed = 50;

function translate(point: Point): string {
  return `translate(${spell(point)})`;
}

/** A curve with its arrowhead. */
export function line(path: Segment[]): Shape[] {
  const { curve, end, tip } = shorten(path, headLength - 1.5);
  const length = distance(end, tip) || 1;
  const [dx, dy] = [(tip[0] - end[0]) / length, (tip[1] - end[1]) / length];
  const at = (back: number, aside: number): Point => [tip[0] - dx * back - dy * aside, tip[1] - dy * back + dx * aside];
  return [
    shape('path', { class: 'line', d: pathData(subdivide(curve, 4)) }),
    shape('path', { class: 'head', d: `M${spell(at(0.8, 0), at(headLength + 1, 3.7), at(headLength - 1, 0), at(headLength + 1, -3.7))}Z` }),
  ];
}

function list(items: string[]): string {
  return items.slice(0, maxListed).join(', ') + (items.length > maxListed ? ', …' : '');
}

function describe(state: State, graph: Graph): string {
  const peers = graph.states.filter((other) => other !== state && state.group !== undefined && other.group === state.group);
  const members = state.members ?? [];
  const facts = [
    state.start && 'start',
    state.final && 'final',
    !state.reachable && 'unreachable',
    state.dead && 'dead',
    peers.length > 0 && `equivalent to ${list(peers.map(({ name }) => name))}`,
    members.length > 1 && `merges ${list(members)}`,
  ].filter(Boolean);
  return facts.length > 0 ? `${state.name}: ${facts.join('; ')}` : state.name;
}

function stateShape(state: State, { center, radii: [rx, ry] }: Disc, title: string): Shape {
  const ellipse = (name: string, grow: number) => shape('ellipse', { class: name, rx: rx + grow, ry: ry + grow });
  const classes = ['state', state.final && 'final', !state.reachable && 'unreachable', groupClass(state.group)];
  return shape('g', { class: classes.filter(Boolean).join(' '), transform: translate(center) }, [
    shape('title', {}, title),
    ellipse('outline', 0),
    state.final && ellipse('inner', -4.5),
    shape('text', { class: 'name', y: round(nameSize * 0.35), 'font-size': nameSize }, stateLabel(state)),
    state.group !== undefined && shape('g', { class: 'badge', transform: translate([rx * 0.5, ry * 0.92]) }, badge(state.group)),
  ]);
}

function arrowShape(arrow: Arrow, { curve, label }: Layout['arrows'][number], reachable: boolean): Shape {
  const lines = arrowLabel(arrow);
  const y = (i: number) => round((i - (lines.length - 1) / 2) * lineHeight + symbolSize * 0.35);
  return shape('g', { class: reachable ? 'arrow' : 'arrow unreachable' }, [
    shape('title', {}, `${arrow.from} → ${arrow.to} on ${list(arrow.symbols)}`),
    ...line(curve),
    shape(
      'g',
      { class: 'label', transform: translate(label) },
      lines.map((text, i) => shape('text', { y: y(i), 'font-size': symbolSize }, text)),
    ),
  ]);
}

export function buildScene(graph: Graph, layout: Layout): Scene {
  const scene: Scene = new Map();
  const reachable = new Set(graph.states.filter((state) => state.reachable).map(({ name }) => name));
  graph.arrows.forEach((arrow, i) => {
    const place = layout.arrows[i];
    if (place) {
      scene.set(arrowKey(arrow), arrowShape(arrow, place, reachable.has(arrow.from)));
    }
  });
  layout.states
    .flatMap(({ entry }) => (entry ? [entry] : []))
    .forEach((entry, i) => scene.set(`entry ${i}`, shape('g', { class: 'arrow entry' }, line(entry))));
  graph.states.forEach((state, i) => {
    const place = layout.states[i];
    if (place) {
      scene.set(stateKey(state.name), stateShape(state, place, describe(state, graph)));
    }
  });
  return scene;
}
