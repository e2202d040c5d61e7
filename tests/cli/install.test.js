import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER, clientFor, freePort } from '../support/http.js';
import { runNginx } from '../support/nginx.js';
import { CLI, runCli, runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeTree } from '../support/trees.js';

const read = (root, name) => readFileSync(join(root, '_autoindex', name), 'utf8');

test('the printed lines make a healthy site, whatever the umask', async () => {
  const root = writeTree(join(scratch(), 'web "root"; x'), { 'dir/a.txt': '' });
  const { code, output } = await runToEnd('sh', [
    '-c',
    'umask 077; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    'install',
    root,
  ]);
  expect(code).toBe(0);
  const port = await freePort();
  await runNginx(
    `server { listen 127.0.0.1:${port}; gzip on; ${output.match(/^ {4}.*/gm).join('\n')} }`,
  );
  const site = clientFor(`http://127.0.0.1:${port}`);
  expect(await runCli(['doctor', `${site.origin}/dir/`])).toEqual({
    code: 0,
    output: `${site.origin}/dir/ is healthy.\n`,
  });
  for (const name of ['nginx/server.conf', '.dirlight-install.json'])
    expect((await site.get(`/_autoindex/${name}`, BROWSER)).status).toBe(404);
});

test('--dry-run writes nothing, and a second run changes nothing', async () => {
  const root = scratch();
  expect((await runCli(['install', root, '--dry-run'])).output).toContain(
    `Would write ${root}/_autoindex/_header.html`,
  );
  expect(readdirSync(root)).toEqual([]);
  await runCli(['install', root]);
  const { ino } = statSync(join(root, '_autoindex/_header.html'));
  expect((await runCli(['install', root])).output).toContain('is up to date');
  expect(statSync(join(root, '_autoindex/_header.html')).ino).toBe(ino);
});

test("an upgrade renews its own files, and keeps the operator's and the old assets", async () => {
  const own = {
    '_autoindex-config.js': 'config',
    'themes/mine.css': 'mine',
    'themes/terminal.css': 'edited',
    'assets/chunk-OLD.js': 'old',
  };
  const older = { 'themes/paper.css': 'older paper', '_header.html': 'older header' };
  const hashes = Object.values(older).map((text) =>
    createHash('sha256').update(text).digest('hex'),
  );
  const root = scratch();
  writeTree(join(root, '_autoindex'), {
    ...own,
    ...older,
    '.dirlight-install.json': JSON.stringify({ version: 1, hashes }),
  });
  const snippets = join(scratch(), 'dirlight');

  const { output } = await runCli(['install', root, '--snippets', snippets]);
  for (const [name, text] of Object.entries(own)) expect(read(root, name)).toBe(text);
  for (const [name, text] of Object.entries(older)) expect(read(root, name)).not.toBe(text);
  expect(existsSync(join(root, '_autoindex/_header.html.bak'))).toBe(false);
  expect(output).toMatch(new RegExp(`terminal.css stays.*include ${snippets}/server.conf;`, 's'));
});

test('an upgrade finds the snippets where --snippets once put them', async () => {
  const [root, snippets] = [scratch(), join(scratch(), 'dirlight')];
  await runCli(['install', root, '--snippets', snippets]);
  const path = join(snippets, 'server.conf');
  const current = readFileSync(path, 'utf8');
  for (const _ of ['first', 'second']) {
    writeFileSync(path, current.replace(/Dirlight [\d.]+/, 'Dirlight 0.0.1'));
    expect((await runCli(['install', root])).output).toContain(`include ${path};`);
    expect(readFileSync(path, 'utf8')).toBe(current);
  }
  expect(existsSync(join(root, '_autoindex/nginx'))).toBe(false);
});

test('a record that names no folder of ours is an error, and nothing is written', async () => {
  const other = tree({ 'server.conf': 'mine', 'listing.conf': 'mine' });
  for (const [snippets, reason] of [
    [undefined, 'did not record which'],
    [other, 'no longer holds the snippets'],
  ]) {
    const record = JSON.stringify({ version: 1, hashes: ['0'], snippets });
    const root = tree({ '_autoindex/.dirlight-install.json': record });
    expect(await runCli(['install', root])).toEqual({
      code: 1,
      output: expect.stringMatching(`${reason}.*NOT upgraded.*--snippets DIR`),
    });
  }
  expect(readdirSync(other)).toHaveLength(2);
});

test("another theme's header and footer are kept as copies, and no copy is overwritten", async () => {
  const root = tree({
    '_autoindex/_header.html': 'their header',
    '_autoindex/_footer.html': 'their footer',
    '_autoindex/_header.html.bak': 'earlier',
  });
  await runCli(['install', root]);
  expect(
    ['_header.html.bak', '_header.html.2.bak', '_footer.html.bak'].map((name) => read(root, name)),
  ).toEqual(['earlier', 'their header', 'their footer']);
  expect(read(root, '_header.html')).toContain('Dirlight');
});

test('a run that stops halfway leaves the old page in place, and the next one finishes', async () => {
  const root = tree({
    '_autoindex/_header.html': 'old header',
    '_autoindex/themes/.paper.css.new/in-the-way': '',
  });
  expect(await runCli(['install', root])).toMatchObject({
    code: 1,
    output: expect.stringContaining('The install stopped'),
  });
  expect([read(root, '_header.html'), existsSync(join(root, '_autoindex/assets'))]).toEqual([
    'old header',
    true,
  ]);
  rmSync(join(root, '_autoindex/themes/.paper.css.new'), { recursive: true });
  expect((await runCli(['install', root])).code).toBe(0);
});

test('a path that nginx would read as a variable is refused before anything is written', async () => {
  const root = writeTree(join(scratch(), '$uri'), { a: '' });
  expect(await runCli(['install', root])).toMatchObject({
    code: 1,
    output: expect.stringContaining('nginx cannot use a path with "$"'),
  });
  expect(readdirSync(root)).toEqual(['a']);
});
