import type { Point } from '../../diagram/curve';
import { button, element, fill, onKeys, type Child } from '../../dom';
import { attempt } from '../../outcome';
import { sentence } from '../../text';

/** What a popup belongs to, in pixels from the stage's corner. */
export interface Anchor {
  center: Point;
  /** How far above and below its centre the popup must stay. */
  clearance: number;
}

export interface Item {
  label: string;
  /** The key that does the same in the diagram. */
  key: string;
  pressed?: boolean;
  run: () => void;
}

export interface Question {
  label: string;
  value: string;
  placeholder?: string;
  /** Whether typing adds to the value, instead of replacing it. */
  appends?: boolean;
  /** More buttons, which may change the field. */
  extras?: (input: HTMLInputElement) => Child[];
  /** If it fails, the question stays, with the reason. */
  submit: (value: string) => Promise<void>;
}

const margin = 6;

/** A state's menu or a question, beside its place in the diagram. */
export class Popup {
  readonly node = element('div', { class: 'popup', role: 'group', hidden: '' });
  /** Submits what has been typed, if anything has. */
  private submitTyped: (() => Promise<void>) | undefined;

  constructor(
    private readonly onClose: (hadFocus: boolean) => void,
    private readonly report: (work: Promise<void>) => void,
  ) {
    onKeys(this.node, { Escape: () => this.close() });
    this.node.addEventListener('focusout', ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && this.node.contains(relatedTarget))) {
        this.leave();
      }
    });
    // Safari gives a clicked button no focus, so the popup would close under the pointer.
    this.node.addEventListener('mousedown', (event) => event.target instanceof HTMLInputElement || event.preventDefault());
  }

  get isOpen(): boolean {
    return !this.node.hidden;
  }

  showMenu(anchor: Anchor, label: string, items: Item[]): void {
    const choose = (item: Item) => () => {
      this.close();
      item.run();
    };
    const buttons = items.map((item) => {
      const node = button({ class: 'action', title: `${item.label} (${item.key})` }, choose(item), item.label);
      node.ariaPressed = item.pressed === undefined ? null : String(item.pressed);
      return node;
    });
    const move = (by: number) => () => buttons.at((buttons.findIndex((node) => node === document.activeElement) + by) % buttons.length)?.focus();
    const row = element('div', { class: 'actions' }, ...buttons);
    onKeys(row, { ...Object.fromEntries(items.map((item) => [item.key, choose(item)])), ArrowLeft: move(-1), ArrowUp: move(-1), ArrowRight: move(1), ArrowDown: move(1) });
    this.open(anchor, label, row);
    buttons[0]?.focus({ preventScroll: true });
  }

  ask(anchor: Anchor, { label, value, placeholder = '', appends, extras, submit }: Question): void {
    const input = element('input', { type: 'text', value, placeholder, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false', enterkeyhint: 'done' });
    const refusal = element('p', { class: 'refusal', role: 'alert' });
    const submitTyped = () => (input.value === value ? Promise.resolve() : submit(input.value));
    const confirm = async () => {
      if (this.submitTyped === undefined) {
        return; // it is on its way
      }
      this.submitTyped = undefined;
      const outcome = await attempt(value === '' ? submit(input.value) : submitTyped());
      if (!input.isConnected) {
        return;
      }
      if ('problem' in outcome) {
        this.submitTyped = submitTyped;
        refusal.textContent = sentence(outcome.problem.message);
        this.place(anchor);
      } else {
        this.close();
      }
    };
    onKeys(input, { Enter: () => void confirm() });
    const buttons = element('div', { class: 'actions' }, button({ class: 'action main' }, () => void confirm(), 'OK'), ...(extras?.(input) ?? []));
    this.open(anchor, label, element('div', { class: 'question' }, element('label', {}, element('span', {}, label), input), buttons), refusal);
    this.submitTyped = submitTyped;
    input.focus({ preventScroll: true });
    input.setSelectionRange(appends ? value.length : 0, value.length);
  }

  /** Closes because the user has turned to something else. What they typed counts, as in a spreadsheet. */
  leave(): void {
    const submitted = this.submitTyped?.();
    this.close();
    if (submitted) {
      this.report(submitted);
    }
  }

  close(): void {
    if (this.isOpen) {
      const hadFocus = this.node.contains(document.activeElement);
      this.submitTyped = undefined;
      this.node.hidden = true;
      this.onClose(hadFocus);
      fill(this.node);
    }
  }

  private open(anchor: Anchor, label: string, ...content: Child[]): void {
    this.leave();
    fill(this.node, ...content);
    this.node.ariaLabel = label;
    this.node.hidden = false;
    this.place(anchor);
  }

  /** Below its anchor if there is room, and else above. */
  private place({ center: [x, y], clearance }: Anchor): void {
    const { style } = this.node;
    style.left = '0'; // where it has its full width
    const { offsetWidth: width, offsetHeight: height } = this.node;
    const { clientWidth = 0, clientHeight = 0 } = this.node.parentElement ?? {};
    const below = y + clearance + margin;
    const top = below + height <= clientHeight ? below : y - clearance - margin - height;
    style.left = `${Math.max(margin, Math.min(x - width / 2, clientWidth - width - margin))}px`;
    style.top = `${Math.max(0, Math.min(top, clientHeight - height))}px`;
    this.node.scrollIntoView({ block: 'nearest' }); // on a phone, part of the diagram may be off the screen
  }
}
