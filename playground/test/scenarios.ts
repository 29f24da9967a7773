// Runs each scenario in a new user's tab, and fails it on any fault of the page.
import assert from 'node:assert/strict';
import path from 'node:path';
import { after, test } from 'node:test';
import type * as Axe from 'axe-core';
import { source as axeSource } from 'axe-core';
import type { BrowserContextOptions } from 'playwright-core';
import { skip } from '../../web/test/browser';
import { Site, type Tab } from './site';

let starting: Promise<Site> | undefined;
after(async () => (await starting)?.close());

/** The service worker is off unless options allow it: it would download everything a second time. */
export function scenario(name: string, steps: (tab: Tab, site: Site) => Promise<void>, options?: BrowserContextOptions): void {
  test(name, { skip }, async () => {
    starting ??= Site.start();
    const site = await starting;
    const tab = await site.newTab({ serviceWorkers: 'block', ...options });
    try {
      await steps(tab, site);
      assert.deepEqual(tab.faults, []);
    } catch (error) {
      const picture = path.resolve('out', 'failures', `${name.replace(/\W+/g, '-')}.png`);
      await tab.page.screenshot({ path: picture }).then(() => console.log(`The page as it failed: ${picture}`), console.error);
      throw error;
    } finally {
      await tab.page.context().close();
    }
  });
}

export async function audit({ page }: Tab): Promise<void> {
  await page.evaluate(`globalThis.axe ?? (() => { ${axeSource} })()`);
  const { violations } = await page.evaluate(() => (globalThis as unknown as { axe: typeof Axe }).axe.run());
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary = '' }) => `${id}: ${html.slice(0, 150)}: ${failureSummary}`)),
    [],
  );
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), 'the page scrolls sideways');
}

export const redundant = `# Exactly one 1.
start A
final C, D
A -> B on 0
A -> C on 1
B -> A on 0
B -> D on 1
C -> D on 0
D -> C on 0  # stay
partial`;

export const jflap = `<structure><type>fa</type><automaton>
<state id="0" name="zeros"><initial/></state><state id="1" name="one"><final/></state>
<transition><from>0</from><to>0</to><read>0</read></transition>
<transition><from>0</from><to>1</to><read>1</read></transition>
</automaton></structure>`;
