// Drawing in the diagram, with JFLAP's four tools. The text stays the only truth: a gesture goes to the
// server, its edits go to the editor, and the picture follows the text as it always does.
//
//   pointer.ts, and the keys here  ->  actions.ts (asks in popup.ts)  ->  pen.ts  ->  the Host
import type { Point } from '../../diagram/curve';
import type { Disc } from '../../diagram/layout';
import { element, icon, iconButton, onKeys, type Icon } from '../../dom';
import type { Graph, State } from '../../protocol';
import type { Diagram, Hit } from '../diagram';
import { isSameRevision, type Host, type Revision } from '../host';
import { Switch } from '../switch';
import { Actions } from './actions';
import { Pen } from './pen';
import type { Placer } from './placer';
import { watchPointer, type Drag } from './pointer';

type Tool = 'select' | 'state' | 'arrow' | 'erase';

const tools: Record<Tool, { label: string; icon: Icon; advice: string }> = {
  select: { label: 'Select', icon: 'pointer', advice: 'Click a state to make it final, or an arrow to change it. Drag a state to move it.' },
  state: { label: 'State', icon: 'state', advice: 'Click a free spot to add a state. Click a state to make it final.' },
  arrow: { label: 'Arrow', icon: 'arrow', advice: 'Drag from one state to another. Click a state for a loop.' },
  erase: { label: 'Delete', icon: 'erase', advice: 'Click a state or an arrow to remove it.' },
};
const keyAdvice = 'N adds a state. The arrow keys choose one, and Enter opens its menu.';

const directions: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Drawing {
  private readonly pen: Pen;
  private readonly actions: Actions;
  private readonly toolSwitch = new Switch(
    'Tool',
    Object.entries(tools).map(([value, tool]) => ({ value: value as Tool, content: [icon(tool.icon), tool.label], title: tool.advice })),
    (tool) => this.take(tool),
  );

  readonly toolbar = element(
    'div',
    { class: 'toolbox' },
    this.toolSwitch.node,
    element('div', { class: 'tools' }, iconButton('undo', 'Undo', () => this.actions.retrace('undo')), iconButton('redo', 'Redo', () => this.actions.retrace('redo'))),
  );
  readonly popup: HTMLElement;
  readonly status: HTMLElement;

  private listening: AbortController | undefined;
  private tool: Tool = 'select';
  /** The source of an arrow that waits for its target to be picked. */
  private aimingFrom: string | undefined;
  private byKeyboard = false;

  constructor(
    host: Host,
    private readonly diagram: Diagram,
    private readonly placer: Placer,
  ) {
    this.pen = new Pen(host);
    this.actions = new Actions(this.pen, diagram, placer);
    this.popup = this.actions.popup.node;
    this.status = this.actions.status;
  }

  /** Takes the revision on show, which has no graph if its text has an error. */
  follow(revision: Revision, graph: Graph | undefined): void {
    const isNew = this.listening === undefined || !isSameRevision(revision, this.pen.revision);
    if (this.listening === undefined) {
      this.listening = new AbortController();
      this.listen(this.listening.signal);
    }
    if (isNew) {
      this.advise();
    }
    if (isNew && graph?.states.length === 0) {
      this.take('state');
    }
    this.pen.follow(revision, graph);
  }

  stop(): void {
    this.listening?.abort();
    this.listening = undefined;
    this.actions.popup.close();
    this.take('select');
  }

  private take(tool: Tool): void {
    this.tool = tool;
    this.toolSwitch.press(tool);
    this.diagram.node.dataset.tool = tool;
    this.aim(undefined);
  }

  private advise(): void {
    const states = this.diagram.picture?.graph.states ?? [];
    if (this.aimingFrom !== undefined) {
      this.actions.advise(`Pick where the arrow from ${this.aimingFrom} goes${this.byKeyboard ? ': arrow keys, then Enter' : ''}. Esc cancels.`);
    } else if (states.length > 0 && !states.some(({ start }) => start)) {
      this.actions.advise(`There is no start state. ${this.byKeyboard ? 'Choose one, and press S.' : 'With Select, click one and choose Start.'}`);
    } else {
      this.actions.advise(this.byKeyboard ? keyAdvice : tools[this.tool].advice);
    }
  }

  private listen(signal: AbortSignal): void {
    const { actions, diagram } = this;
    watchPointer(
      diagram,
      {
        press: () => {
          const wasOpen = actions.popup.isOpen;
          this.byKeyboard = false;
          actions.popup.leave();
          return wasOpen;
        },
        click: (hit, at) => this.click(hit, at),
        doubleClick: (hit, at) => this.doubleClick(hit, at),
        inspect: (hit) => this.inspect(hit),
        hover: (at) => this.aimingFrom !== undefined && actions.foreshadow(this.aimingFrom, this.targetAt(at)),
        drag: (state, from) => (this.tool === 'arrow' ? this.dragArrow(state) : this.placer.drag(state, from)),
      },
      signal,
    );
    const onState = (run: (state: State) => void) => (event: KeyboardEvent) => {
      const { state } = diagram.hit(event.target);
      if (state) {
        run(state);
      }
    };
    const pick = onState((state) => (this.aimingFrom === undefined ? this.inspect({ state }) : this.connect(this.aimingFrom, state.name)));
    const remove = onState(({ name }) => actions.change('removeState', name));
    const keys = {
      n: () => actions.addState(),
      a: onState(({ name }) => this.aim(name)),
      f: onState(({ name }) => actions.change('toggleFinal', name)),
      s: onState(({ name }) => actions.change('setStart', name)),
      F2: onState(({ name }) => actions.askForName(name)),
      Delete: remove,
      Backspace: remove,
      Enter: pick,
      ' ': pick,
      Escape: () => this.aim(undefined),
    };
    const first = { capture: true, signal }; // before the diagram's own keys
    diagram.node.addEventListener('keydown', (event) => this.chord(event), first);
    onKeys(diagram.node, keys, first);
    diagram.node.addEventListener('focusin', ({ target }) => this.focused(target), { signal });
  }

  private focused(target: EventTarget | null): void {
    const { state } = this.diagram.hit(target);
    if (state && this.aimingFrom !== undefined) {
      this.actions.foreshadow(this.aimingFrom, this.diagram.discOf(state.name));
    } else if (target === this.diagram.node && this.diagram.node.matches(':focus-visible') && !this.byKeyboard) {
      this.byKeyboard = true;
      this.advise();
    }
  }

  /** Handles the keys that come with Ctrl, Cmd or Shift. */
  private chord(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const name = this.diagram.hit(event.target).state?.name;
    const direction = directions[event.key];
    if ((event.ctrlKey || event.metaKey) && (key === 'z' || key === 'y')) {
      this.actions.retrace(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    } else if (event.shiftKey && direction && name !== undefined) {
      this.placer.nudge(name, direction);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  private click({ state, arrow }: Hit, at: Point): void {
    const { actions, tool, aimingFrom } = this;
    if (aimingFrom !== undefined) {
      this.connect(aimingFrom, state?.name);
    } else if (state && tool === 'erase') {
      actions.change('removeState', state.name);
    } else if (arrow && tool === 'erase') {
      actions.removeArrow(arrow);
    } else if (state && tool === 'arrow') {
      this.connect(state.name, state.name);
    } else if (state ?? arrow) {
      this.inspect({ state, arrow });
    } else if (tool === 'state') {
      actions.addState(at);
    }
  }

  private doubleClick({ state, arrow }: Hit, at: Point): void {
    if (this.tool === 'select' && state) {
      this.actions.askForName(state.name);
    } else if (this.tool === 'select' && !arrow) {
      this.actions.addState(at);
    }
  }

  private inspect({ state, arrow }: Hit): void {
    if (state) {
      this.actions.offerMenu(state, () => this.aim(state.name));
    } else if (arrow) {
      this.actions.askForSymbols(arrow, 'picked');
    }
  }

  private aim(from: string | undefined): void {
    this.aimingFrom = from;
    this.diagram.showGhost(undefined);
    this.advise();
  }

  private connect(from: string, to: string | undefined): void {
    this.aim(undefined);
    if (to !== undefined) {
      this.actions.askForSymbols({ from, to }, 'drawn');
    }
  }

  /** The state under the pointer, or else the mere point. */
  private targetAt(at: Point): Disc | undefined {
    const state = this.diagram.stateAt(at);
    return state === undefined ? { center: at, radii: [1, 1] } : this.diagram.discOf(state);
  }

  private dragArrow(from: string): Drag {
    return {
      move: (to) => this.actions.foreshadow(from, this.targetAt(to)),
      drop: (at) => this.connect(from, this.diagram.stateAt(at)),
      cancel: () => this.aim(undefined),
    };
  }
}
