// Times a keystroke in the playground, from the key's event to the frame that shows its hint.
import { shows } from '../../web/test/browser';
import { Site } from './site';

const keystrokes = 60;
const pauseMs = 150; // a quick typist's

/** A minimal DFA but for its last line: while that ends in q1, the state twin is equivalent to q0. */
function automaton(states: number): string {
  const n = states - 1;
  const lines = ['start q0', 'final q7'];
  for (let i = 0; i < n; i++) {
    lines.push(`q${i} -> q${(i + 1) % n} on a`, `q${i} -> ${i === 3 ? 'twin' : `q${(i * i + 5) % n}`} on b`);
  }
  return [...lines, 'twin -> q5 on b', 'twin -> q1 on a'].join('\n');
}

/** Runs in the page. The promise is in an object, so that the caller does not wait for it yet. */
function timeNextKey(wantsHint: boolean): { time: Promise<number> } {
  const list = document.getElementById('problems') ?? document.body;
  const time = new Promise<number>((resolve) => {
    let pressed = NaN;
    addEventListener('keydown', (event) => (pressed = event.timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (list.textContent.includes('are equivalent') === wantsHint) {
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - pressed));
      }
    });
    observer.observe(list, { childList: true });
  });
  return { time };
}

async function measure(site: Site, states: number): Promise<void> {
  const tab = await site.newTab({ serviceWorkers: 'block' });
  const began = performance.now();
  await tab.visit();
  const loadMs = performance.now() - began;
  await tab.write(automaton(states));
  await shows(tab.problems, 'q0,twin are equivalent');
  await tab.press(...Array<string>(' on a'.length).fill('ArrowLeft'));

  const times: number[] = [];
  for (let i = 0; i < keystrokes; i++) {
    const wantsHint = i % 2 === 1;
    const timer = await tab.page.evaluateHandle(timeNextKey, wantsHint);
    await tab.page.waitForTimeout(pauseMs);
    await tab.press(wantsHint ? 'Backspace' : '0');
    times.push(await timer.evaluate(({ time }) => time));
  }
  times.sort((a, b) => a - b);
  const at = (share: number) => (times[Math.floor(share * (keystrokes - 1))] ?? NaN).toFixed(0);
  console.log(`playground, ${states} states: keystroke to hint ${at(0.5)} ms (median), ${at(0.95)} ms (95%), ${at(1)} ms (most); first load ${loadMs.toFixed(0)} ms`);
  await tab.page.context().close();
}

void (async () => {
  const site = await Site.start();
  try {
    console.log(`playground: ${(site.gzippedBytes / 1e6).toFixed(2)} MB with gzip`);
    await measure(site, 1000);
  } finally {
    await site.close();
  }
})();
