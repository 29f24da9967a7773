import { button, element, fill, onKeys } from '../dom';

export interface Cell {
  /** In the order of the table's states. */
  states: [string, string];
  node: HTMLButtonElement;
  row: number;
  column: number;
}

/** A table of more states has smaller cells, to leave the diagram its room. */
export const maxRoomy = 8;

export function pairKey(states: string[]): string {
  return JSON.stringify(states.toSorted());
}

/** The triangle of the table-filling method: a button for each pair of states. Its owner paints them. */
export class Staircase {
  private readonly grid = element('table', { role: 'grid', 'aria-label': 'Pairs of states' });
  readonly node = element('div', { class: 'staircase' }, this.grid);
  cells: Cell[] = [];
  private built = '';

  constructor(private readonly onPick: (states: [string, string]) => void) {
    const move = (rows: number, columns: number) => () => {
      const from = this.cells.find(({ node }) => node === document.activeElement);
      const to = from && this.cells.find(({ row, column }) => row === from.row + rows && column === from.column + columns);
      to?.node.focus();
    };
    onKeys(this.grid, { ArrowUp: move(-1, 0), ArrowDown: move(1, 0), ArrowLeft: move(0, -1), ArrowRight: move(0, 1) });
    this.grid.addEventListener('focusin', ({ target }) => this.cells.forEach(({ node }) => (node.tabIndex = node === target ? 0 : -1)));
  }

  /** The cells, and so the keyboard's focus, stay while the states do. */
  build(states: string[], trap: string | undefined, final: string[] = []): void {
    const wanted = JSON.stringify([states, trap, final]);
    if (wanted === this.built) {
      return;
    }
    this.built = wanted;
    this.cells = [];
    const header = (name: string, scope: string) => {
      const node = element('th', { scope, title: name === trap ? 'Where the missing transitions lead' : name }, element('span', {}, name));
      node.classList.toggle('implicit', name === trap);
      node.classList.toggle('starred', final.includes(name));
      return node;
    };
    const cell = (pair: [string, string], row: number, column: number) => {
      const node = button({ tabindex: this.cells.length === 0 ? '0' : '-1' }, () => this.onPick(pair));
      this.cells.push({ states: pair, node, row, column });
      return element('td', {}, node);
    };
    const rows = states.slice(1).map((q, row) => {
      const cells = states.slice(0, row + 1).map((p, column) => cell([p, q], row, column));
      return element('tr', {}, header(q, 'row'), ...cells);
    });
    const footer = element('tr', {}, element('td', { class: 'corner' }), ...states.slice(0, -1).map((name) => header(name, 'col')));
    this.grid.classList.toggle('long-names', states.some((name) => name.length > 3 && name.length * states.length > 24));
    this.grid.classList.toggle('dense', states.length > maxRoomy);
    fill(this.grid, element('tbody', {}, ...rows, footer));
  }
}

/** Writes a cross into a cell, with the round that made it. */
export function cross(cell: HTMLElement, round: number): void {
  fill(cell, '×', element('sub', {}, String(round)));
}
