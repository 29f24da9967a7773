import type { Point } from '../../diagram/curve';
import { arrange, withPlace, type Sketch } from '../../diagram/sketch';
import type { Diagram } from '../diagram';
import type { View } from '../host';
import { unjudged } from '../picture';
import type { Drag } from './pointer';

/** A state this near to another's row or column falls into line with it. */
const snap = 9;
/** How far a key moves a state. */
const stride = 20;

/** Moves states. Where they are is no part of the text, so this changes only the view's sketch. */
export class Placer {
  constructor(
    private readonly diagram: Diagram,
    private readonly view: () => View,
    private readonly changeSketch: (sketch: Sketch) => void,
  ) {}

  /** The state need not exist yet. */
  place(state: string, at: Point): void {
    const { sketch } = this.view();
    if (sketch) {
      this.changeSketch(withPlace(sketch, state, at));
    }
  }

  nudge(state: string, [dx, dy]: Point): void {
    const [x, y] = new Map(this.view().sketch?.places).get(state) ?? [0, 0];
    this.place(state, [x + stride * dx, y + stride * dy]);
  }

  drag(state: string, grip: Point): Drag {
    const origin = this.diagram.discOf(state)?.center ?? grip;
    const centerFor = ([x, y]: Point) => this.aligned([origin[0] + x - grip[0], origin[1] + y - grip[1]], state);
    return {
      move: (to) => this.showAt(state, centerFor(to)),
      drop: (at) => this.place(state, centerFor(at)),
      cancel: () => this.place(state, origin),
    };
  }

  aligned(at: Point, moving?: string): Point {
    const own = moving === undefined ? undefined : this.diagram.discOf(moving);
    const others = this.diagram.picture?.layout.states.filter((disc) => disc !== own) ?? [];
    const along = (axis: 0 | 1) => others.map(({ center }) => center[axis]).find((line) => Math.abs(line - at[axis]) < snap) ?? at[axis];
    return [along(0), along(1)];
  }

  private showAt(state: string, at: Point): void {
    const { sketch, vertical } = this.view();
    if (sketch) {
      const { graph } = sketch;
      this.diagram.show(unjudged({ graph, layout: arrange(graph, vertical, withPlace(sketch, state, at), 'rough') }), true);
    }
  }
}
