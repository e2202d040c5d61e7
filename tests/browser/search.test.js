import { CLASSIC, LISTING, OVERLAID, passwordFile, webRoot } from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectNames,
  filterBox,
  fromMenu,
  openSite,
  row,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const FILES = {
  'media/hit-top': '1',
  'media/a?b/deep/HIT-deep': '22',
  'media/a?b/deep/back': { link: '..' },
  'media/a?b/self': { link: '.' },
  'media/a?b/miss': '333',
  // These three list exactly alike, but are no loop.
  'media/x/x/x/x/hit-nested': '4444',
  ...Object.fromEntries(
    ['x/x/x/x/', 'x/x/x/', 'x/x/'].map((name) => [`media/${name}`, { mtime: 5 }]),
  ),
  'media/part/closed/': { mode: 0o111 },
  'media/part/open': '55555',
};
const status = (page) => page.locator('.results [role=status]');
const manyFolders = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`f${at}/hit`, '']));

for (const [recipe, options] of Object.entries({
  'listing.conf': {},
  'the classic recipe': CLASSIC,
  'the overlay': OVERLAID,
})) {
  test(`with ${recipe}, search and folder sizes end on loops and skip what is closed`, async ({
    page,
  }) => {
    await openSite(page, '/media/', { ...options, files: FILES });
    await filterBox(page).fill('hit');
    await filterBox(page).press('Shift+Enter');
    await expect(status(page)).toHaveText(
      '3 results · Folders searched: 8 · Unreadable folders skipped: 1',
    );
    await expect(entry(page, 'HIT-deep')).toHaveAttribute('href', '/media/a%3Fb/deep/HIT-deep');
    await page.keyboard.press('ArrowDown');
    await expect(entry(page, 'HIT-deep')).toBeFocused();

    await page.goBack();
    await filterBox(page).fill('');
    await fromMenu(page, 'Show folder sizes');
    for (const [name, size] of [
      ['a?b', '5 B'],
      ['x', '4 B'],
      ['part', '≥ 5 B'],
    ])
      await expect(row(page, name).locator('.size')).toHaveText(size);
  });
}

test('a locked folder is skipped without a login box', async ({ page }) => {
  const server = `location / { ${LISTING} location /locked/ { auth_basic x; auth_basic_user_file ${passwordFile('a:b')}; } }`;
  await openSite(page, '/?filter=hit', { files: { 'locked/hit': '', 'open/hit2': '' }, server });
  const session = await page.context().newCDPSession(page);
  let prompts = 0;
  session.on('Fetch.requestPaused', ({ requestId }) =>
    session.send('Fetch.continueRequest', { requestId }),
  );
  session.on('Fetch.authRequired', () => prompts++);
  await session.send('Fetch.enable', { handleAuthRequests: true });
  await button(page, 'Search subfolders').click();
  await expect(status(page)).toContainText('skipped: 1');
  expect([await entries(page).allTextContents(), prompts]).toEqual([['hit2'], 0]);
});

test('results stream in, four folders at a time, until cancelled', async ({ page }) => {
  await openSite(page, '/?filter=hit', { files: manyFolders });
  const held = [];
  await page.route('**/f*/?format=json', (route) => held.push(route));
  await button(page, 'Search subfolders').click();
  await expect.poll(() => held.length).toBe(4);
  await held[0].continue();
  await expect(entries(page)).toHaveCount(1);
  await button(page, 'Cancel').click();
  await expect(page.getByRole('alert')).toContainText(/incomplete.*Cancelled/);
  expect(held).toHaveLength(5);
});

test('a search says at which limit it stopped', async ({ page }) => {
  await openSite(page, '/?search=hit', { files: manyFolders, config: { searchMaxFolders: 10 } });
  await expect(status(page)).toContainText(
    '9 results · Folders searched: 10 · Stopped at the limit of 10 folders',
  );
  const root = webRoot();
  writeNumbered(`${root}/many`, 1001);
  await openSite(page, '/?search=file', { root });
  await expect(status(page)).toContainText('Stopped at the limit of 1,000 results');
});

test("results come in the listing's order, and their columns sort", async ({ page }) => {
  const files = {
    'k-10.iso': '1',
    'z/k-2.iso': '333',
    'a/deep/k-9.iso': '22',
    'b/k-2.iso': '4444',
    'z/k-dir/': {},
  };
  await openSite(page, '/', { files });
  await filterBox(page).fill('k-');
  await button(page, 'Search subfolders').click();
  await expectNames(page, ['k-dir', 'k-2.iso', 'k-2.iso', 'k-9.iso', 'k-10.iso']);
  await expect(page.locator('.description')).toHaveText(['z/', 'b/', 'z/', 'a/deep/']);
  await button(page, 'Size').click();
  await expect(page.locator('td.size')).toHaveText(['—', '4 B', '3 B', '2 B', '1 B']);
  await entry(page, 'k-9.iso').press('i');
  await expect(page.getByRole('dialog', { name: 'a/deep/k-9.iso' })).toBeVisible();
  await page.keyboard.press('Escape');
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await expect(page.getByText('5 selected')).toBeVisible();
  await expect(button(page, 'Grid view')).toHaveCount(0);
  await button(page, 'Close').click();
  await expect(page.locator('main')).toBeFocused();
});

test('measured folders sort by their sizes', async ({ page }) => {
  await openSite(page, '/', { files: { 'a/x': '22', 'b/x': '333', 'c/x': '1', d: '4444' } });
  await button(page, 'Size').click();
  await fromMenu(page, 'Show folder sizes');
  await expectNames(page, ['b', 'a', 'c', 'd']);
  await expect(page.locator('.totals')).toContainText('4 B');
  await button(page, 'Size').click();
  await expectNames(page, ['c', 'a', 'b', 'd']);
});

test('where a filter matches nothing, the message offers to search the subfolders', async ({
  page,
}) => {
  await openSite(page, '/', { files: { 'pool/python3.deb': '' } });
  await page.getByRole('searchbox').fill('python');
  await page.locator('.message').getByRole('button', { name: 'Search subfolders' }).click();
  await expect(page.locator('.results [data-entry]')).toHaveText(['python3.deb']);
});
