export type Point = readonly [x: number, y: number];

/** A cubic Bézier segment. */
export type Segment = readonly [Point, Point, Point, Point];

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function between(a: Point, b: Point, t: number): Point {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
}

function split([a, b, c, d]: Segment, t: number): [Segment, Segment] {
  const [ab, bc, cd] = [between(a, b, t), between(b, c, t), between(c, d, t)];
  const [abc, bcd] = [between(ab, bc, t), between(bc, cd, t)];
  const middle = between(abc, bcd, t);
  return [
    [a, ab, abc, middle],
    [middle, bcd, cd, d],
  ];
}

export function pointAt(segment: Segment, t: number): Point {
  return split(segment, t)[0][3];
}

/** Points along a curve, its ends included, closer together than a label is high. */
export function sample(curve: Segment[]): Point[] {
  return curve.flatMap((segment) => {
    const [a, b, c, d] = segment;
    const steps = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / 10) || 1;
    return Array.from({ length: steps + 1 }, (_, i) => pointAt(segment, i / steps));
  });
}

/** Whether two lines through points cross. */
export function crosses(first: Point[], second: Point[]): boolean {
  const isLeft = (a: Point, b: Point, c: Point) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  return first.some((a, i) => {
    const b = first[i + 1] ?? a;
    return second.some((c, j) => {
      const d = second[j + 1] ?? c;
      return Math.abs(a[0] - c[0]) < 60 && isLeft(a, b, c) !== isLeft(a, b, d) && isLeft(c, d, a) !== isLeft(c, d, b);
    });
  });
}

/** Groups the 3n + 1 points of a spline. */
export function segments(points: Point[]): Segment[] {
  return Array.from({ length: Math.floor((points.length - 1) / 3) }, (_, i) => points.slice(3 * i, 3 * i + 4) as unknown as Segment);
}

/** Cuts a curve off where it comes within gap of its end, which leaves room for an arrowhead. */
export function shorten(curve: Segment[], gap: number): { curve: Segment[]; end: Point; tip: Point } {
  const tip = curve.at(-1)?.[3] ?? [0, 0];
  const i = curve.findLastIndex(([start]) => distance(start, tip) > gap);
  const last = curve[i];
  if (last === undefined) {
    return { curve, end: curve[0]?.[0] ?? tip, tip };
  }
  let t = 1;
  while (t > 0 && distance(pointAt(last, t), tip) < gap) {
    t -= 1 / 256;
  }
  const [kept] = split(last, t);
  return { curve: [...curve.slice(0, i), kept], end: kept[3], tip };
}

/** Splits a curve into at least n segments: a browser morphs paths only if they have equally many. */
export function subdivide(curve: Segment[], n: number): Segment[] {
  const pieces = [...curve];
  while (pieces.length > 0 && pieces.length < n) {
    const longest = pieces.reduce((a, b) => (distance(b[0], b[3]) > distance(a[0], a[3]) ? b : a));
    pieces.splice(pieces.indexOf(longest), 1, ...split(longest, 0.5));
  }
  return pieces;
}

export function round(n: number): number {
  return Math.round(n * 10) / 10;
}

export function spell(...points: Point[]): string {
  return points.map(([x, y]) => `${round(x)},${round(y)}`).join(' ');
}

export function pathData(curve: Segment[]): string {
  return curve.map(([a, b, c, d], i) => `${i === 0 ? `M${spell(a)}` : ''}C${spell(b, c, d)}`).join('');
}
