// Takes the README's picture, and others for a look at the other themes. The editor's settings are the defaults.
import fs from 'node:fs';
import path from 'node:path';
import { Workbench } from './workbench';

const example = 'exactly-one-1.dfa';

async function runWord({ webview }: Workbench): Promise<void> {
  await webview.getByLabel('Word to run').fill('0100');
  await webview.locator('.verdict', { hasText: 'E is final' }).waitFor();
}

async function playPair({ webview }: Workbench): Promise<void> {
  await webview.getByRole('button', { name: 'A, F: marked' }).click();
  await webview.locator('.verdict').first().waitFor();
}

const shots = [
  { theme: 'Default Dark Modern', file: 'media/screenshot.png', steps: runWord },
  { theme: 'Default Light Modern', file: '../dist/screenshot-light.png', steps: playPair },
  { theme: 'Default High Contrast', file: '../dist/screenshot-high-contrast.png', steps: playPair },
];

async function take({ theme, file, steps }: (typeof shots)[number]): Promise<void> {
  const bench = await Workbench.start({
    files: { [example]: fs.readFileSync(path.join('..', 'examples', example)) },
    settings: { 'workbench.colorTheme': theme },
    viewport: { width: 1280, height: 780 },
    scale: 1.5,
  });
  try {
    const { page, webview } = bench;
    await bench.open(example);
    await bench.command('View: Toggle Primary Side Bar Visibility');
    await bench.command('DFA: Open Preview');
    await webview.locator('[data-state]').first().waitFor();
    await page.mouse.move(664, 400);
    await page.mouse.down();
    await page.mouse.move(620, 400, { steps: 4 });
    await page.mouse.up();
    await steps(bench);
    await webview.locator('.legend').click(); // takes the focus ring away
    await page.mouse.move(250, 700);
    await page.waitForTimeout(1500); // for the animations
    await page.screenshot({ path: file });
    console.log(`Wrote ${path.resolve(file)}`);
  } finally {
    await bench.close();
  }
}

void (async () => {
  for (const shot of shots) {
    await take(shot);
  }
})();
