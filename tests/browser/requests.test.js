// How many requests a first visit makes, and what becomes of the page when its own code does not come.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { demoZip } from '../../scripts/demo/demo-data.mjs';
import { limited, SETUPS } from '../support/limits.js';
import { startSite } from '../support/nginx.js';
import { button, entry, expectNames, filterBox, member, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

const ZIP = await demoZip({ 'inside.txt': Buffer.from('inside') });
const FILES = {
  'plain/a.iso': 'a',
  'plain/sub/b.iso': 'b',
  'full/README.md': '# Read me first',
  'full/SHA256SUMS': `${'0'.repeat(64)}  a.zip\n`,
  'full/a.zip': ZIP,
};

/** The log, once no request has come for a while. */
async function settled(page, site) {
  for (let count = -1; count < site.requests().length; await page.waitForTimeout(1000))
    count = site.requests().length;
  return site.requests();
}

for (const setup of SETUPS) {
  const options = { ...limited(setup), files: FILES };

  test(`under ${setup}, a plain folder takes 6 requests at most, and nothing moves`, async ({
    page,
  }) => {
    await page.addInitScript(() => {
      window.shift = 0;
      new PerformanceObserver((list) => {
        for (const { value } of list.getEntries()) window.shift += value;
      }).observe({ type: 'layout-shift' });
    });
    const site = await openSite(page, '/plain/', options);
    await button(page, 'Options').waitFor();
    const requests = await settled(page, site);
    expect(requests.length, requests.join('\n')).toBeLessThanOrEqual(6);
    expect(await page.evaluate('shift')).toBe(0);
  });

  test(`under ${setup}, a README and checksums take 10, and a zip's preview 13`, async ({
    page,
  }) => {
    const site = await openSite(page, '/full/', options);
    await page.getByRole('heading', { name: 'Read me first' }).waitFor();
    await page.getByTitle('Has a checksum').waitFor();
    const before = await settled(page, site);
    expect(before.length, before.join('\n')).toBeLessThanOrEqual(10);
    await button(page, 'Preview a.zip').click();
    await member(page, 'inside.txt').waitFor();
    const after = await settled(page, site);
    expect(after.length, after.join('\n')).toBeLessThanOrEqual(13);
  });

  test(`under ${setup}, a click and keys before the rest of the page are not lost`, async ({
    page,
  }) => {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    await page.route('**/page-*.js', (route) => held.then(() => route.continue()));
    const site = await startSite(options);
    await page.goto(`${site.origin}/plain/`, { waitUntil: 'commit' });
    await entry(page, 'sub').waitFor();
    await page.keyboard.type('/su');
    await entry(page, 'sub').click();
    release();
    await expectNames(page, ['b.iso']);
    await page.goBack();
    await expect(filterBox(page)).toHaveValue('su');
  });

  test(`under ${setup}, code that an upgrade has removed leads to a reload`, async ({ page }) => {
    const site = await openSite(page, '/full/', options);
    await page.getByTitle('Has a checksum').waitFor();
    const assets = join(site.root, '_autoindex/assets');
    for (const name of readdirSync(assets))
      if (name.startsWith('archive-view')) rmSync(join(assets, name));
    await button(page, 'Preview a.zip').click();
    await expect(page.getByText('This site has been updated').first()).toBeVisible();
    await Promise.all([page.waitForEvent('load'), button(page, 'Reload').first().click()]);
    await expect(page).toHaveURL(/preview=a\.zip/);
  });
}

for (const [failure, answer] of Object.entries({
  'a broken connection': (route) => route.abort(),
  'a refusal': (route) => route.fulfill({ status: 503 }),
  "a proxy's error": (route) => route.fulfill({ status: 502 }),
})) {
  test(`code is loaded again after ${failure}`, async ({ page }) => {
    for (const name of ['page', 'archive-view'])
      await page.route(`**/${name}-*.js`, answer, { times: 2 });
    await openSite(page, '/full/', { files: FILES });
    await button(page, 'Preview a.zip').click();
    await expect(member(page, 'inside.txt')).toBeVisible();
  });
}

test('code that keeps failing is named, and loads once it can', async ({ page }) => {
  await page.route('**/archive-view-*.js', (route) => route.abort());
  await openSite(page, '/full/', { files: FILES });
  await button(page, 'Preview a.zip').click();
  await page.getByRole('dialog').getByText('cut off').waitFor();
  await page.unrouteAll();
  await button(page, 'Retry').click();
  await expect(member(page, 'inside.txt')).toBeVisible();
});

for (const setup of SETUPS)
  test(`under ${setup}, a stylesheet and a config that are dropped are fetched again`, async ({
    page,
  }) => {
    for (const file of ['main-*.css', '_autoindex-config.js'])
      await page.route(`**/${file}`, (route) => route.abort(), { times: 2 });
    await openSite(page, '/plain/', {
      ...limited(setup),
      files: FILES,
      config: { hide: ['*.iso'] },
    });
    await expectNames(page, ['sub']);
    await expect(page.locator('.table')).toHaveCSS('display', 'block');
  });

test('a config that never comes is not left out in silence', async ({ page }) => {
  await page.route('**/_autoindex-config.js', (route) => route.abort());
  await openSite(page, '/plain/', { files: FILES, config: { hide: ['*.iso'] } });
  await page.getByRole('alert').waitFor();
  await page.unrouteAll();
  await button(page, 'Retry').click();
  await expectNames(page, ['sub']);
});

test('without step two, the rows stay with a notice, and Retry brings the rest', async ({
  page,
}) => {
  await page.route('**/page-*.js', (route) => route.abort());
  await openSite(page, '/plain/?search=b.iso', { files: FILES });
  await expect(page.getByRole('alert')).toContainText('Loading failed', { timeout: 3000 });
  await expectNames(page, ['sub', 'a.iso']);
  await page.unrouteAll();
  await button(page, 'Retry').click();
  await expectNames(page, ['b.iso']);
});
