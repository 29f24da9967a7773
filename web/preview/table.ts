import { groupClass } from '../diagram/groups';
import { button, element, enable, fill, icon, iconButton, onKeys } from '../dom';
import type { Outcome } from '../outcome';
import type { Graph, Pair, Table } from '../protocol';
import { count, sentence } from '../text';
import { inlineBadge } from './badge';

function keyOf(states: string[]): string {
  return JSON.stringify(states.toSorted());
}

/** A table of more states starts folded, and has smaller cells, to leave the diagram its room. */
const maxRoomy = 8;

/** The table-filling method's staircase, round by round. */
export class PairTable {
  private readonly grid = element('table', { role: 'grid', 'aria-label': 'Pairs of states' });
  private readonly roundLabel = element('span', { class: 'round' });
  private readonly earlier = iconButton('back', 'Previous round', () => this.setRound(this.round - 1));
  private readonly later = iconButton('forward', 'Next round', () => this.setRound(this.round + 1));
  private readonly caption = element('p', { class: 'caption', role: 'status' });
  private readonly reason = element('p', { class: 'reason', role: 'status' });
  private readonly note = element('p', { class: 'caption' });
  private readonly body = element(
    'div',
    { class: 'table-body' },
    element('div', { class: 'staircase' }, this.grid),
    element('div', { class: 'commentary' }, element('div', { class: 'rounds' }, this.earlier, this.roundLabel, this.later), this.caption, this.reason),
  );

  private cells: { pair: Pair; row: number; column: number; node: HTMLButtonElement }[] = [];
  private groups = new Map<string, number | undefined>();
  private drawn = '';
  /** The last round that marks a pair, plus one: that round shows the result. */
  private finalRound = 0;
  private wantedRound = Infinity;
  private selectedKey: string | undefined;
  /** The user's choice holds for every file; without one, a file's first table decides. */
  private folding: 'undecided' | 'decided' | 'chosen' = 'undecided';

  readonly node = element('details', { class: 'pairs' }, element('summary', {}, icon('forward'), 'Table filling'), this.note, this.body);

  constructor(private readonly onSelect: (pair: Pair) => void) {
    const move = (rows: number, columns: number) => () => {
      const from = this.cells.find(({ node }) => node === document.activeElement);
      const to = from && this.cells.find(({ row, column }) => row === from.row + rows && column === from.column + columns);
      to?.node.focus();
    };
    onKeys(this.grid, {
      ArrowUp: move(-1, 0),
      ArrowDown: move(1, 0),
      ArrowLeft: move(0, -1),
      ArrowRight: move(0, 1),
      PageUp: () => this.setRound(this.round - 1),
      PageDown: () => this.setRound(this.round + 1),
    });
    this.node.firstChild?.addEventListener('click', () => (this.folding = 'chosen'));
    this.grid.addEventListener('focusin', ({ target }) => this.cells.forEach(({ node }) => (node.tabIndex = node === target ? 0 : -1)));
  }

  get selected(): Pair | undefined {
    return this.cells.find(({ pair }) => keyOf(pair.states) === this.selectedKey)?.pair;
  }

  /** Prepares for another file. */
  reset(): void {
    this.selectedKey = undefined;
    this.wantedRound = Infinity;
    this.folding = this.folding === 'chosen' ? 'chosen' : 'undecided';
  }

  deselect(): void {
    this.selectedKey = undefined;
    this.paint();
  }

  /** Takes the groups' colours from a graph, minimal or not. */
  show(outcome: Outcome<Table>, graph: Graph | undefined): void {
    this.groups = new Map(graph?.states.flatMap(({ name, members, group }) => (members ?? [name]).map((member) => [member, group] as const)));
    const table: Table = 'value' in outcome ? outcome.value : { states: [], pairs: [] };
    this.note.textContent = 'value' in outcome ? 'With one reachable state there is no pair to compare.' : sentence(outcome.problem.message);
    this.body.hidden = table.pairs.length === 0;
    this.note.hidden = !this.body.hidden;
    if (this.folding === 'undecided' && graph !== undefined) {
      this.folding = 'decided';
      this.node.open = 'value' in outcome && table.states.length <= maxRoomy;
    }
    const drawn = JSON.stringify(table);
    if (drawn !== this.drawn) {
      this.drawn = drawn;
      this.build(table);
    }
    this.paint();
  }

  private get round(): number {
    return Math.min(this.wantedRound, this.finalRound);
  }

  private setRound(round: number): void {
    this.wantedRound = round >= this.finalRound ? Infinity : Math.max(0, round);
    this.paint();
  }

  private select(pair: Pair): void {
    this.selectedKey = keyOf(pair.states);
    // Its reason belongs to the round that decides it.
    this.setRound(Math.max(this.round, pair.round ?? Infinity));
    this.onSelect(pair);
  }

  private build({ states, trap, pairs }: Table): void {
    const byKey = new Map(pairs.map((pair) => [keyOf(pair.states), pair]));
    const header = (name: string, scope: string) =>
      name === trap
        ? element('th', { scope, class: 'implicit', title: 'Where the missing transitions lead' }, element('span', {}, name))
        : element('th', { scope, title: name }, element('span', {}, name));
    this.finalRound = Math.max(-1, ...pairs.map(({ round }) => round ?? -1)) + 1;
    this.cells = [];
    const cell = (pair: Pair | undefined, row: number, column: number) => {
      if (pair === undefined) {
        return element('td');
      }
      const node = button({ tabindex: this.cells.length === 0 ? '0' : '-1' }, () => this.select(pair));
      this.cells.push({ pair, row, column, node });
      return element('td', {}, node);
    };
    const rows = states.slice(1).map((q, row) => {
      const cells = states.slice(0, row + 1).map((p, column) => cell(byKey.get(keyOf([p, q])), row, column));
      return element('tr', {}, header(q, 'row'), ...cells);
    });
    const footer = element('tr', {}, element('td', { class: 'corner' }), ...states.slice(0, -1).map((name) => header(name, 'col')));
    this.grid.classList.toggle('long-names', states.some((name) => name.length > 3 && name.length * states.length > 24));
    this.grid.classList.toggle('dense', states.length > maxRoomy);
    fill(this.grid, element('tbody', {}, ...rows, footer));
  }

  private paint(): void {
    const { round, selected } = this;
    const done = round === this.finalRound;
    for (const { pair, node } of this.cells) {
      const marked = pair.round !== null && pair.round <= round;
      const equivalent = done && pair.round === null;
      const group = equivalent ? this.groups.get(pair.states[0]) : undefined;
      node.className = `cell ${marked ? (pair.round === round ? 'marked fresh' : 'marked') : ''} ${groupClass(group)}`;
      node.ariaPressed = String(pair === selected);
      node.title = node.ariaLabel = `${pair.states.join(', ')}: ${marked ? `marked in round ${pair.round ?? 0}` : equivalent ? 'equivalent' : 'not marked yet'}`;
      if (marked) {
        fill(node, '×', element('sub', {}, String(pair.round)));
      } else {
        fill(node, equivalent && (group === undefined ? '≡' : inlineBadge(group)));
      }
    }
    const pairsOf = (wanted: number | null) => this.cells.filter(({ pair }) => pair.round === wanted).length;
    const left = pairsOf(null);
    const result = left === 0 ? 'Every pair is marked: no two states are equivalent.' : `${count(left, 'pair')} that no round marks ${left === 1 ? 'is' : 'are'} equivalent.`;
    const rule = round === 0 ? 'one state is final and the other is not' : `a symbol leads to a pair from round ${round - 1}`;
    this.roundLabel.textContent = done ? 'Result' : `Round ${round}`;
    this.caption.textContent = done ? result : `Marks ${count(pairsOf(round), 'pair')}: ${rule}.`;
    enable(this.earlier, round > 0);
    enable(this.later, !done);
    this.reason.classList.toggle('hint', selected === undefined);
    if (selected) {
      fill(this.reason, element('strong', {}, selected.states.join(selected.round === null ? ' ≡ ' : ' ≢ ')), selected.reason);
    } else {
      fill(this.reason, 'Pick a cell to see why, and to play its word from both states.');
    }
  }
}
