import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { include, LISTING, OVERLAID, OVERLAY, passwordFile, startSite } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  fromMenu,
  markDocument,
  openSite,
  row,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';

const NOON = Date.UTC(2024, 5, 1, 12, 0, 30) / 1000;
const LONG = `${'日本語'.repeat(25)}.txt`;
const files = {
  'a/big.iso': { size: 3 * 2 ** 20 + 5, mtime: NOON },
  'a/note.txt': { content: 'Grüße', mtime: NOON - 60 },
  [`a/${LONG}`]: { content: 'long name', mtime: NOON + 60 },
  'a/sub/only/inner.txt': { mtime: NOON },
  'a/sub/only/': { mtime: NOON },
};
const NAMES = ['sub', 'big.iso', 'note.txt', LONG];
const overlaid = (settings, options) => ({
  ...OVERLAID,
  files,
  server: `location / { ${OVERLAY} ${settings} }`,
  ...options,
});
const plainLinks = (page) => page.locator('pre a');
const timeOf = (page, name) => row(page, name).locator('time');

test('the page sorts, previews and opens folders in place, from one cacheable answer', async ({
  page,
}) => {
  const site = await openSite(
    page,
    '/a/',
    overlaid('expires 1h;', { config: { siteTitle: 'Grüße' } }),
  );
  await expectNames(page, NAMES);
  expect(await page.evaluate(() => [document.compatMode, document.title])).toEqual([
    'CSS1Compat',
    '/a/ – Grüße',
  ]);
  await expectAccessible(page);
  const isSameDocument = await markDocument(page);

  await page
    .getByRole('columnheader', { name: 'Size' })
    .getByRole('button')
    .or(page.getByRole('columnheader', { name: 'Size' }).getByRole('link'))
    .click();
  await expectNames(page, ['sub', 'big.iso', LONG, 'note.txt']);
  await entry(page, LONG).press('Space');
  await expect(page.getByRole('dialog')).toContainText('long name');
  await page.keyboard.press('Escape');
  await entry(page, 'sub').click();
  await expectNames(page, ['only']);
  expect(await isSameDocument()).toBe(true);
  expect(site.requests().filter((line) => line.includes('format='))).toEqual([]);

  const [browser, curl] = [
    await site.get('/a/', { accept: 'text/html,application/xhtml+xml' }),
    await site.get('/a/'),
  ];
  expect([browser.text, browser.headers['cache-control']]).toEqual([curl.text, 'max-age=3600']);
});

test("no row of nginx's listing is ever drawn while the page starts", async ({ page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      window.sawPlain ||= Boolean(document.querySelector('pre, hr'));
    }).observe(document, { childList: true, subtree: true });
  });
  await openSite(page, '/a/', overlaid(''));
  expect(await page.evaluate(() => window.sawPlain)).toBe(false);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });
  test("nginx's listing works", async ({ page }) => {
    const site = await startSite(overlaid(''));
    await page.goto(`${site.origin}/a/`);
    await plainLinks(page).getByText('sub/').click();
    await expect(plainLinks(page)).toHaveText(['../', 'only/']);
  });
});

const assetsNamed = (root, pattern) =>
  readdirSync(join(root, '_autoindex/assets'))
    .filter((name) => pattern.test(name))
    .map((name) => join(root, '_autoindex/assets', name));
const remove = (paths) => paths.map((path) => rmSync(path, { recursive: true }));

for (const [loss, spoil] of Object.entries({
  '_autoindex/ is missing': (root) => remove([join(root, '_autoindex')]),
  'assets/ is missing': (root) => remove([join(root, '_autoindex/assets')]),
  'the rest of the page is missing': (root) => remove(assetsNamed(root, /^page-/)),
  'the browser cannot run the script': (root) =>
    writeFileSync(join(root, '_autoindex/overlay.js'), 'too new;;('),
  'the browser cannot run the rest': (root) =>
    assetsNamed(root, /^page-.*js$/).map((path) => writeFileSync(path, 'too new;;(')),
})) {
  test(`nginx's listing shows where ${loss}`, async ({ page }) => {
    page.expectedFault = /SyntaxError|^$/;
    const site = await startSite(overlaid(''));
    remove([...assetsNamed(site.root, /\.gz$/), join(site.root, '_autoindex/overlay.js.gz')]);
    spoil(site.root);
    await page.goto(`${site.origin}/a/`);
    await plainLinks(page).getByText('note.txt').waitFor();
    await expect(page.locator('main')).toHaveCount(0);
    await plainLinks(page).getByText('sub/').click();
    await expect(plainLinks(page)).toHaveText(['../', 'only/']);
  });
}

test("the operator's sub_filter may dress the links, and rows past reading are left to nginx", async ({
  page,
}) => {
  const filters = `sub_filter_once off; sub_filter '<a href' '<a class="x" href'; sub_filter '<h1>' '<h1 id="a">';`;
  await openSite(page, '/a/', overlaid(filters));
  await entry(page, 'sub').click();
  await expectNames(page, ['only']);

  const site = await startSite(overlaid(`sub_filter_once off; sub_filter '</a>' '</a>|';`));
  await page.goto(`${site.origin}/a/`, { waitUntil: 'commit' });
  await expect(plainLinks(page)).toHaveCount(5);
});

test('the menu leads to the plain listing', async ({ page }) => {
  await openSite(page, '/a/', overlaid(''));
  await fromMenu(page, 'Plain listing');
  await expect(plainLinks(page)).toHaveCount(5);
});

test('a rounded size is shown as one', async ({ page }) => {
  await openSite(page, '/a/', overlaid('autoindex_exact_size off;'));
  await expect(row(page, 'big.iso').locator('.size')).toHaveText('≈ 3 MiB');
  await expect(row(page, 'note.txt').locator('.size')).toHaveText('7 B');
});

for (const [zone, localTime] of [
  ['XXX-5:30', 'on'],
  ['XXX8', 'on'],
  ['XXX-5:30', 'off'],
]) {
  test(`dates are right in the zone ${zone} with autoindex_localtime ${localTime}`, async ({
    page,
  }) => {
    const site = await openSite(
      page,
      '/a/',
      overlaid(`autoindex_localtime ${localTime};`, {
        wrapper: ['env', `TZ=${zone}`],
        main: 'env TZ;',
      }),
    );
    await expect(timeOf(page, 'big.iso')).toHaveAttribute('datetime', '2024-06-01T12:00:00.000Z');
    // This folder has no file to compare with.
    await visit(page, `${site.origin}/a/sub/`);
    await expect(timeOf(page, 'only')).toHaveAttribute('datetime', '2024-06-01T12:00:00.000Z');
  });
}

test.describe('behind a password', () => {
  test.use({ httpCredentials: { username: 'reader', password: 'secret' } });
  test('local dates are right too', async ({ page }) => {
    const lock = `autoindex_localtime on; auth_basic x; auth_basic_user_file ${passwordFile('reader:secret')};`;
    await openSite(page, '/a/', overlaid(lock, { wrapper: ['env', 'TZ=XXX-2'], main: 'env TZ;' }));
    await expect(timeOf(page, 'big.iso')).toHaveAttribute('datetime', '2024-06-01T12:00:00.000Z');
  });
});

test('a legacy charset garbles neither names nor the config', async ({ page }) => {
  await openSite(page, '/a/', {
    ...OVERLAID,
    files,
    config: { siteTitle: 'Grüße' },
    server: `location /a/ { charset koi8-r; ${OVERLAY} }`,
  });
  await expectNames(page, NAMES);
  expect(await page.title()).toBe('/a/ – Grüße');
});

test('the overlay and listing.conf lead into each other, and search crosses both', async ({
  page,
}) => {
  await openSite(page, '/a/', {
    files,
    http: include('overlay'),
    server: `location / { ${LISTING} } location /a/sub/ { ${OVERLAY} }`,
  });
  const setup = () => page.locator('html').getAttribute('data-server');
  await filterBox(page).fill('inner');
  await button(page, 'Search subfolders').click();
  await expect(entry(page, 'inner.txt')).toHaveAttribute('href', '/a/sub/only/inner.txt');
  await page.goBack();
  await filterBox(page).fill('');
  await entry(page, 'sub').click();
  await expectNames(page, ['only']);
  expect(await setup()).toBe('overlay');
  await page.getByRole('navigation').getByRole('link', { name: 'a', exact: true }).click();
  await expectNames(page, NAMES);
  expect(await setup()).toBe('nginx');
});

test('Details gives no seconds, which the listing does not have', async ({ page }) => {
  await openSite(page, '/a/', overlaid(''));
  await button(page, 'Details of big.iso').click();
  await expect(page.getByRole('dialog')).toContainText(/June 1, 2024 at 12:00\sPM/);
});
