import { createRequire } from 'node:module';
import connect from 'connect';
import express5 from 'express';
import express4 from 'express4';
import { BROWSER, serveApp } from '../support/http.js';
import { dirlight, mount, namesIn } from '../support/middleware.js';
import { startSite, webRoot } from '../support/nginx.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FOLDERS, tree, writeAwkwardTree } from '../support/trees.js';

const SIX = {
  'b.txt': { content: 'bb', mtime: 1612261602 },
  'a/x': '',
  'C.txt': '',
  'd/': {},
  e10: '',
  e9: '',
  '.dot': '',
};
const ORDER = ['C.txt', 'a', 'b.txt', 'd', 'e10', 'e9'];
const passed = (_, res) =>
  res.end(JSON.stringify(res.getHeaderNames().filter((name) => name !== 'x-powered-by')));

const HOSTS = {
  'Express 5': (middleware) => ['/files', express5().use('/files', middleware, passed)],
  'Express 4': (middleware) => ['/files', express4().use('/files', middleware, passed)],
  connect: (middleware) => ['/files', connect().use('/files', middleware).use(passed)],
  'node:http': (middleware) => ['', (req, res) => middleware(req, res, () => passed(req, res))],
};

for (const [host, build] of Object.entries(HOSTS)) {
  test(`the contract holds on ${host}`, async () => {
    const [base, app] = build(dirlight(tree(SIX)));
    const server = await serveApp(app);
    const get = (path, ...rest) => server.get(`${base}${path}`.replace(/^(?!\/)/, '/'), ...rest);

    for (const path of ['', '/', '?info', '/?info'])
      expect(namesIn(await get(path))).toEqual(ORDER);
    expect(namesIn(await get('/a'))).toEqual(['x']);
    expect((await get('/b.txt?info')).text).toBe(
      '{"name":"b.txt","type":"file","mtime":"Tue, 02 Feb 2021 10:26:42 GMT","size":2}',
    );
    for (const path of ['/b.txt', '/b.txt?v=1&limit=x']) expect((await get(path)).json).toEqual([]);
    expect((await get('/', {}, { method: 'POST' })).json).toEqual([]);
    expect((await get('/a?exists')).json).toEqual({ exists: true });
    expect(await get('/none?exists')).toMatchObject({ status: 404, json: { exists: false } });
    expect((await get('?limit=4')).json).toEqual({ files: 6, pages: 2 });
    expect((await get('?limit=9')).json).toEqual({ files: 6, pages: 1 });
    const pages = await Promise.all([0, 1, 2].map((page) => get(`?limit=4&page=${page}`)));
    expect(pages.map(namesIn)).toEqual([ORDER.slice(0, 4), ORDER.slice(4), []]);
    expect(await get('/none')).toMatchObject({
      status: 404,
      json: { error: 'File/Directory not found' },
    });
  });
}

test('it answers as autoindex-json does', async () => {
  const dir = tree(SIX);
  const theirs = await serveApp(
    express4().use(
      '/files',
      createRequire(import.meta.url)('autoindex-json')(dir),
      express4.static(dir),
    ),
  );
  const ours = await mount(dir, { dotfiles: true });
  for (const path of [
    '',
    '/a?info',
    '/b.txt?info',
    '/b.txt',
    '?limit=4',
    '?limit=4&page=1',
    '?limit=4&page=5',
    '/none',
  ]) {
    const [a, b] = [await ours.get(`/files${path}`), await theirs.get(`/files${path}`)];
    expect([a.status, a.text]).toEqual([b.status, b.text]);
  }
});

test('onErrorStatus4xx: false keeps the bodies and sends 200', async () => {
  const dir = tree(SIX);
  const [strict, mild] = [await mount(dir), await mount(dir, { onErrorStatus4xx: false })];
  for (const path of ['/files/none', '/files/none?exists', '/files/%00', '/files/?limit=x']) {
    expect(await mild.get(path)).toMatchObject({
      status: 200,
      text: (await strict.get(path)).text,
    });
  }
});

test("entries equal nginx's, field by field and byte by byte", { tag: '@system' }, async () => {
  const root = writeAwkwardTree(webRoot());
  const nginx = await startSite({ root, http: 'charset utf-8;' });
  const node = await serveApp(dirlight(root, { index: [] }));
  // Read as Latin-1, names that differ only in an invalid byte stay different.
  const parse = ({ bytes }) => JSON.parse(bytes.toString('latin1'));
  const folders = [
    '/',
    '/files/',
    '/legacy/',
    '/folders/',
    '/edge/',
    '/edge/empty/',
    '/edge/to-folder/',
  ];
  for (const path of [
    ...folders,
    ...AWKWARD_FOLDERS.map((name) => `/folders/${encodeURIComponent(name)}/`),
  ]) {
    const expected = parse(await nginx.get(`${path}?format=json`));
    expect(parse(await node.get(`${path}?format=json`))).toEqual(expected);
    expect(parse(await node.get(path))).toEqual(
      expected.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    );
    for (const entry of expected.filter(({ type }) => type !== 'directory')) {
      expect(
        parse(await node.get(`${path}${escape(entry.name).replaceAll('+', '%2B')}?info`)),
      ).toEqual(entry);
    }
    const [ours, theirs] = [
      await node.get(`${path}?format=plain`),
      await nginx.get(`${path}?format=plain`),
    ];
    expect(ours.text.match(/href="[^"]*"/g)).toEqual(theirs.text.match(/href="[^"]*"/g));
    if (!['/legacy/', '/edge/'].includes(path)) expect(ours.text).toBe(theirs.text);
  }
});

test('a browser gets the page, or the index file, or JSON with ui: false', async () => {
  const dir = tree({ ...SIX, 'site/index.html': 'own' });
  const app = await mount(dir);
  expect((await app.get('/files?sort=size', BROWSER)).headers.location).toBe('./files/?sort=size');
  expect((await app.get('/files/a/?sort=nonsense', BROWSER)).text).toMatch(
    /src="\.\/\.\.\/_autoindex.*"name":"x"/s,
  );
  expect((await app.get('/files/site/', BROWSER)).text).toBe('own');
  expect(namesIn(await app.get('/files/site/'))).toEqual(['index.html']);
  expect(namesIn(await app.get('/files/a/?info', BROWSER))).toEqual(['x']);

  const bare = await mount(dir, { ui: false });
  expect(namesIn(await bare.get('/files/a/', BROWSER))).toEqual(['x']);
  expect((await bare.get('/files/_autoindex/themes/paper.css')).status).toBe(404);
});

test('bad arguments throw at start-up, and name the valid ones', () => {
  const dir = tree({ file: '' });
  expect(() => dirlight()).toThrow('must be the path of a folder');
  expect(() => dirlight(`${dir}/file`)).toThrow('is not a folder');
  expect(() => dirlight(dir, { dotFiles: true })).toThrow(/unknown option "dotFiles".*dotfiles/);
  expect(() => dirlight(dir, { maxLimit: 0 })).toThrow(
    '"maxLimit" must be a whole number, 1 or more',
  );
  expect(() => dirlight(dir, { defaultFormat: 'xml' })).toThrow('info or plain');
});
