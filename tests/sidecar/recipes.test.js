// The blocks of docs/middleware.md and docs/migration.md, run as they are written.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import express4 from 'express4';
import Koa from 'koa';
import koaStatic from 'koa-static';
import serveIndex from 'serve-index';
import { ROOT } from '../../scripts/project.mjs';
import { documentedBlock } from '../support/documented.js';
import { BROWSER, clientFor, freePort, serveApp } from '../support/http.js';
import { dirlight, namesIn } from '../support/middleware.js';
import { launch, runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, tree, writeAwkwardTree } from '../support/trees.js';

const PAGE = 'docs/middleware.md';

function runBlock(page, heading, DIR, host = express) {
  const app = host().set('env', 'test');
  const scope = { app, express: host, dirlight, DIR };
  new Function(...Object.keys(scope), documentedBlock(page, heading, 'js'))(
    ...Object.values(scope),
  );
  return serveApp(app);
}

/** A project with these files, in which our packages and Dirlight itself are installed. */
function project(files) {
  const above = tree(Object.fromEntries(Object.entries(files).map(([k, v]) => [`app/${k}`, v])));
  symlinkSync(join(ROOT, 'node_modules'), join(above, 'node_modules'));
  mkdirSync(join(above, 'app/node_modules'));
  symlinkSync(ROOT, join(above, 'app/node_modules/dirlight'));
  return join(above, 'app');
}

async function start(cwd, script, port) {
  const running = launch(process.execPath, [script], { cwd });
  const client = clientFor(`http://127.0.0.1:${port}`);
  await running.until(() => client.get('/').catch(() => {}));
  return Object.assign(running, client);
}

for (const framework of ['Fastify', 'Koa', 'Hono']) {
  test(`the recipe for ${framework}`, async () => {
    const [dir, port] = [writeAwkwardTree(tree({ 'a b/c': '' })), await freePort()];
    const source = documentedBlock(PAGE, framework, 'js')
      .replaceAll('/srv/files', dir)
      .replace('port: 3000', `port: ${port}, host: '127.0.0.1'`);
    const app = await start(project({ 'app.mjs': source }), 'app.mjs', port);
    expect((await app.get('/')).text).toBe('Home');
    for (const path of ['/files', '/files/?info'])
      expect(namesIn(await app.get(path))).toContain('edge');
    expect((await app.get('/files', BROWSER)).headers.location).toBe('./files/');
    const page = await app.get('/files/a%20b/', BROWSER);
    const asset = new URL(/src="([^"]+assets[^"]+)"/.exec(page.text)[1], 'http://x/files/a/');
    expect([page.status, (await app.get(asset.pathname)).status]).toEqual([200, 200]);
    for (const name of AWKWARD_FILES) {
      const answer = await app.get(`/files/files/${encodeURIComponent(name)}`);
      expect([answer.status, answer.text]).toEqual([200, name]);
    }
    expect((await app.get('/files/edge/site/', BROWSER)).text).toContain('own page');
    for (const path of ['/files/edge/.hidden', '/files/none'])
      expect((await app.get(path)).status).toBe(404);
    for (const path of ['/files/', '/files/files/plain.txt'])
      expect((await app.get(path, {}, { method: 'HEAD' })).status).toBe(200);
    expect((await app.get('/files/files/plain.txt', { range: 'bytes=6-' })).text).toBe('txt');
    expect(app.output).toBe('');
  });
}

test('under Koa, whose status starts as 404, a listing is a 200', async () => {
  const dir = tree({ 'a.txt': 'a' });
  const middleware = dirlight(dir);
  const wrapped = (ctx, next) =>
    new Promise((resolve) => {
      ctx.res.once('close', resolve);
      middleware(ctx.req, ctx.res, () => resolve(next()));
    });
  const app = await serveApp(new Koa().use(wrapped).use(koaStatic(dir)).callback());
  for (const path of ['/', '/?limit=1', '/a.txt', '/_autoindex/themes/paper.css'])
    expect((await app.get(path)).status, path).toBe(200);
});

test('the recipe with fallthrough', async () => {
  const app = await runBlock(PAGE, 'Among other handlers', tree({ a: 'a' }));
  const texts = await Promise.all(['/a', '/api/status', '/b'].map((path) => app.get(path)));
  expect(texts.map(({ text }) => text)).toEqual(['a', '{"ok":true}', 'Nothing here']);
});

test('the recipe for dot files', async () => {
  for (const host of [express, express4]) {
    const app = await runBlock(PAGE, 'Dot files', tree({ '.a': 'a', '.b/c': 'c' }), host);
    expect([(await app.get('/files/.a')).text, (await app.get('/files/.b/c')).text]).toEqual([
      'a',
      'c',
    ]);
  }
});

test('the line for serve-index gives its statuses and types', async () => {
  const dir = tree({ 'a.txt': 'a', 'sub/b': '', 'site/index.html': 'own', 'site/c': '' });
  const ours = await runBlock('docs/migration.md', 'From serve-index', dir);
  const theirs = await serveApp(
    express().set('env', 'test').use('/ftp', express.static(dir), serveIndex(dir)),
  );
  const summary = ({ status, headers }) => [status, status === 200 && headers['content-type']];
  for (const path of ['', '/', '/a.txt', '/sub/', '/site/', '/none', '/%00', '/%']) {
    for (const headers of [{}, BROWSER]) {
      const [a, b] = await Promise.all(
        [ours, theirs].map((app) => app.get(`/ftp${path}`, headers)),
      );
      expect(summary(a), path).toEqual(summary(b));
    }
  }
});

test('an app bundled as documented works, and one that bundles the package says so at its start', async () => {
  const port = await freePort();
  const cwd = project({
    'files/a.txt': '',
    'app.js': `import { createServer } from 'node:http'; import dirlight from 'dirlight';
      createServer(dirlight('files')).listen(${port}, '127.0.0.1');`,
  });
  const env = { PATH: `${join(ROOT, 'node_modules/.bin')}:${process.env.PATH}` };
  const bundle = async (command) =>
    expect(await runToEnd('sh', ['-c', command], { cwd, env })).toMatchObject({ code: 0 });
  const documented = documentedBlock(PAGE, 'Bundlers', 'sh').trim();
  const whole = documented.replace(' --external:dirlight', '');

  for (const [format, script] of Object.entries({ cjs: 'out/app.cjs', esm: 'out/app.mjs' })) {
    await bundle(`${whole.replace('out/app.cjs', script)} --format=${format}`);
    expect(await runToEnd(process.execPath, [script], { cwd })).toEqual({
      code: 1,
      output: expect.stringMatching(/Error: dirlight: it has been bundled.*--external:dirlight/),
    });
  }
  await bundle(documented);
  const app = await start(cwd, 'out/app.cjs', port);
  expect((await app.get('/', BROWSER)).text).toContain('"name":"a.txt"');
});

test('an idle middleware keeps no process alive', async () => {
  const script = `require('./dist/index.cjs')('.'); console.log('mounted');`;
  expect(await runToEnd(process.execPath, ['-e', script], { cwd: ROOT })).toEqual({
    code: 0,
    output: 'mounted\n',
  });
});
