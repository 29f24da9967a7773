// Nothing loses the user's text: not a link, a reload, another tab, or the end of the worker.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { eventually, findServerWorker, hasTexts, shows } from '../../web/test/browser';
import { redundant, scenario } from './scenarios';
import { Tab } from './site';

// Node's zlib makes and reads the links here, so that their format is held to docs/playground.md.
function linkTo(text: string | Buffer, name = 'shared'): string {
  return `#${new URLSearchParams({ name, dfa: deflateSync(text).toString('base64url') }).toString()}`;
}

function textOf(url: string): string {
  return inflateSync(Buffer.from(new URLSearchParams(new URL(url).hash.slice(1)).get('dfa') ?? '', 'base64url')).toString();
}

const theirs = 'start 状態\n状態 -> 状態 on a';

scenario('the address follows the edits, and work survives a reload and a link', async (tab, site) => {
  const { page } = tab;
  await tab.visit();
  await tab.write(redundant);
  await page.reload(); // before the address has followed
  await tab.holds(redundant);
  await tab.write(`${redundant} # more`);
  await eventually(() => assert.equal(textOf(page.url()), `${redundant} # more`));
  await tab.click('Copy link');
  await shows(tab.message, 'The link is copied');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());

  await tab.write(redundant);
  await page.goto(site.url + linkTo(theirs)); // while the address is yet to follow
  await tab.holds(theirs);
  await page.goBack();
  await tab.holds(redundant);

  const other = new Tab(await page.context().newPage(), site.url);
  await other.page.goto(site.url);
  await other.holds(redundant);
  await other.page.goto(site.url + linkTo(theirs));
  await other.holds(theirs);
  await other.write(`${theirs}, b`);
  await other.choose('File', 'Your work');
  await other.dialog.getByRole('button', { name: /^exactly-one-1/ }).click();
  await other.holds(redundant);

  // Two tabs on one document each keep their own version.
  await other.write('# second tab');
  await tab.write('# first tab');
  await tab.choose('File', 'Your work');
  await eventually(async () => assert.match(await tab.dialog.innerText(), /# first tab[^]*# second tab[^]*start 状態/));
});

scenario('a broken or oversized link gets a message, and leaves the work alone', async (tab, site) => {
  await tab.visit('#nonsense');
  await shows(tab.message, 'The link is broken');
  await tab.write(redundant);
  await tab.message.waitFor({ state: 'detached' });
  for (const [link, message] of [
    [linkTo(theirs).slice(0, -3), 'The link is broken'],
    [linkTo(Buffer.from([0xff, 0xfe])), 'The link is broken'],
    ['#dfa=%%%', 'The link is broken'],
    [linkTo(Buffer.alloc(50 << 20, 'a')), 'The link is too large'],
    [linkTo(randomBytes(800_000)), 'The link is too large'],
  ] as const) {
    await tab.page.goto(site.url + link);
    await shows(tab.message, message);
    await tab.holds(redundant);
    await tab.click('Dismiss');
  }
});

scenario('a browser that keeps nothing is said to, and the link still brings the text back', async (tab) => {
  const { page } = tab;
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error('the quota is used up');
    };
  });
  await tab.open();
  await tab.holds(/^# Words/);
  await tab.write('start A');
  await tab.press('B');
  await shows(tab.message, 'no room to keep this automaton');
  await eventually(() => assert.equal(textOf(page.url()), 'start AB'));
  await page.reload();
  await tab.holds('start AB');
});

scenario('names from a link stay text', async (tab) => {
  const { page } = tab;
  const name = '<img src=x onerror=alert(1)></style>';
  await tab.visit(linkTo(`start "${name}"\nfinal "${name}", b\n"${name}" -> b on "<i>"\nb -> b on "<i>"`, name));
  await shows(tab.problems, name);
  await shows(tab.states, '<img');
  await page.locator('.token-class').first().hover();
  await shows(page.locator('.cm-lsp-hover-tooltip'), name);
  assert.equal(await page.locator('img[src=x], i').count(), 0);
  await tab.click('Worked solution');
  await shows(tab.dialog.locator('var'), name);
  assert.equal(await page.locator('img[src=x], i').count(), 0);

  const policy = (await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content')) ?? '';
  assert.match(policy, /^default-src 'none';/);
  assert.doesNotMatch(policy, /'unsafe-|\*|http|data:/);
});

scenario('a worker that dies or hangs is replaced, and the text is still there', async (tab) => {
  const { page } = tab;
  await page.clock.install();
  await tab.visit();
  await tab.write(redundant);
  await hasTexts(tab.states, ['A', 'B', 'C', 'D']);

  const first = await findServerWorker(page);
  await first.evaluate(() => reportError(new Error('out of memory')));
  await shows(tab.message, 'stopped unexpectedly, and was started again');
  await page.keyboard.insertText('\nE -> A on 0');
  await hasTexts(tab.states, ['A', 'B', 'C', 'D', 'E']);

  const second = await findServerWorker(page, first);
  await second.evaluate(() => {
    self.onmessage = () => {
      for (;;) {
        // It never ends.
      }
    };
  });
  await page.keyboard.insertText('\nF -> A on 0');
  await page.clock.fastForward(11_000);
  await shows(tab.message, 'did not answer in 10 seconds');
  await hasTexts(tab.states, ['A', 'B', 'C', 'D', 'E', 'F']);
  await tab.holds(`${redundant}\nE -> A on 0\nF -> A on 0`);
  tab.faults.length = 0; // the worker's error is this test's own
});

scenario('a worker that keeps dying is left alone until the next edit', async (tab) => {
  const { page } = tab;
  await page.route('**/server-*.js', (route) => route.abort());
  await tab.open();
  await shows(tab.message, '3 times in a row');
  await page.unrouteAll();
  await tab.write(redundant);
  await shows(tab.problems, 'states C,D are equivalent');
  tab.faults.length = 0; // CodeMirror's client does not catch a failure to initialize
});
