import { writeFileSync } from 'node:fs';
import express from 'express';
import { BROWSER, serveApp } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { include, LISTING, startSite, webRoot } from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  openSite,
  row,
  scrollPage,
  visit,
} from '../support/page.js';
import { startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const toEnd = (page) => scrollPage(page);

function bigRoot(count, config) {
  const root = webRoot({ 'big/README.md': '# Read me' }, config);
  writeNumbered(`${root}/big`, count);
  return root;
}

async function withSidecar(root) {
  const sidecar = await startCli(['sidecar', root, '--port', '0']);
  const server = `location / { ${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(sidecar.origin).host}; }`;
  return { ...(await startSite({ root, server })), sidecar };
}

const SERVERS = {
  nginx: (root) => startSite({ root }),
  'nginx and the sidecar': withSidecar,
  Express: (root) => serveApp(express().use(dirlight(root), express.static(root))),
};

for (const [name, start] of Object.entries(SERVERS)) {
  test(`on ${name}, 8,000 entries scroll, sort and filter in a bounded DOM`, async ({ page }) => {
    await visit(page, (await start(bigRoot(8000, { hide: ['README*', '*-2.txt'] }))).origin);
    await entry(page, 'big').click();
    await expect(page.locator('.totals')).toContainText('7,999 files');
    await expect(page.getByRole('heading', { name: 'Read me' })).toBeAttached();
    await toEnd(page);
    await expect(entry(page, 'file-8000.txt')).toBeInViewport();
    await page.reload();
    await expect(entry(page, 'file-8000.txt')).toBeInViewport();
    await page.evaluate(() => scrollTo(0, 40 * 4000));
    await expect(entry(page, 'file-4005.txt')).toBeInViewport();
    expect(await page.locator('*').count()).toBeLessThan(2000);
    await expectAccessible(page);

    await page.keyboard.press('Control+f');
    await page.keyboard.type('*-79?9.txt');
    await expect(entries(page)).toHaveCount(10);
    await filterBox(page).fill('');
    await button(page, 'Size').click();
    await expect(entries(page).first()).toHaveText('file-8000.txt');
    await page.keyboard.press('End');
    await expect(entry(page, 'file-1.txt')).toBeFocused();
    await page.keyboard.press('ArrowUp');
    await expect(entry(page, 'file-3.txt')).toBeInViewport();
    await page.keyboard.press('Control+a');
    await expect(page.getByText('7,999 selected')).toBeVisible();
  });
}

test('a paged folder follows a change, and survives the loss of the sidecar', async ({ page }) => {
  const site = await withSidecar(bigRoot(6000));
  await visit(page, `${site.origin}/big/`);
  writeFileSync(`${site.root}/big/zebra`, '');
  await toEnd(page);
  await expect(page.locator('.totals')).toContainText('6,002 files');
  await expect(entry(page, 'file-6000.txt')).toBeVisible();
  await site.sidecar.stop('SIGKILL');
  await page.evaluate(() => scrollTo(0, 40 * 3000));
  await expect(entry(page, 'file-3005.txt')).toBeInViewport();
  await filterBox(page).fill('zeb');
  await expectNames(page, ['zebra']);
});

test('a few hundred entries are drawn whole, and keep the browser’s own search', async ({
  page,
}) => {
  await openSite(page, '/big/', { root: bigRoot(399) });
  await expect(entries(page)).toHaveCount(400);
  await page.keyboard.press('Control+f');
  await expect(filterBox(page)).not.toBeFocused();
});

test('past the height that browsers allow, the last row is reached, and the page advises the sidecar', async ({
  page,
}) => {
  const site = await startSite();
  const many = Array.from({ length: 300_000 }, (_, at) => ({
    name: `n${at}`,
    type: 'file',
    mtime: 'Thu, 01 Jan 1970 00:00:00 GMT',
    size: at,
  }));
  const big = (await site.get('/', BROWSER)).text.replace(/\[\r\n.*\]/s, JSON.stringify(many));
  writeFileSync(`${site.root}/index.html`, big);
  await visit(page, site.origin);
  await expect(page.getByRole('note')).toContainText('sidecar');
  await toEnd(page);
  await expect(row(page, 'n299999')).toBeInViewport({ ratio: 1 });
  await page.evaluate(() => scrollTo(0, 4e6));
  const middle = entries(page).nth(15);
  await expect(middle).toHaveText(/^n1[45]\d{4}$/);
  const number = Number((await middle.textContent()).slice(1));
  await middle.focus();
  for (let step = 1; step <= 40; step++) {
    await page.keyboard.press('ArrowDown');
    await expect(entry(page, `n${number + step}`)).toBeFocused();
  }
  await expect(entry(page, `n${number + 40}`)).toBeInViewport();
});
