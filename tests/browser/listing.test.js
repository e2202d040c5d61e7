import { setTimeout as sleep } from 'node:timers/promises';
import { serveApp, serveProxy } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { CLASSIC, OVERLAID, startSite, webRoot } from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  fromMenu,
  openSite,
  row,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import {
  AWKWARD_FILES,
  AWKWARD_FOLDERS,
  LEGACY_NAMES,
  writeAwkwardTree,
} from '../support/trees.js';

const FILES = {
  'file10.txt': { size: 1, mtime: 3e8 },
  'File2.iso': { size: 3000, mtime: 1e8 },
  'àlex.pdf': { size: 20, mtime: 2e8 },
  'zoo/': {},
};
const BY_NAME = ['zoo', 'àlex.pdf', 'File2.iso', 'file10.txt'];

function awkwardMedia() {
  const root = webRoot();
  writeAwkwardTree(`${root}/media`);
  return root;
}

for (const [recipe, options] of Object.entries({
  'listing.conf': {},
  'the classic recipe': CLASSIC,
  'the overlay': OVERLAID,
})) {
  test(`with ${recipe}, every name is shown as it is and linked by its bytes`, async ({ page }) => {
    const site = await openSite(page, '/media/files/', { ...options, root: awkwardMedia() });
    const links = () =>
      entries(page).evaluateAll((all) => all.map((link) => [link.textContent, link.pathname]));
    expect((await links()).map(([name]) => name).sort()).toEqual(AWKWARD_FILES.toSorted());
    for (const [name, path] of await links()) expect((await site.get(path)).text).toBe(name);
    expect(await page.title()).toBe('/media/files/ – 127.0.0.1');

    await visit(page, `${site.origin}/media/legacy/`);
    const reached = await Promise.all(
      (await links()).map(async ([, path]) => (await site.get(path)).bytes),
    );
    expect(reached.sort(Buffer.compare)).toEqual(LEGACY_NAMES.toSorted(Buffer.compare));

    await visit(page, `${site.origin}/media/folders/`);
    for (const name of AWKWARD_FOLDERS) {
      await entry(page, name).click();
      await expectNames(page, ['inside.txt']);
      expect(await page.locator('nav[aria-label=Breadcrumb] [aria-current]').textContent()).toBe(
        name,
      );
      expect((await site.get((await links())[0][1])).text).toBe(name);
      await page.getByRole('navigation').getByRole('link', { name: 'folders' }).click();
      // Chromium may not close a page that has just begun to load another.
      await entry(page, name).waitFor();
    }
  });
}

test('spaces keep their width, and an override cannot disguise the extension', async ({ page }) => {
  await openSite(page, '/', { files: { 'a b': '', 'a  b': '', 'invoice\u202etxt.exe': '' } });
  const width = async (name) => (await entry(page, name).locator('.label').boundingBox()).width;
  expect(await width('a  b')).toBeGreaterThan(await width('a b'));
  const lefts = await entry(page, 'invoice\u202etxt.exe').evaluate((link) => {
    const tail = link.querySelector('.control').nextSibling;
    return [...tail.data].map((_, at) => {
      const range = new Range();
      range.setStart(tail, at);
      range.setEnd(tail, at + 1);
      return range.getBoundingClientRect().left;
    });
  });
  expect([lefts.length, lefts]).toEqual([7, lefts.toSorted((a, b) => a - b)]);
});

test('sizes, dates and odd entries, rounded and exact', async ({ page }) => {
  const site = await openSite(page, '/edge/', { root: writeAwkwardTree(webRoot()) });
  await expect(entries(page)).toHaveCount(10);
  await expect(row(page, 'five-gib.iso').getByTitle('5,368,709,120 B')).toHaveText('5 GiB');
  await expect(row(page, 'epoch.txt').locator('time')).toHaveText(/Jan 1, 1970, 12:00\sAM/);
  await expect(row(page, 'future.txt').locator('time')).toHaveAttribute(
    'datetime',
    '2100-01-01T00:00:00.000Z',
  );
  await expect(page.locator('.totals')).toContainText(/3 folders · 7 files · .5 GiB/);
  await fromMenu(page, 'Exact sizes and dates');
  await expect(row(page, 'five-gib.iso')).toContainText('5,368,709,120 B');
  await expect(row(page, 'future.txt')).toContainText('2100-01-01 00:00:00');
  expect([
    site.errors(),
    site.requests().filter((line) => !line.startsWith('200')),
    page.messages,
  ]).toEqual([[], [], []]);
});

test('columns sort both ways; the choice is in the URL and remembered', async ({ page }) => {
  const site = await openSite(page, '/', { files: FILES });
  await expectNames(page, BY_NAME);
  await button(page, 'Size').click();
  await button(page, 'Size').click();
  await expectNames(page, ['zoo', 'file10.txt', 'àlex.pdf', 'File2.iso']);
  await button(page, 'Size').click();
  await expect(page.getByRole('columnheader', { name: 'Size' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );
  await expect(page).toHaveURL(/\?sort=size&order=desc$/);
  await visit(page, `${site.origin}/`);
  await expectNames(page, ['zoo', 'File2.iso', 'àlex.pdf', 'file10.txt']);

  for (const [query, names] of Object.entries({
    'sort=name': BY_NAME,
    'C=M;O=D': ['zoo', 'file10.txt', 'àlex.pdf', 'File2.iso'],
    'C=N&O=D&P=f*': ['file10.txt', 'File2.iso'],
    'sort=type&order=junk': ['zoo', 'File2.iso', 'àlex.pdf', 'file10.txt'],
  })) {
    await visit(page, `${site.origin}/?${query}`);
    await expectNames(page, names);
  }
  await expect(page.getByRole('columnheader', { name: 'Type' })).toHaveAttribute(
    'aria-sort',
    'ascending',
  );
});

test('the filter takes text and globs, marks matches, and has a state for none', async ({
  page,
}) => {
  await openSite(page, '/', { files: FILES });
  await filterBox(page).pressSequentially('A\u0300L');
  await expect(page.locator('mark')).toHaveText('àl');
  await filterBox(page).fill('f*.ISO');
  await page.reload();
  await expectNames(page, ['File2.iso']);
  await filterBox(page).fill('<none>');
  await expect(page.getByText('Nothing matches “<none>”')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Clear filter').click();
  await expectNames(page, BY_NAME);
});

test('an empty folder says so', async ({ page }) => {
  await openSite(page, '/empty/', { files: { 'empty/': {} } });
  await expect(page.getByText('This folder is empty')).toBeVisible();
  await expectAccessible(page);
});

/** Relays a site, but spoils the data in its page and, optionally, the JSON too. */
const spoiling = (site, spoil, jsonToo) =>
  serveProxy(async (req, res) => {
    const { status, headers, text, bytes } = await site.get(req.url, {
      accept: req.headers.accept,
    });
    res.writeHead(status, { 'content-type': headers['content-type'] });
    const isData = req.url.endsWith('/') || (jsonToo && req.url.includes('format=json'));
    if (isData && req.method === 'GET') spoil(res, text);
    else res.end(bytes);
  });

/** Breaks the connection inside the listing, once `moment` has come. */
const cutOffAt = (moment) => (res, text) =>
  res.write(text.slice(0, text.indexOf('File2')), () => moment().finally(() => res.destroy()));
const cutOff = (page) =>
  cutOffAt(() =>
    page
      .locator('body')
      .waitFor({ state: 'attached' })
      .catch(() => {}),
  );

test('a listing that is cut off is fetched again', async ({ page }) => {
  const proxy = await spoiling(await startSite({ files: FILES }), cutOff(page), false);
  await page.goto(proxy.origin, { waitUntil: 'commit' });
  await expectNames(page, BY_NAME);
});

test('a page that is always cut off in its head is tried again, and then listed plainly', async ({
  page,
}) => {
  const proxy = await spoiling(
    await startSite({ files: FILES }),
    cutOffAt(() => sleep(1000)),
    false,
  );
  await page.route('**/_autoindex-config.js', () => {});
  await page.goto(proxy.origin, { waitUntil: 'commit' });
  await expect(page).toHaveTitle('Index of /', { timeout: 40_000 });
});

const forbidden = () => (res, text) =>
  res.end(text.replace(/\[\r\n.*\]/s, '<html><head><title>403 Forbidden</title></head></html>'));
for (const [spoil, cause] of [
  [cutOff, 'was cut off'],
  [forbidden, 'no permission to read it (403)'],
]) {
  test(`a listing that stays broken names the cause: ${cause}`, async ({ page }) => {
    const proxy = await spoiling(await startSite({ files: FILES }), spoil(page), true);
    await page.goto(proxy.origin, { waitUntil: 'commit' });
    await expect(page.getByRole('alert')).toContainText(cause);
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Plain listing' }).click();
    await expect(page).toHaveTitle('Index of /');
  });
}

test('without its script the page explains itself', async ({ page }) => {
  const site = await startSite({ files: { 'media/a': '' } });
  await page.route('**/assets/*.js', (route) => route.abort());
  await page.goto(`${site.origin}/media/`);
  await expect(page.getByText('The file browser has not started')).toBeVisible();
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });
  test('the browser ends at the plain listing, on nginx and on Node', async ({ page }) => {
    const site = await startSite({ files: FILES });
    for (const { origin } of [site, await serveApp(dirlight(site.root))]) {
      await page.goto(origin);
      await expect(page.getByRole('link', { name: 'file10.txt' })).toBeVisible();
    }
  });

  test('the classic recipe, which has none, says so once and stays', async ({ page }) => {
    const site = await startSite({ ...CLASSIC, files: { 'media/a': '' } });
    await page.goto(`${site.origin}/media/`);
    await expect(page.getByText('JavaScript is off')).toBeVisible();
    expect(site.requests().filter((line) => line.includes('/media/'))).toHaveLength(1);
  });
});

test("a column's heading ends where its values end, also in a font with wide bold digits", async ({
  page,
}) => {
  await openSite(page, '/', { files: { 'a.txt': 'a' } });
  await page.evaluate(() => document.body.style.setProperty('font-family', 'DejaVu Sans'));
  const endOf = (cell) => page.locator(cell).evaluate((each) => each.getBoundingClientRect().right);
  for (const column of ['name', 'size', 'mtime'])
    expect(await endOf(`th.${column}`)).toBeCloseTo(await endOf(`[data-index] td.${column}`), 0);
});
