import { mkdirSync } from 'node:fs';
import { LISTING, passwordFile, startSite, webRoot } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  expectNames,
  fromMenu,
  openSite,
  PHONE,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';

const FILES = { 'a/b/c/deep.txt': '', 'a/file': '', 'v10/x/': {}, 'v9/y/': {}, 'hidden/': {} };
const items = (page) => page.getByRole('tree').getByRole('treeitem');
const item = (page, name) => page.getByRole('treeitem', { name, exact: true });

test('the tree loads a level at a time, follows navigation, has keys, and is remembered', async ({
  page,
}) => {
  const site = await openSite(page, '/a/b/', {
    files: FILES,
    config: { hide: ['hidden'], prefetch: false },
  });
  await fromMenu(page, 'Folder tree');
  await expect(items(page)).toHaveText(['Home', 'a', 'b', 'c', 'v9', 'v10']);
  expect(site.requests().join()).not.toMatch(/\/v\d|\/c\//);
  await expectAccessible(page);
  await entry(page, 'c').click();
  await expect(item(page, 'c')).toHaveAttribute('aria-selected', 'true');

  await item(page, 'c').focus();
  for (const key of ['End', 'ArrowUp', 'ArrowRight']) await page.keyboard.press(key);
  await expect(item(page, 'y')).toBeVisible();
  for (const key of ['ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(item(page, 'v9')).toBeFocused();
  await page.keyboard.press('Enter');
  await expectNames(page, ['y']);
  await page.reload();
  await expect(item(page, 'v9')).toHaveAttribute('aria-selected', 'true');
});

test('showTree opens it, and among 3,000 folders it is windowed', async ({ page }) => {
  const root = webRoot({}, { showTree: true });
  for (let number = 1; number <= 3000; number++) mkdirSync(`${root}/d${number}`);
  await openSite(page, '/d2000/', { root });
  await expect(item(page, 'd2001')).toBeAttached();
  await expect(item(page, 'd2000')).toBeInViewport();
  expect(await items(page).count()).toBeLessThan(150);
  await item(page, 'd2000').press('End');
  await expect(item(page, 'd3000')).toBeInViewport();
  await button(page, 'Close').click();
  await page.reload();
  await page.locator('main').waitFor();
  await expect(page.locator('.tree-room')).toHaveCount(0);
});

test('it raises no login box, and goes on where the visitor has logged in', async ({ page }) => {
  const locked = (realm) =>
    `auth_basic ${realm}; auth_basic_user_file ${passwordFile(`${realm}:secret`)}; ${LISTING}`;
  const site = await startSite({
    files: { 'staff/in/more/': {}, 'board/in/': {} },
    config: { showTree: true },
    server: `location / { ${LISTING} } location /staff/ { ${locked('staff')} } location /board/ { ${locked('board')} }`,
  });
  const session = await page.context().newCDPSession(page);
  const prompts = [];
  session.on('Fetch.requestPaused', ({ requestId }) =>
    session.send('Fetch.continueRequest', { requestId }).catch(() => {}),
  );
  session.on('Fetch.authRequired', ({ requestId, authChallenge }) => {
    prompts.push(authChallenge.realm);
    const authChallengeResponse = {
      response: 'ProvideCredentials',
      username: authChallenge.realm,
      password: 'secret',
    };
    session.send('Fetch.continueWithAuth', { requestId, authChallengeResponse });
  });
  await session.send('Fetch.enable', { handleAuthRequests: true });
  await visit(page, `${site.origin}/staff/`);
  for (const name of ['board', 'in']) await item(page, name).locator('.twist').click();
  await expect(items(page)).toHaveText(['Home', 'board', 'staff', 'in', 'more']);
  await expect(item(page, 'board')).not.toHaveAttribute('aria-expanded');
  expect(prompts).toEqual(['staff']);
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('it is a drawer', async ({ page }) => {
    await openSite(page, '/a/', { files: FILES, config: { showTree: true } });
    await expect(page.getByRole('tree')).toHaveCount(0);
    await fromMenu(page, 'Folder tree');
    await item(page, 'v9').waitFor();
    await expectAccessible(page);
    await item(page, 'v9').tap();
    await expectNames(page, ['y']);
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await page.goBack();
    await expectNames(page, ['b', 'file']);
    expect(await page.evaluate('history.state.dialog')).toBeUndefined();
  });
});
