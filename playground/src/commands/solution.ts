import { button } from '../../../web/dom';
import type { App } from '../app';
import { Reader } from '../ui/reader';

export async function showSolution({ editor }: App): Promise<void> {
  const solve = async (method?: 'table' | 'partition') => (await editor.ask('dfa/explain', { method, format: 'html' })).pages ?? [];
  const choice = (label: string, method: 'table' | 'partition') => button({ class: 'button small' }, () => void reader.replace(solve(method)), label);
  const reader: Reader = new Reader('Worked solution', await solve(), [choice('Table', 'table'), choice('Partitions', 'partition')]);
}
