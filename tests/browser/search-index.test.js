import { execFileSync } from 'node:child_process';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { queryString } from '../../core/query.ts';
import { basic } from '../support/http.js';
import { limited } from '../support/limits.js';
import {
  LISTING,
  OVERLAID_WITH_ASSETS,
  passwordFile,
  startSite,
  webRoot,
} from '../support/nginx.js';
import {
  button,
  entries,
  entry,
  expectAccessible,
  expectNames,
  filterBox,
  fromMenu,
  row,
  STRICT_POLICY,
  savedBy,
  visit,
} from '../support/page.js';
import { startCli } from '../support/processes.js';
import { buildIndex, configOf, INDEX_NAME, indexIn } from '../support/search-index.js';
import { seededFiles, seededQueries, writeFiles } from '../support/seeded-names.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

const FILES = {
  'kiln-notes.txt': { content: '1', mtime: 3000 },
  'pool/a?b/kiln-1.2.txt': { content: 'Fire it', mtime: 6000 },
  'pool/a?b/deep/kiln-1.10.iso': { content: '333', mtime: 1200 },
  'pool/other.txt': { content: '4444', mtime: 9000 },
  'small/atlas.iso': { content: '22', mtime: 600 },
};

const status = (page) => page.locator('.results [role=status]');
const ended = (page) => page.locator('.results [aria-busy=false]').waitFor();
const listingsOf = (site) =>
  site.requests().filter((line) => /^\d+ GET \/\S+\/\?format/.test(line));
const probesOf = (site) => site.requests().filter((line) => line.includes(INDEX_NAME));

/** Indexes the site by its config, and opens `path`. */
async function openIndexed(page, path, { config, ...options } = {}) {
  const site = await startSite({
    files: FILES,
    config: { prefetch: false, ...config },
    http: STRICT_POLICY,
    ...options,
  });
  await buildIndex('--config', configOf(site));
  await visit(page, site.origin + path);
  return site;
}

async function search(page, text) {
  await filterBox(page).fill(text);
  await filterBox(page).press('Shift+Enter');
  await ended(page);
}

const SERVERS = {
  'listing.conf': (root) => startSite({ root, http: STRICT_POLICY }),
  'the overlay': (root) => startSite({ ...OVERLAID_WITH_ASSETS, root }),
  'the Node engine': (root) => startCli(['serve', root, '--engine', 'node', '--port', '0']),
};

for (const [name, start] of Object.entries(SERVERS)) {
  test(`under ${name}, results follow the typing, and can be sorted, previewed and saved`, async ({
    page,
  }) => {
    const root = webRoot(FILES, { prefetch: false });
    await buildIndex(root);
    const listed = [];
    page.on('request', (request) => request.url().includes('/pool/') && listed.push(request.url()));
    await visit(page, `${(await start(root)).origin}/`);
    await filterBox(page).pressSequentially('kiln-1');
    await expectNames(page, ['kiln-1.2.txt', 'kiln-1.10.iso']);
    await expect(status(page)).toHaveText('2 results · Folders searched: 5 · Index updated now');
    await filterBox(page).pressSequentially(' ISO');
    await expectNames(page, ['kiln-1.10.iso']);
    await expect(page.locator('mark')).toHaveText(['kiln-1', 'iso']);
    await filterBox(page).fill('kiln');
    await expectNames(page, ['kiln-notes.txt', 'kiln-1.2.txt', 'kiln-1.10.iso']);
    expect(listed).toEqual([]);
    await expectAccessible(page);

    await button(page, 'Size').click();
    await expectNames(page, ['kiln-1.2.txt', 'kiln-1.10.iso', 'kiln-notes.txt']);
    await entry(page, 'kiln-1.2.txt').click();
    await expect(page.getByRole('dialog')).toContainText('Fire it');
    const saved = await savedBy(page, () => page.getByRole('link', { name: 'Download' }).click());
    expect([saved.name, `${saved.bytes}`]).toEqual(['kiln-1.2.txt', 'Fire it']);
    await page.goBack();
    await expect(entries(page)).toHaveCount(3);
  });
}

test('"This folder only" leaves the plain filter, until that is cleared', async ({ page }) => {
  await openIndexed(page, '/', { config: { searchIndex: true } });
  await filterBox(page).pressSequentially('kil');
  await expect(entries(page)).toHaveCount(3);
  await button(page, 'This folder only').click();
  await filterBox(page).fill('kiln');
  await button(page, 'Search subfolders').waitFor();
  await page.waitForTimeout(300);
  await expectNames(page, ['kiln-notes.txt']);
  await filterBox(page).press('Escape');
  await filterBox(page).pressSequentially('atlas');
  await expectNames(page, ['atlas.iso']);
  await filterBox(page).press('Escape');
  await expectNames(page, ['pool', 'small', 'kiln-notes.txt']);
});

test('a site without an index gets no request for one until someone searches', async ({ page }) => {
  const site = await startSite({ files: FILES });
  await visit(page, `${site.origin}/`);
  await entry(page, 'pool').click();
  await filterBox(page).pressSequentially('oth');
  await expectNames(page, ['other.txt']);
  await page.waitForTimeout(300);
  expect(probesOf(site)).toEqual([]);
  await filterBox(page).fill('');
  await filterBox(page).pressSequentially('kiln');
  await button(page, 'Search subfolders').click();
  await expect(status(page)).toHaveText('2 results · Folders searched: 3');
  expect(probesOf(site)).toHaveLength(2);
});

test("a shorter text brings the folder's own matches back, and Shift+Enter reads new folders again", async ({
  page,
}) => {
  const many = Object.fromEntries(Array.from({ length: 1100 }, (_, at) => [`a/reports-${at}`, '']));
  const site = await openIndexed(page, '/', { files: { ...many, 'report.txt': '' } });
  writeTree(site.root, { 'new/kiln-a': '' });
  await page.reload();
  await filterBox(page).pressSequentially('reports');
  await expect(status(page)).toHaveText(/^1,000 results · Index updated now · Stopped/);
  await filterBox(page).press('Backspace');
  await expect(entries(page).first()).toHaveText('report.txt');
  await filterBox(page).fill('kiln');
  await expectNames(page, ['kiln-a']);
  renameSync(`${site.root}/new/kiln-a`, `${site.root}/new/kiln-b`);
  await filterBox(page).press('Shift+Enter');
  await expectNames(page, ['kiln-b']);
});

test('typing while the page still loads gives the results', async ({ page }) => {
  const site = await openIndexed(page, '/', { config: { searchIndex: true } });
  for (let round = 0; round < 4; round++) {
    await page.goto(`${site.origin}/`, { waitUntil: 'commit' });
    await filterBox(page).pressSequentially('kiln-1.', { delay: 10 * round });
    await filterBox(page).press('Shift+Enter');
    await expectNames(page, ['kiln-1.2.txt', 'kiln-1.10.iso']);
  }
});

for (const status of [403, 444, 500, 503]) {
  test(`where names with a dot get ${status}, a search reads the folders`, async ({ page }) => {
    const site = await startSite({
      files: FILES,
      server: `location ~ /\\. { return ${status}; } location / { ${LISTING} }`,
    });
    await visit(page, `${site.origin}/`);
    await filterBox(page).pressSequentially('atlas');
    await filterBox(page).press('Shift+Enter');
    await expectNames(page, ['atlas.iso']);
    expect(probesOf(site).length).toBeLessThan(16);
  });
}

test('with searchIndex false, an index is never asked for', async ({ page }) => {
  const site = await openIndexed(page, '/', { config: { searchIndex: false } });
  await search(page, 'kiln-1');
  expect([await entries(page).count(), probesOf(site)]).toEqual([2, []]);
});

test('folders show their size, their number of files and the age of both, and sort by size', async ({
  page,
}) => {
  await page.clock.install({ time: Date.now() + 3.2 * 3_600_000 });
  const files = { ...FILES, 'a/x': '1', 'a/site/index.html': '' };
  const site = await openIndexed(page, '/?sort=size&order=desc', {
    files,
    config: { searchIndex: true },
  });
  await expectNames(page, ['pool', 'small', 'a', 'kiln-notes.txt']);
  await expect(page.locator('td.size')).toHaveText(['14 B', '2 B', '≥ 1 B', '1 B']);
  await expect(page.locator('.file-count')).toHaveText(['3 files', '1 file', '≥ 1 file']);
  await expect(page.getByText('Index updated 3 hours ago')).toBeVisible();
  expect(listingsOf(site)).toEqual([]);
  await expectAccessible(page);
  await entry(page, 'pool').click();
  await expect(row(page, 'a?b')).toContainText('2 files');
});

test('once a search has found the index, the tab shows sizes without any config', async ({
  page,
}) => {
  const site = await openIndexed(page, '/');
  await search(page, 'atlas');
  await visit(page, `${site.origin}/pool/`);
  await expect(row(page, 'a?b').locator('.size')).toHaveText('10 B');
});

for (const [how, searchIndex] of [
  ['an index', true],
  ['a walk', false],
]) {
  test(`Recent changes lists the newest files below the folder, by ${how}`, async ({ page }) => {
    const site = await openIndexed(page, '/', { config: { searchIndex } });
    await fromMenu(page, 'Recent changes');
    const newestFirst = [
      'other.txt',
      'kiln-1.2.txt',
      'kiln-notes.txt',
      'kiln-1.10.iso',
      'atlas.iso',
    ];
    await expectNames(page, newestFirst);
    expect([page.url(), listingsOf(site).length > 0]).toEqual([
      `${site.origin}/?recent`,
      !searchIndex,
    ]);
    await filterBox(page).fill('.iso');
    await button(page, 'Name').click();
    await expectNames(page, ['atlas.iso', 'kiln-1.10.iso']);
    await page.goBack();
    await expectNames(page, ['pool', 'small', 'kiln-notes.txt']);
    await visit(page, `${site.origin}/pool/a%3Fb/?recent`);
    await expectNames(page, ['kiln-1.2.txt', 'kiln-1.10.iso']);
    await button(page, 'Close').click();
    await expectNames(page, ['deep', 'kiln-1.2.txt']);
  });
}

test("the open folder's live listing wins, and what the config hides stays hidden", async ({
  page,
}) => {
  const files = { ...FILES, 'gone/kiln': '', 'pool/old/kiln': '', 'pool/kiln.bak': '' };
  const site = await openIndexed(page, '/', { files, config: { hide: ['old', '*.bak'] } });
  for (const name of ['gone', 'kiln-notes.txt'])
    rmSync(`${site.root}/${name}`, { recursive: true });
  writeTree(site.root, { 'kiln-new': '', 'added/in/kiln-added': '' });
  await page.reload();
  await search(page, 'kiln');
  await expect
    .poll(async () => (await entries(page).allTextContents()).sort())
    .toEqual(['kiln-1.10.iso', 'kiln-1.2.txt', 'kiln-added', 'kiln-new']);
  expect(listingsOf(site).map((line) => line.split(/[ ?]/)[2])).toEqual(['/added/', '/added/in/']);
});

test('a result that has changed since the index was built is saved as it is now', async ({
  page,
}) => {
  const site = await openIndexed(page, '/?search=.iso');
  await ended(page);
  writeTree(site.root, { 'small/atlas.iso': 'longer now' });
  rmSync(`${site.root}/pool/a?b/deep/kiln-1.10.iso`);
  expect(`${(await savedBy(page, () => entry(page, 'atlas.iso').click())).bytes}`).toBe(
    'longer now',
  );
  await entry(page, 'kiln-1.10.iso').click();
  await expect(page.getByText('deleted, moved or renamed')).toBeVisible();
});

test.describe('with zones', () => {
  const files = { ...FILES, 'staff/in/kiln-secret': '', 'sso/in/kiln-sso': '' };
  const server = () => `location / { ${LISTING}
    location /staff/ { auth_basic Staff; auth_basic_user_file ${passwordFile('a:b')}; }
    location /sso/ { auth_request /check; } }
    location = /check { if ($cookie_in != yes) { return 403; } return 204; }`;

  /** Answers the login box, and counts how often it opens. */
  async function countLoginBoxes(page) {
    const [session, boxes] = [await page.context().newCDPSession(page), []];
    session.on('Fetch.requestPaused', ({ requestId }) =>
      session.send('Fetch.continueRequest', { requestId }).catch(() => {}),
    );
    session.on('Fetch.authRequired', ({ requestId }) => {
      boxes.push(requestId);
      const authChallengeResponse = {
        response: 'ProvideCredentials',
        username: 'a',
        password: 'b',
      };
      return session.send('Fetch.continueWithAuth', { requestId, authChallengeResponse });
    });
    await session.send('Fetch.enable', { handleAuthRequests: true });
    return boxes;
  }

  test("the others are searched with the visitor's own login, and no login box opens unasked", async ({
    page,
  }) => {
    const site = await openIndexed(page, '/', {
      files,
      server: server(),
      config: { searchIndex: true },
    });
    const boxes = await countLoginBoxes(page);
    await search(page, 'kiln-s');
    await expect(status(page)).toContainText(/^0 results.*Unreadable folders skipped: 2/);
    await page.context().addCookies([{ name: 'in', value: 'yes', url: site.origin }]);
    await page.reload();
    await expectNames(page, ['kiln-sso']);
    expect(boxes).toHaveLength(0);
    await button(page, 'Sign in').click();
    await expectNames(page, ['kiln-secret', 'kiln-sso']);
    expect(site.requests().join()).not.toContain('/staff/in/');
  });

  test("inside a zone with a password, that zone's index answers", async ({ page }) => {
    const site = await openIndexed(page, '/', {
      files: { ...files, 'staff/in/a/b/kiln-deep': '' },
      server: server(),
    });
    const boxes = await countLoginBoxes(page);
    await visit(page, `${site.origin}/staff/in/?search=kiln`);
    await expectNames(page, ['kiln-deep', 'kiln-secret']);
    await expect(status(page)).toContainText('Index updated');
    expect([boxes.length, listingsOf(site)]).toEqual([1, []]);
    expect((await site.get(`/staff/${INDEX_NAME}`, basic('a:b'))).status).toBe(200);
  });
});

test('from above, the indexes that the config names are used', async ({ page }) => {
  const site = await startSite({
    files: FILES,
    config: { searchIndex: ['/pool'], prefetch: false },
  });
  await buildIndex(`${site.root}/pool`);
  await visit(page, `${site.origin}/?search=.iso`);
  await expectNames(page, ['atlas.iso', 'kiln-1.10.iso']);
  await expect(status(page)).toContainText('Folders searched: 5 · Index updated');
  expect(listingsOf(site).join()).not.toContain('pool');
});

test.describe('on a seeded tree', () => {
  const files = seededFiles(1, 9000, 24);
  const needles = (word) =>
    Array.from({ length: 12 }, (_, at) => [
      files[at * 700][0].replace(/[^/]*$/, `needle-${word}${at}`),
      0,
      0,
    ]);

  async function indexedRoot(config) {
    const root = writeFiles(webRoot({}, { prefetch: false, ...config }), [
      ...files,
      ...needles('old'),
    ]);
    await buildIndex(root);
    return root;
  }

  /** The status, and every row, although only some are drawn. */
  async function resultsOf(page, site, pairs) {
    await visit(page, `${site.origin}/?${queryString(pairs)}`);
    await ended(page);
    const stored = await page.waitForFunction(() =>
      Object.values(JSON.parse(sessionStorage['dirlight-results'] ?? '{}')).find(
        ({ found }) => found,
      ),
    );
    const rows = await stored.evaluate(({ found, isFull }) =>
      JSON.stringify([
        isFull,
        ...(isFull ? [] : found.map((each) => [each.name, each.size, each.mtime]).sort()),
      ]),
    );
    await page.evaluate(() => sessionStorage.removeItem('dirlight-results'));
    return rows;
  }

  test('the index and the walk give the same results', async ({ page }) => {
    test.slow();
    const root = await indexedRoot();
    const indexed = await startSite({ root });
    const walked = await startSite({
      root,
      server: `location ~ /\\. { deny all; } location / { ${LISTING} }`,
    });
    const queries = [...seededQueries(7, files, 22), '\udce9-r', 'ÉTÉ 日本', 'zz'];
    let found = 0;
    for (const pairs of [...queries.map((query) => [['search', query]]), [['recent', '']]]) {
      const right = await resultsOf(page, walked, pairs);
      expect(await resultsOf(page, indexed, pairs), `${pairs}`).toBe(right);
      found += Number(JSON.parse(right).length > 1);
    }
    expect([found > 12, listingsOf(indexed)]).toEqual([true, []]);
  });

  for (const rules of ['max_ranges 1;', 'max_ranges 0;', 'default_type text/html; gzip on;']) {
    test(`with "${rules}" a search is whole`, async ({ page }) => {
      const site = await startSite({
        root: await indexedRoot(),
        server: `${rules} location / { ${LISTING} }`,
      });
      await visit(page, `${site.origin}/?search=needle`);
      await ended(page);
      await expect(entries(page)).toHaveCount(12);
      if (rules !== 'max_ranges 0;') expect(listingsOf(site)).toEqual([]);
    });
  }

  test('under a limit of one Range request a second, a search completes', async ({ page }) => {
    const options = limited(
      'listing.conf',
      'limit_req zone=ranges burst=1 nodelay; limit_req_status 429;',
    );
    const http = `${options.http} map $http_range $ranger { ~. all; } limit_req_zone $ranger zone=ranges:1m rate=1r/s;`;
    const site = await startSite({ ...options, http, root: await indexedRoot() });
    await visit(page, `${site.origin}/?search=needle`);
    await expect(status(page)).toHaveText(/^12 results · Folders searched: 24 · Index/, {
      timeout: 30_000,
    });
    await ended(page);
  });

  const DAMAGE = {
    'cut in half': (bytes) => bytes.subarray(0, bytes.length / 2),
    'without its rows': (bytes) => Buffer.from(bytes).fill(0, bytes.length - 90_000),
    'changed in a block': (bytes) => Buffer.from(bytes).fill(7, 20_000, 60_000),
    'of a later version': (bytes) => Buffer.from(bytes).fill(2, 8, 9),
    empty: () => '',
  };

  test('an index that cannot be used is named, and the folders are read', async ({ page }) => {
    const root = await indexedRoot({ searchIndex: true });
    const [site, bytes] = [await startSite({ root }), indexIn(root)];
    for (const [name, damage] of Object.entries(DAMAGE)) {
      writeFileSync(`${root}/${INDEX_NAME}`, damage(bytes));
      await visit(page, `${site.origin}/?search=needle&${name}`);
      await ended(page);
      await expect(status(page), name).toHaveText(
        /^12 results · Folders searched: 24 · The search index could not be used/,
      );
    }
  });

  test('an index that is replaced during a search gives the results of the new one alone', async ({
    page,
  }) => {
    const root = await indexedRoot();
    const [site, old] = [await startSite({ root }), indexIn(root)];
    execFileSync('find', [root, '-name', 'needle-*', '-delete']);
    await buildIndex(writeFiles(root, needles('new')));
    const put = (bytes) => {
      writeFileSync(`${root}/.next`, bytes);
      renameSync(`${root}/.next`, `${root}/${INDEX_NAME}`);
    };
    const newer = indexIn(root);
    for (const passed of [1, 2, 3]) {
      put(old);
      let requests = 0;
      await page.route(`**/${INDEX_NAME}`, (route) => {
        if (requests++ === passed) put(newer);
        return route.continue();
      });
      await visit(page, `${site.origin}/?search=needle&${passed}`);
      await ended(page);
      expect((await entries(page).allTextContents()).sort()).toEqual(
        needles('new')
          .map(([path]) => path.split('/').at(-1))
          .sort(),
      );
      await page.unrouteAll();
    }
    expect(listingsOf(site)).toEqual([]);
  });
});
