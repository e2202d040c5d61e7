import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { gzipSync } from 'node:zlib';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { certificate } from '../support/certificate.js';
import { documentedBlock, readProjectFile, runDocumented } from '../support/documented.js';
import { BROWSER, basic, freePort } from '../support/http.js';
import { passwordFile, webRoot } from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeTree } from '../support/trees.js';

const FILES = { 'dir/a.txt': 'a', 'private/b.txt': 'b', 'office/c.txt': 'c' };
const tested = new Set();

function recipe(heading, check) {
  tested.add(heading);
  test(heading, async () => {
    const root = webRoot(FILES);
    const start = (replacements) =>
      runDocumented(documentedBlock('docs/recipes.md', heading), {
        '/var/www/html': root,
        ...replacements,
      });
    await check(start, root);
  });
}

async function expectPage(site, path, headers) {
  const { text } = await site.get(path, { ...BROWSER, ...headers });
  expect(text).toMatch(/<noembed.*"name":/s);
  const script = new URL(/ src="([^"]+)"/.exec(text)[1], site.origin + path);
  expect((await site.get(script.pathname)).status).toBe(200);
}

recipe('Passwords and IP rules per folder', async (start) => {
  const site = await start({ '/etc/nginx/readers.htpasswd': passwordFile('reader:secret') });
  await expectPage(site, '/');
  await expectPage(site, '/private/', basic('reader:secret'));
  expect((await site.get('/private/?format=json')).status).toBe(401);
  expect((await site.get('/office/', BROWSER)).status).toBe(403);
});

recipe('Thumbnails, with a protected album', async (start, root) => {
  writeTree(root, { 'dir/a.png': landscape(1, 960, 60), 'private/a.png': landscape(2, 960, 60) });
  const site = await start({ '/etc/nginx/readers.htpasswd': passwordFile('reader:secret') });
  expect((await site.get('/private/a.png?thumbnail')).status).toBe(401);
  for (const folder of ['dir', 'private']) {
    const { bytes } = await site.get(`/${folder}/a.png?thumbnail`, basic('reader:secret'));
    expect(bytes.readUInt32BE(16)).toBe(480);
  }
  const flood = async (url) => {
    const answers = await Promise.all(Array.from({ length: 300 }, () => site.get(url)));
    return answers.map(({ status }) => status);
  };
  expect(await flood('/dir/a.png?thumbnail')).toContain(429);
  expect(await flood('/dir/a.png')).not.toContain(429);
});

recipe('A folder for each user', async (start) => {
  const users = tree({ 'alice/a b.txt': 'a', 'bob/a b.txt': 'bb', 'carol/a b.txt': 'ccc' });
  const replacements = {
    '/srv/users': users,
    '/etc/nginx/users': tree(
      Object.fromEntries(['alice', 'bob', 'carol'].map((name) => [name, `${name}:{PLAIN}x\n`])),
    ),
  };
  for (const [name, port] of Object.entries({ alice: 8081, bob: 8082 })) {
    const args = ['sidecar', `${users}/${name}`, '--prefix', `/~${name}/`, '--port', '0'];
    replacements[`127.0.0.1:${port}`] = new URL((await startCli(args)).origin).host;
  }
  const site = await start(replacements);
  expect((await site.get('/~alice/a%20b.txt?info', basic('alice:x'))).json.size).toBe(1);
  expect((await site.get('/~bob/a%20b.txt?info', basic('bob:x'))).json.size).toBe(2);
  expect((await site.get('/~bob/a%20b.txt?info', basic('alice:x'))).status).toBe(401);
  for (const name of ['alice', 'carol']) await expectPage(site, `/~${name}/`, basic(`${name}:x`));
});

recipe('TLS and HTTP/2', async (start) => {
  const stem = certificate();
  const { port } = await start({ '/etc/ssl/files': stem });
  const session = connect(`https://127.0.0.1:${port}`, { ca: readFileSync(`${stem}.pem`) });
  const stream = session.request({ ':path': '/dir/', ...BROWSER });
  const [headers] = await once(stream, 'response');
  expect(headers).toMatchObject({
    ':status': 200,
    'strict-transport-security': 'max-age=31536000',
  });
  expect((await stream.toArray()).join('')).toMatch(/<noembed.*a\.txt.*<\/html>/s);
  session.close();
});

recipe('Behind a proxy', async (start) => {
  const site = await start({ ':8000': `:${await freePort()}` });
  await expectPage(site, '/dir/');
  expect((await site.get('/dir?x=1')).headers.location).toBe('/dir/?x=1');
  expect(
    (await site.get('/dir/', { ...BROWSER, 'accept-encoding': 'gzip' })).headers[
      'content-encoding'
    ],
  ).toBe('gzip');
});

recipe('Behind a proxy that strips a prefix', async (start) => {
  const site = await start({ ':8000': `:${await freePort()}` });
  await expectPage(site, '/files/dir/');
  expect(new URL((await site.get('/files/dir')).headers.location, site.origin).href).toBe(
    `${site.origin}/files/dir/`,
  );
});

recipe('Rate and bandwidth limits', async (start, root) => {
  writeTree(root, { 'big.bin': { size: 2 ** 21 } });
  const site = await start();
  await expectPage(site, '/dir/');
  expect((await site.get('/big.bin')).bytes).toHaveLength(2 ** 21);
  for (let count = 0; count < 50; count++) expect((await site.get('/dir/a.txt')).status).toBe(200);
  const flood = await Promise.all(Array.from({ length: 200 }, () => site.get('/dir/')));
  expect(flood.map(({ status }) => status)).toContain(429);
});

recipe('Precompressed files and caching', async (start, root) => {
  writeTree(root, { 'data.csv': 'a,b', 'data.csv.gz': gzipSync('a,b') });
  const site = await start();
  const file = await site.get('/data.csv', { 'accept-encoding': 'gzip' });
  expect([file.bytes, file.headers['cache-control']]).toEqual([gzipSync('a,b'), 'max-age=604800']);
  for (const headers of [BROWSER, {}])
    expect((await site.get('/dir/', headers)).headers['cache-control']).toBe('no-cache');
});

recipe('Blocking hidden names', async (start, root) => {
  writeTree(root, {
    '.git/config': 'x',
    'dir/.env': 'x',
    'dir/id.KEY': 'x',
    '.well-known/proof': 'x',
  });
  const site = await start();
  for (const path of ['/.git/', '/.git/config', '/dir/%2eenv', '/dir/id.KEY'])
    expect((await site.get(path, BROWSER)).status).toBe(404);
  expect((await site.get('/.well-known/proof')).status).toBe(200);
  await expectPage(site, '/dir/');
});

recipe('JSON only, for scripts', async (start) => {
  const { json, headers } = await (await start()).get('/dir/', BROWSER);
  expect([json[0].name, headers['access-control-allow-origin']]).toEqual(['a.txt', '*']);
});

recipe('Untrusted HTML', async (start, root) => {
  writeTree(root, { 'evil.svg': '<svg/>', 'site/index.html': '<p>' });
  const site = await start();
  const policyOf = async (path) =>
    (await site.get(path, BROWSER)).headers['content-security-policy'];
  expect(await Promise.all(['/evil.svg', '/site/', '/dir/'].map(policyOf))).toEqual([
    'sandbox',
    'sandbox',
    "default-src 'self'",
  ]);
});

recipe('Replicas with a pool of sidecars', async (start, root) => {
  const sidecars = [
    await startCli(['sidecar', root, '--port', '0']),
    await startCli(['sidecar', root, '--port', '0']),
  ];
  const [first, second] = sidecars.map(({ origin }) => new URL(origin).host);
  const replica = () =>
    start({ '127.0.0.1:8081': first, '127.0.0.1:8082': second, '/var/cache/nginx': scratch() });
  const replicas = [await replica(), await replica()];
  for (let count = 0; count < 10; count++) await replicas[0].get('/dir/?limit=7');
  expect(
    sidecars
      .map(({ output }) => output)
      .join()
      .split('limit=7').length - 1,
  ).toBeLessThan(10);

  await sidecars[0].stop('SIGKILL');
  for (let limit = 1; limit <= 6; limit++) {
    expect((await replicas[limit % 2].get(`/dir/?limit=${limit}`)).json).toEqual({
      files: 1,
      pages: 1,
    });
  }
  await sidecars[1].stop('SIGKILL');
  for (const site of replicas) await expectPage(site, '/office/');
});

test('the server block of the Docker image', async () => {
  const site = await runDocumented(readProjectFile('deploy/docker.conf'), {
    '/usr/share/nginx/html': webRoot({ 'index.html': 'Welcome to nginx!' }),
    '/srv/files': tree({ ...FILES, '.env': 'x' }),
  });
  await expectPage(site, '/');
  expect([(await site.get('/dir/a.txt')).text, (await site.get('/.env')).status]).toEqual([
    'a',
    404,
  ]);
});

test('the lines of an install by hand', async () => {
  const lines = documentedBlock('docs/install.md', 'By hand');
  await expectPage(await runDocumented(lines, { '/var/www/html': webRoot(FILES) }), '/dir/');
});

test("the overlay's lines", async () => {
  const site = await runDocumented(documentedBlock('docs/nginx.md', 'The overlay'), {
    '/var/www/html': webRoot(FILES),
  });
  const [, script] = /<script src="([^"]+)".*Index of \/dir\//s.exec(
    (await site.get('/dir/')).text,
  );
  expect((await site.get(script)).status).toBe(200);
});

test('no recipe lacks a test', () => {
  const sections = readProjectFile('docs/recipes.md')
    .split('\n## ')
    .filter((section) => section.includes('```nginx'));
  expect(sections.map((section) => section.split('\n')[0])).toEqual([...tested]);
});
