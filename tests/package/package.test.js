import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifest, ROOT } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { BROWSER } from '../support/http.js';
import { startSite } from '../support/nginx.js';
import { runCli, runToEnd, startServer } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeTree } from '../support/trees.js';

test.setTimeout(600_000);

const env = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

async function succeed(command, args, cwd) {
  const { code, output } = await runToEnd(command, args, { cwd, env });
  expect(code, output).toBe(0);
  return output;
}

/** The work tree as a new repository: nothing installed, nothing built. */
async function freshClone() {
  const clone = scratch();
  const files = execFileSync(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: ROOT, encoding: 'utf8' },
  );
  for (const name of files.split('\0').filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, name), join(clone, name));
  await succeed(
    'sh',
    [
      '-ec',
      'git init -q; git add -A; git -c user.name=test -c user.email=test@example.org commit -qm test',
    ],
    clone,
  );
  return clone;
}

const LISTEN = `const server = express().use('/files', dirlight('files', { onErrorStatus4xx: true }), express.static('files'))
  .listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port + '/'));`;
const TYPED = `const options: dirlight.Options = { authorize: (req: express.Request, path) => req.ip === path };
  const names = ['*.key'] as const;
  const typed: [Options, Middleware, LogEvent?] = [{ exclude: names, index: names, cors: names }, dirlight('.')];
  express().use(dirlight('.', options), dirlight('.', typed[0]), typed[1]);
  // @ts-expect-error
  dirlight('.', { dotfiles: 'yes' });`;
const APP = {
  'package.json': '{}',
  'files/a.txt': 'a',
  'app.mjs': `import express from 'express'; import dirlight from 'dirlight'; ${LISTEN}`,
  'app.cjs': `const express = require('express'); const dirlight = require('dirlight'); ${LISTEN}`,
  'typed.mts': `import express from 'express'; import dirlight, { type LogEvent, type Middleware, type Options } from 'dirlight'; ${TYPED}`,
  'typed.cts': `import express = require('express'); import dirlight = require('dirlight'); import type { LogEvent, Middleware, Options } from 'dirlight'; ${TYPED}`,
};

async function expectUsable(source) {
  const app = tree(APP);
  const companions = ['express', '@types/express', '@types/node'].map(
    (name) => `${name}@${manifest.devDependencies[name]}`,
  );
  await succeed('npm', ['install', source, ...companions], app);
  const command = join(app, 'node_modules/.bin/dirlight');
  for (const engine of ['nginx', 'node']) {
    const server = await startServer(
      command,
      ['serve', 'files', '--port', '0', '--engine', engine],
      { cwd: app },
    );
    await succeed(command, ['doctor', server.origin]);
  }
  for (const script of ['app.mjs', 'app.cjs']) {
    const server = await startServer(process.execPath, [script], { cwd: app });
    expect((await server.get('/files?limit=1')).json).toEqual({ files: 1, pages: 1 });
    await succeed(command, ['doctor', `${server.origin}/files`]);
  }
  await succeed(
    join(ROOT, 'node_modules/.bin/tsc'),
    ['--noEmit', '--strict', '--module', 'nodenext', 'typed.mts', 'typed.cts'],
    app,
  );
}

test('installed from a git URL, the command, import, require and the types work', async () => {
  await expectUsable(`git+file://${await freshClone()}`);
});

test('a fresh clone starts, develops and packs, and its tarball works', async () => {
  const clone = await freshClone();
  const options = { cwd: clone, env: { ...env, PORT: '0', TMPDIR: scratch() }, detached: true };
  const demo = await startServer('npm', ['start', '--', '--port', '0'], options);
  expect((await demo.get('/', BROWSER)).text).toContain('"name":"photos"');
  await demo.stop('SIGINT');
  await expect(demo.get('/')).rejects.toThrow('ECONNREFUSED');

  const own = await startServer('npm', ['start', '--', '.', '--port', '0'], {
    ...options,
    cwd: writeTree(join(clone, 'mine'), { x: '' }),
  });
  expect((await own.get('/?format=json')).json).toMatchObject([{ name: 'x' }]);

  const dev = await startServer('npm', ['run', 'dev'], options);
  const styleOf = async () => /assets\/main-\w+\.css/.exec((await dev.get('/photos/')).text)?.[0];
  const before = await styleOf();
  writeFileSync(join(clone, 'client/app/page.css'), 'b { color: red }', { flag: 'a' });
  await expect
    .poll(async () => (await styleOf().catch(() => before)) ?? before, { timeout: 60_000 })
    .not.toBe(before);
  await dev.stop('SIGINT');

  writeFileSync(join(clone, '_autoindex/_autoindex-config.js'), '// private');
  await succeed('npm', ['pack'], clone);
  const tarball = join(clone, `dirlight-${manifest.version}.tgz`);
  const packed = await succeed('tar', ['-tzf', tarball]);
  const tops = new Set(
    packed
      .trim()
      .split('\n')
      .map((path) => path.split('/')[1]),
  );
  expect([...tops].sort()).toEqual([
    'CONTRIBUTING.md',
    'Dockerfile',
    'LICENSE',
    'README.md',
    'SECURITY.md',
    '_autoindex',
    'deploy',
    'dist',
    'docs',
    'nginx',
    'package.json',
  ]);
  expect(packed).not.toContain('_autoindex-config.js');
  const paths = packed.replace(/^package\//gm, '').split('\n');
  for (const page of paths.filter((path) => path.endsWith('.md'))) {
    for (const [, link] of readProjectFile(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g))
      expect(paths, `${page} links to ${link}`).toContain(join(dirname(page), link));
  }
  await expectUsable(tarball);
});

test('the plain archive is a whole install, with the licences of what it bundles', async () => {
  const root = scratch();
  await succeed('tar', ['-xzf', join(ROOT, `release/dirlight-${manifest.version}.tar.gz`)], root);
  const site = await startSite({
    root,
    snippet: `include ${root}/nginx/server.conf;`,
    server: `location / { include ${root}/nginx/listing.conf; }`,
  });
  expect((await runCli(['doctor', site.origin])).code).toBe(0);
  const licences = readFileSync(join(root, '_autoindex/LICENSES.txt'), 'utf8');
  for (const name of ['preact', 'lucide-static', 'marked', 'dompurify', 'numfmt', 'highlight.js'])
    expect(licences).toContain(`==== ${name} ====`);
});
