import express from 'express';
import { freePort, serveApp } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { CLASSIC, LISTING, passwordFile, runNginx, startSite, webRoot } from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectNames,
  filterBox,
  markDocument,
  openSite,
  scrollPage,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { tree, writeNumbered, writeTree } from '../support/trees.js';

const FILES = {
  'a/b/c/deep.txt': 'deep',
  'a/b/one.txt': 'one',
  'a/site/index.html': '<title>own page</title>',
  'a/two.txt': 'two',
};
const scrollOf = (page) => page.evaluate(() => scrollY);

test('folders open in the page, and Back, Forward and reload behave', async ({ page }) => {
  const site = await openSite(page, '/a/', { files: FILES });
  const isSameDocument = await markDocument(page);
  await entry(page, 'b').click();
  await expectNames(page, ['c', 'one.txt']);
  await expect(page).toHaveURL(`${site.origin}/a/b/`);
  await page.goBack();
  await expect(entry(page, 'b')).toBeFocused();
  await page.goForward();
  await expect(page).toHaveTitle(/^\/a\/b\//);
  expect([await isSameDocument(), site.requests()]).toEqual([
    true,
    expect.arrayContaining(['200 GET /a/b/?format=json -']),
  ]);
  await page.reload();
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await expect(entry(page, 'b')).toBeFocused();

  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    entry(page, 'b').click({ button: 'middle' }),
  ]);
  await expectNames(tab, ['c', 'one.txt']);
  await expect(page).toHaveURL(`${site.origin}/a/`);
});

for (const count of [150, 3000]) {
  test(`Back among ${count} entries restores sort, filter, scroll and focus`, async ({ page }) => {
    const root = webRoot(
      { 'big/file-1-dir/': {}, 'big/file-110-dir/inner': '' },
      { foldersFirst: false },
    );
    writeTree(writeNumbered(`${root}/big`, count), { 'file-110.txt': 'text' });
    await openSite(page, '/big/', { root });
    await button(page, 'Name').click();
    await filterBox(page).fill('-1');
    await scrollPage(page, count > 400 ? 43_600 : 1400);
    for (const name of ['file-110-dir', 'file-110.txt']) {
      await entry(page, name).hover();
      const before = await scrollOf(page);
      await entry(page, name).click();
      await expect(page).toHaveURL(new RegExp(name));
      await page.goBack();
      await expect(entry(page, name)).toBeFocused();
      expect([await scrollOf(page), await filterBox(page).inputValue(), before > 1000]).toEqual([
        before,
        '-1',
        true,
      ]);
    }
    const before = await scrollOf(page);
    await page.reload();
    await expect.poll(() => scrollOf(page)).toBe(before);
  });
}

test('an index.html, a login and an error are ordinary navigations', async ({ page }) => {
  const site = await openSite(page, '/a/', {
    files: { ...FILES, 'a/denied/': {}, 'a/login/': {} },
    server: `location / { ${LISTING} location /a/denied/ { deny all; } location /a/login/ { return 302 /a/site/; } }`,
  });
  for (const [name, title] of [
    ['site', 'own page'],
    ['login', 'own page'],
    ['denied', '403 Forbidden'],
  ]) {
    await entry(page, name).click();
    await expect(page).toHaveTitle(title);
    await page.goBack();
    await expect(page).toHaveURL(`${site.origin}/a/`);
  }
});

test('a page opened with a password in its URL still opens folders', async ({ page }) => {
  const site = await startSite({
    files: FILES,
    server: `auth_basic x; auth_basic_user_file ${passwordFile('me:pw')}; location / { ${LISTING} }`,
  });
  await visit(page, `${site.origin.replace('//', '//me:pw@')}/a/`);
  await entry(page, 'b').click();
  await expectNames(page, ['c', 'one.txt']);
  await button(page, 'Options').click();
  await expect(page.getByRole('dialog')).toContainText('Theme');
  await expect(page.locator('main')).toHaveCount(1);
});

test('listingRoot ends "up" and the breadcrumbs', async ({ page }) => {
  await openSite(page, '/a/b/c/', {
    files: FILES,
    config: { listingRoot: '/a/b' },
    server: `location /a/b/ { ${LISTING} }`,
  });
  await expect(page.getByRole('navigation').getByRole('listitem')).toHaveText(['b', 'c']);
  await page.keyboard.press('Backspace');
  await expectNames(page, ['c', 'one.txt']);
  await expect(page.locator('a[rel=up], nav a')).toHaveCount(0);
});

for (const [recipe, options] of Object.entries({
  'listing.conf': { server: `location /a/media/ { ${LISTING} }` },
  'the classic recipe': CLASSIC,
})) {
  test(`with ${recipe} and no listingRoot, "up" does not lead into a 403`, async ({ page }) => {
    const site = await openSite(page, '/a/media/', { ...options, files: { 'a/media/x': '' } });
    await page.getByRole('link', { name: 'Parent folder' }).click();
    await expect(page.getByText('not open for browsing')).toBeVisible();
    await page.reload();
    await expect(entries(page)).toHaveCount(1);
    await expect(page).toHaveURL(`${site.origin}/a/media/`);
    await expect(page.locator('a[href="/a/"]')).toHaveCount(0);
  });
}

const PREFIXED = {
  async 'a proxy that strips /pub/files/'() {
    const site = await startSite({ files: FILES, config: { theme: 'paper' } });
    const port = await freePort();
    await runNginx(
      `server { listen 127.0.0.1:${port}; location /pub/files/ { proxy_pass ${site.origin}/; } }`,
    );
    return `http://127.0.0.1:${port}`;
  },
  async 'Express at /pub/files'() {
    const dir = tree(FILES);
    return (
      await serveApp(
        express().use(
          '/pub/files',
          dirlight(dir, { config: { theme: 'paper' } }),
          express.static(dir),
        ),
      )
    ).origin;
  },
};

for (const [name, start] of Object.entries(PREFIXED)) {
  test(`behind ${name}, assets, links and breadcrumbs need no setting`, async ({ page }) => {
    const origin = await start();
    const failures = [];
    page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
    await visit(page, `${origin}/pub/files/a/b/c/`);
    await expect(page.getByRole('navigation').getByRole('listitem')).toHaveText([
      'files',
      'a',
      'b',
      'c',
    ]);
    await page.getByRole('link', { name: 'files' }).click();
    await expectNames(page, ['a']);
    await expect(page.locator('a[rel=up]')).toHaveCount(0);
    await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(243, 236, 223)');
    await entry(page, 'a').click();
    await button(page, 'Preview two.txt').click();
    await expect(page.getByRole('dialog').locator('pre')).toHaveText('two');
    expect(failures).toEqual([]);
  });
}

test('the keyboard moves, opens, goes up, filters and helps', async ({ page }) => {
  await openSite(page, '/a/', { files: FILES });
  for (const [key, focused] of [
    ['ArrowDown', 'b'],
    ['End', 'two.txt'],
    ['ArrowUp', 'site'],
    ['Home', 'b'],
    ['Enter', 'c'],
    ['Backspace', 'b'],
  ]) {
    await page.keyboard.press(key);
    await expect(entry(page, focused)).toBeFocused();
  }
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(entry(page, 'b')).toBeFocused();
  await page.keyboard.type('/two');
  await page.keyboard.press('Enter');
  await expect(entry(page, 'two.txt')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(entries(page)).toHaveCount(3);
});

test('a folder whose listing nginx drops is asked for again, in the same page', async ({
  page,
}) => {
  await openSite(page, '/a/', { files: FILES });
  const isSameDocument = await markDocument(page);
  await page.route('**/b/?format=json', (route) => route.abort('connectionclosed'), { times: 2 });
  await entry(page, 'b').click();
  await expectNames(page, ['c', 'one.txt']);
  expect(await isSameDocument()).toBe(true);
});

test('after a reload, a README that comes late does not undo a move of the scrollbar', async ({
  page,
}) => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`${at}.txt`, '']));
  await openSite(page, '/', { files: { ...files, 'README.md': '# Late' } });
  await button(page, 'Options').waitFor();
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('scroll', resolve);
        scrollTo(0, 5000);
      }),
  );
  const request = new Promise((resolve) => page.route('**/README.md', resolve));
  await page.reload();
  await expect.poll(() => page.evaluate('scrollY')).toBe(5000);
  await page.evaluate(() => scrollTo(0, 1000));
  await (await request).continue();
  await page.getByRole('heading', { name: 'Late' }).waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  expect(await page.evaluate('scrollY')).toBe(1000);
});
