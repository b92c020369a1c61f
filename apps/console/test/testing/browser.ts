import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = (
  process.env.FAIRLEAD_CHROMIUM ? [process.env.FAIRLEAD_CHROMIUM] : onPath
).find((path) => existsSync(path));
/** It only ends a hang. */
const PATIENCE_MS = Number(process.env.FAIRLEAD_TEST_PATIENCE_MS ?? 90_000);
const MISSING = 'Chromium was not found. Install it, or set FAIRLEAD_CHROMIUM to its path.';

/**
 * Like `describe`, and hands the block a way to open pages. Without a browser it skips and says so,
 * or fails if one is required.
 */
export function describeInBrowser(name, block) {
  if (!executablePath && process.env.FAIRLEAD_REQUIRE_BROWSER === '1')
    return it(name, () => expect.fail(MISSING));
  if (!executablePath) process.stderr.write(`Skipped the browser tests of ${name}. ${MISSING}\n`);

  describe.skipIf(!executablePath)(name, () => {
    let browser;
    beforeAll(
      async () =>
        void (browser = await chromium.launch({
          executablePath,
          args: ['--disable-gpu', '--disable-quic'],
        })),
    );
    afterAll(() => browser?.close());
    block((url, device = {}) => openPage(browser, url, device));
  });
}

/**
 * The test fails if the page throws, breaks its content security policy or asks another host for
 * anything.
 */
async function openPage(browser, url, device) {
  // The browser's zone is far from any terminal's, so that a time shown in the wrong one is seen.
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    timezoneId: 'Pacific/Honolulu',
    reducedMotion: 'reduce',
    ...device,
  });
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      faults.push(message.text());
  });
  page.on(
    'request',
    (request) =>
      new URL(request.url()).origin === new URL(url).origin ||
      faults.push(`asked for ${request.url()}`),
  );
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Polls until the matcher holds. */
export const eventually = (probe) => expect.poll(probe, { timeout: PATIENCE_MS, interval: 100 });
export const textOf = (locator) =>
  eventually(async () => (await locator.allInnerTexts()).join('\n').replace(/\s+/g, ' '));

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const vessel = (page, name) =>
  page.getByRole('listbox', { name: 'Berth chart' }).getByRole('option', { name });
export const descriptionOf = (page, name) =>
  eventually(() => vessel(page, name).getAttribute('aria-label'));
