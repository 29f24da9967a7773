import type { Point, Segment } from '../diagram/curve';
import type { Disc, Picture } from '../diagram/layout';
import { arrowKey, buildScene, line, stateKey, type Scene } from '../diagram/scene';
import { shape, type Shape } from '../diagram/shape';
import { draw, element, iconButton, onKeys, redraw } from '../dom';
import type { Arrow, Graph, State, Subject } from '../protocol';
import { highlight, namesOf, type Spot } from './highlight';
import type { Host } from './host';
import { Viewport } from './viewport';

/** What an event has landed on. On the background it is neither. */
export interface Hit {
  state?: State;
  arrow?: Arrow;
}

/** Past this many shapes, changes are not animated. */
const maxAnimated = 200;
const animationMs = 350;
/** How far a state's halo reaches past its rim. */
const halo = 9;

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
  const rings = [ring('halo', halo), ring('ring first', halo), ring('ring second', 6)];
  return shape('g', { ...plain.attributes, role: 'link', tabindex: -1, 'data-state': state.name }, [...rings, ...(plain.content as Shape[])]);
}

/** Lays a wide, unseen line under an arrow, which a finger can hit. */
function widened(plain: Shape): Shape {
  const content = plain.content as Shape[];
  const d = content.find(({ attributes }) => attributes.class === 'line')?.attributes.d ?? '';
  return { ...plain, content: [...content, shape('path', { class: 'reach', d })] };
}

/** The state diagram. Its elements outlast an edit, and move to their new places. */
export class Diagram {
  private readonly arrows = draw(shape('g', { class: 'arrows' }));
  private readonly states = draw(shape('g', { class: 'states' }));
  private readonly ghost = draw(shape('g', { class: 'ghost' }));
  private readonly content = draw(shape('g', { class: 'content' }));
  private readonly pane = draw(
    shape('svg', { class: 'diagram', tabindex: 0, role: 'group', 'aria-label': 'State diagram. Arrow keys go through the states.' }),
  );
  private nodes = new Map<string, SVGElement>();
  private subject: Subject = {};
  private spots: Spot[] = [];

  picture: Picture | undefined;
  readonly node = this.pane;
  readonly viewport = new Viewport(this.pane, this.content);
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
    this.content.append(this.arrows, this.states, this.ghost);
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
    });
  }

  clear(): void {
    this.picture = undefined;
    this.nodes.clear();
    this.arrows.replaceChildren();
    this.states.replaceChildren();
    this.viewport.reset();
  }

  /** Whether the picture is too small to read, in a pane whose shape would suit it turned. */
  isTooWide(): boolean {
    const { width = 0, height = 0 } = this.picture?.layout.box ?? {};
    const { clientWidth, clientHeight } = this.pane;
    return clientWidth < 0.6 * width && clientHeight * width > 2 * clientWidth * height && clientHeight > 0.75 * clientWidth;
  }

  /** A picture that follows the pointer neither glides nor moves the viewport. */
  show(picture: Picture, followsPointer = false): void {
    const scene = buildScene(picture.graph, picture.layout);
    const before = this.picture;
    const animated = before !== undefined && !followsPointer && Math.max(scene.size, this.nodes.size) <= maxAnimated;
    this.pane.classList.toggle('animated', animated);
    const states = new Map(picture.graph.states.map((state) => [stateKey(state.name), state]));
    const old = this.nodes;
    this.nodes = new Map();
    for (const [key, plain] of scene) {
      const state = states.get(key);
      const wanted = state ? interactive(plain, state, discOf(picture, state.name)?.radii ?? [0, 0]) : widened(plain);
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
    if (!followsPointer) {
      this.viewport.setBox(picture.layout.box);
    }
    this.highlight();
  }

  /** Shows an arrow that is not yet in the text. */
  showGhost(curve: Segment[] | undefined): void {
    redraw(this.ghost, shape('g', {}, curve ? line(curve) : []));
  }

  discOf(name: string): Disc | undefined {
    return this.picture && discOf(this.picture, name);
  }

  /** The state at a point of the picture, or just beside it. */
  stateAt([x, y]: Point): string | undefined {
    const isAt = ({ center, radii }: Disc) => Math.hypot((x - center[0]) / (radii[0] + halo), (y - center[1]) / (radii[1] + halo)) <= 1;
    return this.picture?.graph.states[this.picture.layout.states.findIndex(isAt)]?.name;
  }

  hit(target: EventTarget | null): Hit {
    const holds = (key: string) => target instanceof Node && this.nodes.get(key)?.contains(target);
    const graph = this.picture?.graph;
    return { state: graph?.states.find(({ name }) => holds(stateKey(name))), arrow: graph?.arrows.find((arrow) => holds(arrowKey(arrow))) };
  }

  /** Gives the keyboard's focus to a state or, if there is no such state, to the whole diagram. */
  focus(name: string | undefined): void {
    const node = name === undefined ? undefined : this.nodes.get(stateKey(name));
    (node ?? this.pane).focus({ preventScroll: true });
  }

  /** Moves the focus to a state, unless the user has taken it out of the diagram. */
  passFocus(name: string | undefined): void {
    if (this.pane.contains(document.activeElement)) {
      this.focus(name);
    }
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
    const center = this.discOf(name)?.center;
    if (center) {
      this.viewport.reveal(center);
    }
  }

  private dismiss(node: SVGElement, animated: boolean, scene: Scene, heir: State | undefined): void {
    if (node === document.activeElement) {
      this.focus(undefined);
    }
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
    highlight(this.nodes, this.picture?.graph, this.subject, this.spots);
  }

  private moveFocus(by: number): void {
    const states = this.picture?.graph.states ?? [];
    const at = states.findIndex(({ name }) => this.nodes.get(stateKey(name)) === document.activeElement);
    const next = states.at(at < 0 ? Math.min(by, 0) : (at + by) % states.length);
    if (next) {
      this.focus(next.name);
      this.reveal(next.name);
    }
  }

  private goTo(target: EventTarget | null): void {
    const { state, arrow } = this.hit(target);
    const range = (state ?? arrow)?.range;
    if (range) {
      this.host.reveal(range);
    }
  }
}
