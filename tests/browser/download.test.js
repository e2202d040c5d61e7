import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { serveApp } from '../support/http.js';
import { mount } from '../support/middleware.js';
import { CLASSIC, LISTING, OVERLAID, startSite, webRoot } from '../support/nginx.js';
import {
  button,
  copiedBy,
  entry,
  fromMenu,
  openInsecure,
  openSite,
  row,
  savedBy,
  visit,
} from '../support/page.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeAwkwardTree, writeNumbered } from '../support/trees.js';

const box = (page, name) => row(page, name).getByRole('checkbox');
const expectSameTree = async (a, b) =>
  expect(await runToEnd('diff', ['-r', a, b])).toEqual({ code: 0, output: '' });

const savedFrom = (page, label) => savedBy(page, () => button(page, label).click());

function unzipped(path) {
  const folder = scratch();
  execFileSync('unzip', ['-tq', path]);
  execFileSync('python3', ['-m', 'zipfile', '-e', path, folder], {
    env: { ...process.env, PYTHONUTF8: '1' },
  });
  return folder;
}

function awkwardRoot() {
  const root = webRoot();
  writeAwkwardTree(`${root}/media`);
  writeFileSync(`${root}/media/folders/random.bin`, randomBytes(3e6));
  return root;
}

test('checkboxes, Shift ranges and "select all" reach across the window', async ({ page }) => {
  const root = webRoot();
  writeNumbered(`${root}/big`, 1000);
  const site = await openSite(page, '/big/', { root });
  await box(page, 'file-3.txt').click();
  await page.keyboard.press('End');
  await box(page, 'file-998.txt').click({ modifiers: ['Shift'] });
  await expect(page.getByText('996 selected')).toBeVisible();
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await expect(page.getByText('1,000 selected')).toBeVisible();
  await page.keyboard.press('Escape');
  await entry(page, 'file-999.txt').press('x');
  expect(await copiedBy(page, 'Copy links')).toBe(`${site.origin}/big/file-999.txt`);
});

test('a Shift range is copied in the order of the list', async ({ page }) => {
  const names = ['a', 'b', 'c', 'd'];
  const files = Object.fromEntries(names.map((name) => [name, '']));
  const site = await openSite(page, '/', { files });
  await box(page, 'a').click();
  await box(page, 'd').click({ modifiers: ['Shift'] });
  const links = names.map((name) => `${site.origin}/${name}`);
  expect(await copiedBy(page, 'Copy links')).toBe(links.join('\n'));
});

for (const [recipe, options] of Object.entries({
  'listing.conf': {},
  'the classic recipe': CLASSIC,
  'the overlay': OVERLAID,
})) {
  test(`with ${recipe}, a zip holds every byte under its right name`, async ({ page }) => {
    const site = await openInsecure(page, '/media/', { ...options, root: awkwardRoot() });
    for (const name of ['files', 'folders']) await box(page, name).click();
    await button(page, 'Download').click();
    const { path, name } = await savedFrom(page, 'Save as zip');
    await expect(page.getByText('The zip is saved.')).toBeVisible();
    expect(name).toBe('media.zip');
    const folder = unzipped(path);
    for (const part of ['files', 'folders'])
      await expectSameTree(`${site.root}/media/${part}`, `${folder}/${part}`);
  });
}

test('the wget and curl commands fetch the same tree', async ({ page }) => {
  const site = await openSite(page, '/media/', { root: awkwardRoot() });
  for (const name of ['files', 'folders', 'legacy']) await box(page, name).click();
  await button(page, 'Download').click();
  for (const tool of ['wget', 'curl']) {
    const cwd = scratch();
    const { code } = await runToEnd('sh', ['-ec', await copiedBy(page, `Copy ${tool} command`)], {
      cwd,
      env: { no_proxy: '127.0.0.1' },
    });
    expect(code).toBe(0);
    for (const part of ['files', 'folders', 'legacy'])
      await expectSameTree(`${site.root}/media/${part}`, `${cwd}/${part}`);
  }
});

test('what a zip lacks is named on the page and in the zip', async ({ page }) => {
  const files = {
    'd/good': 'good',
    'd/locked': { mode: 0 },
    'd/closed/': { mode: 0o111 },
    'd/pipe': { pipe: true },
    'd/x\\..\\..\\evil': 'x',
  };
  await openInsecure(page, '/d/', { files });
  await fromMenu(page, 'Download this folder');
  await expect(page.getByRole('alert').getByRole('listitem')).toHaveText(['pipe', 'closed/']);
  const folder = unzipped((await savedFrom(page, 'Save as zip')).path);
  await expect(page.getByRole('alert').last()).toContainText(/incomplete.*locked \(HTTP 403\)/);
  expect(
    ['MISSING-FILES.txt', 'good', 'x_.._.._evil'].map((name) =>
      readFileSync(`${folder}/${name}`, 'utf8'),
    ),
  ).toEqual(['pipe\nclosed/\nlocked (HTTP 403)\n', 'good', 'x']);
});

test('a zip can be cancelled, and one that breaks off is not saved', async ({ page }) => {
  const site = await openInsecure(page, '/', {
    files: { 'slow.bin': { size: 5e7 } },
    server: `location / { limit_rate 200k; ${LISTING} }`,
  });
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await fromMenu(page, 'Download this folder');
  for (const [interrupt, message] of [
    [() => button(page, 'Cancel').click(), 'Cancelled'],
    [() => site.process.stop(), 'The connection was lost'],
  ]) {
    await button(page, 'Save as zip').click();
    await expect
      .poll(() => page.getByRole('progressbar').evaluate(({ value }) => value))
      .toBeGreaterThan(1000);
    await interrupt();
    await expect(page.getByText(message)).toBeVisible();
  }
  expect(downloads).toEqual([]);
});

test('over the cap a zip streams to disk where it can, and commands are offered where not', async ({
  page,
}) => {
  const content = randomBytes(2e6);
  const site = await openInsecure(page, '/', {
    files: { 'a.bin': content },
    config: { zipMaxBytes: 2 ** 20 },
  });
  await fromMenu(page, 'Download this folder');
  await expect(page.getByText('up to 1 MiB')).toBeVisible();
  expect(await copiedBy(page, 'Copy curl command')).toContain(
    `'http://files.test:${site.port}/a.bin'`,
  );

  // No test can work the system's save dialog. The file behind it is a real one all the same.
  await page.addInitScript(() => {
    window.showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('out', { create: true });
  });
  await visit(page, site.origin);
  await fromMenu(page, 'Download this folder');
  await button(page, 'Save as zip').click();
  await expect(page.getByText('The zip is saved.')).toBeVisible();
  const base64 = await page.evaluate(async () =>
    new Uint8Array(await (await (await showSaveFilePicker()).getFile()).arrayBuffer()).toBase64(),
  );
  const path = `${scratch()}/out.zip`;
  writeFileSync(path, base64, 'base64');
  expect(readFileSync(`${unzipped(path)}/a.bin`).equals(content)).toBe(true);
});

test('a playlist has the audio and video in natural order', async ({ page }) => {
  const site = await openSite(page, '/', {
    files: { '10 b.mp3': '', '2 a#.ogg': '', 'cover.jpg': '' },
  });
  await fromMenu(page, 'Download this folder');
  const text = readFileSync((await savedFrom(page, 'Save playlist')).path, 'utf8');
  expect(text).toBe(
    `#EXTM3U\n#EXTINF:-1,2 a#.ogg\n${site.origin}/2%20a%23.ogg\n#EXTINF:-1,10 b.mp3\n${site.origin}/10%20b.mp3\n`,
  );
});

test('only Cancel stops a zip: no click beside it, no Escape, no other folder', async ({
  page,
}) => {
  await openInsecure(page, '/d/', { files: { 'd/slow.bin': 'slow' } });
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/slow.bin', (route) => held.then(() => route.continue()));
  await fromMenu(page, 'Download this folder');
  await button(page, 'Save as zip').click();
  await page.mouse.click(5, 5);
  await expect(page.getByRole('dialog').getByRole('progressbar')).toBeVisible();
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await expect(entry(page, 'd')).toBeVisible();
  await expect(page.getByRole('region', { name: 'd.zip' }).getByRole('progressbar')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), release()]);
  expect(readFileSync(`${unzipped(await download.path())}/slow.bin`, 'utf8')).toBe('slow');
  await expect(page.getByText('The zip is saved.')).toBeVisible();
});

test('a refusal with status 200 is not zipped as the file', async ({ page }) => {
  const app = await mount(
    tree({ 'a.json': '{}', 'denied.json': 'secret', 'denied.txt': 'secret' }),
    {
      onErrorStatus4xx: false,
      authorize: (req) => !req.url.includes('denied'),
    },
  );
  await visit(page, `${app.origin.replace('127.0.0.1', 'files.test')}/files/`);
  await fromMenu(page, 'Download this folder');
  const folder = unzipped((await savedFrom(page, 'Save as zip')).path);
  expect(readdirSync(folder)).toEqual(['MISSING-FILES.txt', 'a.json']);
  await expect(page.getByRole('alert')).toContainText(/denied\.json.*denied\.txt/);
});

test("in another site's frame the zip is made in memory", async ({ page }) => {
  const site = await startSite({ files: { a: 'a' } });
  const outer = await serveApp((_, res) =>
    res
      .setHeader('Content-Type', 'text/html')
      .end(`<iframe width=900 height=600 src="${site.origin}/"></iframe>`),
  );
  await page.goto(outer.origin);
  const frame = page.frameLocator('iframe');
  await fromMenu(frame, 'Download this folder');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(frame, 'Save as zip').click(),
  ]);
  expect(readdirSync(unzipped(await download.path()))).toEqual(['a']);
});

for (const [recipe, options] of Object.entries({ 'listing.conf': {}, 'the overlay': OVERLAID })) {
  test(`with ${recipe}, zip and search name an index page as the reason`, async ({ page }) => {
    await openInsecure(page, '/?search=x', {
      ...options,
      files: { 'site/index.html': 'Own', a: '' },
    });
    await expect(page.getByText('an index page hides their files: 1')).toBeVisible();
    await fromMenu(page, 'Download this folder');
    await expect(page.getByRole('alert')).toHaveText(/have an index page.*site\//);
  });
}

test.describe('on Windows', () => {
  test.use({ userAgent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64)' });
  test('a name that cannot be unpacked is changed, with a note', async ({ page }) => {
    await openInsecure(page, '/', { files: { 'log 12:30.txt': 'x' } });
    await fromMenu(page, 'Download this folder');
    await expect(page.getByRole('note')).toContainText('log 12:30.txt → log 12_30.txt');
    expect(readdirSync(unzipped((await savedFrom(page, 'Save as zip')).path))).toEqual([
      'log 12_30.txt',
    ]);
  });
});
