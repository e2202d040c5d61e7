// What makes browsing quick, and that it does no harm. The times themselves are the benchmark's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, serveApp, serveProxy } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { LISTING, OVERLAID, passwordFile, startSite, webRoot } from '../support/nginx.js';
import * as pages from '../support/page.js';
import { entries, entry, expectNames, PHONE } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const FILES = { 'a/one': '', 'b/two': '', 'c/three': '', 'd/four': '' };
/** Well past the rest that starts a fetch. */
const REST = 400;

const listingsOf = (site) =>
  site.requests().flatMap((line) => /(\/\w+\/)\?format=json/.exec(line)?.[1] ?? []);

/** The code that fetches ahead comes after the first rows. */
const whenReady =
  (open) =>
  async (page, ...rest) => {
    const opened = await open(page, ...rest);
    await page.waitForLoadState('networkidle');
    return opened;
  };
const [visit, openSite] = [pages.visit, pages.openSite].map(whenReady);

/** A proxy that holds back the requests for which `holds` is true, until `release`. */
async function holding(site, holds) {
  const held = [];
  const proxy = await serveProxy(async (req, res) => {
    if (holds(req)) await new Promise((resume) => held.push({ url: req.url, resume }));
    const { status, headers, bytes } = await ask(site.origin, req.url, req.headers);
    res.writeHead(status, headers).end(bytes);
  });
  const release = () => {
    for (const { resume } of held.splice(0)) resume();
  };
  return { ...proxy, held, release };
}

/** Only the fetch ahead comes without the cookie. */
async function openWithHeldClicks(page, site) {
  const proxy = await holding(site, ({ url, headers }) => /^\/[a-d]\//.test(url) && headers.cookie);
  await page.context().addCookies([{ name: 'me', value: '1', url: proxy.origin }]);
  await visit(page, proxy.origin);
  return proxy;
}

for (const [setup, options] of Object.entries({ 'listing.conf': {}, overlay: OVERLAID })) {
  test(`a hovered folder opens before its answer, which then corrects it: ${setup}`, async ({
    page,
  }) => {
    const site = await startSite({ files: FILES, ...options });
    const proxy = await openWithHeldClicks(page, site);
    await entry(page, 'a').hover();
    await expect.poll(() => site.requests().join()).toContain('GET /a/');
    writeFileSync(join(site.root, 'a/new'), '');
    await entry(page, 'a').click();
    await expectNames(page, ['one']);
    await expect.poll(() => proxy.held.length).toBe(1);
    // A step in the history that stays in the folder does not call the answer off.
    await page.evaluate(() => history.pushState({}, '', '?filter=') ?? history.back());
    await sleep(REST);
    proxy.release();
    await expectNames(page, ['new', 'one']);
  });
}

test('what was fetched ahead is not shown once it is old', async ({ page }) => {
  const site = await startSite({ files: FILES });
  await page.clock.install();
  const proxy = await openWithHeldClicks(page, site);
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => listingsOf(site)).toEqual(['/a/']);
  await page.clock.fastForward(6000);
  await page.keyboard.press('Enter');
  await expect(page.locator('main')).toHaveAttribute('aria-busy', 'true');
  await expectNames(page, ['a', 'b', 'c', 'd']);
  proxy.release();
  await expectNames(page, ['one']);
});

test('a folder that this visitor may not have does not stay on show', async ({ page }) => {
  const server = `location / { ${LISTING} } location /a/ { if ($cookie_me) { return 403; } ${LISTING} }`;
  const site = await startSite({ files: FILES, server });
  const proxy = await openWithHeldClicks(page, site);
  await entry(page, 'a').hover();
  await expect.poll(() => listingsOf(site)).toEqual(['/a/']);
  await entry(page, 'a').click();
  await expect.poll(() => proxy.release() ?? page.title().catch(String)).toBe('403 Forbidden');
  await page.goBack();
  await expectNames(page, ['a', 'b', 'c', 'd']);
});

test('the second click of a double click does not act on the folder that has opened', async ({
  page,
}) => {
  const site = await openSite(page, '/', { files: FILES });
  await entry(page, 'a').click();
  await expectNames(page, ['one']);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await sleep(REST);
  await expect(page).toHaveURL(`${site.origin}/a/`);
});

test('one folder is fetched at a time, and of those that wait only the last', async ({ page }) => {
  const site = await startSite({ files: FILES });
  const proxy = await holding(site, ({ url }) => url.includes('format=json'));
  await visit(page, proxy.origin);
  for (const name of ['a', 'b', 'c']) {
    await entry(page, name).hover();
    await sleep(REST);
  }
  expect(proxy.held.map(({ url }) => url)).toEqual(['/a/?format=json']);
  await expect.poll(() => proxy.release() ?? listingsOf(site)).toEqual(['/a/', '/c/']);
});

test('no login is asked for or sent, and a site that refuses is left alone', async ({ page }) => {
  const server = `location / { ${LISTING} }
    location ~ ^/[a-d]/ { auth_basic x; auth_basic_user_file ${passwordFile('me:pw')}; }`;
  const site = await openSite(page, '/', { files: FILES, server });
  const session = await page.context().newCDPSession(page);
  const challenges = [];
  session.on('Fetch.authRequired', ({ request }) => challenges.push(request.url));
  session.on('Fetch.requestPaused', ({ requestId }) =>
    session.send('Fetch.continueRequest', { requestId }),
  );
  await session.send('Fetch.enable', { handleAuthRequests: true });
  for (const name of ['a', 'b', 'a', 'c', 'd']) {
    await entry(page, name).hover();
    await sleep(REST);
  }
  expect([listingsOf(site), challenges]).toEqual([['/a/', '/b/', '/c/'], []]);
  await entry(page, 'a').click();
  await expect.poll(() => challenges).toHaveLength(1);
});

test('a very large folder is tried once, and opens whole all the same', async ({ page }) => {
  const root = webRoot(FILES);
  writeNumbered(join(root, 'big'), 7000);
  const site = await openSite(page, '/', { root });
  for (const name of ['big', 'a', 'big']) {
    await entry(page, name).hover();
    await sleep(REST);
  }
  expect(listingsOf(site)).toEqual(['/big/', '/a/']);
  await entry(page, 'big').click();
  await expect(page.locator('.totals')).toContainText('7,000 files');
});

for (const [why, config, script = ''] of [
  ['prefetch: false', { prefetch: false }],
  ['that setting on the folder', { folders: { '/a/': { prefetch: false } } }],
  [
    'Save-Data',
    {},
    "Object.defineProperty(navigator, 'connection', { value: { saveData: true } })",
  ],
]) {
  test(`nothing is fetched ahead with ${why}`, async ({ page }) => {
    await page.addInitScript(script);
    const site = await openSite(page, '/', { files: FILES, config });
    await entry(page, 'a').hover();
    await sleep(REST);
    await page.keyboard.press('ArrowDown');
    await sleep(REST);
    expect(listingsOf(site)).toEqual([]);
  });
}

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a folder is fetched as the finger lands', async ({ page }) => {
    const site = await openSite(page, '/', { files: FILES });
    const { x, y } = await entry(page, 'b').boundingBox();
    const session = await page.context().newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', {
      type: 'touchStart',
      touchPoints: [{ x: x + 9, y: y + 9 }],
    });
    await expect.poll(() => listingsOf(site)).toEqual(['/b/']);
  });
});

test('one screen is drawn first, and then every row for find-in-page', async ({ page }) => {
  await page.addInitScript(() => {
    window.counts = new Set();
    const count = () => window.counts.add(document.querySelectorAll('a[data-entry]').length);
    new MutationObserver(count).observe(document, { childList: true, subtree: true });
  });
  await openSite(page, '/', { root: writeNumbered(webRoot(), 300) });
  await expect(entries(page)).toHaveCount(300);
  expect(await page.evaluate(() => [...window.counts])).toEqual([0, 720 / 40, 300]);
  expect(await page.evaluate(() => window.find('file-299.txt'))).toBe(true);
});

for (const server of ['nginx', 'node']) {
  test(`a return visit waits for no file, and an edit arrives by the load after it: ${server}`, async ({
    page,
  }) => {
    const config = (siteTitle) =>
      `const AUTOINDEX_CONFIG = ${JSON.stringify({ siteTitle, theme: 'paper' })};`;
    const root = webRoot(FILES, config('Before'));
    const site = server === 'nginx' ? await startSite({ root }) : await serveApp(dirlight(root));
    let isReturn = false;
    const proxy = await holding(site, ({ url }) => isReturn && url.startsWith('/_autoindex/'));
    await visit(page, `${proxy.origin}/a/`);

    writeFileSync(join(root, '_autoindex/_autoindex-config.js'), config('After the edit'));
    isReturn = true;
    await page.goto(`${proxy.origin}/b/`, { waitUntil: 'commit' });
    await expectNames(page, ['two']);
    await expect.poll(() => proxy.held.map(({ url }) => url).join()).toContain('-config.js');
    isReturn = false;
    proxy.release();
    await sleep(REST);
    await visit(page, `${proxy.origin}/c/`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('After the edit');
  });
}
