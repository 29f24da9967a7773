// What the tests that drive Chromium share.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, type Browser, type Locator, type Page, type Worker } from 'playwright-core';

/** Nothing waits for a fixed time, so this only bounds a failure. It allows for a very busy machine. */
export const patienceMs = Number(process.env.PATIENCE_MS ?? 120_000);

/** How long one try of several may take. A slow machine must be able to finish one, and there must be time for another. */
export const oneTry = { timeout: patienceMs / 6 };

function findChromium(): string | undefined {
  const dirs = (process.env.PATH ?? '').split(path.delimiter);
  return ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => dirs.map((dir) => path.join(dir, name))).find(fs.existsSync);
}

/** The reason to skip a test that needs Chromium, if there is one. */
export const skip = findChromium() === undefined && process.env.CI !== 'true' && 'SKIPPED: chromium is not installed';

export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium() ?? assert.fail('chromium is not installed');
  return chromium.launch({ executablePath, timeout: patienceMs, args: ['--disable-lcd-text'] });
}

/** Repeats an attempt until it no longer throws. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
    await setTimeout(100);
  }
}

export function hasTexts(locator: Locator, texts: string[]): Promise<void> {
  return eventually(async () => assert.deepEqual((await locator.allTextContents()).map((text) => text.trim()).sort(), texts.toSorted()));
}

export function shows(locator: Locator, text: string | RegExp): Promise<void> {
  return locator.filter({ hasText: text }).first().waitFor();
}

/** Waits for a worker that runs Go, other than one that is known. */
export function findServerWorker(page: Page, other?: Worker): Promise<Worker> {
  return eventually(async () => {
    for (const worker of page.workers()) {
      if (worker !== other && (await worker.evaluate(() => 'Go' in globalThis))) {
        return worker;
      }
    }
    return assert.fail('no worker runs the server');
  });
}
