import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import express4 from 'express4';
import { ROOT } from '../../scripts/project.mjs';
import { documentedBlock } from '../support/documented.js';
import { BROWSER, serveApp } from '../support/http.js';
import { contentOf, metadataOf, startApp, TUS, writerAt } from '../support/manage.js';
import { dirlight } from '../support/middleware.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const authorize = () => true;

test('it does not start without authorize, or with a state folder that is not its own', () => {
  const dir = tree({ 'sub/': {} });
  expect(() => dirlight.manage(dir, { state: scratch() })).toThrow('needs the option "authorize"');
  expect(() => dirlight.manage(dir, { authorize })).toThrow('needs the option "state"');
  const start = (state) => () => dirlight.manage(dir, { authorize, state });
  expect(start(join(dir, 'sub/state'))).toThrow('must not lie in each other');
  expect(start(join(tree({ way: { link: dir } }), 'way/state'))).toThrow(
    'must not lie in each other',
  );
  expect(start(tree({ 'own.txt': '' }))).toThrow('holds other files');
});

test('no path leads out of the folder, or takes the place of a listing, a config or an index', async () => {
  const outside = tree({ secret: 's' });
  const app = await startApp({
    'a.txt': 'a',
    'sub/b': 'b',
    out: { link: outside },
    '.htpasswd': 'p',
  });
  const before = app.content();
  for (const [path, reason] of Object.entries({
    '../x': 'dotName',
    'sub/../../x': 'dotName',
    '.htpasswd': 'dotName',
    'sub/.dirlight-index': 'dotName',
    '_autoindex/_autoindex-config.js': 'ownName',
    'sub/_AutoIndex/x': 'ownName',
    'sub/index.html': 'pageName',
    'INDEX.HTM': 'pageName',
    'sub//x': 'badName',
    'x\0y': 'badName',
    'x\ny': 'badName',
    'out/x': 'throughLink',
  })) {
    expect(await app.upload(path, 'x'), path).toBe(reason);
    for (const order of [
      { action: 'move', path: '/a.txt', to: path },
      { action: 'mkdir', path },
    ])
      expect((await app.order(order)).reason, path).toBe(reason);
  }
  for (const action of ['delete', 'move', 'share'])
    for (const path of ['/out/secret', '/.htpasswd'])
      expect((await app.order({ action, path, to: '/mine', days: 1 })).reason).toMatch(
        /throughLink|dotName/,
      );
  expect((await app.order({ action: 'share', path: '/out', days: 1 })).reason).toBe('throughLink');
  expect([app.content(), contentOf(outside)]).toEqual([before, { secret: 's' }]);
});

test('a folder that becomes a link during an upload, or while an item is in the trash, leads nowhere', async () => {
  const [app, outside] = [await startApp({ 'sub/b': 'b' }), scratch()];
  const upload = await app.begin('sub/x', 1);
  const { id } = await app.order({ action: 'delete', path: '/sub/b' });
  renameSync(join(app.dir, 'sub'), join(app.dir, 'was'));
  symlinkSync(outside, join(app.dir, 'sub'));
  expect((await app.append(upload, 0, 'x')).headers['dirlight-reason']).toBe('throughLink');
  expect((await app.order({ action: 'restore', id })).reason).toBe('throughLink');
  expect(contentOf(outside)).toEqual({});
});

test('a relative link is not moved to where it would point out of the folder', async () => {
  const app = await startApp({ 'a/b/up': { link: '../../x' }, 'a/own/in': { link: 'x' }, x: 'x' });
  const move = async (path, to) => (await app.order({ action: 'move', path, to })).reason;
  expect([await move('/a/b/up', '/up'), await move('/a/b', '/b')]).toEqual([
    'holdsLink',
    'holdsLink',
  ]);
  expect([await move('/a/own', '/own'), await move('/a/b', '/a/c')]).toEqual([
    undefined,
    undefined,
  ]);
});

test('requests from other sites are refused', async () => {
  const app = await startApp({ 'a.txt': 'a' });
  const body = JSON.stringify({ orders: [{ action: 'delete', path: '/a.txt' }] });
  const creation = { ...TUS, 'upload-length': 0, 'upload-metadata': metadataOf({ path: 'x' }) };
  for (const headers of [
    { origin: 'http://other.test' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site', origin: app.origin },
  ]) {
    const answers = [
      await app.send('POST', 'actions', { ...headers, 'content-type': 'application/json' }, body),
      await app.send('POST', 'uploads/', { ...headers, ...creation }),
      await app.send('OPTIONS', 'uploads/', headers),
      await app.send('GET', 'links', headers),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  }
  expect((await app.send('POST', 'actions', { 'content-type': 'text/plain' }, body)).status).toBe(
    400,
  );
  expect(app.content()).toEqual({ 'a.txt': 'a' });
});

test('a handler whose process does not list the folder refuses files that could run', async () => {
  const { origin } = await serveApp(dirlight.manage(scratch(), { authorize, state: scratch() }));
  const writer = writerAt(origin, '/');
  for (const name of ['a.html', 'a.SVG', 'a.xhtml', 'a.xml', 'a.php'])
    expect(await writer.upload(name, 'x'), name).toBe('activeName');
  expect(await writer.upload('a.xlsx', 'x')).toBe('stored');
  expect((await writer.order({ action: 'rename', path: 'a.xlsx', to: 'a.html' })).reason).toBe(
    'activeName',
  );
});

for (const [version, host] of Object.entries({ 5: express, 4: express4 })) {
  test(`the recipe for an app, under Express ${version} with its body parsers`, async () => {
    const DIR = tree({ 'outgoing/a.txt': 'a' });
    const app = host().use(host.json(), host.urlencoded({ extended: false }));
    app.use((req, _, next) =>
      next(void Object.assign(req, { user: req.get('x-user') && { id: 7 } })),
    );
    const scope = { app, express: host, dirlight, DIR, STATE: scratch() };
    new Function(...Object.keys(scope), documentedBlock('docs/managing.md', 'In an app', 'js'))(
      ...Object.values(scope),
    );
    const site = await serveApp(app);
    const writer = writerAt(site.origin, '/files-manage/', { 'x-user': 'yes' });
    expect(await writerAt(site.origin, '/files-manage/').upload('x', 'x')).toBe('noPermission');
    expect(await writer.upload('page.html', '<script></script>')).toBe('stored');
    const { headers, text } = await site.get('/files/page.html', BROWSER);
    expect(text).toBe('<script></script>');
    expect(`${headers['content-type']} ${headers['content-security-policy']}`).toMatch(
      /^text\/plain|sandbox/,
    );

    const share = (path) => writer.order({ action: 'share', path, days: 1, password: 'pw' });
    expect((await share('/page.html')).reason).toBe('noPermission');
    const { link } = await share('/outgoing/a.txt');
    expect(link.user).toBe('7');
    const form = { 'content-type': 'application/x-www-form-urlencoded' };
    expect((await writer.send('POST', link.url, form, 'password=pw')).status).toBe(303);
  });
}

test('an app that only lists loads none of the handler, and an idle handler keeps no process alive', async () => {
  const script = `const dirlight = require('./dist/index.cjs');
    const say = () => console.log(Object.keys(require.cache).some((path) => path.includes('dirlight-manage')));
    dirlight('.'); say();
    dirlight.manage(process.argv[1], { state: process.argv[2], authorize: () => true }); say();`;
  const ended = await runToEnd(process.execPath, ['-e', script, scratch(), scratch()], {
    cwd: ROOT,
    env: { FORCE_COLOR: '0' },
  });
  expect(ended).toEqual({ code: 0, output: 'false\ntrue\n' });
});
