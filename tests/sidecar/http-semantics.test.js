import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { ROOT } from '../../scripts/project.mjs';
import { BROWSER, serveApp } from '../support/http.js';
import { dirlight, mount, namesIn } from '../support/middleware.js';
import { startServer } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

test('whatever Accept has chosen says so, beside what other handlers said', async () => {
  const dir = tree({ 'site/index.html': 'own', 'sub/a': '' });
  const varyByCookie = (_, res, next) => res.vary('Cookie').vary('accept') && next();
  const app = await mount(dir);
  for (const path of ['site/', 'sub', 'sub/', 'none'])
    expect((await app.get(`/files/${path}`, BROWSER)).headers.vary, path).toBe('Accept');
  const chained = await serveApp(express().use(varyByCookie, dirlight(dir)));
  expect((await chained.get('/sub/')).headers.vary).toBe('Cookie, accept');
});

test('assets are zipped only for a client that takes gzip', async () => {
  const app = await mount(tree({}));
  const name = readdirSync(join(ROOT, '_autoindex/assets')).find((n) => /^main.*\.js$/.test(n));
  for (const [accepted, encoding] of Object.entries({
    gzip: 'gzip',
    'br, GZIP;q=0.5': 'gzip',
    '*': 'gzip',
    'gzip; q=0': undefined,
    'gzip;Q=0.000, *': undefined,
    'gzip;q=0.1, identity': undefined,
    'not-gzip': undefined,
    '': undefined,
  })) {
    const { headers } = await app.get(`/files/_autoindex/assets/${name}`, {
      'accept-encoding': accepted,
    });
    expect([headers['content-encoding'], headers.vary], accepted).toEqual([
      encoding,
      'Accept-Encoding',
    ]);
  }
});

test('conditions are applied as RFC 9110 says', async () => {
  const app = await mount(tree({ a: '' }), { recursive: true });
  const { etag } = (await app.get('/files/')).headers;
  for (const [path, headers, status] of [
    ['', { 'if-match': '"other"' }, 412],
    ['', { 'if-match': etag }, 412],
    ['', { 'if-match': '*' }, 200],
    ['', { 'if-match': '"other"', 'if-none-match': etag }, 412],
    ['', { 'if-none-match': `"other", ${etag.slice(2)}` }, 304],
    ['', { 'if-none-match': '"other"' }, 200],
    ['?recursive', { 'if-match': '"other"' }, 412],
    ['?recursive', { 'if-none-match': '*' }, 304],
    ['none', { 'if-match': '"other"' }, 404],
    ['none', { 'if-none-match': '*' }, 404],
  ]) {
    expect((await app.get(`/files/${path}`, headers)).status, JSON.stringify(headers)).toBe(status);
  }
});

test("a visitor's own scope parameter does no harm", async () => {
  const app = await mount(tree({ 'sub/a': '' }));
  expect(namesIn(await app.get('/files/sub/?scope=x'))).toEqual(['a']);
  expect((await app.get('/files/sub?scope=entry&info')).headers.location).toBe('./sub/?info=');
});

/** Root may read anything, so the app loads what it needs, and then becomes another user. */
const UNPRIVILEGED_APP = `
  const express = require('express');
  const dir = process.argv[1];
  const app = express().use(require('./dist/index.cjs')(dir, { recursive: true, checksum: true }), express.static(dir));
  const server = app.listen(0, '127.0.0.1', async () => {
    const url = 'http://127.0.0.1:' + server.address().port + '/';
    await Promise.all([1, 2, 3, 4].flatMap(() => ['', 'open/'].map((path) => fetch(url + path))));
    await fetch(url, { headers: ${JSON.stringify(BROWSER)} });
    if (process.getuid() === 0) process.setuid(65534);
    console.log(url);
  });`;

test('what the process may not read is a 403', async () => {
  const dir = tree({
    'open/a': '',
    'unenterable/a': '',
    'unenterable/': { mode: 0o444 },
    'closed/a': '',
    'closed/': { mode: 0o000 },
    'unlistable/a': 'known',
    'unlistable/': { mode: 0o111 },
    'site/index.html': { mode: 0o000 },
    'mine.txt': { mode: 0o000 },
  });
  const app = await startServer(process.execPath, ['-e', UNPRIVILEGED_APP, dir], { cwd: ROOT });
  const folders = ['unenterable', 'closed', 'unlistable'].flatMap((name) =>
    ['', '?limit=1', '?format=json', '?recursive', '?latest', '?format=atom'].map(
      (query) => `/${name}/${query}`,
    ),
  );
  const files = ['/mine.txt', '/mine.txt?checksum=sha256', '/closed/a', '/site/?format=plain'];
  for (const path of [...folders, ...files]) {
    for (const headers of [{}, BROWSER])
      expect((await app.get(path, headers)).status, path).toBe(403);
  }
  expect((await app.get('/unlistable/a')).text).toBe('known');
  expect((await app.get('/mine.txt?info')).json.size).toBe(0);
});
