import { button, element, fill, onKeys } from '../../dom';
import type { Judgement } from '../../protocol';

/** States in boxes, of which the student chooses some: the blocks of a partition, or the classes being grouped. */
export class Blocks {
  readonly node = element('div', { class: 'blocks' });
  private chips = new Map<string, HTMLButtonElement>();
  private built = '';

  constructor(private readonly onChoose: () => void) {
    const move = (by: number) => () => {
      const chips = [...this.chips.values()];
      chips.at((chips.findIndex((chip) => chip === document.activeElement) + by) % chips.length)?.focus();
    };
    onKeys(this.node, { ArrowLeft: move(-1), ArrowUp: move(-1), ArrowRight: move(1), ArrowDown: move(1) });
    this.node.addEventListener('focusin', ({ target }) => this.chips.forEach((chip) => (chip.tabIndex = chip === target ? 0 : -1)));
  }

  get chosen(): string[] {
    return [...this.chips].filter(([, chip]) => chip.ariaPressed === 'true').map(([name]) => name);
  }

  /** The choice stays while the blocks do, so that a wrong one can be mended. */
  show(blocks: string[][], { final, trap, pair, progress }: Judgement): void {
    const wanted = JSON.stringify([blocks, progress.subject, progress.phase, progress.round]);
    if (wanted !== this.built) {
      this.built = wanted;
      this.build(blocks);
    }
    for (const [name, chip] of this.chips) {
      chip.classList.toggle('final', final.includes(name));
      chip.classList.toggle('implicit', name === trap);
      chip.classList.toggle('meant', pair?.includes(name) === true);
      chip.ariaLabel = final.includes(name) ? `${name}, final` : name;
      chip.disabled = progress.phase === 'done';
    }
  }

  private build(blocks: string[][]): void {
    const [focused] = [...this.chips].find(([, chip]) => chip === document.activeElement) ?? [];
    this.chips = new Map();
    const chipOf = (name: string) => {
      const toggle = () => {
        chip.ariaPressed = String(chip.ariaPressed !== 'true');
        this.onChoose();
      };
      const chip = button({ class: 'chip', 'aria-pressed': 'false', tabindex: this.chips.size === 0 ? '0' : '-1' }, toggle, name);
      this.chips.set(name, chip);
      return chip;
    };
    fill(this.node, ...blocks.map((block, i) => element('div', { class: 'block', role: 'group', 'aria-label': `Block ${i + 1}` }, ...block.map(chipOf))));
    if (focused !== undefined) {
      this.chips.get(focused)?.focus();
    }
  }
}

/** Takes some states out of their blocks, and makes a block of them. Blocks come in the order of their first states. */
export function putTogether(blocks: string[][], chosen: string[], order: string[]): string[][] {
  const rank = (name = '') => order.indexOf(name);
  const rest = blocks.map((block) => block.filter((name) => !chosen.includes(name)));
  return [...rest, chosen.toSorted((a, b) => rank(a) - rank(b))].filter((block) => block.length > 0).sort((a, b) => rank(a[0]) - rank(b[0]));
}
