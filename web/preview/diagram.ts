import type { Point } from '../diagram/curve';
import type { Disc } from '../diagram/layout';
import { arrowKey, buildScene, stateKey, type Scene } from '../diagram/scene';
import { shape, type Shape } from '../diagram/shape';
import { draw, element, iconButton, onKeys, redraw } from '../dom';
import type { Graph, Link, Range, State, Step, Subject } from '../protocol';
import type { Host } from './host';
import type { Picture } from './picture';
import { Viewport } from './viewport';

/** Where one run stands. */
export interface Spot extends Step {
  verdict?: 'accepted' | 'rejected';
  /** Every arrow taken so far. */
  trail: Link[];
}

/** Past this many shapes, changes are not animated. */
const maxAnimated = 200;
const animationMs = 350;

function namesOf(state: State): string[] {
  return state.members ?? [state.name];
}

function discOf({ graph, layout }: Picture, name: string): Disc | undefined {
  return layout.states[graph.states.findIndex((state) => state.name === name)];
}

/** Finds the state that another is merged into, or is merged from. */
function counterpart(state: State, graph: Graph | undefined): State | undefined {
  return graph?.states.find((other) => namesOf(other).some((name) => namesOf(state).includes(name)));
}

/** Adds what only the preview has: the rings of the cursor and of two runs, and a place in the tab order. */
function interactive(plain: Shape, state: State, [rx, ry]: Point): Shape {
  const ring = (name: string, grow: number) => shape('ellipse', { class: name, rx: rx + grow, ry: ry + grow });
  const rings = [ring('halo', 9), ring('ring first', 9), ring('ring second', 6)];
  return shape('g', { ...plain.attributes, role: 'link', tabindex: -1, 'data-state': state.name }, [...rings, ...(plain.content as Shape[])]);
}

/** The state diagram. Its elements outlast an edit, and move to their new places. */
export class Diagram {
  private readonly arrows = draw(shape('g', { class: 'arrows' }));
  private readonly states = draw(shape('g', { class: 'states' }));
  private readonly content = draw(shape('g', { class: 'content' }));
  private readonly pane = draw(
    shape('svg', { class: 'diagram', tabindex: 0, role: 'group', 'aria-label': 'State diagram. Arrow keys go through the states.' }),
  );
  private readonly viewport = new Viewport(this.pane, this.content);
  private nodes = new Map<string, SVGElement>();
  private picture: Picture | undefined;
  private subject: Subject = {};
  private spots: Spot[] = [];

  readonly node = this.pane;
  readonly tools = element(
    'div',
    { class: 'tools', role: 'group', 'aria-label': 'View' },
    iconButton('turn', 'Turn the diagram (T)', () => this.turn()),
    iconButton('minus', 'Zoom out (-)', () => this.viewport.zoom(0.8)),
    iconButton('plus', 'Zoom in (+)', () => this.viewport.zoom(1.25)),
    iconButton('fit', 'Fit to the pane (0)', () => this.viewport.fit()),
  );

  constructor(
    private readonly host: Host,
    private readonly turn: () => void,
  ) {
    this.content.append(this.arrows, this.states);
    this.pane.append(this.content);
    this.pane.addEventListener('click', ({ target }) => this.goTo(target));
    const arrowKeys = (dx: number, dy: number) => (event: KeyboardEvent) =>
      event.shiftKey ? this.viewport.pan(-60 * dx, -60 * dy) : this.moveFocus(dx + dy);
    onKeys(this.pane, {
      ArrowLeft: arrowKeys(-1, 0),
      ArrowRight: arrowKeys(1, 0),
      ArrowUp: arrowKeys(0, -1),
      ArrowDown: arrowKeys(0, 1),
      Enter: ({ target }) => this.goTo(target),
      '+': () => this.viewport.zoom(1.25),
      '=': () => this.viewport.zoom(1.25),
      '-': () => this.viewport.zoom(0.8),
      '0': () => this.viewport.fit(),
      t: turn,
      T: turn,
    });
  }

  clear(): void {
    this.picture = undefined;
    this.nodes.clear();
    this.arrows.replaceChildren();
    this.states.replaceChildren();
    this.viewport.reset();
  }

  fit(): void {
    this.viewport.fit();
  }

  /** Whether the picture is too small to read, in a pane whose shape would suit it turned. */
  isTooWide(): boolean {
    const { width = 0, height = 0 } = this.picture?.layout.box ?? {};
    const { clientWidth, clientHeight } = this.pane;
    return clientWidth < 0.6 * width && clientHeight * width > 2 * clientWidth * height && clientHeight > 0.75 * clientWidth;
  }

  show(picture: Picture): void {
    const scene = buildScene(picture.graph, picture.layout);
    const before = this.picture;
    const animated = before !== undefined && Math.max(scene.size, this.nodes.size) <= maxAnimated;
    this.pane.classList.toggle('animated', animated);
    const states = new Map(picture.graph.states.map((state) => [stateKey(state.name), state]));
    const old = this.nodes;
    this.nodes = new Map();
    for (const [key, plain] of scene) {
      const state = states.get(key);
      const wanted = state ? interactive(plain, state, discOf(picture, state.name)?.radii ?? [0, 0]) : plain;
      const node = old.get(key) ?? (state ? this.states : this.arrows).appendChild(draw(wanted));
      const origin = animated && state && !old.has(key) ? counterpart(state, before.graph) : undefined;
      const from = origin && old.get(stateKey(origin.name))?.getAttribute('transform');
      if (from) {
        node.setAttribute('transform', from);
        node.getBoundingClientRect(); // lays it out there, so that it glides from there
      }
      this.nodes.set(key, node);
      redraw(node, wanted);
    }
    for (const [key, node] of old) {
      if (!scene.has(key)) {
        const state = before?.graph.states.find(({ name }) => stateKey(name) === key);
        this.dismiss(node, animated, scene, state && counterpart(state, picture.graph));
      }
    }
    this.picture = picture;
    this.viewport.setBox(picture.layout.box);
    this.highlight();
  }

  /** Marks what the editor's cursor is on. */
  setSubject(subject: Subject): void {
    this.subject = subject;
    this.highlight();
  }

  /** Marks where up to two runs stand, and the arrows that led there. */
  setSpots(spots: Spot[]): void {
    this.spots = spots;
    this.highlight();
  }

  /** Pans to a state, if the user has zoomed it out of sight. */
  reveal(name: string): void {
    const center = this.picture && discOf(this.picture, name)?.center;
    if (center) {
      this.viewport.reveal(center);
    }
  }

  private dismiss(node: SVGElement, animated: boolean, scene: Scene, heir: State | undefined): void {
    if (!animated) {
      node.remove();
      return;
    }
    const place = heir && scene.get(stateKey(heir.name))?.attributes.transform;
    if (place !== undefined) {
      node.setAttribute('transform', String(place));
    }
    node.removeAttribute('data-state');
    node.classList.add('leaving');
    setTimeout(() => node.remove(), animationMs);
  }

  private highlight(): void {
    const shown = (name: string) => this.picture?.graph.states.find((state) => namesOf(state).includes(name))?.name ?? '';
    const { state, arrow } = this.subject;
    const keys = (states: string[], arrows: Link[]) => new Set([...states.map(stateKey), ...arrows.map(arrowKey)]);
    const underCursor = keys(state === undefined ? [] : [shown(state)], arrow ? [{ from: shown(arrow.from), to: shown(arrow.to) }] : []);
    const [first, second] = this.spots;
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
    for (const [key, node] of this.nodes) {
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

  private moveFocus(by: number): void {
    const states = this.picture?.graph.states ?? [];
    const at = states.findIndex(({ name }) => this.nodes.get(stateKey(name)) === document.activeElement);
    const next = states.at(at < 0 ? Math.min(by, 0) : (at + by) % states.length);
    if (next) {
      this.nodes.get(stateKey(next.name))?.focus({ preventScroll: true });
      this.reveal(next.name);
    }
  }

  private goTo(target: EventTarget | null): void {
    const hit = (key: string) => target instanceof Node && this.nodes.get(key)?.contains(target);
    const graph = this.picture?.graph;
    const range: Range | undefined = (graph?.states.find(({ name }) => hit(stateKey(name))) ?? graph?.arrows.find((arrow) => hit(arrowKey(arrow))))?.range;
    if (range) {
      this.host.reveal(range);
    }
  }
}
