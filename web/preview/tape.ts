import { element, icon } from '../dom';
import type { Run } from '../protocol';

function place(states: string[]): string {
  return states.length === 1 ? states.join() : `{${states.join(', ')}}`;
}

/** The step that a run has reached after n symbols. One that is stuck stays at its last. */
export function stepAt(run: Run, n: number): number {
  return Math.min(n, run.steps.length - 1);
}

/** The position at which a run's verdict is known: after the word, or at the symbol that leads nowhere. */
export function verdictAt(run: Run): number {
  return Math.min(run.symbols.length, run.steps.length);
}

/** Lays runs of one word out as rows of a grid: A -0-> B -1-> C. Each cell knows its position in the word. */
export function tape(runs: Run[]): HTMLElement[] {
  const length = Math.max(...runs.map(verdictAt));
  return runs.map((run, lane) => {
    const cell = (name: string, position: number, text: string) => element('span', { class: name, 'data-position': String(position) }, text);
    const cells = run.steps.map((step) => place(step.states));
    return element(
      'div',
      { class: `lane ${lane === 0 ? 'first' : 'second'}` },
      cell('stop', 0, cells[0] ?? ''),
      ...run.symbols.slice(0, length).flatMap((symbol, i) => {
        const next = cells[i + 1];
        return [cell('move', i + 1, symbol), cell(next === undefined ? 'stop nowhere' : 'stop', i + 1, next ?? '∅')];
      }),
    );
  });
}

export function verdict(run: Run, withStart: boolean): HTMLElement {
  return element(
    'div',
    { class: `verdict ${run.accepted ? 'accepted' : 'rejected'}` },
    element('strong', {}, icon(run.accepted ? 'accept' : 'reject'), run.accepted ? 'Accepted' : 'Rejected'),
    `${withStart ? ` from ${place(run.steps[0]?.states ?? [])}` : ''}: ${run.reason}`,
  );
}

/** Says where a run stands before its verdict. */
export function progress(run: Run, position: number): HTMLElement {
  const here = place(run.steps[position]?.states ?? []);
  const next = run.symbols[position] ?? '';
  return element('div', { class: 'progress' }, `In ${here} after ${position} of ${run.symbols.length} symbols; next is ${next}`);
}
