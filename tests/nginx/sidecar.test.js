import { join } from 'node:path';
import { BROWSER, embedded, serveApp } from '../support/http.js';
import { include, LISTING, startSite, webRoot } from '../support/nginx.js';
import { CLI, launch, startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import {
  AWKWARD_FILES,
  AWKWARD_FOLDERS,
  scratch,
  tree,
  writeAwkwardTree,
  writeNumbered,
} from '../support/trees.js';

const snippets = (address) => `${LISTING} ${include('sidecar')} set $autoindex_sidecar ${address};`;

async function pair(root, ...args) {
  const sidecar = await startCli(['sidecar', root, '--port', '0', ...args]);
  const server = `add_header X-Mine yes; location / { try_files $uri $uri/ =404; ${snippets(new URL(sidecar.origin).host)} }`;
  return [await startSite({ root, server }), sidecar];
}

test('queries reach the sidecar for every awkward name', async () => {
  const [site] = await pair(writeAwkwardTree(webRoot()), '--checksum');
  for (const name of AWKWARD_FILES) {
    const path = `/files/${encodeURIComponent(name)}`;
    expect([(await site.get(`${path}?info`)).json.name, (await site.get(path)).text]).toEqual([
      name,
      name,
    ]);
  }
  for (const name of AWKWARD_FOLDERS) {
    const { json, headers } = await site.get(
      `/folders/${encodeURIComponent(name)}/?limit=1&page=0`,
    );
    expect([json[0].size, headers['x-mine'], headers['x-total-count']]).toEqual([
      Buffer.byteLength(name),
      'yes',
      '1',
    ]);
  }
  expect((await site.get('/legacy/caf%E9%20latin1.txt?exists')).json).toEqual({ exists: true });
  for (const path of ['/none?exists', '/none/?exists'])
    expect(await site.get(path)).toMatchObject({ status: 404, json: { exists: false } });
  expect((await site.get('/files/plain.txt?checksum=sha256')).json.sha256).toHaveLength(64);
  expect((await site.get('/files/?limit=x')).json.error).toContain('limit');
  expect((await site.get('/files?info')).headers.location).toBe('./files/?info=');
  expect(site.errors()).toEqual([]);
});

test('the page embeds only the first rows of a large folder, and all of it once the sidecar is down', async () => {
  const root = webRoot();
  writeNumbered(join(root, 'big'), 6000);
  const [site, sidecar] = await pair(root);
  const data = async () => embedded(await site.get('/big/?sort=size&order=desc', BROWSER));
  const window = await data();
  expect([window.total, window.entries.length, window.entries[0].name]).toEqual([
    6000,
    200,
    'file-6000.txt',
  ]);

  await sidecar.stop('SIGKILL');
  expect(await data()).toHaveLength(6000);
  for (const query of ['format=json', 'format=json&window=200', 'info'])
    expect((await site.get(`/big/?${query}`)).json).toHaveLength(6000);
  expect((await site.get('/big/file-3.txt')).bytes).toHaveLength(3);
  expect(await site.get('/big/?limit=4')).toMatchObject({
    status: 503,
    json: { error: 'The sidecar is not answering' },
  });
});

test('a query that takes too long is not called a sidecar that is down', async () => {
  const { origin } = await serveApp(() => {});
  const server = `location / { ${snippets(new URL(origin).host)} proxy_read_timeout 1s; }`;
  const site = await startSite({ files: { a: '' }, server });
  expect(await site.get('/?du')).toMatchObject({
    status: 504,
    json: { error: 'The sidecar took longer than proxy_read_timeout allows' },
  });
  expect((await site.get('/?info')).json).toContainEqual(expect.objectContaining({ name: 'a' }));
});

test('a folder that the sidecar refuses is still a page, from nginx', async () => {
  const [site] = await pair(webRoot({ out: { link: tree({ 'far.txt': '' }) } }));
  expect((await site.get('/out/', BROWSER)).text).toContain('"name":"far.txt"');
  expect((await site.get('/out/?limit=1')).status).toBe(404);
});

test('an alias works through --prefix and a Unix socket', async () => {
  const dir = tree({ 'sub/a.txt': 'abc' });
  const socket = join(scratch(), 'sidecar.sock');
  const sidecar = launch(process.execPath, [
    CLI,
    'sidecar',
    dir,
    '--prefix',
    '/files/',
    '--socket',
    socket,
  ]);
  await sidecar.until(() => sidecar.output.includes('unix:'));
  const site = await startSite({
    server: `location /files/ { alias ${dir}/; ${snippets(`unix:${socket}:`)} }`,
  });
  expect((await site.get('/files/?limit=9')).json).toEqual({ files: 1, pages: 1 });
  expect((await site.get('/files/sub/a.txt?info')).json.size).toBe(3);
});
