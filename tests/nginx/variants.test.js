import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { manifest, ROOT } from '../../scripts/project.mjs';
import { BROWSER, clientFor, embedded, freePort } from '../support/http.js';
import {
  CLASSIC,
  LISTING,
  OVERLAID,
  OVERLAY,
  runNginx,
  startSite,
  webRoot,
} from '../support/nginx.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, AWKWARD_FOLDERS, scratch, writeAwkwardTree } from '../support/trees.js';

async function besideStock() {
  const root = writeAwkwardTree(webRoot());
  return [
    await startSite({ root }),
    await startSite({ root, snippet: '', server: 'autoindex on;' }),
  ];
}

test('one URL gives the page, JSON or the stock HTML, each with one Content-Type', async () => {
  const [site, stock] = await besideStock();
  for (const path of [
    '/',
    '/files/',
    '/edge/',
    ...AWKWARD_FOLDERS.map((name) => `/folders/${encodeURIComponent(name)}/`),
  ]) {
    const json = await site.get(`${path}?format=json`, BROWSER);
    expect(json.distinct['content-type']).toEqual(['application/json']);
    expect((await site.get(path, { accept: 'application/json' })).text).toBe(json.text);

    const page = await site.get(path, BROWSER);
    expect(page.distinct['content-type']).toEqual(['text/html; charset=utf-8']);
    expect(embedded(page)).toEqual(json.json);

    const { text } = await stock.get(path);
    expect((await site.get(path)).text).toBe(text);
    expect((await site.get(`${path}?format=plain`, BROWSER)).text).toBe(text);
  }
  expect(site.errors()).toEqual([]);
});

test('real files are served byte for byte, whatever is asked of them', async () => {
  const site = await startSite({ root: writeAwkwardTree(webRoot()) });
  for (const name of AWKWARD_FILES) {
    expect((await site.get(`/files/${encodeURIComponent(name)}?format=json`, BROWSER)).text).toBe(
      name,
    );
  }
  expect(await site.get('/files/data.json', { range: 'bytes=0-3' })).toMatchObject({
    status: 206,
    text: 'data',
  });
});

test('what is no listing keeps its stock status', async () => {
  const [site, stock] = await besideStock();
  for (const path of [
    '/missing/',
    '/files/plain.txt/',
    '/edge/site/',
    '/edge/dangling/',
    '/files',
  ]) {
    for (const query of ['', '?format=json']) {
      const [ours, theirs] = [
        await site.get(path + query, BROWSER),
        await stock.get(path + query, BROWSER),
      ];
      expect([ours.status, ours.text]).toEqual([theirs.status, theirs.text]);
    }
  }
  expect(await site.get('/files/', BROWSER, { method: 'HEAD' })).toMatchObject({
    status: 200,
    text: '',
  });
});

test('the redirect to a slash keeps the public host, port and query', async () => {
  const site = await startSite({ files: { 'a b/x': '' } });
  const { status, headers } = await site.get('/a%20b?sort=size', { host: 'public.test:8443' });
  expect([status, headers.location]).toEqual([301, '/a%20b/?sort=size']);
});

const TOOLS = {
  wget: (url) => [
    'sh',
    '-c',
    `wget -q -r -np -nH -e robots=off ${url}folders/; find . -type f -name inside.txt | sort`,
  ],
  rclone: (url) => ['rclone', 'lsf', '-q', '--config', '', '--http-url', `${url}files/`, ':http:'],
  lftp: (url) => ['lftp', '-c', `open ${url}files/; cls -1`],
  pip: (url) => [
    'sh',
    '-c',
    `pip3 download --isolated --no-cache-dir --disable-pip-version-check --no-index --find-links ${url}wheels/ demo==9 2>&1 | grep -o 'from versions.*'`,
  ],
};

for (const [tool, command] of Object.entries(TOOLS)) {
  test(`${tool} finds the same files as on stock nginx`, async () => {
    const root = writeAwkwardTree(webRoot({ 'wheels/demo-1.0-py3-none-any.whl': '' }));
    const outputs = [];
    for (const options of [{}, { snippet: '', server: 'autoindex on;' }]) {
      const [program, ...args] = command(`${(await startSite({ root, ...options })).origin}/`);
      outputs.push(
        (await runToEnd(program, args, { cwd: scratch(), env: { no_proxy: '127.0.0.1' } })).output,
      );
    }
    expect(outputs[0]).toBe(outputs[1]);
    expect(outputs[0]).toMatch(/inside\.txt|file10\.txt|versions: 1\.0/);
  });
}

test('a shared cache never hands one variant to another client', async () => {
  const site = await startSite({
    files: { 'a/x': '' },
    server: `expires 1h; location / { ${LISTING} }`,
  });
  const port = await freePort();
  await runNginx(`proxy_cache_path ${scratch()}/cache keys_zone=all:1m;
    server { listen 127.0.0.1:${port}; location / { proxy_pass ${site.origin}; proxy_cache all; proxy_cache_valid 1h; } }`);
  const proxy = clientFor(`http://127.0.0.1:${port}`);
  for (let round = 0; round < 2; round++) {
    expect((await proxy.get('/a/')).text).toContain('Index of /a/');
    expect((await proxy.get('/a/', { accept: 'application/json' })).json).toHaveLength(1);
    const page = await proxy.get('/a/', BROWSER);
    expect([page.distinct['content-type'], embedded(page).length]).toEqual([
      ['text/html; charset=utf-8'],
      1,
    ]);
  }
});

test('assets are precompressed and cached for good, and a missing config is no 404', async () => {
  const site = await startSite();
  const [, script] = /src="\.(\/_autoindex\/assets\/[^"]+)"/.exec(
    (await site.get('/', BROWSER)).text,
  );
  const { headers, bytes } = await site.get(script, { 'accept-encoding': 'gzip' });
  expect(headers).toMatchObject({ 'cache-control': 'max-age=315360000', vary: 'Accept-Encoding' });
  expect(gunzipSync(bytes)).toEqual(readFileSync(join(ROOT, script)));

  const afterwards = 'max-age=86400';
  const config = '/_autoindex/_autoindex-config.js';
  expect(await site.get(config)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'text/javascript' },
  });
  writeFileSync(join(site.root, config), '// mine');
  expect(await site.get(config)).toMatchObject({
    text: '// mine',
    headers: { 'cache-control': afterwards },
  });
  const theme = '/_autoindex/themes/paper.css';
  expect((await site.get(theme)).distinct['cache-control']).toEqual([afterwards]);
  expect((await site.get('/_autoindex/LICENSES.txt')).headers['cache-control']).toBe('no-cache');
  expect(site.errors()).toEqual([]);
  expect((await site.get(theme, {}, { method: 'POST' })).status).toBe(403);
});

test('asset links reach /_autoindex/ from any depth', async () => {
  const site = await startSite({ files: { ['d/'.repeat(30)]: {} } });
  for (let depth = 0; depth <= 30; depth++) {
    const path = `/${'d/'.repeat(depth)}`;
    const [, link] = /src="([^"]*-config\.js)"/.exec(
      (await site.get(`${path}?x=/a/b`, BROWSER)).text,
    );
    const prefix = depth <= 23 ? '/prefix' : '';
    expect(new URL(link, `http://h/prefix${path}`).pathname).toBe(
      `${prefix}/_autoindex/_autoindex-config.js`,
    );
  }
});

test('the classic recipe wraps the JSON without server.conf', async () => {
  const site = await startSite({ ...CLASSIC, files: { 'media/a.json': '[]' } });
  expect(embedded(await site.get('/media/'))).toMatchObject([{ name: 'a.json' }]);
  expect((await site.get('/media/')).distinct['content-type']).toContain(
    'text/html; charset=utf-8',
  );
  expect((await site.get('/media/a.json')).text).toBe('[]');
});

test('the overlay is added after an auth subrequest that answers with HTML', async () => {
  const site = await startSite({
    ...OVERLAID,
    server: `${OVERLAY} auth_request /ok; location = /ok { default_type text/html; return 200 yes; }`,
  });
  expect((await site.get('/')).text).toContain('/_autoindex/overlay.js');
});

test('every snippet names the version of the package', async () => {
  for (const name of readdirSync(join(ROOT, 'nginx'))) {
    expect(readFileSync(join(ROOT, 'nginx', name), 'utf8')).toContain(
      `# Dirlight ${manifest.version}.`,
    );
  }
  expect((await (await startSite()).get('/_autoindex/snippet-version')).text).toBe(
    `${manifest.version}\n`,
  );
});
