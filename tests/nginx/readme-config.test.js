import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adoptDaemon } from '../support/daemon.js';
import { documentedBlock, readProjectFile, runDocumented } from '../support/documented.js';
import { BROWSER, embedded } from '../support/http.js';
import { include, loadModule, startSite, tempPaths, webRoot } from '../support/nginx.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, writeTree } from '../support/trees.js';

const LINES = documentedBlock('docs/install.md', 'By hand');
const startReadmeSite = (root) => runDocumented(LINES, { '/var/www/html': root });
const ALL = ['listing', 'sidecar', 'thumbnails', 'upload'].map(include).join(' ');

test("no file or folder collides with a word of the snippets'", async () => {
  const text = ['server', 'listing'].map((name) => readProjectFile(`nginx/${name}.conf`)).join();
  const words = [...new Set(text.replace(/#.*/g, '').match(/[\w.?-]+/g))].filter(
    (word) => !/^\.+$|^index\.html$/.test(word),
  );
  const root = webRoot(
    Object.fromEntries(
      words.flatMap((word) => [
        [`files/${word}`, ''],
        [`folders/${word}/${word}/inside`, ''],
      ]),
    ),
  );
  writeTree(root, { 'files/.autoindex-none': '', 'folders/_autoindex/internal/gate/inside': '' });
  const site = await startReadmeSite(root);
  const visible = words.filter((word) => !word.startsWith('.'));
  expect(embedded(await site.get('/files/', BROWSER))).toHaveLength(visible.length);
  const paths = words.map((word) => `${encodeURIComponent(word)}/`.repeat(2));
  for (const path of [...paths, '_autoindex/internal/gate/'])
    expect((await site.get(`/folders/${path}`)).text, path).toContain('>inside<');
  expect(site.errors()).toEqual([]);
});

test('a folder is listed as deep as stock nginx lists it', async () => {
  const root = webRoot();
  const site = await startReadmeSite(root);
  for (const length of [900, 1000, 1400, 2500, 4085]) {
    const names = 'x'.repeat(length - root.length - 2).replace(/(.{199})./g, '$1/');
    const path = `/${names.replace(/\/$/, 'x')}/`;
    execFileSync('mkdir', ['-p', `.${path}deep`], { cwd: root });
    expect((await site.get(path)).text).toContain(`<title>Index of ${path}</title>`);
    expect(embedded(await site.get(path, BROWSER))).toContainEqual(
      expect.objectContaining({ name: 'deep' }),
    );
  }
  expect(site.errors()).toEqual([]);
});

test('no regex gives up on a long URL', async () => {
  const site = await startSite({
    main: loadModule('image_filter'),
    server: `merge_slashes off; rewrite ^ $uri; location / { log_not_found off; ${ALL} }`,
  });
  const fillers = ['a', '0', '/', 'a/', '%0a', '.png', '&info', `:${'a'.repeat(32)}`, '/index.'];
  const starts = ['/', '/?', ...['gate', 'file'].map((step) => `/_autoindex/internal/${step}/`)];
  for (const start of starts) {
    for (const filler of fillers) {
      const url = `${start}${filler.repeat(7900 / filler.length)}-/`;
      for (const method of ['GET', 'PUT'])
        expect((await site.get(url, BROWSER, { method })).status, start + filler).not.toBe(500);
    }
  }
  expect(site.errors().filter((line) => /alert|pcre/.test(line))).toEqual([]);
});

for (const [tool, args] of Object.entries({
  wget: (url) => ['-q', '-r', '-nH', '-R', 'index.html*', '-e', 'robots=off', url],
  rclone: (url) => ['copy', '--config', '', '--http-url', url, ':http:', '.'],
})) {
  test(`${tool} copies the root without an error, and without the page's files`, async () => {
    const site = await startReadmeSite(webRoot({ 'a.txt': 'a', 'sub/b c.txt': 'b' }));
    const cwd = scratch();
    const env = { no_proxy: '127.0.0.1' };
    expect(await runToEnd(tool, args(`${site.origin}/`), { cwd, env })).toMatchObject({ code: 0 });
    const copied = readdirSync(cwd, { recursive: true }).filter((name) => name.includes('.'));
    expect(copied.sort()).toEqual(['a.txt', 'sub/b c.txt']);
    expect(site.errors()).toEqual([]);
  });
}

test('a text file is sent as UTF-8', async () => {
  const site = await startReadmeSite(webRoot({ 'a.txt': 'Grüße' }));
  expect((await site.get('/a.txt')).headers['content-type']).toBe('text/plain; charset=utf-8');
});

test('as a daemon, nginx lets go of its standard error', async () => {
  const home = scratch();
  writeFileSync(
    join(home, 'nginx.conf'),
    `${loadModule('image_filter')} pid ${home}/pid; error_log ${home}/log; events {}
    http { access_log off; ${tempPaths(home)}
      server { listen unix:${home}/socket; ${include('server')} location / { ${ALL} } } }`,
  );
  const command = `nginx -e ${home}/log -c ${home}/nginx.conf 2>&1 | timeout 20 cat`;
  const result = await runToEnd('sh', ['-c', command]);
  await expect.poll(() => readdirSync(home), result.output).toContain('pid');
  await expect.poll(() => readFileSync(join(home, 'pid'), 'utf8')).toMatch(/^\d+\n/);
  adoptDaemon(join(home, 'pid'));
  expect(result).toEqual({ code: 0, output: '' });
});

test("ten variables of the operator's own fit beside the snippets'", async () => {
  for (const stem of ['v', 'my_variable', 'a_longer_variable']) {
    const sets = Array.from({ length: 10 }, (_, at) => `set $${stem}_${at} 1;`).join(' ');
    const site = await startSite({
      server: `${sets} location / { ${ALL} }`,
      main: loadModule('image_filter'),
    });
    expect([site.process.output, site.errors()]).toEqual(['', []]);
  }
});
