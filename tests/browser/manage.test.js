// Renaming, moving, deleting and sharing on the page.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startApp } from '../support/manage.js';
import { startSite } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  expectNames,
  fromMenu,
  PHONE,
  row,
  STRICT_POLICY,
  savedBy,
  visit,
} from '../support/page.js';
import { runToEnd } from '../support/processes.js';
import { startTeamShare } from '../support/team-share.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FOLDERS, tree } from '../support/trees.js';

const FILES = { 'sub/c.txt': 'c', 'a.txt': 'a', 'b.txt': 'b' };
const dialog = (page) => page.getByRole('dialog');

async function open(page, site, path = '/team/') {
  await visit(page, site.origin + path);
  await expect(page.locator('.account')).toBeVisible();
  return site;
}

async function act(page, name, label) {
  await button(page, `Actions for ${name}`).click();
  await button(dialog(page), label).click();
}

test.describe('behind nginx', () => {
  test.use({ httpCredentials: { username: 'writer', password: 'secret' } });

  for (const isOverlay of [false, true]) {
    test(`the keys rename, move, delete and undo, with ${isOverlay ? 'the overlay' : 'listing.conf'}`, async ({
      page,
    }) => {
      const site = await open(
        page,
        await startTeamShare(FILES, { isOverlay, http: STRICT_POLICY }),
      );
      await expect(page.getByTitle('Signed in as writer')).toBeVisible();
      await entry(page, 'a.txt').press('F2');
      await expect(page.getByLabel('New name')).toBeFocused();
      await expectAccessible(page);
      await page.keyboard.type('b\n');
      await expect(page.getByRole('alert')).toHaveText('That name is taken.');
      await page.getByLabel('New name').fill('aa <i>.txt');
      await page.keyboard.press('Enter');
      await expect(entry(page, 'aa <i>.txt')).toBeFocused();

      await page.keyboard.press('Delete');
      await expectNames(page, ['sub', 'b.txt']);
      await expect(entry(page, 'b.txt')).toBeFocused();
      await page.keyboard.press('Control+z');
      await expectNames(page, ['sub', 'aa <i>.txt', 'b.txt']);

      await entry(page, 'b.txt').press('m');
      await button(dialog(page), 'sub').press('Enter');
      await expectAccessible(page);
      await button(page, 'Move here').press('Enter');
      await expectNames(page, ['sub', 'aa <i>.txt']);
      expect(site.content()).toEqual({ 'aa <i>.txt': 'a', 'sub/b.txt': 'b', 'sub/c.txt': 'c' });
    });
  }

  test('where all may read, the page asks for no login until Sign in', async ({ page }) => {
    const edit = (text) => text.replace('auth_basic "Team";', '');
    const site = await open(page, await startTeamShare(FILES, { edit }));
    await expect(button(page, 'Actions for a.txt')).toHaveCount(0);
    expect(site.requests().filter((line) => /^200.*manage\/session/.test(line))).toEqual([]);
    await button(page, 'Sign in').click();
    await act(page, 'a.txt', 'Delete');
    await expectNames(page, ['sub', 'b.txt']);
  });

  test('a receiver gets previews and a zip, a guest fills a drop box, and both end when revoked', async ({
    page,
    browser,
  }) => {
    const site = await open(page, await startTeamShare(FILES, { http: STRICT_POLICY }));
    async function share(kind) {
      await act(page, 'sub', 'Share');
      await page.getByLabel('Whoever has the link can').selectOption(kind);
      await expectAccessible(page);
      await button(page, 'Create link').click();
      const link = await dialog(page).locator('[readonly]').inputValue();
      await page.keyboard.press('Escape');
      // On plain HTTP, a zip is saved as a download, and a browser sends no Sec-Fetch-Site.
      return link.replace('127.0.0.1', 'files.test');
    }
    const [view, box] = [await share('View and download'), await share('Only upload (drop box)')];
    const guest = await browser.newPage({ httpCredentials: undefined });
    const asked = [];
    guest.on('request', (request) => asked.push(request));

    await visit(guest, box);
    await guest.getByLabel('Choose files').setInputFiles(join(tree({ 'c.txt': 'sent' }), 'c.txt'));
    await expect(guest.getByText('1 of 1 uploaded')).toBeVisible();
    await expectNames(guest, []);
    await expectAccessible(guest);

    await visit(guest, view);
    await entry(guest, 'c (2).txt').click();
    await expect(dialog(guest).getByText('sent', { exact: true })).toBeVisible();
    await guest.keyboard.press('Escape');
    await guest.getByRole('checkbox', { name: 'Select all' }).click();
    await button(guest, 'Download').click();
    const { path, name } = await savedBy(guest, () => button(guest, 'Save as zip').click());
    expect([name, await guest.locator('.breadcrumbs').innerText()]).toEqual(['sub.zip', 'sub']);
    expect((await runToEnd('unzip', ['-p', path, '*c (2).txt'])).output).toBe('sent');
    expect(asked.filter((request) => request.headers().referer)).toEqual([]);
    expect(site.requests().join()).not.toContain('/s/');

    await fromMenu(page, 'Shared links');
    await expect(button(page, 'Revoke')).toHaveCount(2);
    await expectAccessible(page);
    for (const left of [1, 0]) {
      await button(page, 'Revoke').first().click();
      await expect(button(page, 'Revoke')).toHaveCount(left);
    }
    for (const link of [view, box]) {
      await visit(guest, link);
      await expect(guest.getByRole('heading')).toHaveText('This link does not work');
    }
    await guest.close();
  });
});

test('a selection is dragged onto a folder, and from there onto a breadcrumb', async ({ page }) => {
  const app = await open(page, await startApp(FILES));
  for (const name of ['a.txt', 'b.txt']) await row(page, name).getByRole('checkbox').check();
  await entry(page, 'a.txt').dragTo(entry(page, 'sub'));
  await expectNames(page, ['sub']);
  await entry(page, 'sub').click();
  await expectNames(page, ['a.txt', 'b.txt', 'c.txt']);
  await entry(page, 'c.txt').dragTo(page.locator('nav a[href$="/team/"]').first());
  await expectNames(page, ['a.txt', 'b.txt']);
  expect(app.content()).toEqual({ 'c.txt': 'c', 'sub/a.txt': 'a', 'sub/b.txt': 'b' });
});

test('in a selection, an entry that has changed is named and left, and Undo is for the rest', async ({
  page,
}) => {
  const app = await open(page, await startApp(FILES));
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  appendFileSync(join(app.dir, 'a.txt'), ' and more');
  await button(page, 'Delete').click();
  await expect(dialog(page).getByRole('alert')).toHaveText(
    /a\.txt\s*It has changed since it was listed/,
  );
  expect(app.content()).toEqual({ 'a.txt': 'a and more' });
  await button(page, 'Undo').click();
  await expect.poll(app.content).toEqual({ ...FILES, 'a.txt': 'a and more' });
});

test('the trash restores under another name where the old one is taken', async ({ page }) => {
  const app = await startApp(FILES);
  await app.upload('a.txt', 'new', { replace: 'true' });
  await open(page, app);
  await fromMenu(page, 'Trash');
  await expect(dialog(page)).toContainText('removed for good after 30 days');
  await button(page, 'Restore').click();
  await expectAccessible(page);
  await button(page, 'Restore as a (2).txt').click();
  await expect.poll(app.content).toEqual({ ...FILES, 'a.txt': 'new', 'a (2).txt': 'a' });
});

test('the page offers only what authorize allows in the open folder', async ({ page }) => {
  const authorize = (_, { action, path }) => action === 'rename' && path.startsWith('/sub/');
  const app = await open(page, await startApp(FILES, { authorize }));
  await expect(page.getByRole('button', { name: /^Upload$|^Actions for/ })).toHaveCount(0);
  await entry(page, 'a.txt').press('Delete');
  await entry(page, 'sub').click();
  await button(page, 'Actions for c.txt').click();
  await expect(dialog(page).locator('.menu-item')).toHaveText(['Rename', 'Details']);
  expect(app.content()).toEqual(FILES);
});

test('files are managed inside folders with awkward names', async ({ page }) => {
  const files = Object.fromEntries(AWKWARD_FOLDERS.map((name) => [`${name}/100%41 #?.txt`, name]));
  const app = await startApp(files);
  for (const name of AWKWARD_FOLDERS) {
    await open(page, app, `/team/${encodeURIComponent(name)}/`);
    await act(page, '100%41 #?.txt', 'Rename');
    await page.getByLabel('New name').fill('%2F+');
    await page.keyboard.press('Enter');
    await expectNames(page, ['%2F+']);
    expect(readFileSync(join(app.dir, name, '%2F+'), 'utf8')).toBe(name);
  }
});

test('a site without the handler loads none of its code, and asks nothing of it', async ({
  page,
}) => {
  const site = await startSite({ files: FILES });
  await visit(page, `${site.origin}/`);
  await button(page, 'Options').click();
  await page.waitForLoadState('networkidle');
  const paths = site.requests().map((line) => line.split(' ')[2]);
  const code = paths
    .filter((path) => path.includes('/assets/'))
    .map((path) => readFileSync(site.root + path, 'utf8'));
  expect([code.length > 1, /Tus-Resumable|Shared links|Dirlight-Reason/.test(code.join())]).toEqual(
    [true, false],
  );
  expect(paths.filter((path) => path.includes('session'))).toEqual([]);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a selection is moved, and its bar fits the screen', async ({ page }) => {
    const app = await open(page, await startApp(FILES));
    await fromMenu(page, 'Select');
    for (const name of ['a.txt', 'b.txt']) await entry(page, name).tap();
    for (const label of ['Move', 'Delete', 'Download', 'Clear selection'])
      await expect(button(page, label)).toBeInViewport({ ratio: 1 });
    await button(page, 'Move').tap();
    await button(dialog(page), 'sub').tap();
    await button(page, 'Move here').tap();
    await expectNames(page, ['sub']);
    expect(Object.keys(app.content())).toEqual(['sub/a.txt', 'sub/b.txt', 'sub/c.txt']);
  });
});

test('Ctrl+Z does not reach past a later change', async ({ page }) => {
  const app = await open(page, await startApp(FILES));
  await entry(page, 'a.txt').press('Delete');
  await expectNames(page, ['sub', 'b.txt']);
  await page.keyboard.press('n');
  await page.getByLabel('Folder name').fill('new');
  await page.keyboard.press('Enter');
  await expect(entry(page, 'new')).toBeFocused();
  await page.keyboard.press('Control+z');
  await act(page, 'b.txt', 'Delete');
  await expectNames(page, ['new', 'sub']);
  expect(app.content()).toEqual({ 'new/': '', 'sub/c.txt': 'c' });
});

test('a link with a password offers no command, which could not fetch its files', async ({
  page,
}) => {
  const app = await startApp(FILES);
  const { link } = await app.order({ action: 'share', path: '/', days: 1, password: 'pw' });
  await visit(page, `${app.origin}/team-manage/${link.url}`);
  await page.getByLabel('Password').fill('pw');
  await button(page, 'Open').click();
  await page.getByRole('checkbox', { name: 'Select all' }).click();
  await button(page, 'Download').click();
  await expect(button(page, 'Save as zip')).toBeVisible();
  await expect(dialog(page).getByText(/curl|wget/)).toHaveCount(0);
});
