import { once } from 'node:events';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { BROWSER } from '../support/http.js';
import { mount, namesIn } from '../support/middleware.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const EVERYTHING = { recursive: true, du: true, checksum: true };
const ROUTES = [
  '',
  '?info',
  '?exists',
  '?limit=1&page=0',
  '?format=plain',
  '?window=0',
  '?recursive',
  '?du',
  '?checksum=sha256',
];

async function expectRefused(app, path, statuses) {
  for (const route of ROUTES) {
    for (const headers of [{}, BROWSER]) {
      const { status, text } = await app.get(`/files/${path}${route}`, headers);
      expect(statuses, path + route).toContain(status);
      expect(text).not.toContain(tmpdir());
      if (headers === BROWSER && ['', '?format=plain'].includes(route))
        expect(text).toContain(`<h1>${status} `);
      else expect(text).toMatch(/^\{"(?:error":"[^/]*(?:File\/Directory)?[^/]*"|exists":false)\}$/);
    }
  }
}

test('bad paths get a 4xx without a disk path on every route', async () => {
  const app = await mount(`${tree({ 'root/sub/a': '', secret: 'x' })}/root`, EVERYTHING);
  for (const path of [
    '%00',
    'sub%00/',
    '%',
    '%zz',
    '../secret',
    '%2e%2e/secret',
    'sub/.%2E/',
    '..%2fsecret',
    'sub%2fa',
    '..%5csecret',
    '%c0%ae%c0%ae/secret',
    '%252e%252e/secret',
    'x'.repeat(5000),
    'sub/a/',
    'sub/a/b',
    '_autoindex/assets/../../package.json',
  ]) {
    await expectRefused(app, path, [400, 404]);
  }
  expect(namesIn(await app.get('/files/'))).toEqual(['sub']);
});

test('what a listing hides, no route reveals', async () => {
  const outside = tree({ 'far.txt': 'far' });
  const dir = tree({
    ...{
      'shown.txt': '',
      '.env': '',
      '.git/config': '',
      'a.key': '',
      'sub/line\nbreak.key': '',
      'build/out/x': '',
      'sub/build/out/y': '',
    },
    ...{
      out: { link: outside },
      'out.txt': { link: `${outside}/far.txt` },
      'to-dot': { link: '.env' },
      'to-key': { link: 'a.key' },
    },
  });
  const app = await mount(dir, { ...EVERYTHING, exclude: ['*.key', '/build/out'] });
  for (const path of [
    '.env',
    '.git/',
    '.git/config',
    'a.key',
    'sub/line%0Abreak.key',
    'build/out/x',
    'out/',
    'out/far.txt',
    'out.txt',
    'to-dot',
    'to-key',
  ]) {
    await expectRefused(app, path, [404]);
  }
  const { json } = await app.get('/files/?recursive');
  expect(json.map(({ path }) => path)).toEqual([
    'build',
    'shown.txt',
    'sub',
    'sub/build',
    'sub/build/out',
    'sub/build/out/y',
  ]);
  expect((await app.get('/files/?limit=1')).json.files).toBe(3);

  const open = await mount(dir, { followLinks: true, dotfiles: true });
  expect([namesIn(await open.get('/files/out/')), (await open.get('/files/out.txt')).text]).toEqual(
    [['far.txt'], 'far'],
  );
  expect((await open.get('/files/.env?exists')).json.exists).toBe(true);
});

test('a pipe is listed, and never opened', async () => {
  const app = await mount(tree({ pipe: { pipe: true } }), EVERYTHING);
  expect((await app.get('/files/pipe?info')).json.type).toBe('other');
  expect([
    (await app.get('/files/pipe')).status,
    (await app.get('/files/pipe?checksum=sha256')).status,
  ]).toEqual([403, 400]);
});

test('a bad parameter is a 400 that names it', async () => {
  const app = await mount(tree({ a: '' }));
  const bad = [
    'limit=0',
    'limit=-1',
    'limit=1.5',
    'limit=',
    'limit=10001',
    'limit=1&limit=2',
    'page=x&limit=1',
    'page=0',
    'sort=colour',
    'order=up',
    'format=xml',
    'foldersFirst=maybe',
  ];
  for (const query of [...bad, `filter=${'a'.repeat(257)}`, 'hide=a&'.repeat(65)]) {
    expect(await app.get(`/files/?${query}`), query).toMatchObject({
      status: 400,
      json: { error: expect.stringContaining(query.split('=')[0]) },
    });
  }
});

test('past maxJobs and maxQueue comes a 429, and a client that leaves frees its turn', async () => {
  let started = 0;
  const authorize = () => ++started;
  const app = await mount(tree({ 'huge.bin': { size: 2 ** 40 }, small: 'x' }), {
    checksum: true,
    maxJobs: 1,
    maxQueue: 0,
    authorize,
  });
  const hog = get(`${app.origin}/files/huge.bin?checksum=sha256`);
  await expect.poll(() => started).toBe(1);
  expect(await app.get('/files/small?checksum=sha256')).toMatchObject({
    status: 429,
    headers: { 'retry-after': '1' },
  });
  expect((await app.get('/files/')).status).toBe(200);
  await once(hog.destroy(), 'error');
  await expect.poll(async () => (await app.get('/files/small?checksum=sha256')).status).toBe(200);
});
