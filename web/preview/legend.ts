import { element } from '../dom';
import type { Graph } from '../protocol';
import { inlineBadge } from './badge';

const maxGroups = 8;
const maxMembers = 6;

/** Lists the groups of equivalent states, each behind its badge. */
export function legend({ states }: Graph): HTMLElement[] {
  const groups = new Map<number, string[]>();
  for (const { name, members, group } of states) {
    if (group !== undefined) {
      groups.set(group, [...(groups.get(group) ?? []), ...(members ?? [name])]);
    }
  }
  const entries = [...groups].slice(0, maxGroups).map(([group, names]) => {
    const shown = names.length > maxMembers ? [...names.slice(0, maxMembers - 1), '…'] : names;
    return element('li', {}, inlineBadge(group), element('span', {}, shown.join(' ≡ ')));
  });
  if (groups.size > maxGroups) {
    entries.push(element('li', {}, `and ${groups.size - maxGroups} more`));
  }
  if (states.some(({ reachable }) => !reachable)) {
    entries.push(element('li', {}, element('span', { class: 'faded-swatch' }), 'unreachable'));
  }
  return entries;
}
