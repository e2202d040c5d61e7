// Uploads by the page to the handler for managing files, behind nginx.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noise } from '../support/archives.js';
import { button, entry, expectNames, visit } from '../support/page.js';
import { startTeamShare } from '../support/team-share.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

test.use({ httpCredentials: { username: 'writer', password: 'secret' }, ignoreHTTPSErrors: true });

const BIG = noise(6_000_000);
const smallPieces = (text) => text.replace('64m', '1m');

async function choose(page, folder, names = readdirSync(folder)) {
  await button(page, 'Upload').click();
  await page.getByLabel('Choose files').setInputFiles(names.map((name) => join(folder, name)));
}

async function open(page, ...options) {
  const site = await startTeamShare(...options);
  await visit(page, `${site.origin}/team/`);
  return site;
}

const expectUploaded = (page, count = 1) =>
  expect(page.getByText(`${count} of ${count} uploaded`)).toBeVisible({ timeout: 60_000 });
const expectStored = ({ dir }, bytes = BIG) =>
  expect(readFileSync(join(dir, 'big.bin')).equals(bytes)).toBe(true);
const countOf = (site, start) => site.requests().filter((line) => line.startsWith(start)).length;

/** Starts a slow upload, and waits until a part of it is on the server. */
async function beginSlowly(page, folder) {
  const site = await open(page, {}, { edit: smallPieces });
  const network = await page.context().newCDPSession(page);
  const limit = (uploadThroughput) =>
    network.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  await limit(1_500_000);
  await choose(page, folder);
  await expect
    .poll(() => countOf(site, '204 PATCH'), { intervals: [50], timeout: 40_000 })
    .toBeGreaterThan(0);
  expect(site.content()).toEqual({});
  return Object.assign(site, { speedUp: () => limit(-1) });
}

test('the recipe takes a file that is larger than its limit, and many small ones, over TLS', async ({
  page,
}) => {
  const small = Object.fromEntries(Array.from({ length: 80 }, (_, at) => [`${at}.txt`, `${at}`]));
  const edit = (text) =>
    smallPieces(text).replace('50r/s', '20r/s').replace('burst=50 delay=25', 'burst=15 nodelay');
  const site = await open(page, {}, { hasTls: true, edit });
  await choose(page, tree({ 'big.bin': BIG, ...small }));
  await expectUploaded(page, 81);
  expectStored(site);
  expect(site.content()).toMatchObject(small);
  expect([countOf(site, '413') > 0, countOf(site, '429') > 0]).toEqual([true, true]);
});

test('an upload goes on after the handler was killed', async ({ page }) => {
  const site = await beginSlowly(page, tree({ 'big.bin': BIG }));
  await site.handler.restart(() => expect.poll(() => countOf(site, '502')).toBeGreaterThan(0));
  await site.speedUp();
  await expectUploaded(page);
  expectStored(site);
  expect(countOf(site, '201 POST')).toBe(1);
});

for (const isEdited of [false, true]) {
  test(`after a reload, ${isEdited ? 'an edited file starts anew' : 'the same file goes on'}`, async ({
    page,
  }) => {
    const folder = tree({ 'big.bin': BIG });
    const site = await beginSlowly(page, folder);
    page.on('dialog', (question) => question.accept());
    await page.reload();
    await site.speedUp();
    const bytes = isEdited ? BIG.toReversed() : BIG;
    if (isEdited) writeFileSync(join(folder, 'big.bin'), bytes);
    await choose(page, folder);
    await expectUploaded(page);
    expectStored(site, Buffer.from(bytes));
    expect(countOf(site, '201 POST')).toBe(isEdited ? 2 : 1);
  });
}

test('Cancel removes the pieces', async ({ page }) => {
  const site = await beginSlowly(page, tree({ 'big.bin': BIG }));
  await button(page, 'Cancel big.bin').click();
  await expect(page.getByRole('alert')).toHaveText('Cancelled');
  expect([site.content(), readdirSync(join(site.handler.state, 'uploads'))]).toEqual([{}, []]);
});

test('a name that is taken during the upload is refused, and Replace needs no second transfer', async ({
  page,
}) => {
  const site = await beginSlowly(page, tree({ 'big.bin': BIG }));
  await site.upload('big.bin', 'theirs');
  await site.speedUp();
  await expect(page.getByRole('alert')).toHaveText('That name is taken.');
  await expect(entry(page, 'big.bin')).toBeVisible();
  expect(statSync(join(site.dir, 'big.bin')).size).toBe(6);
  await button(page, 'Replace').click();
  await expectUploaded(page);
  expectStored(site);
  expect(countOf(site, '201 POST')).toBe(2);
  expect(await site.read('trash')).toMatchObject([{ path: '/big.bin', size: 6 }]);
});

test('a folder arrives with its tree, and a refused name is told with its cause', async ({
  page,
}) => {
  const site = await open(page);
  const files = { 'app/src/index.js': 'js', 'app/index.xlsx': 'xlsx', 'app/empty.txt': '' };
  await button(page, 'Upload').click();
  await page
    .getByLabel('Choose a folder')
    .setInputFiles(join(tree({ ...files, 'app/index.html': 'page' }), 'app'));
  await expect(page.getByText('3 of 4 uploaded')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('would hide its folder’s listing');
  await expectNames(page, ['app']);
  expect(site.content()).toEqual(files);
});

test('an uploaded page or picture runs no script on the site', async ({ page }) => {
  const site = await open(page);
  const script = '<script>localStorage.ran = 1</script>';
  const files = {
    'a.html': script,
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`,
  };
  await choose(page, tree(files));
  await expectUploaded(page, 2);
  const { link } = await site.order({ action: 'share', path: '/', days: 1 });
  page.expectedFault = /Content Security Policy/;
  for (const base of ['/team/', `/team-manage/${link.url}`])
    for (const name of Object.keys(files))
      expect((await page.goto(site.origin + base + name)).status()).toBe(200);
  await visit(page, `${site.origin}/team/`);
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
});

test('a folder that is renamed during an upload does not come back', async ({ page }) => {
  const site = await open(page, { 'in/': {} });
  await entry(page, 'in').click();
  await page.route(/uploads\/\w+$/, async (route) => {
    await site.order({ action: 'rename', path: '/in', to: '/done' });
    await route.continue();
  });
  await choose(page, tree({ 'a.txt': 'a' }));
  await expect(page.getByText('The folder no longer exists.')).toBeVisible();
  expect(site.content()).toEqual({ 'done/': '' });
});
