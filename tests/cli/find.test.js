import { rmSync, writeFileSync } from 'node:fs';
import { ask, serveProxy } from '../support/http.js';
import { CLASSIC, LISTING, OVERLAID, passwordFile, startSite, webRoot } from '../support/nginx.js';
import { runCli, startCli } from '../support/processes.js';
import { buildIndex, configOf, INDEX_NAME, indexIn } from '../support/search-index.js';
import { seededFiles, seededQueries, writeFiles } from '../support/seeded-names.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

const FILES = {
  'media/1.9/kiln-1.9.tar.gz': { content: '1', mtime: 60 },
  'media/1.10/kiln-1.10.tar.gz': '',
  'media/1.10/kiln-1.10.tar.gz.sha256': '',
  'media/1.10/again': { link: '..' },
  'media/2.0/kiln-2.0-rc1.tar.gz': '',
  'media/old/a b/kiln-0.1.tar.gz': '',
};

/** Its lines, without the origin. */
async function find(site, path, ...args) {
  const { code, output } = await runCli(['find', site.origin + path, ...args]);
  return { code, lines: output.replaceAll(site.origin, '').split('\n').filter(Boolean) };
}

const SERVERS = {
  'listing.conf': (root) => startSite({ root }),
  'the overlay': (root) => startSite({ ...OVERLAID, root }),
  'the classic recipe': (root) => startSite({ ...CLASSIC, root }),
  'serve with nginx': (root) => startCli(['serve', root, '--engine', 'nginx', '--port', '0']),
  'the Node engine': (root) => startCli(['serve', root, '--engine', 'node', '--port', '0']),
};

for (const [name, start] of Object.entries(SERVERS)) {
  test(`under ${name}, find gives the same with an index and without`, async () => {
    const root = webRoot(FILES);
    const site = await start(root);
    for (const isIndexed of [false, true]) {
      if (isIndexed) await buildIndex(`${root}/media`);
      expect(await find(site, '/media', '*.?.tar.gz KILN')).toEqual({
        code: 0,
        lines: ['/media/1.9/kiln-1.9.tar.gz', '/media/old/a%20b/kiln-0.1.tar.gz'],
      });
      expect((await find(site, '/media/', 'kiln', '--latest')).lines).toEqual([
        '/media/1.10/kiln-1.10.tar.gz',
      ]);
      expect((await find(site, '/media/', 'old/*/kiln-*')).lines).toEqual([
        '/media/old/a%20b/kiln-0.1.tar.gz',
      ]);
      expect(
        JSON.parse((await find(site, '/media/', '*/kiln-1.9*', '--json')).lines.join('')),
      ).toEqual([
        {
          url: '/media/1.9/kiln-1.9.tar.gz',
          path: '1.9/kiln-1.9.tar.gz',
          name: 'kiln-1.9.tar.gz',
          type: 'file',
          mtime: 'Thu, 01 Jan 1970 00:01:00 GMT',
          size: 1,
        },
      ]);
      expect(await find(site, '/media/old/', 'nothing')).toEqual({ code: 1, lines: [] });
    }
    // Only the index still has it.
    rmSync(`${root}/media/old/a b`, { recursive: true });
    expect((await find(site, '/media/', 'kiln-0')).code).toBe(0);
  });
}

test('the index and the walk agree on seeded names and queries, also with max_ranges', async () => {
  const files = seededFiles(1, 9000, 40);
  const root = writeFiles(webRoot(), files);
  await buildIndex(root);
  const sites = await Promise.all(
    [`location = /${INDEX_NAME} { return 404; }`, '', 'max_ranges 1;'].map((rules) =>
      startSite({ root, server: `${rules} location / { ${LISTING} }` }),
    ),
  );
  // A command line cannot hold a stray byte.
  for (const query of seededQueries(1, files, 14).filter((each) => each.isWellFormed())) {
    const [walked, ...indexed] = await Promise.all(
      sites.map((site) => find(site, '/', '--json', '--', query)),
    );
    for (const { lines } of indexed) expect(lines.join('\n'), query).toBe(walked.lines.join('\n'));
  }
  for (const site of sites.slice(1))
    expect(site.requests().filter((line) => /GET \/[^?]+\/\?/.test(line))).toEqual([]);
});

test('the live listing wins, and other zones are searched with the login', async () => {
  const server = `location / { ${LISTING} location /staff/ { auth_basic x; auth_basic_user_file ${passwordFile('a:b')}; } }`;
  const site = await startSite({
    files: { 'gone/hit': '', 'hit-gone': '', 'kept/hit': '', 'staff/in/hit': '' },
    server,
  });
  await buildIndex('--config', configOf(site));
  for (const name of ['gone', 'hit-gone']) rmSync(`${site.root}/${name}`, { recursive: true });
  writeTree(site.root, { 'hit-new': '', 'new/hit': '' });
  const open = ['/hit-new', '/kept/hit', '/new/hit'];
  expect((await find(site, '/', 'hit')).lines.sort()).toEqual([
    ...open,
    expect.stringMatching(/does not list them to you: 1/),
  ]);
  expect((await find(site, '/', 'hit', '--user', 'a:b')).lines).toEqual([...open, '/staff/in/hit']);
  expect(site.requests().join()).not.toContain('/staff/in/');
  expect(await find(site, '/staff/', 'hit')).toEqual({
    code: 1,
    lines: [expect.stringContaining('401; --user')],
  });
});

test('a damaged index is named, and the folders are read', async () => {
  const site = await startSite({ files: { 'a/hit': '' } });
  await buildIndex(site.root);
  writeFileSync(`${site.root}/${INDEX_NAME}`, indexIn(site.root).subarray(0, 60));
  expect((await find(site, '/', 'hit')).lines.sort()).toEqual([
    '/a/hit',
    `dirlight: /${INDEX_NAME} was not used: it is damaged.`,
  ]);
});

test('a busy server is waited for, and a failing one gives no latest version', async () => {
  const site = await startSite({ files: FILES });
  let [refusals, failing] = [2, 'none'];
  const proxy = await serveProxy(async (req, res) => {
    if (req.url.includes('1.9/') && refusals-- > 0) return res.writeHead(429).end();
    if (req.url.includes(failing)) return res.destroy();
    const { status, bytes } = await ask(site.origin, req.url);
    res.writeHead(status).end(bytes);
  });
  expect((await find(proxy, '/media/', 'kiln-1.9')).lines).toEqual(['/media/1.9/kiln-1.9.tar.gz']);
  failing = '1.10/';
  const { code, lines } = await find(proxy, '/media/', 'kiln', '--latest');
  expect([code, ...lines]).toEqual([
    1,
    expect.stringContaining('/media/1.10/ was not read'),
    expect.stringContaining('not known'),
  ]);
});

test('a listing that is cut off, or a site that goes into maintenance, is a failure', async () => {
  const site = await startSite({ files: FILES });
  for (const [status, body, lasts] of [
    [200, '[{"name'],
    [200, ''],
    [408, ''],
    [200, '<h1>Back soon', true],
    [302, '', true],
  ]) {
    let hasFailed = false;
    const proxy = await serveProxy(async (req, res) => {
      const fails = req.url.includes('1.10/') || (lasts && hasFailed);
      hasFailed ||= fails;
      const answer = fails ? { status, bytes: body } : await ask(site.origin, req.url);
      res.writeHead(answer.status).end(answer.bytes);
    });
    const { code, lines } = await find(proxy, '/media/', 'kiln', '--latest');
    expect([code, lines.join()], `${status} ${body}`).toEqual([
      1,
      expect.not.stringContaining('.tar.gz'),
    ]);
  }
});

test('--latest names no file that has gone since the index was built', async () => {
  const site = await startSite({ files: { 'a/2/kiln-2.tgz': '', 'a/1/kiln-1.0.tgz': '' } });
  await buildIndex(site.root);
  rmSync(`${site.root}/a/2`, { recursive: true });
  writeTree(site.root, { 'a/1/kiln-1.1.tgz': '' });
  expect((await find(site, '/', 'kiln', '--latest')).lines).toEqual(['/a/1/kiln-1.1.tgz']);
});
