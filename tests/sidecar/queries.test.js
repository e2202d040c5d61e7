import { createHash } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import express from 'express';
import { readProjectFile } from '../support/documented.js';
import { serveApp } from '../support/http.js';
import { dirlight, mount, namesIn } from '../support/middleware.js';
import { expect, test } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';

const FILES = {
  'f10.txt': { size: 1, mtime: 30 },
  'f2.txt': { size: 3, mtime: 10 },
  'G.iso': { size: 2, mtime: 20 },
  'zed/': { mtime: 15 },
};
const NESTED = {
  'a.txt': 'a',
  'sub/b.txt': 'bb',
  'sub/deep/c.txt': 'ccc',
  'sub/up': { link: '..' },
  'private/d.txt': 'dddd',
};
const paths = ({ json }) => json.map(({ path, truncated }) => path ?? truncated);

test('sort, order, filter and foldersFirst apply before paging', async () => {
  const app = await mount(tree(FILES));
  for (const [query, names] of Object.entries({
    'sort=name': 'f2.txt f10.txt G.iso zed',
    'sort=name&caseSensitive&foldersFirst': 'zed G.iso f2.txt f10.txt',
    'sort=size&order=desc': 'f2.txt G.iso f10.txt zed',
    'sort=mtime&limit=2&page=0': 'f2.txt zed',
    'sort=type&hide=f1*': 'zed G.iso f2.txt',
    'filter=*.TXT': 'f10.txt f2.txt',
  })) {
    expect(namesIn(await app.get(`/files/?${query}`)).join(' '), query).toBe(names);
  }
  const { headers } = await app.get('/files/?limit=1&page=1&filter=.');
  expect(headers['x-total-count']).toBe('3');
  expect(headers.link.split(', ')).toEqual(
    Object.entries({ first: 0, prev: 0, next: 2, last: 2 }).map(
      ([rel, page]) => `<?limit=1&filter=.&page=${page}>; rel="${rel}"`,
    ),
  );
});

test('ndjson and csv', async () => {
  const app = await mount(tree({ '=1+1.csv': { size: 2, mtime: 0 }, 'dir/': { mtime: 0 } }));
  const date = '"Thu, 01 Jan 1970 00:00:00 GMT"';
  expect((await app.get('/files/?format=csv')).text).toBe(
    `name,type,mtime,size\r\n"'=1+1.csv","file",${date},2\r\n"dir","directory",${date},\r\n`,
  );
  const lines = (await app.get('/files/?format=ndjson')).text.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual((await app.get('/files/')).json);
});

test('an ETag holds until a file grows; HEAD has the same headers', async () => {
  const dir = tree(FILES);
  const app = await mount(dir);
  const { etag, 'content-length': length } = (await app.get('/files/')).headers;
  expect(await app.get('/files/', {}, { method: 'HEAD' })).toMatchObject({
    text: '',
    headers: { etag, 'content-length': length },
  });
  expect((await app.get('/files/', { 'if-none-match': etag })).status).toBe(304);
  appendFileSync(`${dir}/f10.txt`, 'more');
  expect((await app.get('/files/', { 'if-none-match': etag })).status).toBe(200);
});

test('CORS is off unless asked for', async () => {
  const dir = tree(FILES);
  const allowed = async (cors, origin) =>
    (await (await mount(dir, { cors })).get('/files/', { origin })).headers[
      'access-control-allow-origin'
    ];
  expect([
    await allowed(false, 'a'),
    await allowed(true, 'a'),
    await allowed(['a'], 'a'),
    await allowed(['a'], 'b'),
  ]).toEqual([undefined, '*', 'a', undefined]);
  const asking = {
    origin: 'a',
    'access-control-request-method': 'GET',
    'access-control-request-headers': 'x-api-key',
  };
  expect(
    await (await mount(dir, { cors: true })).get('/files/', asking, { method: 'OPTIONS' }),
  ).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-headers': 'x-api-key' },
  });
});

test('recursive, du and checksum are opt-in', async () => {
  const dir = tree(NESTED);
  const [off, on] = [
    await mount(dir),
    await mount(dir, { recursive: true, du: true, checksum: true }),
  ];
  for (const path of ['?recursive', '?du', 'a.txt?checksum=sha256'])
    expect((await off.get(`/files/${path}`)).status).toBe(403);

  expect(paths(await on.get('/files/sub/?recursive'))).toEqual([
    'b.txt',
    'deep',
    'up',
    'deep/c.txt',
  ]);
  expect(paths(await on.get('/files/?recursive&filter=.txt&depth=2'))).toEqual([
    'a.txt',
    'private/d.txt',
    'sub/b.txt',
  ]);
  expect((await on.get('/files/?du')).json).toEqual({
    bytes: 10,
    files: 4,
    folders: 4,
    complete: true,
  });
  expect((await on.get('/files/a.txt?checksum=sha256')).json.sha256).toBe(
    createHash('sha256').update('a').digest('hex'),
  );
  for (const path of ['a.txt?checksum=md5', 'sub?checksum=sha256', '?recursive&depth=99'])
    expect((await on.get(`/files/${path}`)).status).toBe(400);
});

test('a walk that meets a limit says so', async () => {
  const dir = tree(NESTED);
  const few = await mount(dir, { recursive: true, du: true, maxEntries: 2 });
  expect(paths(await few.get('/files/?recursive'))).toEqual([
    'a.txt',
    'private',
    'more than 2 entries',
  ]);
  expect((await few.get('/files/?du')).json.complete).toBe(false);
  const shallow = await mount(dir, { recursive: true, maxDepth: 1 });
  expect((await shallow.get('/files/?recursive&format=csv')).text).toMatch(
    /"more than 1 levels","truncated".*\r\n$/,
  );
});

test('the documented API-key hook guards every route, links and recursive results', async () => {
  const dir = tree({
    ...NESTED,
    sneak: { link: 'private' },
    'sneak.txt': { link: 'private/d.txt' },
  });
  const [, example] = /## Authorising.*?```js\n(.*?)```/s.exec(
    readProjectFile('docs/middleware.md'),
  );
  const app = express();
  const { timingSafeEqual } = await import('node:crypto');
  const scope = {
    app,
    express,
    dirlight,
    DIR: dir,
    createHash,
    timingSafeEqual,
    process: { env: { API_KEY: 'key' } },
  };
  new Function(...Object.keys(scope), example.replace(/^import .*/gm, ''))(...Object.values(scope));
  const server = await serveApp(app);

  for (const path of [
    'private',
    'private/',
    'private/d.txt',
    'private/none?exists',
    '/private/./d.txt',
    '%70rivate/',
    'sneak/',
    'sneak.txt',
  ]) {
    expect((await server.get(`/files/${path}`, { 'x-api-key': 'wrong' })).status, path).toBe(403);
  }
  expect(paths(await server.get('/files/?recursive&filter=.txt'))).toEqual([
    'a.txt',
    'sub/b.txt',
    'sub/deep/c.txt',
  ]);
  expect(paths(await server.get('/files/?recursive', { 'x-api-key': 'key' }))).toContain(
    'private/d.txt',
  );
});

test('the logger hears of each answer, and alone learns the cause of a 500', async () => {
  const events = [];
  const authorize = (_, path) => path !== '/zed/' || Promise.reject(new Error('/secret/path'));
  const app = await mount(tree(FILES), { logger: (event) => events.push(event), authorize });
  await app.get('/files/?limit=1');
  await app.get('/files/f2.txt');
  expect(await app.get('/files/zed/')).toMatchObject({
    status: 500,
    json: { error: 'Internal error' },
  });
  expect(events).toMatchObject([
    { method: 'GET', url: '/files/?limit=1', status: 200 },
    { status: 500, error: { message: '/secret/path' } },
  ]);
});

test('versions, hashes and plain order are as on the page, and follow the folder', async () => {
  const root = tree(Object.fromEntries(['10', '9c', '0a', '09'].map((name) => [name, ''])));
  const { get } = await mount(root);
  const names = async (query) => namesIn(await get(`/files/?info&${query}`));
  expect(await names('sort=name')).toEqual(['09', '0a', '10', '9c']);
  writeTree(root, { 1: '', 2: '', 100: '' });
  expect(await names('sort=name')).toEqual(['0a', '1', '2', '09', '9c', '10', '100']);
  expect(await names('naturalSort=false')).toEqual(['09', '0a', '1', '10', '100', '2', '9c']);
});
