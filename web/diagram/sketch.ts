// Layout while someone draws. Graphviz would move every state at each edit, so here the states
// stay where they are, and only the arrows look for a way.
import type { Graph } from '../protocol';
import { plainArc, redrawAsArcs, type Arrow } from './arcs';
import { distance, sample, type Point } from './curve';
import { discsAt, framed, loop, sides, type Disc, type Layout, type Picture } from './layout';
import { skeletonOf, type Skeleton } from './skeleton';

/** A picture to keep to. It is plain data, since it travels in messages. */
export interface Sketch extends Picture {
  /** The centre of each state by its name, also of those that are about to come, or that an undo may bring back. */
  places: [string, Point][];
}

/** The least room between two states, and how far a state goes from its neighbour if nobody has placed it. */
const gap = 22;
const stride = 120;
/** An arrow that leaves within this angle of a side takes that side from a loop. */
const crowded = Math.cos((30 * Math.PI) / 180);
/** How far two opposite arrows bend apart, in degrees. */
const lens = 22;
/** A state that comes or goes this near to an arrow has it look for its way again. */
const disturbing = 60;
/** This layout holds up the page, so only so many arrows look for a way at one edit. */
const maxLoose = 12;

export function sketchOf({ graph, layout }: Picture, earlier?: Sketch): Sketch {
  const places = new Map(earlier?.places);
  graph.states.forEach(({ name }, i) => places.set(name, layout.states[i]?.center ?? [0, 0]));
  return { graph, layout, places: [...places] };
}

export function withPlace(sketch: Sketch, name: string, place: Point): Sketch {
  return { ...sketch, places: [...new Map(sketch.places).set(name, place)] };
}

/** The sketch's places. If one state has gone and another stands at its index, it was renamed, and keeps its place. */
function placesFor(graph: Graph, sketch: Sketch): Map<string, Point> {
  const places = new Map(sketch.places);
  const before = sketch.graph.states;
  const [renamed, ...others] = graph.states.filter(({ name }, i) => name !== before[i]?.name);
  const place = renamed && sketch.layout.states[graph.states.indexOf(renamed)]?.center;
  if (place && others.length === 0 && graph.states.length === before.length) {
    places.set(renamed.name, place);
  }
  return places;
}

/** Looks around a place, in ever wider rings, for one where a state has room. */
function nearestRoom(wanted: Point, [rx, ry]: Point, taken: Disc[], step: number): Point {
  const hasRoom = ([x, y]: Point) =>
    taken.every(({ center, radii }) => Math.hypot((x - center[0]) / (rx + radii[0] + gap), (y - center[1]) / (ry + radii[1] + gap)) >= 1);
  const turns = [0, 2, -2, 1, -1, 4, 3, -3].map((eighths) => (eighths * Math.PI) / 4);
  for (let reach = 0; ; reach += step) {
    const room = turns.map((angle): Point => [wanted[0] + reach * Math.cos(angle), wanted[1] + reach * Math.sin(angle)]).find(hasRoom);
    if (room) {
      return room;
    }
  }
}

/** States that have not moved are settled first, and the others make way for them. */
function centersOf(graph: Graph, skeleton: Skeleton, places: Map<string, Point>, sketch: Sketch): Point[] {
  const drawn = new Map(sketch.graph.states.map(({ name }, i) => [name, sketch.layout.states[i]?.center]));
  const radiiOf = (i: number): Point => skeleton.states[i]?.radii ?? [0, 0];
  const settled = new Map<number, Disc>();
  for (const [i, { name }] of graph.states.entries()) {
    const center = drawn.get(name);
    if (center && distance(center, places.get(name) ?? center) === 0) {
      settled.set(i, { center, radii: radiiOf(i) });
    }
  }
  return graph.states.map(({ name }, i) => {
    let center = settled.get(i)?.center;
    if (center === undefined) {
      const taken = [...settled.values()];
      const place = places.get(name);
      const neighbour = neighboursOf(skeleton, i).map((other) => settled.get(other)).find(Boolean) ?? taken.at(-1);
      center = nearestRoom(place ?? neighbour?.center ?? [0, 0], radiiOf(i), taken, place ? gap : stride);
      settled.set(i, { center, radii: radiiOf(i) });
    }
    return center;
  });
}

function neighboursOf({ arrows }: Skeleton, state: number): number[] {
  return arrows.filter(({ from, to }) => (from === state) !== (to === state)).map(({ from, to }) => (from === state ? to : from));
}

/** The first side of a state that its other arrows leave free for a loop. */
function freeSide({ center, entry }: Disc, neighbours: Disc[], vertical: boolean): Point {
  const ends = [...neighbours.map((other) => other.center), ...(entry ?? []).map(([start]) => start)];
  const isFree = ([dx, dy]: Point) => ends.every((end) => (end[0] - center[0]) * dx + (end[1] - center[1]) * dy < crowded * distance(end, center));
  const preferred = vertical ? [sides.right, sides.left, sides.below, sides.above] : [sides.above, sides.below, sides.right, sides.left];
  return preferred.find(isFree) ?? (vertical ? sides.right : sides.above);
}

/** Gives each arrow its plainest route, and a key that holds all that its route depends on. */
function draft(skeleton: Skeleton, states: Disc[]): { key: string; arrow: Arrow }[] {
  const disc = (i: number): Disc => states[i] ?? { center: [0, 0], radii: [1, 1] };
  return skeleton.arrows.map((arrow) => {
    const { from, to, labelSize } = arrow;
    const ends = [disc(from), disc(to)].map(({ center, radii }) => [center, radii]);
    if (from === to) {
      const side = freeSide(disc(from), neighboursOf(skeleton, from).map(disc), skeleton.vertical);
      return { key: JSON.stringify([ends, labelSize, side]), arrow: { ...arrow, ...loop(disc(from), labelSize, side) } };
    }
    const bend = skeleton.arrows.some((other) => other.from === to && other.to === from) ? lens : 0;
    return { key: JSON.stringify([ends, labelSize, bend]), arrow: { ...arrow, ...plainArc(disc(from), disc(to), bend, labelSize) } };
  });
}

/** Whether a graph is still the sketched one, and not another that was pasted over it. */
export function resembles(graph: Graph, sketch: Sketch): boolean {
  const places = new Map(sketch.places);
  const strangers = graph.states.filter(({ name }) => !places.has(name)).length;
  return strangers <= Math.max(2, graph.states.length / 2);
}

/** Lays a graph out in keeping with a sketch. A rough layout is quick enough to follow the pointer: its arrows avoid nothing. */
export function arrange(graph: Graph, vertical: boolean, sketch: Sketch, finish: 'rough' | 'fine'): Layout {
  const skeleton = skeletonOf(graph, vertical);
  const states = discsAt(skeleton, centersOf(graph, skeleton, placesFor(graph, sketch), sketch));
  const sketched = skeletonOf(sketch.graph, vertical);
  if (JSON.stringify([skeleton, states]) === JSON.stringify([sketched, sketch.layout.states])) {
    return sketch.layout;
  }
  const kept = new Map(draft(sketched, sketch.layout.states).map(({ key }, i) => [key, sketch.layout.arrows[i]]));
  const drafted = draft(skeleton, states);
  const arrows = drafted.map(({ key, arrow }) => ({ ...arrow, ...kept.get(key) }));
  if (finish === 'rough') {
    return framed(states, arrows);
  }
  const changes = [...lacking(states, sketch.layout.states), ...lacking(sketch.layout.states, states)];
  const isDisturbed = ({ curve }: Arrow) => sample(curve).some((point) => changes.some(({ center }) => distance(point, center) < disturbing));
  const fresh = arrows.filter((_, i) => !kept.has(drafted[i]?.key ?? ''));
  const loose = [...new Set([...fresh, ...arrows.filter(isDisturbed)])].slice(0, maxLoose);
  return framed(states, redrawAsArcs(states, arrows, loose));
}

/** The discs that stand where none of the others does. */
function lacking(discs: Disc[], others: Disc[]): Disc[] {
  return discs.filter(({ center }) => others.every((other) => distance(center, other.center) > 0));
}
