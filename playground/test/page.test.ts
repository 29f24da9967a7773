import { test } from 'node:test';
import { hasTexts, shows, skip } from '../../web/test/browser';
import { Site } from './site';

test('it opens on an example with its hint and its diagram', { skip }, async (t) => {
  const site = await Site.start();
  t.after(() => site.close());
  const tab = await site.newTab();
  await tab.visit();
  await shows(tab.problems, 'states C,D,E are equivalent');
  await hasTexts(tab.states, ['A', 'B', 'C', 'D', 'E', 'F']);
});
