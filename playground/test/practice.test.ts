import assert from 'node:assert/strict';
import { eventually, findServerWorker, hasTexts, shows } from '../../web/test/browser';
import { audit, scenario } from './scenarios';
import type { Tab } from './site';

/** Round 1 tells A from B, and C and D are equivalent. */
const chain = 'start A\nfinal C, D\nA -> B on 0\nB -> C on 0\nC -> D on 0\nD -> C on 0';

async function practise(tab: Tab): Promise<void> {
  await tab.visit();
  await tab.write(chain);
  await shows(tab.problems, 'equivalent');
  await tab.click('Practice');
  await shows(tab.page.locator('.task'), 'Round 0');
}

async function keepsTheSecret({ page }: Tab): Promise<void> {
  await shows(page.locator('#summary'), 'practice mode');
  await hasTexts(page.locator('#problems li'), ['No problems.']);
  await eventually(async () => assert.equal(await page.locator('.inlay, .diagram .grouped, .marked:visible, .legend:visible').count(), 0));
  assert.equal(await page.getByRole('button', { name: /^Minim/ }).count(), 0);
}

function says({ page }: Tab, text: string): Promise<void> {
  return shows(page.locator('.judgement'), text);
}

scenario('a table is filled by keyboard', async (tab) => {
  const { page } = tab;
  await practise(tab);
  await keepsTheSecret(tab);
  await page.getByRole('button', { name: 'A, B: not marked' }).focus();
  await tab.press('ArrowDown', 'Enter', 'ArrowRight', 'Enter', 'ArrowDown', 'Enter', 'd');
  await says(tab, 'needs 1 more mark');
  await tab.press('ArrowRight', 'Enter');
  await says(tab, 'No: C and D are both final');
  await audit(tab);
  await tab.press('h');
  await says(tab, 'Look at (A,D)');
  await tab.press('ArrowLeft', 'ArrowLeft', 'Enter', 'ArrowUp', 'ArrowUp', 'Enter');
  await says(tab, 'early');
  await tab.press('d', 'd');
  await shows(page.locator('.task'), 'Group the states');
  await tab.press('d');
  await says(tab, 'C and D belong in one class');
  await tab.press('Tab', 'ArrowLeft', 'Space', 'ArrowLeft', 'Space', 'g', 'd');
  await says(tab, 'The minimal DFA has 3 states');
  await hasTexts(page.locator('.block'), ['A', 'B', 'CD']);
  await tab.click('View');
  await shows(tab.problems, 'equivalent');
  await tab.holds(chain);
});

scenario(
  'blocks are split by touch on a phone',
  async (tab) => {
    const tap = async (...names: string[]) => {
      for (const name of names) {
        await tab.page.getByRole('button', { name, exact: true }).tap();
      }
    };
    await practise(tab);
    await tap('Partitions', 'C, final', 'Split them off');
    await says(tab, 'they stay together');
    await audit(tab);
    await tap('D, final', 'Split them off', 'Done with this round');
    await shows(tab.page.locator('.task'), 'Round 1');
    await tap('A', 'Split them off', 'Done with this round', 'Done with this round');
    await says(tab, 'The minimal DFA has 3 states');
    await hasTexts(tab.page.locator('.block'), ['A', 'B', 'CD']);
  },
  { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, colorScheme: 'dark' },
);

scenario('an exercise keeps its answer hidden through a reload and a restart of the server', async (tab) => {
  const { page } = tab;
  await tab.visit();
  await page.getByRole('button', { name: /^Minimal/ }).click();
  await tab.click('Exercise');
  await tab.holds(/^# Minimize this DFA/);
  await shows(page.locator('.task'), 'Round 0');
  await keepsTheSecret(tab);
  await page.reload();
  await keepsTheSecret(tab);
  const worker = await findServerWorker(page);
  await worker.evaluate(() => reportError(new Error('a crash')));
  await findServerWorker(page, worker);
  await tab.click('Hint');
  await says(tab, 'Look at');
  await keepsTheSecret(tab);
});
