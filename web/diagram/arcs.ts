// Textbooks draw an arrow straight or as one even arc, and two opposite arrows as
// a lens. Graphviz's routes wander, so each is replaced wherever that is no less clear.
import { crosses, distance, pointAt, sample, type Point, type Segment } from './curve';
import type { Route } from './graphviz';
import type { Disc } from './layout';
import type { Skeleton } from './skeleton';

export type Arrow = Skeleton['arrows'][number] & Route;

/** An arrow, and points along it a few pixels apart. */
interface Trace extends Arrow {
  points: Point[];
  /** What its shape costs, wherever it lies. */
  surcharge: number;
}

/** The search compares each arrow that may move with every other, and a denser picture gains little from it. */
const maxComparisons = 60 * 60;

/** Costs are in degrees of bend: this much more curve is worth taking to avoid each. */
const cost = { collision: 1000, crossing: 150, crowdedEnd: 40, graphvizRoute: 80, labelOffCenter: 40, labelBelow: 3 };

/** Bends are in degrees to the arrow's left. The plainest shapes come first. */
const singleShapes = [0, 14, -14, 26, -26, 38, -38, 50, -50].map((bend) => ({ bends: [bend], surcharge: Math.abs(bend) }));
const pairShapes = [[22, 22], [-22, -22], [13, 13], [-13, -13], [0, 34], [34, 0], [0, -34], [-34, 0]].map((bends, rank) => ({ bends, surcharge: 7 * rank }));
const labelPlaces = [0.5, 0.4, 0.6, 0.3, 0.7];

function traced(arrow: Arrow): Trace {
  return { ...arrow, points: sample(arrow.curve), surcharge: cost.graphvizRoute };
}

function arc(from: Disc, to: Disc, degrees: number): Segment {
  const heading = Math.atan2(to.center[1] - from.center[1], to.center[0] - from.center[0]);
  const bend = (degrees * Math.PI) / 180;
  const outward = ({ center: [x, y], radii: [rx, ry] }: Disc, angle: number, beyond: number): Point => {
    const reach = 1 / Math.hypot(Math.cos(angle) / rx, Math.sin(angle) / ry) + beyond;
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  };
  const [leave, arrive] = [heading - bend, heading + Math.PI + bend];
  const [start, end] = [outward(from, leave, 0), outward(to, arrive, 0)];
  const length = distance(start, end);
  const handle = Math.min(0.35 * length, 50 + 0.15 * length); // a long arc is flat on top
  return [start, outward(from, leave, handle), outward(to, arrive, handle), end];
}

/** Where a label touches a curve at t, on its left (side 1) or its right (-1). */
function beside(curve: Segment, t: number, side: number, [width, height]: Point): Point {
  const [here, next] = [pointAt(curve, t), pointAt(curve, t + 0.01)];
  const length = distance(here, next) * side;
  const [nx, ny] = [(next[1] - here[1]) / length, (here[0] - next[0]) / length];
  const gap = (Math.abs(nx) * width + Math.abs(ny) * height) / 2 + 2;
  return [here[0] + nx * gap, here[1] + ny * gap];
}

/** The side of an arrow where its label goes, if there is room: outside the bend, or above a straight arrow. */
function usualSide(from: Disc, to: Disc, degrees: number): number {
  return Math.sign(degrees) || (to.center[0] < from.center[0] ? -1 : 1);
}

/** An arrow that minds nothing else in the picture. */
export function plainArc(from: Disc, to: Disc, degrees: number, labelSize: Point): Route {
  const curve = arc(from, to, degrees);
  return { curve: [curve], label: beside(curve, 0.5, usualSide(from, to, degrees), labelSize) };
}

function within({ center, radii }: Disc, [x, y]: Point, gap: number): boolean {
  return ((x - center[0]) / (radii[0] + gap)) ** 2 + ((y - center[1]) / (radii[1] + gap)) ** 2 < 1;
}

function nearLabel({ label, labelSize }: Arrow, [x, y]: Point, gapX: number, gapY = gapX): boolean {
  return Math.abs(x - label[0]) < labelSize[0] / 2 + gapX && Math.abs(y - label[1]) < labelSize[1] / 2 + gapY;
}

function labelCost(arrow: Trace, states: Disc[], others: Trace[]): number {
  const [[x, y], [width, height]] = [arrow.label, arrow.labelSize];
  const clamp = (value: number, middle: number, size: number) => Math.max(middle - size / 2, Math.min(middle + size / 2, value));
  const collides =
    states.some((state) => within(state, [clamp(state.center[0], x, width), clamp(state.center[1], y, height)], 3)) ||
    arrow.points.some((point) => nearLabel(arrow, point, -2)) ||
    others.some((other) => nearLabel(arrow, other.label, other.labelSize[0] / 2 + 6, other.labelSize[1] / 2 + 5) || other.points.some((point) => nearLabel(arrow, point, 4)));
  return collides ? cost.collision : 0;
}

function curveCost({ from, to, points }: Trace, states: Disc[], others: Trace[]): number {
  const ends = (of: Point[]) => [...of.slice(0, 1), ...of.slice(-1)];
  let total = cost.collision * states.filter((state, i) => i !== from && i !== to && points.some((point) => within(state, point, 10))).length;
  for (const other of others) {
    total += points.some((point) => nearLabel(other, point, 4)) ? cost.collision : 0;
    total += crosses(points, other.points) ? cost.crossing : 0;
    total += ends(points).some((end) => ends(other.points).some((near) => distance(end, near) < 9)) ? cost.crowdedEnd : 0;
  }
  return total;
}

interface Choice {
  arrows: Trace[];
  cost: number;
}

const impossible: Choice = { arrows: [], cost: Infinity };

function cheapest(choices: Choice[]): Choice {
  return choices.reduce((a, b) => (b.cost < a.cost ? b : a));
}

/** Bends an arrow, and finds its label the best place. */
function bent(arrow: Trace, degrees: number, states: Disc[], others: Trace[]): Choice {
  const [from, to] = [states[arrow.from], states[arrow.to]];
  if (from === undefined || to === undefined) {
    return impossible;
  }
  const curve = arc(from, to, degrees);
  const trace = { ...arrow, curve: [curve], points: sample([curve]) };
  const usual = usualSide(from, to, degrees);
  const labelled = [usual, -usual].flatMap((side) =>
    labelPlaces.map((t) => {
      const placed = { ...trace, label: beside(curve, t, side, arrow.labelSize) };
      return { arrows: [placed], cost: labelCost(placed, states, others) + cost.labelOffCenter * Math.abs(t - 0.5) + (side === usual ? 0 : cost.labelBelow) };
    }),
  );
  const best = cheapest(labelled);
  return { ...best, cost: best.cost + curveCost(trace, states, others) };
}

/** Chooses how to draw an arrow, or two opposite ones, while the others stay. */
function choose(originals: Trace[], states: Disc[], others: Trace[]): Trace[] {
  const kept = originals.reduce((sum, arrow) => sum + arrow.surcharge + curveCost(arrow, states, others) + labelCost(arrow, states, others), 0);
  // What collides is never taken, though Graphviz's route may collide too: others were placed around that one.
  let best: Choice = { arrows: originals, cost: Math.min(kept, cost.collision) };
  for (const { bends, surcharge } of originals.length > 1 ? pairShapes : singleShapes) {
    const choice: Choice = { arrows: [], cost: 0 };
    for (const [i, arrow] of originals.entries()) {
      const next = choice.cost + surcharge < best.cost ? bent({ ...arrow, surcharge }, bends[i] ?? 0, states, [...others, ...choice.arrows]) : impossible;
      choice.arrows.push(...next.arrows);
      choice.cost += next.cost + surcharge;
    }
    best = cheapest([best, choice]);
  }
  return best.arrows;
}

/** Only the loose ones of the drafts may move. */
export function redrawAsArcs(states: Disc[], drafts: Arrow[], loose = drafts): Arrow[] {
  if (loose.length * drafts.length > maxComparisons) {
    return drafts;
  }
  const entries = states.flatMap(({ center, entry }) => (entry ? [traced({ from: -1, to: -1, curve: entry, label: center, labelSize: [0, 0] })] : []));
  const arrows = drafts.map(traced);
  const allBundles = drafts.flatMap(({ from, to }, i) => {
    const opposite = drafts.findIndex((other) => other.from === to && other.to === from);
    return opposite < 0 ? [[i]] : opposite > i ? [[i, opposite]] : [];
  });
  const bundles = allBundles.filter((bundle) => loose.some((arrow) => bundle.includes(drafts.indexOf(arrow))));
  // An arrow that moves may make room for one that could not.
  for (const bundle of [...bundles, ...bundles, ...bundles]) {
    const others = [...entries, ...arrows.filter((_, i) => !bundle.includes(i))];
    const chosen = choose(arrows.filter((_, i) => bundle.includes(i)), states, others);
    chosen.forEach((arrow, n) => arrows.splice(bundle[n] ?? 0, 1, arrow));
  }
  return arrows;
}
