import { symlinkSync, writeFileSync } from 'node:fs';
import express from 'express';
import { partsOf } from '../../core/byte-ranges.ts';
import { serveApp } from '../support/http.js';
import { dirlight, mount } from '../support/middleware.js';
import { buildIndex, INDEX_NAME, indexIn, itemsIn, pathsIn } from '../support/search-index.js';
import { expect, test } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';

const URL = `/files/${INDEX_NAME}`;

async function indexed(files) {
  const root = tree(files);
  await buildIndex(root);
  return root;
}

test('an index is served whole, by one range and by several, and anew once it is replaced', async () => {
  const root = await indexed({ 'a/b': '' });
  const [app, bytes] = [await mount(root), indexIn(root)];
  const whole = await app.get(URL);
  expect(whole.bytes).toEqual(bytes);
  const one = await app.get(URL, { range: 'bytes=3-99999' });
  expect([one.status, one.headers['content-range'], one.bytes]).toEqual([
    206,
    `bytes 3-${bytes.length - 1}/${bytes.length}`,
    bytes.subarray(3),
  ]);
  expect(partsOf((await app.get(URL, { range: 'bytes=0-2,30-39' })).bytes)).toEqual([
    { start: 0, bytes: bytes.subarray(0, 3) },
    { start: 30, bytes: bytes.subarray(30, 40) },
  ]);
  expect((await app.get(URL, { range: 'bytes=99999-' })).status).toBe(416);

  await buildIndex(writeTree(root, { c: '' }));
  const newer = await app.get(URL, { range: 'bytes=0-2', 'if-range': whole.headers.etag });
  expect([newer.status, await pathsIn(newer.bytes)]).toEqual([200, ['a/', 'a/b', 'c']]);
});

test('what the middleware hides is neither named nor counted', async () => {
  const root = await indexed({
    'pub/a.txt': '1',
    'pub/a.key': '22',
    'pub/keys/secret': '333',
    'pub/to-keys': { link: 'keys' },
    'pub/to-key': { link: 'a.key' },
    'pub/outside': { link: tree({ secret: '4444' }) },
    'pub/site/home.htm': '',
    'pub/site/secret': '55555',
    mirror: { link: 'pub' },
  });
  const app = await mount(root, { exclude: ['*.key', 'pub/keys'], index: ['home.htm'] });
  const { bytes } = await app.get(URL);
  expect(await pathsIn(bytes)).toEqual([
    'mirror/',
    'mirror/a.txt',
    'mirror/site/',
    'pub/',
    'pub/a.txt',
    'pub/site/',
  ]);
  expect((await itemsIn(bytes)).at(-1).totals).toMatchObject({
    bytes: 1,
    files: 1,
    folders: 1,
    pages: 1,
  });

  await buildIndex(`${root}/pub`);
  for (const folder of ['pub', 'mirror'])
    expect(await pathsIn((await app.get(`/files/${folder}/${INDEX_NAME}`)).bytes)).toEqual([
      'a.txt',
      'site/',
    ]);
});

test('with authorize or dotfiles, no request reaches an index', async () => {
  const root = await indexed({ 'private/secret': '' });
  symlinkSync(INDEX_NAME, `${root}/alias`);
  for (const options of [
    { authorize: (_, path) => !path.startsWith('/private') },
    { dotfiles: true },
  ]) {
    const all = { ...options, followLinks: true, checksum: true, fallthrough: true };
    const app = await serveApp(
      express().use(dirlight(root, all), express.static(root, { dotfiles: 'allow' })),
    );
    for (const path of [
      INDEX_NAME,
      `${INDEX_NAME}?checksum=sha256`,
      '%2Edirlight-index',
      'alias',
      `.%2F${INDEX_NAME}`,
    ])
      expect((await app.get(`/${path}`)).status, path).toBeGreaterThanOrEqual(400);
    expect((await app.get('/?format=json')).text).not.toContain(INDEX_NAME);
  }
});

test('an index that cannot be checked is not served', async () => {
  const root = await indexed({ secret: '' });
  writeFileSync(`${root}/${INDEX_NAME}`, indexIn(root).fill(2, 8, 9));
  expect((await (await mount(root, { exclude: ['secret'] })).get(URL)).status).toBe(404);
});
