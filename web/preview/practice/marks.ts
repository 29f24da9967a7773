import { fill } from '../../dom';
import type { Judgement } from '../../protocol';
import { cross, pairKey, type Staircase } from '../staircase';

/** Paints the student's marks, the pair that the answer is about, and the pairs that it goes to. */
export function paintMarks(staircase: Staircase, { states, trap, final, progress, verdict, pair, leadsTo = [] }: Judgement): void {
  staircase.build(states, trap, final);
  const rounds = new Map(progress.marks.map((mark) => [pairKey(mark.states), mark.round]));
  const targets = new Set(leadsTo.map(pairKey));
  for (const cell of staircase.cells) {
    const { node } = cell;
    const key = pairKey(cell.states);
    const round = rounds.get(key);
    const isMeant = key === pairKey(pair ?? []);
    node.className = 'cell';
    node.classList.toggle('marked', round !== undefined);
    node.classList.toggle('fresh', round === progress.round && progress.phase === 'rounds');
    node.classList.toggle('meant', isMeant);
    node.classList.toggle('target', targets.has(key) && !isMeant);
    node.ariaDisabled = String(progress.phase !== 'rounds');
    node.ariaLabel = `${cell.states.join(', ')}: ${round === undefined ? 'not marked' : `marked in round ${round}`}`;
    node.title = node.ariaLabel;
    if (round !== undefined) {
      cross(node, round);
    } else if (isMeant && verdict === undefined) {
      fill(node, '?');
      node.scrollIntoView({ block: 'nearest', inline: 'nearest' }); // a hint may name a cell that is out of sight
    } else {
      fill(node);
    }
  }
}
