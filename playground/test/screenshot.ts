// Takes the README's picture, and others in dist/ for a look at the dark scheme and at a phone.
import path from 'node:path';
import { Site } from './site';

const wide = { width: 1280, height: 800 };
const phone = { width: 390, height: 844 };
const shots = [
  { viewport: wide, colorScheme: 'light', file: 'screenshot.png' },
  { viewport: wide, colorScheme: 'dark', file: '../dist/playground-dark.png' },
  { viewport: phone, colorScheme: 'light', file: '../dist/playground-phone.png' },
  { viewport: phone, colorScheme: 'dark', file: '../dist/playground-phone-dark.png' },
] as const;

void (async () => {
  const site = await Site.start();
  try {
    for (const { file, ...options } of shots) {
      const tab = await site.newTab({ ...options, deviceScaleFactor: 1.5 });
      await tab.visit();
      await tab.states.first().waitFor();
      await tab.page.getByLabel('Word to run').fill('0100');
      await tab.page.locator('.verdict').waitFor();
      await tab.page.getByRole('heading', { level: 1 }).click(); // takes the focus ring away
      await tab.page.screenshot({ path: file });
      console.log(`Wrote ${path.resolve(file)}`);
    }
  } finally {
    await site.close();
  }
})();
