// The inner steps are closed to clients, and the operator's settings do not disturb them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { forgedPaths } from '../differential/requests.js';
import { BROWSER, basic, embedded, serveApp } from '../support/http.js';
import {
  include,
  LISTING,
  loadModule,
  passwordFile,
  startSite,
  webRoot,
} from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';
import { uploadSnippets, WRITABLE, WRITER } from '../support/uploads.js';

const PICTURE = landscape(1, 960, 60);
const FILES = { 'files/pic.png': PICTURE, 'files/private/a': '', 'files/inbox/': WRITABLE };

/** All snippets in `/files/`, with a running sidecar. `layout` makes the server's text of them. */
async function startWithAll(layout, { root = webRoot(FILES), ...options } = {}) {
  const sidecar = await startCli(['sidecar', root, '--port', '0', '--follow-links']);
  const address = `set $autoindex_sidecar ${new URL(sidecar.origin).host};`;
  const all = `${uploadSnippets()} ${include('thumbnails')} ${include('sidecar')} ${address}`;
  return {
    ...(await startSite({
      root,
      main: loadModule('image_filter'),
      server: layout(all),
      ...options,
    })),
    sidecar,
  };
}

async function startRecorder() {
  const calls = [];
  const { origin } = await serveApp((req, res) =>
    res.end(`app ${calls.push(req.url.split('?')[0])}`),
  );
  return { origin, calls };
}

const widthOf = ({ bytes }) => bytes.readUInt32BE(16);
const put = (site, path, body = 'new', headers = {}) =>
  site.get(path, { ...basic(WRITER), ...headers }, { method: 'PUT', body });

async function expectAllToWork(site, query = '') {
  const get = (url, more) =>
    site.get(url + (query && (url.includes('?') ? '&' : '?') + query), more);
  expect(embedded(await get('/files/', BROWSER)).length).toBeGreaterThan(1);
  expect((await get('/files/?format=json')).json).toContainEqual(
    expect.objectContaining({ name: 'pic.png' }),
  );
  expect((await get('/files/')).text).toContain('<title>Index of /files/</title>');
  expect((await get('/files/?limit=9')).json.pages).toBe(1);
  expect((await get('/files/pic.png?info')).json.size).toBe(PICTURE.length);
  for (const path of ['/files/private', '/files/private/'])
    expect((await get(`${path}?exists`)).json).toEqual({ exists: true });
  if (!query) expect(widthOf(await get('/files/pic.png?thumbnail'))).toBe(480);
  const { status, headers: answer } = await put(
    site,
    `/files/inbox/new?${query}`,
    Buffer.alloc(2e6),
  );
  expect([status, answer.location]).toEqual([201, '/files/inbox/new']);
  expect(site.errors().filter((line) => !line.includes('temporary file'))).toEqual([]);
}

test('a forged inner URI is a 404 that reaches no error page, also after a rewrite', async () => {
  const app = await startRecorder();
  const site = await startWithAll(
    (all) => `merge_slashes off; rewrite "(?s)^/old(/.*)" $1; rewrite ^/raw $arg_to;
      error_page 401 403 404 500 = @app; location @app { proxy_pass ${app.origin}; }
      location /files/ { ${all} }`,
  );
  const paths = forgedPaths(site.root).flatMap((path) => [path, `/old${path}`]);
  for (const path of [...paths, '/raw?to=/files/inbox/./new', '/_autoindex/missing.js'])
    expect((await site.get(path, BROWSER)).status, path).toBe(404);
  expect((await site.get('/_autoindex/internal/gate/short/')).status).toBe(404);
  expect((await put(site, '/raw?to=/files/inbox/./new')).text).toBe('Not found\n');
  expect(app.calls).toEqual([]);
  expect(site.errors().filter((line) => !line.includes('missing.js'))).toEqual([]);
});

test('a refusal does not open the inner steps to an error page that the client chooses', async () => {
  const site = await startWithAll(
    (all) => `error_page 403 = $arg_to; location / { ${LISTING} }
      location /files/ { ${all} location /files/private/ { autoindex off; } }
      location ~ ^/files/pic { deny all; ${all} }`,
  );
  const key = '0'.repeat(32);
  const targets = forgedPaths(site.root).map((path) => path.replace('/private//', '//'));
  const unkeyed = await site.get('/files/pic.png?info&to=/_autoindex/internal/file/short/');
  expect([unkeyed.status, unkeyed.headers['content-type']]).toEqual([
    404,
    'text/html; charset=utf-8',
  ]);
  expect(site.errors().filter((line) => !line.includes('forbidden by rule'))).toEqual([]);
  for (const to of [...targets, `/files//${key}:entries/`, '/files/inbox/']) {
    for (const url of ['/files/private/?', '/files/pic.png?info&']) {
      const { text } = await site.get(`${url}to=${to}`);
      expect(text, url + to).not.toMatch(/"name"|href="a"/);
    }
  }
});

test("the server's own settings do not disturb the steps", async () => {
  const root = webRoot(FILES);
  const link = tree({ current: { link: root } });
  const site = await startWithAll(
    (all) => `satisfy any; deny all; auth_basic Staff; auth_basic_user_file ${passwordFile()};
      disable_symlinks on; ssi on; ssi_types *; sub_filter_types *; sub_filter_once off; sub_filter "</" "";
      sub_filter pic broken; addition_types *; add_before_body /none; add_after_body /none;
      default_type application/x-other; charset_types *; charset windows-1251; source_charset koi8-r;
      location = /none { return 200 "added"; }
      location /files/ { root ${root}; allow all; auth_basic off; client_max_body_size 3m; ${all} }`,
    { root, serverRoot: join(link, 'current'), http: 'include /etc/nginx/koi-win;' },
  );
  writeTree(root, { 'files/<!--#echo var="uri" -->': '', 'files/é': '' });
  const names = readdirSync(join(root, 'files')).sort();
  const page = await site.get('/files/', BROWSER);
  expect(page.text).toMatch(/^<!doctype html>.*<\/html>\n$/s);
  for (const entries of [
    embedded(page),
    (await site.get('/files/?format=json')).json,
    (await site.get('/files/?limit=9&page=0')).json,
  ])
    expect(entries.map(({ name }) => name).sort()).toEqual(
      expect.arrayContaining(names.filter((name) => name !== 'pic.png')),
    );
  expect((await put(site, '/files/inbox/new', Buffer.alloc(2e6))).status).toBe(201);
  await site.sidecar.stop();
  expect(
    embedded(await site.get('/files/', BROWSER))
      .map(({ name }) => name)
      .sort(),
  ).toEqual(names);
  expect((await site.get('/files/?info')).json.map(({ name }) => name).sort()).toEqual(names);
  expect((await site.get('/files/?limit=1')).headers['content-type']).toMatch(/^application\/json/);
  expect(site.errors().filter((line) => !/temporary file|connect\(\) failed/.test(line))).toEqual(
    [],
  );
});

const SETTINGS = {
  'nothing else': [''],
  'a guard on the query': ['if ($arg_key != s) { return 403; }', 'key=s'],
  'disable_symlinks below a linked root': ['disable_symlinks on from=$document_root;'],
  'an index of its own': ['index a;'],
  'gzip_static and a cache of open files': [
    'gzip_static always; open_file_cache max=9; open_file_cache_errors on;',
  ],
};
for (const [name, [setting, query]] of Object.entries(SETTINGS)) {
  test(`every snippet works in a location with ${name}`, async () => {
    const root = webRoot(FILES);
    const linked = join(tree({ current: { link: root } }), 'current');
    const site = await startWithAll(
      (all) => `location /files/ { root ${linked}; client_max_body_size 3m; ${setting} ${all} }`,
      { root },
    );
    await expectAllToWork(site, query);
  });
}

test('every snippet works with a root from numbered captures of server_name', async () => {
  const root = webRoot(FILES);
  const sites = tree({ 'a.test': { link: root } });
  const site = await startWithAll(
    (all) => `server_name ~^(www\\.)?(.+)$; location /files/ { client_max_body_size 3m; ${all} }`,
    { root, serverRoot: `${sites}/$2` },
  );
  const get = site.get;
  site.get = (url, headers, options) => get(url, { ...headers, host: 'www.a.test' }, options);
  await expectAllToWork(site);
});

test('an error page has the captures of server_name after every kind of refusal', async () => {
  const root = webRoot({ ...FILES, sorry: 'sorry', 'closed/': { mode: 0o111 } });
  const site = await startWithAll(
    (
      all,
    ) => `server_name ~^(www\\.)?(.+)$; error_page 401 403 /sorry; location /closed/ { ${LISTING} }
      location /files/ { auth_basic x; auth_basic_user_file ${passwordFile()}; ${all} }`,
    { root, serverRoot: `${tree({ 'a.test': { link: root } })}/$2` },
  );
  for (const [url, method] of [
    ['/closed/'],
    ['/files/pic.png?info'],
    ['/files/pic.png?thumbnail'],
    ['/files/inbox/a', 'PUT'],
  ])
    expect((await site.get(url, { host: 'a.test' }, { method })).text, url).toBe('sorry');
});

test('a location may give thumbnails alone, of large pictures and beside a .gz', async () => {
  const large = Buffer.concat([PICTURE, Buffer.alloc(2e6)]);
  const site = await startWithAll(
    (all) => `location /files/ { gzip_static on; if ($args != thumbnail) { return 403; } ${all} }`,
    {
      root: webRoot({ 'files/pic.png': large, 'files/pic.png.gz': gzipSync(large) }),
    },
  );
  expect(widthOf(await site.get('/files/pic.png?thumbnail', { 'accept-encoding': 'gzip' }))).toBe(
    480,
  );
});

test('the path can be logged for every snippet under an alias', async () => {
  const root = webRoot(FILES);
  const site = await startWithAll(
    (all) => `location /files/ { alias ${root}/files/; access_log ${tree({})}/log path; ${all} }`,
    { root, http: 'log_format path $request_filename;' },
  );
  for (const url of ['?limit=1', 'pic.png?info', 'pic.png?thumbnail'])
    expect((await site.get(`/files/${url}`)).status).toBe(200);
  await site.process.stop('SIGQUIT');
  expect(site.errors()).toEqual([]);
});

test("sidecar.conf names the sidecar's default address", async () => {
  const site = await startSite({
    files: FILES,
    server: `location / { ${LISTING} ${include('sidecar')} add_header X-At $autoindex_sidecar; }`,
  });
  expect((await site.get('/files/pic.png')).headers['x-at']).toBe('127.0.0.1:8081');
});

test('each request makes one call to the auth service, one to the mirror, and one log line', async () => {
  const app = await startRecorder();
  const site = await startWithAll(
    (
      all,
    ) => `location = /auth { proxy_pass ${app.origin}; } location = /mirror { proxy_pass ${app.origin}; proxy_pass_request_body off; proxy_set_header Content-Length ""; }
      auth_request /auth; mirror /mirror; mirror_request_body off; location /files/ { ${all} }`,
  );
  const requests = [
    ...['', '?format=json', '?limit=1', 'pic.png?info', 'pic.png?thumbnail'].map(
      (url) => () => site.get(`/files/${url}`, BROWSER),
    ),
    () => put(site, '/files/inbox/new'),
  ];
  for (const send of requests) {
    expect((await send()).status).toBeLessThan(300);
    await expect.poll(() => app.calls.toSorted()).toEqual(['/auth', '/mirror']);
    app.calls.length = 0;
  }
  expect(site.requests()).toHaveLength(requests.length);
});

test('log_subrequest in the server logs no inner step', async () => {
  const site = await startSite({
    server: `log_subrequest on; location / { log_subrequest off; ${LISTING} }`,
  });
  await site.get('/', BROWSER);
  await expect.poll(site.requests).toHaveLength(1);
});

test('JSON and the answers of the sidecar are compressed, and never cached', async () => {
  const site = await startWithAll(
    (all) => `gzip on; gzip_min_length 1; location /files/ { ${all} }`,
  );
  const zipped = { 'accept-encoding': 'gzip' };
  for (const query of ['format=json', 'format=csv']) {
    const { bytes, distinct } = await site.get(`/files/?${query}`, zipped);
    expect(gunzipSync(bytes).toString()).toContain('pic.png');
    expect(distinct['cache-control']).toEqual(['no-cache']);
  }
});

test('what nginx would not send is not found by the sidecar or as a thumbnail', async () => {
  const site = await startWithAll(
    (
      all,
    ) => `default_type text/plain; location /files/ { disable_symlinks on; try_files /pub$uri /pub$uri/ =404; ${all} }
      location /links/ { disable_symlinks on; ${all} }`,
    {
      root: webRoot({
        ...FILES,
        'pub/files/pic.png': PICTURE,
        'pub/files/private/': {},
        'pub/files/inbox/': {},
        'links/dir': { link: '../files' },
        'links/pipe.png': { pipe: true },
        'links/a.png/': {},
      }),
    },
  );
  for (const path of ['/files/pic.png', '/files/private', '/links/dir', '/links/none.png']) {
    expect(await site.get(`${path}?exists`), path).toMatchObject({
      status: 404,
      json: { exists: false },
    });
    const info = await site.get(`${path}?info`);
    expect([info.status, info.headers['content-type'], info.json.error]).toEqual([
      404,
      'application/json',
      'File/Directory not found',
    ]);
  }
  for (const path of ['/files/pic.png', '/links/none.png', '/links/a.png'])
    expect((await site.get(`${path}?thumbnail`)).status, path).toBe(404);
  expect((await put(site, '/files/inbox/new')).status).toBe(403);
  expect(readdirSync(join(site.root, 'files/inbox'))).toEqual([]);
  expect(site.errors().filter((line) => line.includes('_autoindex/internal/found'))).toEqual([]);
});

test("a later guard refuses a question about a file, and calls no error page's upstream", async () => {
  const app = await startRecorder();
  const site = await startWithAll(
    (all) => `error_page 403 = @app; location @app { proxy_pass ${app.origin}; }
      location /files/ { ${all} if ($uri = /files/pic.png) { return 403; } }`,
  );
  for (const url of ['/files/pic.png?info', '/files/none/a?exists', '/files/none?exists'])
    expect((await site.get(url)).status).toBe(404);
  expect((await put(site, '/files/none/a')).status).toBe(404);
  expect([app.calls, site.errors()]).toEqual([[], []]);
});

test('where the way back is not known, or a link cannot be judged, the folder is refused', async () => {
  const deep = `files/${'d/'.repeat(25)}`;
  const site = await startSite({
    files: { [`${deep}index.html`]: { link: 'nowhere' }, 'files/a/b': '' },
    snippet: `rewrite ^/old/(.*) /files/$1 last; ${include('server')}`,
    server: `location /files/ { disable_symlinks on; ${LISTING} location /files/a/ {} }`,
  });
  for (const path of [`/${deep}`, '/old/a/']) expect((await site.get(path)).status).toBe(403);
  expect(site.errors()).toEqual([]);
});

test('a listing that serves as an error page is plain for a browser too', async () => {
  const site = await startSite({
    files: FILES,
    server: `error_page 404 /files/; location / { ${LISTING} }`,
  });
  expect(await site.get('/none', BROWSER)).toMatchObject({
    status: 404,
    text: expect.stringContaining('Index of /files/'),
  });
});

test('a sidecar does not answer for a folder that nginx has elsewhere', async () => {
  const other = tree({ 'files/other': '', 'files/pic.png': 'other' });
  const site = await startWithAll((all) => `location /files/ { root ${other}; ${all} }`);
  expect(embedded(await site.get('/files/', BROWSER)).map(({ name }) => name)).toEqual([
    'other',
    'pic.png',
  ]);
  for (const url of ['/files/?limit=9&page=0', '/files/pic.png?info'])
    expect(await site.get(url)).toMatchObject({
      status: 404,
      json: { error: expect.stringContaining('another path') },
    });
});

test("an upload's Location is the new file's URL under an alias too", async () => {
  const dir = tree({ 'in box/': WRITABLE });
  const site = await startSite({ server: `location /up/ { alias ${dir}/; ${uploadSnippets()} }` });
  const { status, headers } = await put(site, '/up/in%20box/a%3Fb');
  expect([status, new URL(headers.location, site.origin).pathname]).toEqual([
    201,
    '/up/in%20box/a%3Fb',
  ]);
  expect(readFileSync(join(dir, 'in box/a?b'), 'utf8')).toBe('new');
  expect((await site.get('/up/in%20box/d/', basic(WRITER), { method: 'MKCOL' })).status).toBe(201);
});

test('an upload goes to the true root or nowhere, with `root /` and with a root from auth_request', async () => {
  const dir = tree({ 'in/': WRITABLE, 'user/in/': WRITABLE });
  const site = await startSite({
    server: `location ${dir}/ { root /; ${uploadSnippets()} } location = /who { return 204; }
      location /in/ { auth_request /who; auth_request_set $who /user; root ${dir}$who; ${uploadSnippets()} }`,
  });
  expect(await put(site, `${dir}/in/a`)).toMatchObject({
    status: 201,
    headers: { location: `${dir}/in/a` },
  });
  expect((await put(site, '/in/b')).status).toBe(403);
  expect(readdirSync(join(dir, 'in'))).toEqual(['a']);
});

test("/_autoindex/ gives the page's files, and nothing else", async () => {
  const root = webRoot({
    '_autoindex/': WRITABLE,
    '_autoindex/assets/': WRITABLE,
    '_autoindex/nginx/server.conf': '',
    '_autoindex/themes/.git': '',
  });
  const site = await startSite({
    root,
    server: `autoindex on; dav_methods PUT; default_type application/x-other; location / { deny all; }`,
  });
  for (const name of ['themes/', 'themes/.git', 'nginx/server.conf'])
    expect((await site.get(`/_autoindex/${name}`)).status).toBe(404);
  for (const name of ['new', 'assets/new', '_autoindex-config.js'])
    expect((await put(site, `/_autoindex/${name}`)).status).toBe(403);
  const headersOf = async (name, sent) => (await site.get(`/_autoindex/${name}`, sent)).headers;
  expect((await headersOf(''))['content-type']).toBe('text/html');
  expect((await headersOf('snippet-version'))['content-type']).toBe('text/plain');
  const asset = readdirSync(join(root, '_autoindex/assets')).find((name) => name.endsWith('.css'));
  const proxied = await headersOf(`assets/${asset}`, {
    via: '1.1 proxy',
    'accept-encoding': 'gzip',
  });
  expect(proxied['content-encoding']).toBe('gzip');
});

test('the page names its snippets, and a page with others gets no JSON', async () => {
  const site = await startWithAll((all) => `location /files/ { ${all} }`);
  const has = 'nginx thumbnails upload sidecar';
  const { text } = await site.get('/files/', BROWSER);
  expect(text).toContain(`data-server="${has}"`);
  expect(text).toContain('<noscript><meta http-equiv="refresh" content="0; url=?format=plain">');
  expect(text).not.toContain('="/_autoindex/');
  const typeFor = async (page) =>
    (await site.get('/files/?format=json', { 'x-dirlight-server': page })).headers['content-type'];
  expect([await typeFor(has), await typeFor('nginx')]).toEqual(['application/json', 'text/html']);
});

test('a thumbnail and a sidecar query leave three internal redirects to the operator', async () => {
  const hops = ['a', 'b', 'c'].map(
    (from, at) => `location /${from}/ { rewrite ^/.(.*) /${['b', 'c', 'files'][at]}$1 last; }`,
  );
  const site = await startWithAll((all) => `${hops.join('')} location /files/ { ${all} }`);
  expect(widthOf(await site.get('/a/pic.png?thumbnail'))).toBe(480);
  expect((await site.get('/a/pic.png?info')).json.size).toBe(PICTURE.length);
  expect((await site.get('/c/missing.png?thumbnail')).status).toBe(404);
  expect((await site.get('/b/missing.png?exists')).json).toEqual({ exists: false });
});

test('a password from a map keeps thumbnails and file queries closed in a nested regex location', async () => {
  const password = `auth_basic $realm; auth_basic_user_file ${passwordFile('reader:secret')};`;
  const site = await startWithAll(
    (all) => `location /files/ { ${all} location ~ /private/ { ${password} ${all} } }`,
    {
      root: webRoot({ ...FILES, 'files/private/pic.png': PICTURE }),
      http: 'map $uri $realm { ~/private/ Staff; default off; }',
    },
  );
  expect((await site.get('/files/private/pic.png')).status).toBe(401);
  for (const query of ['thumbnail', 'info', 'exists'])
    expect((await site.get(`/files/private/pic.png?${query}`)).status, query).toBe(404);
  expect(widthOf(await site.get('/files/pic.png?thumbnail'))).toBe(480);
});

test("a location that lifts the server's auth_request lifts it for every inner step", async () => {
  const site = await startWithAll(
    (all) => `auth_request /no; location = /no { return 403; }
      location /files/ { auth_request off; client_max_body_size 0; ${all} }`,
  );
  await expectAllToWork(site);
});
