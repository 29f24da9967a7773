import assert from 'node:assert/strict';
import { eventually, hasTexts, shows } from '../../web/test/browser';
import { audit, redundant, scenario } from './scenarios';
import type { Tab } from './site';

interface Spot {
  x: number;
  y: number;
}

async function middleOf({ page }: Tab, selector: string): Promise<Spot> {
  const { x, y, width, height } = (await page.locator(selector).boundingBox()) ?? assert.fail(`${selector} is not drawn`);
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

function placeOf(tab: Tab, state: string): Promise<Spot> {
  return middleOf(tab, `[data-state="${state}"] .outline`);
}

function isAt(tab: Tab, state: string, { x, y }: Spot): Promise<void> {
  return eventually(async () => {
    const place = await placeOf(tab, state);
    assert(Math.hypot(place.x - x, place.y - y) <= 2, `${state} is at ${place.x},${place.y}, and not at ${x},${y}`);
  });
}

async function drag({ page }: Tab, from: Spot, to: Spot): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

async function answer(tab: Tab, question: string, text: string): Promise<void> {
  await shows(tab.page.locator('.popup'), question);
  await tab.page.keyboard.type(text);
  await tab.press('Enter');
  await tab.page.locator('.popup').waitFor({ state: 'hidden' });
}

scenario('an automaton is drawn from nothing with the mouse, and its states stay put', async (tab) => {
  const { page } = tab;
  await tab.visit();
  await tab.choose('File', 'New');
  await tab.click('Draw an automaton');
  await shows(page.locator('.advice'), 'add a state');
  const { x, y } = await middleOf(tab, '.diagram');
  const left = { x: x - 180, y };
  const right = { x: x + 120, y };
  await page.mouse.click(left.x, left.y);
  await page.mouse.click(right.x, right.y);
  await tab.holds('states q0, q1\nstart q0\n');
  await isAt(tab, 'q1', right);

  await tab.click('Arrow');
  await drag(tab, left, right);
  await answer(tab, 'q0 → q1', 'a');
  await drag(tab, left, right);
  await answer(tab, 'q0 → q1', 'b');
  await page.mouse.click(right.x, right.y);
  await answer(tab, 'q1 → q1', 'a b');
  await page.mouse.click(right.x, right.y, { button: 'right' });
  await audit(tab);
  await tab.click('Final');
  const drawn = 'states q0, q1\nstart q0\nfinal q1\n\nq0 -> q1 on a, b\nq1 -> q1 on a, b\n';
  await tab.holds(drawn);

  await page.mouse.click(left.x, left.y);
  await answer(tab, 'q0 → q0', 'b');
  await shows(page.locator('.advice'), 'it has left q0 → q1');
  await tab.click('Keep both, as an NFA');
  await tab.holds(/^nondeterministic\n[^]*q0 -> q1 on a, b\nq0 -> q0 on b\n/);
  await tab.click('Undo');
  await tab.click('Undo');
  await tab.holds(drawn);

  await tab.click('Select');
  const lower = { x: right.x, y: y + 90 };
  await drag(tab, right, lower);
  await isAt(tab, 'q1', lower);
  await page.mouse.dblclick(lower.x, lower.y);
  await page.keyboard.type('q0\n');
  await shows(page.locator('.popup'), 'There is a state q0 already');
  await tab.press('ControlOrMeta+A');
  await answer(tab, 'Rename q1', '<b>');
  await tab.holds(drawn.replaceAll('q1', '"<b>"'));
  await isAt(tab, '<b>', lower);
  await isAt(tab, 'q0', left);

  await tab.click('Delete');
  await page.locator('.label').first().click();
  await page.mouse.click(left.x, left.y);
  await shows(page.locator('.advice'), 'There is no start state');
  await page.mouse.click(lower.x, lower.y, { button: 'right' });
  await tab.click('Start');
  await tab.holds('states "<b>"\nstart "<b>"\nfinal "<b>"\n\n"<b>" -> "<b>" on a, b\n');
  await tab.click('Lay out afresh');
  await eventually(async () => assert.notDeepEqual(await placeOf(tab, '<b>'), lower));
});

scenario('each gesture has its keys, and one undo', async (tab) => {
  await tab.visit();
  await tab.write(redundant);
  await hasTexts(tab.states, ['A', 'B', 'C', 'D']);
  await tab.click('Draw');
  await shows(tab.page.locator('.advice'), 'Click a state');
  await tab.page.locator('.diagram').focus();
  await tab.press('n');
  await shows(tab.page.locator('[data-state]:focus'), 'E');
  await tab.press('f', 's', 'a', 'ArrowLeft', 'Enter');
  await answer(tab, 'E → ', '1');
  await tab.press('F2');
  await answer(tab, 'Rename', 'Z');
  await tab.holds(/start E\n[^]*final .*E\n[^]*# stay\n[^]*E -> Z on 1/);
  await tab.press('Delete');
  await eventually(async () => assert.doesNotMatch(await tab.text(), /Z/));
  await tab.press(...Array<string>(6).fill('ControlOrMeta+Z'));
  await tab.holds(redundant);
});

scenario(
  'a finger draws an arrow on a phone',
  async (tab) => {
    const { page } = tab;
    await tab.visit();
    await tab.write('states A, B\nstart A\nA -> B on 0\n');
    await hasTexts(tab.states, ['A', 'B']);
    await page.getByRole('button', { name: 'Draw' }).tap();
    await page.getByRole('button', { name: 'Arrow' }).tap();
    await page.locator('.advice').scrollIntoViewIfNeeded();
    const touch = await page.context().newCDPSession(page);
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [await placeOf(tab, 'B')] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [await placeOf(tab, 'A')] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    // The browser spends a tap that comes at once on stopping the swipe.
    await eventually(async () => {
      await page.getByRole('button', { name: 'ε' }).tap();
      assert.equal(await page.getByLabel('B → A on').last().inputValue(), 'ε');
    });
    await audit(tab);
    await page.getByRole('button', { name: 'OK' }).tap();
    await tab.holds('nondeterministic\nstates A, B\nstart A\nA -> B on 0\nB -> A on ε\n');
  },
  { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, colorScheme: 'dark' },
);
