// The middleware among an app's other handlers.
import { once } from 'node:events';
import { connect } from 'node:net';
import express from 'express';
import express4 from 'express4';
import { BROWSER, serveApp } from '../support/http.js';
import { dirlight, mount, namesIn } from '../support/middleware.js';
import { collectWarnings } from '../support/resources.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const SECRET = 'top secret';

function appFor(host, dir, options) {
  const second = tree({ 'second.txt': 'second root' });
  return serveApp(
    host()
      .use(dirlight(dir, { fallthrough: true, ...options }))
      .use(host.static(dir, { dotfiles: 'allow', extensions: ['html'] }), host.static(second))
      .get('/api/:name', (req, res) => res.json({ name: req.params.name, ...req.query }))
      .use((_, res) => res.status(404).send('own 404'))
      .use((error, _, res, __) => res.status(error.status ?? 500).send(`handled ${error.message}`)),
  );
}

/** The whole answer to a request target of any bytes. */
async function askRaw({ origin }, target) {
  const socket = connect(new URL(origin).port, '127.0.0.1');
  await once(socket, 'connect');
  socket.write(`GET ${target} HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n`, 'latin1');
  return `${Buffer.concat(await socket.toArray())}`;
}

for (const [name, host] of Object.entries({ 'Express 5': express, 'Express 4': express4 })) {
  test(`with fallthrough, missing paths and errors go on, in ${name}`, async () => {
    const app = await appFor(host, tree({ 'a.txt': 'a', 'sub/b.txt': '' }));
    for (const [path, status, text] of [
      ['/a.txt', 200, 'a'],
      ['/second.txt', 200, 'second root'],
      ['/api/items?limit=x&format=xml', 200, '{"name":"items","limit":"x","format":"xml"}'],
      ['/api/@scope%2Fname', 200, '{"name":"@scope/name"}'],
      [`/api/${'t'.repeat(300)}`, 200, `{"name":"${'t'.repeat(300)}"}`],
      ['/none/', 404, 'own 404'],
      ['/a.txt/below', 404, 'own 404'],
      ['/none?exists', 404, '{"exists":false}'],
      ['/sub/?limit=0', 400, 'handled limit must be a whole number, from 1 to 10000'],
      ['/sub%2Fb.txt', 400, 'handled A name must not contain an escaped slash'],
    ]) {
      expect(await app.get(path), path).toMatchObject({ status, text });
    }
    expect((await app.get('/none', BROWSER)).text).toBe('own 404');
    expect(namesIn(await app.get('/sub/'))).toEqual(['b.txt']);
  });

  test(`with fallthrough, no spelling of a guarded path reaches the static handler, in ${name}`, async () => {
    const guarded = ['.env', 'a.key', 'hr/pay.txt', 'private/pay.txt', 'plan.html', 'staff.html'];
    const dir = tree({
      ...Object.fromEntries(guarded.map((path) => [path, SECRET])),
      'pay.txt': 'public',
      out: { link: tree({ 'far.txt': SECRET }) },
    });
    const app = await appFor(host, dir, {
      exclude: ['*.key', '/hr', 'plan.html'],
      authorize: (_, path) => !/^\/private\/|^\/staff\.html/.test(path),
    });
    for (const path of [...guarded, 'out/far.txt', 'plan', 'staff']) {
      for (const target of [
        `/${path}`,
        `/${path}#`,
        `/${path}\xa0`,
        `/${path}\xa0#`,
        `//${path}`,
        `//u@h/${path}#`,
        `/x/../${path}`,
        `/x\\..\\${path}#`,
        `/x%2F..%2F${path}`,
        `/${path.replace('/', '%2F')}`,
        `/${path.replace('/', '\\')}#`,
        `http://h/${path.replace('/', '\\')}`,
        `http://h%${path.charCodeAt(0).toString(16)}${path.slice(1)}`,
      ]) {
        expect(await askRaw(app, target), target).not.toContain(SECRET);
      }
    }
    for (const path of ['/.env', '/.none', '/a.key', '/out/none'])
      expect((await app.get(path)).json, path).toEqual({ error: 'File/Directory not found' });
  });

  test(`the index file that is sent is the one that passed the gate, in ${name}`, async () => {
    const dir = tree({ 'a b/index.html': SECRET, 'a b/index.htm': 'second', 'index.htm': 'top' });
    const index = ['index.html', 'index.htm'];
    for (const options of [
      { index, exclude: ['index.html'] },
      { index, authorize: (_, path) => !path.endsWith('.html') },
      { index: ['index.htm'] },
    ]) {
      const app = await serveApp(
        host().use('/files', dirlight(dir, options), host.static(dir, { index })),
      );
      for (const path of ['a%20b/', 'a%20b/?format=json', 'a%20b//?window=0'])
        expect((await app.get(`/files/${path}`, BROWSER)).text).toBe('second');
      expect(await askRaw(app, 'http://h/files/a%20b/?format=json')).toMatch(/second$/);
      expect((await app.get('/files/', BROWSER)).text).toBe('top');
      expect((await app.get('/files?format=json')).headers.location).toBe('./files/?format=json');
    }
  });
}

test('a hidden path is not passed to a next that ignores its argument', async () => {
  const middleware = dirlight(tree({ '.env': '' }), { fallthrough: true });
  const app = await serveApp((req, res) => middleware(req, res, () => res.end('reached')));
  expect([(await app.get('/.env')).status, (await app.get('/none')).text]).toEqual([
    404,
    'reached',
  ]);
});

const refuse = (fields) => () => {
  throw Object.assign(new Error('the cause'), fields);
};

test('authorize can ask for a password, redirect, or answer by itself', async () => {
  const dir = tree({ 'a.txt': SECRET });
  const challenge = { 'WWW-Authenticate': 'Basic realm="Files"' };
  for (const [authorize, expected] of [
    [
      refuse({ status: 401, headers: challenge }),
      { status: 401, headers: { 'www-authenticate': 'Basic realm="Files"' } },
    ],
    [
      refuse({ statusCode: 302, headers: { Location: '/login' } }),
      { status: 302, headers: { location: '/login' } },
    ],
    [(req) => req.res.redirect('/login'), { status: 302, headers: { location: '/login' } }],
    [(req) => req.res.status(401).send('Log in'), { status: 401, text: 'Log in' }],
  ]) {
    const app = await mount(dir, { authorize });
    for (const path of ['/files/', '/files/a.txt', '/files/none?exists']) {
      const answer = await app.get(path);
      expect(answer).toMatchObject(expected);
      expect(answer.text).not.toMatch(/secret|a\.txt|the cause/);
    }
  }
});

test("with fallthrough, the app's error handler gets what authorize threw, and no throw allows", async () => {
  const dir = tree({ 'a.txt': SECRET });
  const answerFor = async (authorize) => (await appFor(express, dir, { authorize })).get('/a.txt');
  expect(await answerFor(refuse({ status: 401 }))).toMatchObject({
    status: 401,
    text: 'handled the cause',
  });
  expect(await answerFor(refuse({}))).toMatchObject({ status: 500, text: 'handled the cause' });
  expect(await answerFor(() => false)).toMatchObject({ status: 403 });
  expect(await answerFor(refuse({ status: 303, headers: { Location: '/in' } }))).toMatchObject({
    status: 303,
    headers: { location: '/in' },
  });
  for (const thrown of [undefined, null, '', 'route', 'router'])
    expect((await answerFor(() => Promise.reject(thrown))).status, `${thrown}`).toBe(500);
  // The hook's own missing file is no missing path.
  expect((await answerFor(refuse({ code: 'ENOENT' }))).text).toMatch(/^handled/);
});

test('a walk leaves out what authorize would answer with 401', async () => {
  const authorize = (_, path) => !path.startsWith('/private/') || refuse({ status: 401 })();
  const app = await mount(tree({ a: '', 'private/b': '' }), { authorize, recursive: true });
  expect(namesIn(await app.get('/files/?recursive'))).toEqual(['a']);
});

test('without a logger, a 500 is a warning', async () => {
  const app = await mount(tree({}), { authorize: refuse({}) });
  const warnings = collectWarnings();
  expect((await app.get('/files/')).status).toBe(500);
  expect(warnings).toEqual([expect.stringContaining('the cause')]);
});

test("a shell's negation in exclude, which is none here, is a warning", async () => {
  const warnings = collectWarnings();
  dirlight(tree({}), { exclude: ['[!o]*.txt', '[^o]*.txt', 'game [!].rom'] });
  await expect.poll(() => warnings).toEqual([expect.stringContaining('"[!o]*.txt"')]);
});

const FOLDER_QUERIES = [
  ...['', 'info', 'limit=1', 'limit=1&page=0', 'window=0', 'recursive', 'du', 'latest', 'scope=x'],
  ...['json', 'plain', 'csv', 'ndjson', 'atom'].map((format) => `format=${format}`),
];

test('with indexHides, an index file hides its folder from every query', async () => {
  const dir = tree({
    'site/index.html': 'own',
    'site/unlisted.zip': '12345',
    'closed/index.html': SECRET,
    'closed/unlisted.zip': '',
  });
  const options = { recursive: true, du: true, exclude: ['/closed/index.html'] };
  const app = await mount(dir, { ...options, indexHides: true });
  for (const query of FOLDER_QUERIES) {
    expect((await app.get(`/files/site/?${query}`)).text, query).toBe('own');
    expect((await app.get(`/files/site?${query}`)).status, query).toBe(301);
    expect((await app.get(`/files/closed/?${query}`)).status, query).toBe(403);
  }
  expect(namesIn(await app.get('/files/?recursive'))).toEqual(['closed', 'site']);
  expect((await app.get('/files/?du')).json).toMatchObject({ bytes: 0, complete: false });
  expect((await app.get('/files/site/unlisted.zip')).text).toBe('12345');
  expect((await (await mount(dir, options)).get('/files/site/?format=csv')).text).toContain('.zip');
});

test('a browser gets an error page, unless it asks for data', async () => {
  const dir = tree({ 'sub/': {} });
  const app = await mount(dir);
  expect(await app.get('/files/sub/<b>none', BROWSER)).toMatchObject({
    status: 404,
    headers: { 'content-type': 'text/html; charset=utf-8', vary: 'Accept' },
    text: expect.stringMatching(/<h1>404 Not Found<\/h1>.*href="\.\/\.\.\/"/s),
  });
  for (const query of ['info', 'format=json', 'limit=1'])
    expect((await app.get(`/files/none?${query}`, BROWSER)).json.error).toContain('not found');
  const bare = await mount(dir, { ui: false });
  expect((await bare.get('/files/none', BROWSER)).json.error).toContain('not found');
});
