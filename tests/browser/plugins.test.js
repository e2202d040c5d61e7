import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { requireTool } from '../../scripts/test/allowed-tools.mjs';
import { documentedBlock, readProjectFile } from '../support/documented.js';
import { serveApp } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { OVERLAID_WITH_ASSETS } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  member,
  openSite,
  row,
  savedBy,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const dialog = (page) => page.getByRole('dialog');

function zipOf(files) {
  const cwd = tree(files);
  execFileSync('zip', ['-qr', 'all.zip', ...Object.keys(files)], { cwd });
  return readFileSync(join(cwd, 'all.zip'));
}

/** `sources` are the plugins' texts, by name. */
function openWith(page, path, sources, files, options) {
  const own = Object.entries(sources)
    .filter(([, text]) => text !== undefined)
    .map(([name, text]) => [`_autoindex/custom/${name}`, text]);
  const config = { plugins: Object.keys(sources).map((name) => `custom/${name}`) };
  return openSite(page, path, {
    files: { ...Object.fromEntries(own), ...files },
    config,
    ...options,
  });
}

const example = (name) => ({ [name]: readProjectFile(`docs/examples/${name}`) });

const REPORTER = `export default ({ addViewer }) => addViewer({
  matches: (name) => name === 'é 1.txt',
  async mount(element, { name, size, url, read, signal }) {
    signal.addEventListener('abort', () => { document.body.dataset.aborted = name; });
    const parts = await Promise.all([read(), read(2, 5), read(8, 99), read(50)]);
    element.textContent = [name, size, url && new URL(url).pathname, ...parts.map((bytes) => new TextDecoder().decode(bytes))].join('|');
  },
});`;

for (const [setup, options] of Object.entries({
  'listing.conf': {},
  'the overlay': OVERLAID_WITH_ASSETS,
})) {
  test(`a viewer gets a file by a click, by a link and from an archive, under ${setup}`, async ({
    page,
  }) => {
    const files = {
      'd/é 1.txt': '0123456789',
      'd/z.zip': zipOf({ 'in/é 1.txt': 'abcdefghij', other: '' }),
    };
    await openWith(page, '/d/', { 'p.js': REPORTER }, files, options);
    await page.waitForLoadState('networkidle');
    await entry(page, 'é 1.txt').click();
    const ofFile = 'é 1.txt|10|/d/%C3%A9%201.txt|0123456789|234|89|';
    await expect(page.locator('.plugin-view')).toHaveText(ofFile);
    await page.reload();
    await expect(page.locator('.plugin-view')).toHaveText(ofFile);
    await page.keyboard.press('Escape');
    await expect(page.locator('body')).toHaveAttribute('data-aborted', 'é 1.txt');

    await button(page, 'Preview z.zip').click();
    await member(page, 'in').click();
    await member(page, 'é 1.txt').click();
    await expect(page.locator('.plugin-view')).toHaveText('é 1.txt|10||abcdefghij|cde|ij|');
    await page.reload();
    await expect(page.locator('.plugin-view')).toHaveText('é 1.txt|10||abcdefghij|cde|ij|');
  });
}

test('the example for fonts draws with the font, and a damaged font names the plugin', async ({
  page,
}) => {
  const files = {
    'd/a.ttf': readFileSync(requireTool('DejaVuSansCondensed', 'font')),
    'd/b.ttf': 'no font',
  };
  await page.setViewportSize({ width: 600, height: 400 });
  await openWith(page, '/d/?preview=a.ttf', example('font-plugin.js'), files);
  await expect(dialog(page).getByText('Sphinx')).toHaveCount(4);
  const fonts = () =>
    page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`));
  expect(await fonts()).toEqual(['Specimen loaded']);
  await expectAccessible(page);
  await expect(dialog(page).getByText('Sphinx').first()).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('alert')).toContainText(
    'The plugin custom/font-plugin.js has failed',
  );
  expect(await fonts()).toEqual([]);
});

test('the example for aria2 saves a list for a row, and for a selection of files', async ({
  page,
}) => {
  const { origin } = await openWith(page, '/d/', example('aria2-plugin.js'), {
    'd/a #1': 'a',
    'd/b': 'b',
    'd/sub/': {},
  });
  const saved = async (name) => `${(await savedBy(page, () => button(page, name).click())).bytes}`;
  expect(await saved('aria2 list: b')).toBe(`${origin}/d/b\n`);
  await expect(button(page, 'aria2 list: sub')).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await expect(button(page, 'aria2 list')).toHaveCount(0);
  await row(page, 'sub').getByRole('checkbox').uncheck();
  expect(await saved('aria2 list')).toBe(`${origin}/d/a%20%231\n${origin}/d/b\n`);
});

test("the manual's viewer with a library loads that only for a preview", async ({ page }) => {
  // A TIFF file with one tag: the camera's maker.
  const tiff = Buffer.from(
    '49492a00080000000100' + '0f010200060000001a000000' + '00000000' + '4e696b6f6e00',
    'hex',
  );
  const files = {
    'd/a.nef': tiff,
    '_autoindex/custom/exifr.js': readProjectFile('node_modules/exifr/dist/full.esm.js'),
  };
  const site = await openWith(
    page,
    '/d/',
    { 'raw.js': documentedBlock('docs/plugins.md', 'Adding a format', 'js') },
    files,
  );
  await button(page, 'Preview a.nef').waitFor();
  expect(site.requests().join()).not.toContain('exifr');
  await entry(page, 'a.nef').click();
  await expect(dialog(page)).toContainText('"Make": "Nikon"');
});

for (const [what, [source, cause]] of Object.entries({
  'is missing': [undefined, 'Failed to fetch'],
  'has a syntax error': ['export default (', 'Unexpected'],
  'exports nothing': ['', 'no function'],
  'throws as it starts': ['export default async () => { throw "<b>no</b>" }', '<b>no</b>'],
  'misspells a key': [
    'export default (api) => api.addViewer({ match() {}, mount() {} })',
    '"matches" of addViewer must be a function',
  ],
  'throws in matches': [
    'export default (api) => api.addViewer({ matches() { throw Error("no") }, mount() {} })',
    'no',
  ],
  'never ends its start': ['export default () => new Promise(() => {})', 'not loaded in time'],
})) {
  test(`a plugin that ${what} is named, and the page works on`, async ({ page }) => {
    await openWith(
      page,
      '/d/?preview=a.txt',
      { 'bad.js': source, ...example('aria2-plugin.js') },
      { 'd/a.txt': 'text' },
    );
    await expect(page.locator('.notice')).toHaveText(
      new RegExp(`^The plugin custom/bad.js has failed: .*${cause}`),
    );
    await expect(dialog(page).getByText('text', { exact: true })).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(button(page, 'aria2 list: a.txt')).toBeVisible();
  });
}

test('an action that throws is named, and cannot change the rows', async ({ page }) => {
  const source = `export default (api) => api.addAction({ label: '<i>Go', async run([entry]) { entry.name = 'x'; throw Error('no') } })`;
  await openWith(page, '/d/', { 'p.js': source }, { 'd/a': '' });
  await button(page, '<i>Go: a').click();
  await expect(page.locator('.notice')).toHaveText('The plugin custom/p.js has failed: no');
  await expectNames(page, ['a']);
});

test("a folder's plugin loads there after the rows, and applies only there", async ({ page }) => {
  const source = `const rows = document.querySelectorAll('a[data-entry]').length;
    export default (api) => api.addAction({ label: 'After ' + rows, run() {} })`;
  const config = { folders: { '/d/sub/': { plugins: ['custom/p.js'] } } };
  const site = await openWith(page, '/d/sub/', { 'p.js': source }, { 'd/sub/a': '' }, { config });
  await expect(button(page, 'After 1: a')).toBeVisible();
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await expectNames(page, ['sub']);
  await expect(page.locator('[data-action=plugin]')).toHaveCount(0);
  expect(site.requests().filter((line) => line.includes('p.js'))).toHaveLength(1);
});

test("the middleware's config can differ for each request", async ({ page }) => {
  const config = async (req) => ({ siteTitle: `Files of ${req.get('x-user')}` });
  const app = await serveApp(express().use(dirlight(tree({ a: '' }), { config })));
  for (const user of ['one', 'two']) {
    await page.setExtraHTTPHeaders({ 'x-user': user });
    await visit(page, `${app.origin}/`);
    expect(await page.locator('.toolbar').innerText()).toContain(`Files of ${user}`);
  }
});

const FORM = `export default (api) => api.addViewer({ matches: () => true, mount(element, file) {
  element.append(document.createElement('input'), document.createElement('textarea'));
  const add = (textContent, onclick) => element.append(Object.assign(document.createElement('button'), { textContent, onclick }));
  add('Read', async () => { await file.read(2e6, 2e6 + 9); });
  add('Throw', async () => { throw Error('late'); });
} })`;

test("a viewer's fields take every letter, and its later errors are shown", async ({ page }) => {
  page.expectedFault = /late|gone/;
  const site = await openWith(page, '/d/?preview=a', { 'p.js': FORM }, { 'd/a': { size: 9e6 } });
  for (const field of ['input', 'textarea'].map((tag) => dialog(page).locator(tag))) {
    await field.pressSequentially('Livio');
    await expect(field).toHaveValue('Livio');
  }
  await button(page, 'Throw').click();
  await expect(page.locator('.notice')).toHaveText('The plugin custom/p.js has failed: late');
  rmSync(join(site.root, 'd/a'));
  await button(page, 'Read').click();
  await expect(dialog(page).getByRole('alert')).toContainText('deleted');
});

test('long labels and a wide logo give way', async ({ page }) => {
  const source = `export default (api) => { for (const label of ['Add to the team calendar', 'Send for review']) api.addAction({ label, run() {} }) }`;
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="50"/>';
  const config = { plugins: ['custom/p.js'], logo: 'custom/logo.svg' };
  const files = { 'd/meeting.ics': '', '_autoindex/custom/logo.svg': logo };
  await page.setViewportSize({ width: 840, height: 500 });
  await openWith(page, '/d/', { 'p.js': source }, files, { config });
  const action = await button(page, 'Add to the team calendar: meeting.ics').boundingBox();
  const name = await entry(page, 'meeting.ics').boundingBox();
  expect([name.height < 50, name.x + name.width <= action.x]).toEqual([true, true]);
  for (const width of [700, 360]) {
    await page.setViewportSize({ width, height: 500 });
    const image = await page.locator('h1 img').boundingBox();
    expect(image.x + image.width).toBeLessThanOrEqual((await filterBox(page).boundingBox()).x);
  }
});

test('a cancelled wait for the server is not blamed on the plugin', async ({ page, context }) => {
  page.expectedFault = /Cancelled/;
  await openWith(page, '/d/?preview=a', { 'p.js': FORM }, { 'd/a': { size: 9e6 } });
  await button(page, 'Read').waitFor();
  await context.setOffline(true);
  await button(page, 'Read').click();
  await button(page.getByRole('alert'), 'Cancel').click();
  await expect(dialog(page).getByRole('alert')).toContainText(
    /cannot be shown.*connection was lost/s,
  );
  await expect(page.getByText('has failed')).toHaveCount(0);
  await context.setOffline(false);
  await button(dialog(page), 'Retry').click();
  await expect(button(page, 'Read')).toBeVisible();
});
