// Uploads finish under limits, and the page reports what is really on the server.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { startProxy } from '../faults/proxy.js';
import { LIMITS, limited } from '../support/limits.js';
import { passwordFile } from '../support/nginx.js';
import { button, entries, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';
import { startUploadSite } from '../support/uploads.js';

const file = (name, content = name) => ({ name, mimeType: 'a/b', buffer: Buffer.from(content) });
const many = (count) => Array.from({ length: count }, (_, at) => file(`${at}.txt`));
const queue = (page) => page.getByRole('region', { name: 'Upload' });
const isPutOfFile = ({ req, isFile }) => req.method === 'PUT' && isFile;

async function openInbox(page, options) {
  const site = await startUploadSite(options);
  const proxy = await startProxy(site.origin);
  await visit(page, `${proxy.origin}/inbox/`);
  return { site, proxy, inbox: `${site.root}/inbox` };
}

async function choose(page, files, label = 'Choose files') {
  await button(page, 'Upload').click();
  await page.getByLabel(label).setInputFiles(files);
}

/** Answers the browser's login boxes, as a visitor would. `loginFor` gets the realm. */
async function answerLogins(page, loginFor) {
  const session = await page.context().newCDPSession(page);
  const quietly = (...command) => session.send(...command).catch(() => {});
  session.on('Fetch.requestPaused', ({ requestId }) =>
    quietly('Fetch.continueRequest', { requestId }),
  );
  session.on('Fetch.authRequired', ({ requestId, authChallenge }) => {
    const [username, password] = loginFor(authChallenge.realm)?.split(':') ?? [];
    const response = username ? 'ProvideCredentials' : 'CancelAuth';
    quietly('Fetch.continueWithAuth', {
      requestId,
      authChallengeResponse: { response, username, password },
    });
  });
  await session.send('Fetch.enable', { handleAuthRequests: true });
}

test.describe('with the right password', () => {
  test.use({ httpCredentials: { username: 'writer', password: 'secret' } });

  for (const [name, rules, count] of [
    ['five requests a second', 'limit_req zone=all burst=12 nodelay;', 60],
    ['five requests a second and no burst', 'limit_req zone=all;', 20],
    ['few listings and connections', `${LIMITS.listings} ${LIMITS.connections}`, 60],
  ]) {
    test(`under ${name}, all files arrive`, async ({ page }) => {
      const site = await startUploadSite({ http: limited('listing.conf').http, inside: rules });
      await visit(page, `${site.origin}/inbox/`);
      await choose(page, many(count));
      await expect(queue(page)).toContainText(`${count} of ${count} uploaded`, { timeout: 70_000 });
      expect(readdirSync(`${site.root}/inbox`)).toHaveLength(count);
      await expect(entries(page)).toHaveCount(count, { timeout: 30_000 });
    });
  }

  test('many small files cost few listings', async ({ page }) => {
    const { site } = await openInbox(page);
    await choose(page, many(600));
    await expect(page.locator('.totals')).toContainText('600 files', { timeout: 80_000 });
    // Each comes after a quarter as many files as the one before had.
    expect(site.requests().filter((line) => line.includes('format=json')).length).toBeLessThan(30);
  });

  test('a file that took the name during the transfer is reported as replaced', async ({
    page,
  }) => {
    const { inbox, site } = await openInbox(page, { inside: 'client_max_body_size 9m;' });
    await visit(page, `${site.origin}/inbox/`);
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    const conditions = {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput: 1e6,
    };
    await session.send('Network.emulateNetworkConditions', conditions);
    await choose(page, `${tree({ a: { size: 4e6 } })}/a`);
    await expect
      .poll(() =>
        queue(page)
          .getByRole('progressbar')
          .evaluate(({ value }) => value),
      )
      .toBeGreaterThan(3e5);
    writeFileSync(`${inbox}/a`, 'of another writer');
    await expect(queue(page).getByRole('alert')).toContainText('It replaced a file');
  });

  test('Cancel just before the answer says that the file is stored', async ({ page }) => {
    const { inbox, proxy } = await openInbox(page);
    // The server gets the file, and its answer never comes.
    proxy.arm((exchange) => isPutOfFile(exchange) && exchange.forward());
    await choose(page, [file('a')]);
    await expect.poll(() => existsSync(`${inbox}/a`)).toBe(true);
    await button(page, 'Cancel a').click();
    await expect(queue(page)).toContainText(/1 of 1 uploaded.*stored before it could be cancelled/);
  });

  test('a file that the browser has sent twice by itself is not called taken', async ({ page }) => {
    const { proxy } = await openInbox(page);
    proxy.arm(async (exchange) => {
      if (isPutOfFile(exchange)) await exchange.forward();
      return false;
    });
    await choose(page, [file('a')]);
    await expect(queue(page)).toContainText('1 of 1 uploaded');
    await expect(entries(page)).toHaveText(['a']);
    proxy.heal();
    await choose(page, [file('a')]);
    await expect(queue(page).getByRole('alert')).toContainText('taken');
  });

  test('one button sends all that was cancelled', async ({ page }) => {
    const { inbox, proxy } = await openInbox(page);
    // No answer comes.
    proxy.arm(isPutOfFile);
    await choose(page, many(7));
    await button(queue(page), 'Cancel').click();
    await expect(queue(page).getByText('Cancelled')).toHaveCount(7);
    proxy.heal();
    await button(page, 'Retry all').click();
    await expect(queue(page)).toContainText('7 of 7 uploaded');
    expect(readdirSync(inbox)).toHaveLength(7);
  });

  test('an expired login stops no file for good, and is never called a taken name', async ({
    page,
  }) => {
    const { inbox, proxy } = await openInbox(page, { inside: 'client_max_body_size 9m;' });
    proxy.arm(({ redirect }) => redirect('/login'), { passed: 1 });
    await choose(page, [file('large', Buffer.alloc(2e6)), file('café'), file('small')]);
    await expect(page.getByRole('alert')).toHaveText(/login has expired/);
    proxy.heal();
    await expect(queue(page)).toContainText('3 of 3 uploaded');
    expect(readdirSync(inbox)).toEqual(['café', 'large', 'small']);
  });

  test('a changed file, a file in the way and a long name each get their true cause', async ({
    page,
  }) => {
    const { proxy } = await openInbox(page, { files: { 'inbox/up': 'a file' } });
    const source = tree({ 'up/a': 'a', edited: { content: 'first', mtime: 1e9 } });
    await choose(page, `${source}/up`, 'Choose a folder');
    await choose(page, [file('n'.repeat(300)), file('日'.repeat(90))]);
    await expect(queue(page).getByRole('alert')).toHaveCount(3);
    proxy.arm(() => {
      writeFileSync(`${source}/edited`, 'second');
      return false;
    });
    await choose(page, `${source}/edited`);
    await expect(queue(page).getByRole('alert')).toHaveText([
      /A file on the server has the name/,
      /at most 255 bytes/,
      /at most 255 bytes/,
      /has changed or moved since it was chosen/,
    ]);
  });

  test('an index name is refused with the setting that allows it', async ({ page }) => {
    await openInbox(page);
    await choose(page, [file('index.xlsx')]);
    await expect(queue(page).getByRole('alert')).toContainText('set $autoindex_always_list on;');
    const { inbox } = await openInbox(page, { inside: 'set $autoindex_always_list on;' });
    await choose(page, [file('index.xlsx')]);
    await expect(queue(page)).toContainText('1 of 1 uploaded');
    expect(readFileSync(`${inbox}/index.xlsx`, 'utf8')).toBe('index.xlsx');
  });
});

test('after a wrong password, one button sends all files again', async ({ page }) => {
  let [login, asked] = [undefined, 0];
  await answerLogins(page, () => ++asked && login);
  const { inbox } = await openInbox(page);
  await choose(page, many(200));
  await expect(queue(page)).toContainText('Not uploaded: 200');
  await expect(queue(page).getByRole('button')).toHaveText(['', 'Retry all']);
  expect(asked).toBe(1);
  login = 'writer:secret';
  await button(page, 'Retry all').click();
  await expect(queue(page)).toContainText('200 of 200 uploaded', { timeout: 60_000 });
  expect(readdirSync(inbox)).toHaveLength(200);
});

for (const place of ['before', 'inside']) {
  test(`with a reader's login ${place} the location, a large file is sent once`, async ({
    page,
  }) => {
    await answerLogins(page, (realm) => (realm === 'Uploads' ? 'writer:secret' : 'reader:pw'));
    const rules = `client_max_body_size 9m; auth_basic Files; auth_basic_user_file ${passwordFile('reader:pw')};`;
    const { site } = await openInbox(page, { [place]: rules });
    await choose(page, [
      file('a', Buffer.alloc(2e6)),
      file('b', Buffer.alloc(2e6)),
      file('c', Buffer.alloc(2e6)),
    ]);
    await expect(queue(page)).toContainText('3 of 3 uploaded');
    const puts = site.requests().filter((line) => /PUT \S+[abc] /.test(line));
    expect(puts.map((line) => line.slice(0, 3))).toEqual(['201', '201', '201']);
  });
}
