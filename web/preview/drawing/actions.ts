import { plainArc } from '../../diagram/arcs';
import type { Point } from '../../diagram/curve';
import { loop, sides, type Disc } from '../../diagram/layout';
import { button, element, fill, icon } from '../../dom';
import { problemOf } from '../../outcome';
import type { Arrow, Link, State } from '../../protocol';
import { sentence } from '../../text';
import type { Diagram } from '../diagram';
import { freshName, type Pen } from './pen';
import type { Placer } from './placer';
import { Popup, type Anchor } from './popup';

/** What can be done to a state or an arrow, by whichever means the user asks for it. */
export class Actions {
  /** Says what to do next, or what has gone wrong. */
  readonly status = element('p', { class: 'advice', role: 'status' });
  readonly popup = new Popup(
    (hadFocus) => {
      this.diagram.showGhost(undefined);
      if (hadFocus) {
        this.diagram.focus(this.subject);
      }
    },
    (work) => this.report(work),
  );

  /** The state that gets the keyboard's focus back. */
  private subject: string | undefined;

  constructor(
    private readonly pen: Pen,
    private readonly diagram: Diagram,
    private readonly placer: Placer,
  ) {}

  advise(text: string): void {
    this.status.classList.remove('warned');
    fill(this.status, text);
  }

  /** Without a place, the state goes beside the last one. */
  addState(at?: Point): void {
    let state = '';
    const added = this.pen.draw(({ states }) => {
      state = freshName(states.map(({ name }) => name));
      if (at) {
        this.placer.place(state, this.placer.aligned(at));
      }
      return { action: 'addState', state };
    });
    this.report(added.then(() => this.diagram.passFocus(state)));
  }

  change(action: 'toggleFinal' | 'setStart' | 'removeState', state: string): void {
    this.report(this.pen.draw(() => ({ action, state })));
  }

  removeArrow({ from, to }: Link): void {
    this.report(this.pen.draw(() => ({ action: 'setArrow', from, to, label: '' })));
  }

  retrace(direction: 'undo' | 'redo'): void {
    // In VS Code the focus goes to the editor for a moment, and comes back only to the page as a whole.
    const focused = document.activeElement;
    const { state } = this.diagram.hit(focused);
    const refocus = () => (focused instanceof HTMLButtonElement ? focused.focus() : this.diagram.focus(state?.name));
    this.report(this.pen.retrace(direction).then(refocus));
  }

  offerMenu({ name, start, final }: State, beginArrow: () => void): void {
    this.popup.showMenu(this.anchorAt(name), `State ${name}`, [
      { label: 'Start', key: 'S', pressed: start, run: () => this.change('setStart', name) },
      { label: 'Final', key: 'F', pressed: final, run: () => this.change('toggleFinal', name) },
      { label: 'Arrow to…', key: 'A', run: beginArrow },
      { label: 'Rename', key: 'F2', run: () => this.askForName(name) },
      { label: 'Delete', key: 'Delete', run: () => this.change('removeState', name) },
    ]);
    this.subject = name;
  }

  askForName(state: string): void {
    const submit = async (name: string) => {
      await this.pen.rename(state, name);
      this.subject = name.trim();
    };
    this.popup.ask(this.anchorAt(state), { label: `Rename ${state} to`, value: state, submit });
    this.subject = state;
  }

  /** An arrow that is drawn again gains symbols. One that is picked has them replaced. */
  askForSymbols(link: Link, how: 'drawn' | 'picked'): void {
    const { from, to } = link;
    const arrow = this.arrowsFrom(from).find((each) => each.to === to);
    const appends = arrow !== undefined && how === 'drawn';
    const value = (arrow?.symbols.join(', ') ?? '') + (appends ? ', ' : '');
    const submit = (label: string) =>
      arrow === undefined && label.trim() === '' ? Promise.reject(new Error('type a symbol, or press ε for the empty move')) : this.setArrow(link, label);
    const remove = () => {
      this.popup.close();
      this.removeArrow(link);
    };
    const extras = (input: HTMLInputElement) => [
      button({ class: 'action', title: 'Add the empty move' }, () => addEpsilon(input), 'ε'),
      arrow && button({ class: 'action' }, remove, 'Delete'),
    ];
    this.popup.ask(this.anchorAt(from, to), { label: `${from} → ${to} on`, value, placeholder: 'a, b', appends, extras, submit });
    this.subject = to;
    if (arrow === undefined) {
      this.foreshadow(from, this.diagram.discOf(to));
    }
  }

  /** Shows the arrow that is being drawn. */
  foreshadow(from: string, to: Disc | undefined): void {
    const source = this.diagram.discOf(from);
    const route = source && to && (source === to ? loop(source, [0, 0], sides.above) : plainArc(source, to, 0, [0, 0]));
    this.diagram.showGhost(route?.curve);
  }

  private async setArrow({ from, to }: Link, label: string): Promise<void> {
    const others = this.arrowsFrom(from).filter((arrow) => arrow.to !== to);
    await this.pen.draw(() => ({ action: 'setArrow', from, to, label }));
    // In JFLAP both arrows would stay, so the loss must not pass unseen.
    const spell = (arrow: Arrow) => JSON.stringify([arrow.to, arrow.symbols]);
    const kept = this.arrowsFrom(from).map(spell);
    const robbed = others.filter((arrow) => !kept.includes(spell(arrow)));
    if (robbed.length > 0) {
      const names = robbed.map((arrow) => `${from} → ${arrow.to}`).join(' and ');
      const keep = button({ class: 'action' }, () => this.restore(robbed), 'Keep both, as an NFA');
      this.warn(`In a DFA a symbol has one arrow, so it has left ${names}.`, keep);
    }
  }

  private restore(arrows: Arrow[]): void {
    this.diagram.focus(undefined); // the button is about to go
    for (const { from, to, symbols } of arrows) {
      this.report(this.pen.draw(() => ({ action: 'setArrow', from, to, label: symbols.join(', '), nondeterministic: true })));
    }
  }

  private arrowsFrom(state: string): Arrow[] {
    return this.diagram.picture?.graph.arrows.filter(({ from }) => from === state) ?? [];
  }

  /** A state, or the middle between two. */
  private anchorAt(state: string, other = state): Anchor {
    const { viewport } = this.diagram;
    const [x1, y1] = viewport.toPane(this.diagram.discOf(state)?.center ?? [0, 0]);
    const [x2, y2] = viewport.toPane(this.diagram.discOf(other)?.center ?? [0, 0]);
    const radius = this.diagram.discOf(state)?.radii[1] ?? 0;
    return { center: [(x1 + x2) / 2, (y1 + y2) / 2], clearance: radius * viewport.scale + 4 };
  }

  private report(work: Promise<void>): void {
    work.catch((error: unknown) => this.warn(sentence(problemOf(error).message)));
  }

  private warn(text: string, remedy?: HTMLElement): void {
    this.status.classList.add('warned');
    fill(this.status, icon('warning'), element('span', {}, text), remedy);
  }
}

function addEpsilon(input: HTMLInputElement): void {
  input.value += /^\s*$|,\s*$/.test(input.value) ? 'ε' : ', ε';
  input.focus();
}
