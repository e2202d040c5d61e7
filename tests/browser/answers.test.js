// What the page makes of files that change, and of servers that answer oddly. tests/faults/ has the broad table.

import { appendFileSync, renameSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { startProxy } from '../faults/proxy.js';
import { noise } from '../support/archives.js';
import { ask } from '../support/http.js';
import { limited } from '../support/limits.js';
import { CLASSIC, include, LISTING, loadModule, startSite } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  fromMenu,
  markDocument,
  openSite,
  savedBy,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

const lines = (word, count) => Array.from({ length: count }, (_, at) => `${word} ${at}\n`).join('');
const LONG_AGO = Date.now() / 1000 - 60 * 86_400;

function replace(root, name, content) {
  writeTree(root, { next: content });
  renameSync(`${root}/next`, `${root}/${name}`);
}

async function openBehindProxy(page, path, options) {
  const site = await startSite(options);
  const proxy = await startProxy(site.origin);
  await visit(page, proxy.origin + path);
  await button(page, 'Options').waitFor();
  return { site, proxy };
}

test('a log that grows is read on, and one that is replaced says so and reloads', async ({
  page,
}) => {
  const { root } = await openSite(page, '/?preview=a.log', {
    files: { 'a.log': lines('old', 100_000) },
  });
  const text = page.locator('.lines');
  await expect(text).toContainText('old 0');
  appendFileSync(`${root}/a.log`, 'added\n');
  await button(page, 'Show end').click();
  await expect(text).toContainText('added');

  replace(root, 'a.log', lines('new', 120_000));
  await button(page, 'Load earlier').click();
  await expect(page.getByRole('alert')).toContainText('has been replaced');
  await expect(text).not.toContainText('new');
  await button(page, 'Reload').click();
  await expect(text).toContainText('new 0');
});

for (const [name, options] of Object.entries({
  'listing.conf': {},
  'the overlay': limited('the overlay'),
  'thumbnails.conf': { server: `location / { ${LISTING} ${include('thumbnails')} }` },
})) {
  test(`under ${name}, a replaced picture is new in the grid, a README and the viewer`, async ({
    page,
  }) => {
    const files = {
      'a.png': { content: landscape(0, 100, 80), mtime: LONG_AGO },
      'README.md': '![A](a.png)',
    };
    const site = await openSite(page, '/?view=grid', {
      ...options,
      files,
      main: loadModule('image_filter'),
    });
    async function expectWidth(tab, width) {
      for (const picture of ['.thumbnail.loaded img', '.prose img'])
        await expect(tab.locator(picture)).toHaveJSProperty('naturalWidth', width);
      await entry(tab, 'a.png').click();
      await expect(tab.locator('.photo img')).toHaveJSProperty('naturalWidth', width);
      await button(tab, 'Close').click();
      await expect(tab).toHaveURL(/grid$/);
    }
    await expectWidth(page, 100);
    replace(site.root, 'a.png', { content: landscape(1, 110, 80), mtime: LONG_AGO + 999 });
    await page.reload();
    await expectWidth(page, 110);

    replace(site.root, 'a.png', { content: landscape(2, 120, 80), mtime: LONG_AGO + 9999 });
    const tab = await page.context().newPage();
    await visit(tab, `${site.origin}/?view=grid`);
    await expectWidth(tab, 120);

    // Here the listing itself is outdated.
    replace(site.root, 'a.png', landscape(3, 130, 80));
    await entry(tab, 'a.png').click();
    await expect(tab.locator('.photo img')).toHaveJSProperty('naturalWidth', 130);
  });
}

test('a login that expires during a zip of rounded sizes is waited for, and Sign in opens a tab', async ({
  page,
}) => {
  const files = Object.fromEntries(
    Array.from({ length: 30 }, (_, at) => [`d/${at}.txt`, { size: 12_000 }]),
  );
  const options = limited('the overlay', 'autoindex_exact_size off;');
  const { proxy } = await openBehindProxy(page, '/d/', { ...options, files });
  await fromMenu(page, 'Download this folder');
  await button(page, 'Save as zip').waitFor();
  proxy.arm(({ redirect }) => redirect('/login'), { passed: 10 });
  await button(page, 'Save as zip').click();
  await expect(page.getByRole('alert')).toContainText('login has expired');
  await expectAccessible(page);
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    button(page, 'Sign in').click(),
  ]);
  await expect(tab).toHaveTitle('Sign in');
  const { bytes } = await savedBy(page, proxy.heal);
  await expect(page.getByText('The zip is saved.')).toBeVisible();
  expect([bytes.includes('password'), bytes.length > 30 * 12_000]).toEqual([false, true]);
});

test('a file that keeps failing can be left out of a zip, which then says so', async ({ page }) => {
  const server = `location / { ${LISTING} } location /d/bad { return 500; }`;
  const files = { 'd/bad1.txt': 'a', 'd/bad2.txt': 'b', 'd/bad/c': '', 'd/good.txt': 'good' };
  await openBehindProxy(page, '/d/', { files, server });
  await fromMenu(page, 'Download this folder');
  await expect(page.getByRole('alert')).toHaveText(/Not all folders.*error 500/);
  await button(page, 'Leave out').click();
  await button(page, 'Save as zip').click();
  await expect(page.getByRole('alert').last()).toHaveText(/stopped at bad1.txt.*error 500/);
  const { bytes } = await savedBy(page, () => button(page, 'Leave out').click());
  expect(`${bytes}`).toContain('bad/\nbad1.txt (HTTP 500)\nbad2.txt (HTTP 500)\n');
  await expect(page.getByText('The zip is incomplete')).toBeVisible();
});

for (const name of ['SHA256SUMS', 'descript.ion']) {
  test(`a ${name} that fails is named, and the visitor can go on`, async ({ page }) => {
    const server = `location / { ${LISTING} } location = /d/${name} { return 500; }`;
    await openSite(page, '/d/', { files: { [`d/${name}`]: 'a', 'd/a': '' }, server });
    await expect(page.getByRole('alert')).toContainText(
      `${name}: The server answered with error 500`,
    );
    await page.getByRole('link', { name: 'Parent folder' }).click();
    await expectNames(page, ['d']);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}

const DATABASE = noise(3_000_000);
const edited = (...added) => Buffer.concat([Buffer.from(DATABASE).fill(1, 1e6, 1e6 + 9), ...added]);

for (const [change, next, isSaved] of [
  ['gets a new date', DATABASE, true],
  ['grows', Buffer.concat([DATABASE, noise(999)]), true],
  ['is edited in the middle', edited(), false],
  ['is edited in the middle and grows', edited(noise(999)), false],
]) {
  test(`a file that ${change} during a cut is ${isSaved ? 'zipped whole' : 'not zipped'}`, async ({
    page,
  }) => {
    const files = { 'd/a.db': { content: DATABASE, mtime: LONG_AGO } };
    const { site, proxy } = await openBehindProxy(page, '/d/', { files });
    await fromMenu(page, 'Download this folder');
    await button(page, 'Save as zip').waitFor();
    proxy.arm(async ({ isFile, forward, reply }) => {
      if (!isFile) return false;
      proxy.heal();
      const answer = await forward();
      replace(site.root, 'd/a.db', next);
      // A browser drops what the page has not read when a connection breaks.
      return reply(answer, 2e6, () => sleep(1500));
    });
    const save = () => button(page, 'Save as zip').click();
    if (isSaved) return expect((await savedBy(page, save)).bytes.includes(next)).toBe(true);
    await save();
    await expect(page.getByRole('alert')).toHaveText(/No zip was saved.*has been replaced/);
  });
}

test('a table is read whole from servers whose copies have different dates', async ({ page }) => {
  const content = `id\n${lines('row', 150_000)}`;
  const files = { 'a.csv': content, 'copy/a.csv': { content, mtime: LONG_AGO } };
  const { site, proxy } = await openBehindProxy(page, '/', { files });
  let turn = 0;
  proxy.arm(async ({ isFile, req, reply }) => {
    if (!isFile || turn++ % 2) return false;
    return reply(await ask(site.origin, `/copy${req.url}`, { range: req.headers.range }));
  });
  await button(page, 'Preview a.csv').click();
  await page.getByLabel('Filter rows').fill('row 149999');
  await expect(page.locator('.document-head .count[role=status]')).toHaveText('1 of 150,000');
});

test("Retry-After as a date is obeyed although the server's clock is ahead", async ({ page }) => {
  const { proxy } = await openBehindProxy(page, '/', {
    files: { 'sub/a': '' },
    config: { prefetch: false },
  });
  const [date, later] = [300, 302].map((ahead) =>
    new Date(Date.now() + 1000 * ahead).toUTCString(),
  );
  proxy.arm(({ replyPage }) => {
    proxy.heal();
    replyPage(429, 'Wait', { date, 'retry-after': later });
  });
  await entry(page, 'sub').click();
  await page.getByText('slow down').waitFor();
  await expectNames(page, ['a']);
});

test('a search that is cancelled while offline says that it is incomplete, and can go on', async ({
  page,
  context,
}) => {
  await openSite(page, '/', { files: { 'a/b/hit': '' } });
  await filterBox(page).fill('hit');
  await button(page, 'Search subfolders').waitFor();
  await context.setOffline(true);
  await button(page, 'Search subfolders').click();
  await expect(page.locator('.results')).toContainText('Incomplete');
  await button(page.getByRole('alert'), 'Cancel').click();
  await expect(page.getByRole('alert')).toHaveText(/incomplete.*connection was lost/);
  await expect(page.getByText('Nothing matches')).toHaveCount(0);
  await context.setOffline(false);
  await button(page, 'Retry').click();
  await expectNames(page, ['hit']);
});

for (const [name, options] of Object.entries({
  'listing.conf': {},
  'the classic recipe': CLASSIC,
})) {
  test(`with ${name}, the page stays for a folder or file that is gone or out of reach`, async ({
    page,
    context,
  }) => {
    const files = { 'media/old/a': '', 'media/sub/b': '', 'media/old.iso': '' };
    const { root } = await openSite(page, '/media/', {
      ...options,
      files,
      config: { prefetch: false },
    });
    const isSameDocument = await markDocument(page);
    for (const gone of ['old.iso', 'old']) {
      rmSync(`${root}/media/${gone}`, { recursive: true });
      await entry(page, gone).click();
      await expect(page.getByRole('alert')).toContainText(`${gone}: It has been deleted`);
      await button(page, 'Close').click();
    }
    await context.setOffline(true);
    await entry(page, 'sub').click();
    await expect(page.getByRole('alert')).toContainText('connection was lost');
    expect(await isSameDocument()).toBe(true);
    await context.setOffline(false);
    await expectNames(page, ['b']);

    await button(page, 'Options').waitFor();
    rmSync(`${root}/media/sub`, { recursive: true });
    await expect(async () => {
      await page.evaluate(() => dispatchEvent(new Event('focus')));
      await expect(page.getByRole('alert')).toContainText('This folder is gone', { timeout: 1000 });
    }).toPass();
    await expectNames(page, []);
    writeTree(root, { 'media/sub/c': '' });
    await button(page, 'Retry').click();
    await expectNames(page, ['c']);
  });
}
