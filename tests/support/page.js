import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { startSite } from './nginx.js';
import { expect } from './test.js';

const axeSource = createRequire(import.meta.url)('axe-core').source;

export const STRICT_POLICY = `add_header Content-Security-Policy "default-src 'self'" always;`;
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export async function visit(page, url) {
  await page.goto(url);
  await page.locator('main').waitFor();
}

/** Starts nginx under a strict CSP, and opens `path`. */
export async function openSite(page, path, options = {}) {
  const site = await startSite({ ...options, http: `${STRICT_POLICY} ${options.http ?? ''}` });
  await visit(page, site.origin + path);
  return site;
}

/** Opens a folder on plain HTTP, where a zip is made in memory. */
export async function openInsecure(page, path, options) {
  const site = await startSite(options);
  await visit(page, `http://files.test:${site.port}${path}`);
  return site;
}

export const entries = (page) => page.locator('a[data-entry]');
export const entry = (page, name) => entries(page).and(page.getByTitle(name, { exact: true }));
export const row = (page, name) => page.locator('[data-index]', { has: entry(page, name) });
export const filterBox = (page) => page.locator('input[type=search]');
export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Exact, unlike toHaveText, which folds white space. A page that is just navigating is asked again. */
export const expectNames = (page, names) =>
  expect.poll(() => entries(page).allTextContents().catch(String)).toEqual(names);

/** The first screen has only its own rows, so this waits until the page has its whole height. */
export async function scrollPage(page, top) {
  await button(page, 'Options').waitFor();
  await expect(page.locator('.windowed:not([style*=height])')).toHaveCount(0);
  await page.evaluate((to) => scrollTo(0, to ?? document.documentElement.scrollHeight), top);
}

export async function fromMenu(page, label) {
  await button(page, 'Options').click();
  await page.getByRole('dialog').getByText(label, { exact: true }).click();
}

export async function expectAccessible(page) {
  await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);
}

/** Marks the document, so that a test can tell whether it is still the same one. */
export async function markDocument(page) {
  await page.evaluate(() => Object.assign(window, { isMarked: true }) && 0);
  return () => page.evaluate(() => window.isMarked === true);
}

/** Clicks a button that copies, and returns what it copied. Works on plain HTTP too. */
export async function copiedBy(page, name) {
  await page.evaluate(() => {
    window.copied = undefined;
    const keep = (text) => Object.assign(window, { copied: text });
    if (navigator.clipboard) navigator.clipboard.writeText = async (text) => keep(text);
    else addEventListener('copy', (event) => keep(event.clipboardData.getData('text/plain')));
  });
  await button(page, name).last().click();
  return (await page.waitForFunction(() => window.copied)).jsonValue();
}

/** Does something that saves a file, and gives that file's name, place and bytes. */
export async function savedBy(page, action) {
  // Under a limit on requests, the page first waits for its turn.
  const started = page.waitForEvent('download', { timeout: 50_000 });
  const [download] = await Promise.all([started, action()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Drags one finger through these points, each `[x, y]`. */
export async function swipe(page, ...points) {
  const session = await page.context().newCDPSession(page);
  for (const [at, [x, y]] of points.entries()) {
    const type = at ? 'touchMove' : 'touchStart';
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
  }
  // A finger that is lifted at full speed starts a fling, which the next tap would only stop.
  await page.waitForTimeout(100);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await session.detach();
}

/** The rows of the archive in the preview. */
export const members = (page) => page.getByRole('dialog').locator('tbody a');
export const member = (page, name) => members(page).and(page.getByTitle(name, { exact: true }));
