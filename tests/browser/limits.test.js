// The page on servers that limit requests and connections.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { get } from 'node:http';
import { demoZip } from '../../scripts/demo/demo-data.mjs';
import { landscape, tone } from '../../scripts/demo/demo-media.mjs';
import { later } from '../support/cleanup.js';
import { LIMITS, limited, refusalsOf, SETUPS } from '../support/limits.js';
import { LISTING, startSite } from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectNames,
  filterBox,
  fromMenu,
  member,
  openInsecure,
  openSite,
  row,
  savedBy,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';

const numbered = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => make(at + 1)));
/** More than the burst of listings allows. */
const FOLDERS = numbered(14, (at) => [`d/f${at}/hit${at}.iso`, 'bytes']);
const SLOW_DOWN = 'The server asked this page to slow down';
const PATIENCE = { timeout: 60_000 };

async function zipOfFolder(page) {
  await fromMenu(page, 'Download this folder');
  await expect(button(page, 'Save as zip')).toBeEnabled(PATIENCE);
  const [download] = await Promise.all([
    page.waitForEvent('download', PATIENCE),
    button(page, 'Save as zip').click(),
  ]);
  await expect(page.getByText('The zip is saved.')).toBeVisible();
  const path = await download.path();
  execFileSync('unzip', ['-tq', path]);
  return execFileSync('unzip', ['-Z1', path], { encoding: 'utf8' }).match(/^.*[^/\n]$/gm);
}

async function search(page) {
  await filterBox(page).fill('hit');
  await button(page, 'Search subfolders').click();
}

for (const setup of SETUPS) {
  test(`under ${setup} at 5 requests a second, all opens, and a click gets its file`, async ({
    page,
  }) => {
    const files = {
      'README.md': '# Read me first',
      SHA256SUMS: `${'0'.repeat(64)}  a.zip\n`,
      'a.zip': await demoZip({ 'inside.txt': Buffer.from('inside') }),
      'build.log': 'All is built.',
    };
    const site = await openSite(page, '/', { ...limited(setup, LIMITS.requests), files });
    await button(page, 'Preview a.zip').click();
    await member(page, 'inside.txt').waitFor();
    await button(page, 'Close').click();
    expect((await savedBy(page, () => entry(page, 'a.zip').click())).bytes).toEqual(files['a.zip']);
    await expect(page.getByRole('heading', { name: 'Read me first' })).toBeVisible();
    await expect(page.getByTitle('Has a checksum')).toBeVisible();
    await entry(page, 'build.log').click();
    await expect(page.getByText('All is built.')).toBeVisible();
    await button(page, 'Close').click();
    await fromMenu(page, 'Plain listing');
    await expect(page).toHaveTitle('Index of /');
    expect(refusalsOf(site).length).toBeLessThan(15);
  });

  test(`under ${setup} with few listings allowed, a search finds all`, async ({ page }) => {
    const site = await openSite(page, '/d/', {
      ...limited(setup, LIMITS.listings),
      files: FOLDERS,
    });
    await search(page);
    await expect(page.getByText(SLOW_DOWN)).toBeVisible();
    await expect(page.locator('.results [role=status]')).toHaveText(
      '14 results · Folders searched: 15',
      PATIENCE,
    );
    await expect(page.getByText(SLOW_DOWN)).toBeHidden();
    expect(refusalsOf(site).length).toBeLessThan(15);
    await page.goBack();
    await filterBox(page).fill('');
    await entry(page, 'f9').click();
    await expectNames(page, ['hit9.iso']);
  });
}

test('hovering leaves the allowance of listings to clicks', async ({ page }) => {
  const site = await openSite(page, '/d/', {
    ...limited('listing.conf', LIMITS.listings),
    files: FOLDERS,
  });
  await button(page, 'Options').waitFor();
  for (const link of await entries(page).all()) {
    await link.hover();
    await page.waitForTimeout(120);
  }
  await entry(page, 'f14').click();
  await expectNames(page, ['hit14.iso']);
  expect(refusalsOf(site)).toEqual([]);
});

test("with few listings allowed, a folder's zip and sizes are complete", async ({ page }) => {
  const options = { ...limited('listing.conf', LIMITS.listings), files: FOLDERS };
  await openInsecure(page, '/d/', options);
  expect(await zipOfFolder(page)).toHaveLength(14);
  await openInsecure(page, '/', options);
  await fromMenu(page, 'Show folder sizes');
  await expect(row(page, 'd').locator('.size')).toHaveText('70 B', PATIENCE);
});

test('with three connections, a zip is complete', async ({ page }) => {
  const files = numbered(12, (at) => [`d/${at}.bin`, randomBytes(150_000)]);
  await openInsecure(page, '/d/', {
    ...limited('listing.conf', 'limit_conn each 3; limit_rate 100k;'),
    files,
  });
  expect(await zipOfFolder(page)).toHaveLength(12);
});

test('with three connections and a download running, the grid shows every picture', async ({
  page,
}) => {
  const picture = Buffer.concat([landscape(0, 30, 20), Buffer.alloc(600_000)]);
  const files = { ...numbered(12, (at) => [`d/${at}.png`, picture]), 'large.iso': { size: 1e8 } };
  const site = await startSite({ ...limited('listing.conf', LIMITS.connections), files });
  const download = get(`${site.origin}/large.iso`, (answer) =>
    answer.resume().on('error', () => {}),
  );
  later(() => download.destroy());
  await visit(page, `${site.origin}/d/`);
  const widths = () =>
    page.locator('main img').evaluateAll((all) => all.map((each) => each.naturalWidth));
  await expect.poll(widths, PATIENCE).toEqual(Array(12).fill(30));
  expect(refusalsOf(site).length).toBeGreaterThan(0);
});

test('with one connection, a second download waits for the first, and the page stays', async ({
  page,
}) => {
  const files = { 'a.iso': randomBytes(2e6), 'b.iso': randomBytes(1000) };
  const server = `location / { limit_conn each 1; limit_rate 500k; ${LISTING} }`;
  await openSite(page, '/', {
    http: `${limited('listing.conf').http} default_type application/octet-stream;`,
    server,
    files,
  });
  await button(page, 'Options').waitFor();
  const [first] = await Promise.all([page.waitForEvent('download'), entry(page, 'a.iso').click()]);
  const second = await savedBy(page, async () => {
    await entry(page, 'b.iso').click();
    await page.getByText(SLOW_DOWN).waitFor();
  });
  expect([await first.failure(), second.name, second.bytes]).toEqual([
    null,
    'b.iso',
    files['b.iso'],
  ]);
});

test('a track that was refused just once is played, not called unreadable', async ({ page }) => {
  await openSite(page, '/', { files: { 'a.wav': tone(262, 5) } });
  let isRefused = false;
  await page.route('**/a.wav*', (route) => {
    if (isRefused || route.request().resourceType() !== 'media') return route.continue();
    isRefused = true;
    return route.fulfill({ status: 503 });
  });
  await entry(page, 'a.wav').click();
  const position = () => page.locator('audio').evaluate(({ currentTime }) => currentTime);
  await expect.poll(position).toBeGreaterThan(0.1);
  expect(isRefused).toBe(true);
});

const refusing = (wait) => ({
  files: FOLDERS,
  server: `location / { ${LISTING} } location /d/f1/ { add_header Retry-After ${wait} always; return 429; }`,
});

test('the page waits as long as Retry-After says, and Cancel ends the wait', async ({ page }) => {
  const site = await openSite(page, '/d/', { ...refusing(60), config: { prefetch: false } });
  await entry(page, 'f1').click();
  await page.getByText(SLOW_DOWN).waitFor();
  await page.waitForTimeout(1500);
  expect(refusalsOf(site)).toHaveLength(1);
  await button(page, 'Cancel').click();
  await expect(page.getByText(SLOW_DOWN)).toBeHidden();
  await expect(page).toHaveURL(/\/d\/$/);
  await expect(entry(page, 'f1')).toBeVisible();
});

test('a server that stays busy is named as the cause', async ({ page }) => {
  await openSite(page, '/d/', refusing(3600));
  await search(page);
  await expect(page.getByText('The server is busy')).toBeVisible();
  await expect(page.getByText('Unreadable')).toHaveCount(0);
});

test('a check for robots in place of a file is not called damage', async ({ page }) => {
  const names = ['a.zip', 'a.png', 'a.tar.gz', 'a.parquet', 'a.csv', 'a.mp4'];
  await openSite(page, '/d/', {
    files: Object.fromEntries(names.map((name) => [`d/${name}`, { size: 5000 }])),
    server: `location / { ${LISTING} }
      location ~ ^/d/a { types {} default_type text/html; return 200 "<!doctype html><title>Are you human?</title>"; }`,
  });
  for (const name of names) {
    await button(page, `Preview ${name}`).click();
    await expect(page.getByRole('dialog').getByRole('alert'), name).toContainText(
      'sent a web page',
    );
    await button(page, 'Close').click();
  }
});
