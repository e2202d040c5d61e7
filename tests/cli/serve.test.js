import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { manifest } from '../../scripts/project.mjs';
import { BROWSER, basic, serveApp } from '../support/http.js';
import { runCli, startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, tree, writeAwkwardTree, writeTree } from '../support/trees.js';

const program = (name, script) =>
  join(tree({ [name]: { content: `#!/bin/sh\n${script}\n`, mode: 0o755 } }), name);

for (const engine of ['nginx', 'node']) {
  test(`serve with ${engine} uses a config and a theme that are written while it runs`, async () => {
    const dir = tree({ 'a.txt': '' });
    const server = await startCli(['serve', dir, '--engine', engine, '--port', '0']);
    const files = {
      '_autoindex/_autoindex-config.js': '// mine',
      '_autoindex/themes/mine.css': 'a{}',
    };
    await server.get('/_autoindex/_autoindex-config.js');
    writeTree(dir, files);
    for (const [path, text] of Object.entries(files))
      await expect.poll(async () => (await server.get(`/${path}`)).text).toBe(text);
  });

  test(`serve with ${engine} gives page, listings and files, and stops cleanly`, async () => {
    const dir = writeAwkwardTree(join(scratch(), 'odd $dir "name"; {'));
    writeTree(dir, {
      '_autoindex/_autoindex-config.js': '// mine',
      '_autoindex/themes/mine.css': 'a{}',
    });
    const temp = scratch();
    const server = await startCli(['serve', dir, '--engine', engine, '--port', '0'], {
      env: { TMPDIR: temp },
    });
    expect(server.output).toContain(`${engine} engine`);

    const page = (await server.get('/', BROWSER)).text;
    const script = await server.get(/src="\.(\/_autoindex\/assets[^"]+)"/.exec(page)[1], {
      'accept-encoding': 'gzip',
    });
    expect([script.headers['content-type'], gunzipSync(script.bytes).length > 1000]).toEqual([
      expect.stringContaining('javascript'),
      true,
    ]);
    expect((await server.get('/_autoindex/_autoindex-config.js')).text).toBe('// mine');
    for (const theme of ['mine', 'paper'])
      expect((await server.get(`/_autoindex/themes/${theme}.css`)).status).toBe(200);

    expect((await server.get('/folders/sub/')).text).toContain(
      '<a href="inside.txt">inside.txt</a>',
    );
    expect((await server.get('/folders/sub/', { accept: 'application/json' })).json).toHaveLength(
      1,
    );
    for (const headers of [BROWSER, {}])
      expect((await server.get('/edge/site/', headers)).text).toContain('own page');
    for (const query of ['format=csv', 'format=atom', 'info', 'limit=1&page=0', 'latest'])
      expect((await server.get(`/edge/site/?${query}`)).text).toContain('own page');
    for (const name of AWKWARD_FILES)
      expect((await server.get(`/files/${encodeURIComponent(name)}`)).text).toBe(name);
    expect((await server.get('/legacy/caf%E8%20latin1.txt')).bytes.toString('latin1')).toBe(
      'caf\xe8 latin1.txt',
    );
    writeTree(dir, { 'a.md': 'é', 'a.csv': 'é', 'a.txt': 'é' });
    for (const name of ['a.md', 'a.csv', 'a.txt'])
      expect((await server.get(`/${name}`)).headers['content-type']).toMatch(/; charset=utf-8$/);
    const part = await server.get('/files/data.json', { range: 'bytes=5-' });
    expect(part).toMatchObject({
      status: 206,
      text: 'json',
      headers: { 'content-type': expect.stringContaining('application/json') },
    });
    expect(
      (await server.get('/files/data.json', { 'if-none-match': part.headers.etag })).status,
    ).toBe(304);
    expect([
      (await server.get('/edge/.hidden')).status,
      (await server.get('/x', {}, { method: 'PUT' })).status,
    ]).toEqual([404, 405]);
    await expect.poll(() => server.output).toContain('404 GET /edge/.hidden');

    expect(await server.stop('SIGINT')).toBe(0);
    await expect(server.get('/')).rejects.toThrow('ECONNREFUSED');
    expect(readdirSync(temp)).toEqual([]);
  });

  test(`serve with ${engine} names a busy port`, async () => {
    const { port } = new URL((await serveApp(() => {})).origin);
    expect(await runCli(['serve', scratch(), '--engine', engine, '--port', port])).toEqual({
      code: 1,
      output: `dirlight: Port ${port} is already in use. Choose another with --port.\n`,
    });
  });
}

test('auto takes nginx where it is usable, and says why where not', async () => {
  const args = ['serve', scratch(), '--port', '0'];
  const lacking = {
    DIRLIGHT_NGINX: program('nginx', 'echo "configure arguments: --with-http_sub_module" >&2'),
  };
  expect((await startCli(args)).output).toContain('nginx engine');
  expect((await startCli(args, { env: { DIRLIGHT_NGINX: '/no/nginx' } })).output).toContain(
    'node engine (nginx is not installed)',
  );
  expect((await startCli(args, { env: lacking })).output).toMatch(/node engine.*addition module/);
  expect(await runCli([...args, '--engine', 'nginx'], { env: lacking })).toMatchObject({
    code: 1,
    output: expect.stringContaining('--with-http_addition_module'),
  });
});

test('--open hands the URL to the browser', async () => {
  const opener = program(
    process.platform === 'darwin' ? 'open' : 'xdg-open',
    'echo "$1" > "$0.tmp"; mv "$0.tmp" "$0.url"',
  );
  const server = await startCli(['serve', scratch(), '--port', '0', '--open'], {
    env: { PATH: `${join(opener, '..')}:${process.env.PATH}` },
  });
  await expect.poll(() => existsSync(`${opener}.url`)).toBe(true);
  expect(readFileSync(`${opener}.url`, 'utf8')).toBe(`${server.origin}/\n`);
});

test('--upload prints a password that works, and leaves only the uploads', async () => {
  const dir = scratch();
  const server = await startCli(['serve', dir, '--port', '0', '--upload']);
  const [, user, password] = /user (\S+) with password (\S+)/.exec(server.output);
  const put = async (login) =>
    (await server.get('/new.bin', basic(login), { method: 'PUT', body: Buffer.alloc(3e6) })).status;
  expect([
    await put(`${user}:${password}`),
    (await server.get('/b', basic(`${user}:x`), { method: 'PUT' })).status,
  ]).toEqual([201, 401]);
  await server.stop();
  expect(readdirSync(dir)).toEqual(['new.bin']);
});

test('the sidecar has a health check, and finishes its answers before it stops', async () => {
  const server = await startCli([
    'sidecar',
    tree({ big: { size: 2 ** 28 } }),
    '--port',
    '0',
    '--checksum',
  ]);
  const slow = server.get('/big?checksum=sha256');
  expect((await server.get('/_autoindex/health')).json).toEqual({ ok: true });
  expect([await server.stop(), (await slow).status]).toEqual([0, 200]);
});

test('help, version and mistakes have conventional exit codes', async () => {
  expect(await runCli(['--version'])).toEqual({ code: 0, output: `${manifest.version}\n` });
  for (const command of [[], ['serve'], ['sidecar'], ['install'], ['doctor']]) {
    expect(await runCli([...command, '--help'])).toMatchObject({
      code: 0,
      output: expect.stringMatching(/^Usage: dirlight.*Examples:/s),
    });
  }
  for (const [args, code, message] of [
    [[], 2, 'A command is missing'],
    [['list'], 2, 'The commands are serve'],
    [['serve', '--prot', '1'], 2, 'The options are --port'],
    [['serve', '--port', 'x'], 2, 'whole number'],
    [['serve', '--engine', 'caddy'], 2, 'auto, nginx or node'],
    [['serve', '--upload', '--engine', 'node'], 2, 'needs the nginx engine'],
    [['serve', '/no/such'], 1, 'The folder /no/such does not exist'],
    [['sidecar'], 2, 'needs the folder'],
    [['doctor', 'files'], 2, 'http://'],
  ]) {
    expect(await runCli(args)).toMatchObject({ code, output: expect.stringContaining(message) });
  }
});
