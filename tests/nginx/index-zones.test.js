// `dirlight index --config`, and what real nginx then sends to whom.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { basic, serveApp } from '../support/http.js';
import {
  LISTING,
  OVERLAID_WITH_ASSETS,
  OVERLAY,
  passwordFile,
  startSite,
  webRoot,
} from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { buildIndex, configOf, INDEX_NAME, indexIn, pathsIn } from '../support/search-index.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeTree } from '../support/trees.js';

const FILES = { 'pub/open.txt': '1', 'pub/sub/inner.txt': '22', 'pub/staff/secret.txt': '333' };
const OPEN = ['open.txt', 'staff/', 'sub/', 'sub/inner.txt'];
const ALL = [...OPEN, 'staff/secret.txt'].sort();
const LOGIN = basic('a:b');

const password = () => `auth_basic Staff; auth_basic_user_file ${passwordFile('a:b')};`;
const listed = (rules = '', nested = '') => `location /pub/ { ${rules} ${LISTING} ${nested} }`;

/** The paths in the index at a folder's URL, or the status of the refusal. */
async function served(site, folder, headers) {
  const { status, bytes } = await site.get(folder + INDEX_NAME, headers);
  return status === 200 ? pathsIn(bytes) : status;
}

const index = (site, ...args) => runCli(['index', '--config', configOf(site), ...args]);
const doctor = (site) => runCli(['doctor', '--config', configOf(site)]);

/** Rules that hide /pub/staff/, and the reason that is printed. */
const BORDERS = {
  'a nested password': [
    () => listed('', `location /pub/staff/ { ${password()} }`),
    '"auth_basic Staff" at',
  ],
  'an address rule': [
    () => listed('', 'location /pub/staff/ { allow 10.0.0.0/8; deny all; }'),
    '"allow 10.0.0.0/8" at',
  ],
  'a regex location': [() => `${listed()} location ~* /STAFF/ { deny all; }`, '"deny all" at'],
  'an exact location': [
    () => `${listed()} location = /pub/staff/ { return 404; }`,
    '"return 404" at',
  ],
  'autoindex off': [() => listed('', 'location /pub/staff { autoindex off; }'), 'autoindex is off'],
  'a location without autoindex': [() => `${listed()} location /pub/staff/ {}`, 'autoindex is off'],
  'an index file of another name': [
    () => `index secret.txt; ${listed()}`,
    'answers with its secret.txt',
  ],
  'an index file by try_files': [
    () => listed('try_files $uri $uri/secret.txt $uri/ =404;'),
    'answers with its secret.txt',
  ],
  'a rule for GET': [
    () => listed('', `location /pub/staff/ { limit_except PUT { ${password()} } }`),
    '"auth_basic Staff" at',
  ],
  'an internal location': [() => listed('', 'location /pub/staff/ { internal; }'), '"internal" at'],
  'an application': [
    () => listed('', 'location /pub/staff/ { proxy_pass http://127.0.0.1:9; }'),
    'answers for it',
  ],
  'a rewrite': [
    () => `rewrite ^/pub/staff/ /pub/sub/ permanent; ${listed()}`,
    '"rewrite ^/pub/staff/',
  ],
  'a test of the URI': [() => listed('if ($uri ~ staff) { return 403; }'), '"return 403" at'],
  'a test of a header': [
    () => listed('', 'location /pub/staff/ { if ($http_x_key != k) { return 403; } }'),
    '"if ($http_x_key != k)" at',
  ],
  'a nested auth_request': [
    () => listed('', 'location /pub/staff/ { auth_request /check; }'),
    '--trust',
  ],
  'a password that only the outer location lifts': [
    () =>
      `set $realm Staff; ${password().replace('Staff', '$realm')} ${listed('set $realm off;', 'location /pub/staff/ {}')}`,
    '"auth_basic $realm" at',
  ],
  'another root': [
    () => listed('', `location /pub/staff/ { alias ${scratch()}/; }`),
    'another folder is listed there',
  ],
};

for (const [name, [server, reason]] of Object.entries(BORDERS)) {
  test(`an index stops at ${name}, and doctor faults one that does not`, async () => {
    const site = await startSite({ files: FILES, server: server() });
    await buildIndex(`${site.root}/pub`);
    expect(await served(site, '/pub/')).toEqual(ALL);
    expect((await doctor(site)).output).toContain(
      `gives away more than this config allows: it holds the names in ${site.root}/pub/staff/`,
    );

    expect(await index(site)).toEqual({ code: 0, output: expect.stringContaining(reason) });
    expect(await served(site, '/pub/')).toEqual(OPEN);
    expect((await doctor(site)).output).not.toContain('search index');
  });
}

test('each zone has its own index, behind its own rules, under the overlay too', async () => {
  const files = { ...FILES, 'pub/staff/lobby/card.txt': '' };
  const server = `location /pub/ { ${OVERLAY} location /pub/staff/ { ${password()} location /pub/staff/lobby/ { auth_basic off; } } }`;
  const site = await startSite({ ...OVERLAID_WITH_ASSETS, files, server });
  expect((await index(site)).output).toContain('3 zones indexed');
  expect(await served(site, '/pub/')).toEqual(OPEN);
  expect(await served(site, '/pub/staff/')).toBe(401);
  expect(await served(site, '/pub/staff/', LOGIN)).toEqual(['lobby/', 'secret.txt']);
  expect(await served(site, '/pub/staff/lobby/')).toEqual(['card.txt']);
});

test('rules that do not tell folders apart leave one zone', async () => {
  const http =
    'map $http_user_agent $is_bot { ~*bot 1; } geo $is_banned { 192.0.2.0/24 1; } map $host $other { a /srv/a; default /srv/b; }';
  const server = `${password()} if ($is_bot) { return 403; } if ($is_banned) { return 403; } rewrite ^/old$ /pub/ permanent;
    ${listed('if ($request_filename ~ \\.iso$) { add_header X-A a; } try_files $uri $uri/ =404;', 'location /pub/staff/ { expires 1h; }')}
    location ~ \\.php$ { return 404; } if (-f $document_root/down.html) { return 503; } sub_filter </body> '<hr></body>';
    location ~* \\.(jpg|png)$ { try_files $uri$is_bot $uri =404; } location ~ ^/latest/(.*\\.iso)$ { alias /$1; }
    location @app { rewrite ^ /app.php last; } location /other/ { root $other; }`;
  const site = await startSite({ files: FILES, http, server });
  expect((await index(site)).output).toContain('1 zone indexed');
  expect(await served(site, '/pub/', LOGIN)).toEqual(ALL);
});

const DOUBTS = {
  auth_request: (app) => ({
    server: `${listed('auth_request /check;')} location = /check { proxy_pass ${app}; }`,
  }),
  'an if': () => ({ server: listed('if ($request_uri ~ staff) { return 403; }') }),
  'a map': () => ({
    http: 'map $uri $realm { ~staff Staff; default off; }',
    server: listed(`auth_basic $realm; auth_basic_user_file ${passwordFile('a:b')};`),
  }),
  'a map behind a set': () => ({
    http: 'map $uri $hidden { ~staff 1; }',
    server: listed('if ($hidden) { set $no 1; } if ($no) { return 403; }'),
  }),
  'a regex that JavaScript reads differently': () => ({
    server: `${listed()} location ~ /[[:alpha:]]taff/ { deny all; }`,
  }),
  'a directive that we do not know': () => ({
    server: listed('random_index off; sub_filter staff "";'),
  }),
};

for (const [name, options] of Object.entries(DOUBTS)) {
  test(`${name} stops the indexing until the operator vouches for the folder`, async () => {
    const app = await serveApp((_, res) => res.end());
    const site = await startSite({ files: FILES, ...options(app.origin) });
    const [folder, refused] = [`${site.root}/pub`, await index(site)];
    expect(refused).toEqual({
      code: 1,
      output: expect.stringMatching(/nginx\.conf:\d+ may depend on the path/),
    });
    expect(refused.output).toContain(`--trust '${folder}'`);
    expect(await served(site, '/pub/')).toBe(404);
    expect((await index(site, '--trust', site.root)).code).toBe(1);

    expect((await index(site, '--trust', folder)).code).toBe(0);
    expect(await served(site, '/pub/')).toEqual(ALL);
    expect((await doctor(site)).output).not.toContain('search index');

    await buildIndex(folder);
    expect((await doctor(site)).output).toContain('nobody has vouched for it');
    expect((await index(site)).output).toContain('Removed the earlier');
    expect(await served(site, '/pub/')).toBe(404);
  });
}

/** Ways past the password of /pub/ to its files, but not to its listing. Each gives its URL. */
const OTHER_WAYS = {
  'another alias': (root) => [`location /dl/ { alias ${root}/pub/; }`, '/dl/'],
  'an alias without its slash': (root) => [`location /img { alias ${root}/img/; }`, '/img../pub/'],
  'a regex for dot names': () => ['location ~ /\\. { expires 1h; }', '/pub/'],
  'a link': () => ['location /img/ {}', '/img/shared/'],
  'a rewrite': () => ['location /get/ { rewrite ^/get/(.*) /pub/$1 break; }', '/get/'],
  'an alias with a capture': (root) => [`location ~ ^/get/(.*) { alias ${root}/pub/$1; }`, '/get/'],
  'a named location': (root) => [
    `location / { root ${scratch()}; try_files $uri @old; } location @old { root ${root}/pub; }`,
    '/',
  ],
  'an error page': () => ['error_page 401 = @open; location @open {}', '/pub/'],
  try_files: () => [
    'location /sub/ { try_files /pub$uri =404; } location /. { try_files /pub$uri =404; }',
    '/',
  ],
};

for (const [name, make] of Object.entries(OTHER_WAYS)) {
  test(`no index lies where ${name} would send it past the password`, async () => {
    const root = webRoot({
      ...FILES,
      'img/': {},
      ...(name === 'a link' && { 'img/shared': { link: '../pub' } }),
    });
    const [other, url] = make(root);
    const site = await startSite({ root, server: `${listed(password())} ${other}` });
    await buildIndex(`${root}/pub`);
    expect(await served(site, url)).toEqual(ALL);
    expect((await doctor(site)).output).toContain('gives away more than this config allows');
    expect(await index(site)).toEqual({
      code: 1,
      output: expect.stringContaining('Removed the earlier'),
    });
    expect(await served(site, url)).toBe(404);
  });
}

test('an index that two servers send holds what both list', async () => {
  const root = webRoot(FILES);
  const http = `server { listen unix:${scratch()}/s; root ${root}; location /pub/ { autoindex on; } }`;
  const site = await startSite({
    root,
    http,
    server: listed('', 'location /pub/staff/ { deny all; }'),
  });
  await index(site);
  expect(await served(site, '/pub/')).toEqual(OPEN);
});

test('a proxy in the same config may have rules of its own', async () => {
  const [root, socket] = [webRoot(FILES), `${scratch()}/s`];
  const http = `server { listen unix:${socket}; root ${root}; autoindex on; }`;
  const server = `location / { proxy_pass http://unix:${socket}:; } location /pub/staff/ { deny all; }`;
  expect(await index(await startSite({ root, http, server }))).toEqual({
    code: 1,
    output: expect.stringContaining('"proxy_pass http://unix:'),
  });
});

test("what nginx's user cannot read is left out", async () => {
  const files = {
    ...FILES,
    'pub/staff/': { mode: 0o300 },
    'pub/peek': { link: 'vault/a' },
    'pub/vault/a': '',
    'pub/vault/': { mode: 0o600 },
  };
  const site = await startSite({ files, server: listed() });
  expect((await index(site)).output).toContain('not readable by');
  expect(await served(site, '/pub/')).toEqual([...OPEN, 'vault/']);
  expect((await site.get('/pub/?format=json')).json.map(({ name }) => name)).not.toContain('peek');
});

test('--out prints the lines that serve an index past a rule for dot names, with the password', async () => {
  const [root, out, login] = [webRoot(FILES), join(scratch(), 'indexes'), password()];
  const start = (nested) =>
    startSite({ root, server: `${listed(login, nested)} location ~ /\\. { deny all; }` });
  const { output } = await index(await start(), '--out', out);
  const [line] = /location = .*/.exec(output);
  expect(fs.readdirSync(`${root}/pub`)).not.toContain(INDEX_NAME);

  const site = await start(line);
  expect([await served(site, '/pub/'), await served(site, '/pub/', LOGIN)]).toEqual([401, ALL]);
  writeTree(root, { 'pub/zz': '' });
  expect(await index(site, '--quiet')).toEqual({ code: 0, output: '' });
  expect(await served(site, '/pub/', LOGIN)).toEqual([...ALL, 'zz']);
  expect((await doctor(site)).output).not.toContain('search index');
});

test('an exact location does not inherit `if`, and must repeat it', async () => {
  const [root, out, guard] = [webRoot(FILES), scratch(), 'if ($http_x_key != k) { return 403; }'];
  const { output } = await index(await startSite({ root, server: listed(guard) }), '--out', out);
  expect(output).toContain('must also have "if ($http_x_key != k)"');
  const [line] = /location = .*/.exec(output);
  const careless = await startSite({ root, server: listed(guard, line) });
  expect((await doctor(careless)).output).toContain('under other access rules than the listing');
  const site = await startSite({ root, server: listed(guard, line.replace('{', `{ ${guard}`)) });
  expect((await index(site)).code).toBe(0);
  expect([await served(site, '/pub/'), await served(site, '/pub/', { 'x-key': 'k' })]).toEqual([
    403,
    ALL,
  ]);
});

test('--out inside the web root is refused', async () => {
  const site = await startSite({ files: FILES, server: listed(password()) });
  expect(await index(site, '--out', `${site.root}/indexes`)).toEqual({
    code: 1,
    output: expect.stringContaining('nginx would send the index at /indexes/'),
  });
});

test('an index in the folder is written although a rule hides it, with the line that serves it', async () => {
  const root = webRoot(FILES);
  const start = (nested) =>
    startSite({ root, server: `${listed('', nested)} location ~ /\\. { deny all; }` });
  const { output } = await index(await start());
  expect(output).toContain('because of "deny all"');
  expect(await served(await start(/location = .*/.exec(output)[0]), '/pub/')).toEqual(ALL);
});

test('an index that an earlier config has left inside a zone is kept fresh, and DIR limits the run', async () => {
  const [site, other] = [await startSite({ files: FILES }), tree({})];
  await buildIndex(`${site.root}/pub/sub`);
  writeTree(site.root, { 'pub/sub/new': '' });
  await index(site);
  expect(await pathsIn(indexIn(`${site.root}/pub/sub`))).toEqual(['inner.txt', 'new']);
  expect((await index(site, `${site.root}/pub/staff`)).output).toContain(
    `Wrote ${site.root}/${INDEX_NAME}`,
  );
  expect(fs.readdirSync(`${site.root}/pub/staff`)).not.toContain(INDEX_NAME);
  expect((await index(site, other)).output).toContain(`lists no folder that lies in ${other}`);
});

test('beside a home page, each listed folder is a zone', async () => {
  const site = await startSite({ files: { ...FILES, 'index.html': '' } });
  expect(await index(site, '--quiet')).toEqual({ code: 0, output: '' });
  expect([await served(site, '/'), await served(site, '/pub/')]).toEqual([404, ALL]);
});

test('doctor faults an index that it cannot read', async () => {
  const site = await startSite({ files: { [INDEX_NAME]: 'DIRLIGHT' } });
  expect((await doctor(site)).output).toContain('cannot be checked: it is damaged');
});

test('a local proxy is known however its target is written', async () => {
  const root = webRoot(FILES);
  for (const [listen, front] of [
    ['8081', 'set $to 127.0.0.1:8081; proxy_pass http://$to;'],
    ['8081', 'proxy_pass http://0.0.0.0:8081$request_uri;'],
    ['127.0.0.1:443', 'proxy_pass https://127.0.0.1;'],
    ['10.0.0.5:81', 'proxy_pass http://10.0.0.5:81/;'],
    ['127.0.0.1:8081', 'proxy_pass http://$http_x_backend;'],
  ]) {
    const text = `http { server { listen 82; location / { ${front} } } server { listen ${listen}; root ${root}; autoindex on; } }`;
    const { output } = await runCli(['index', '--config', `${tree({ conf: text })}/conf`]);
    expect(output, front).toMatch(/"proxy_pass .* may depend on the path/);
  }
});

test('an index stays no longer than its folder is listed, wherever it lies', async () => {
  const [root, out] = [webRoot({ 'a/b/pub/c/secret': '' }), scratch()];
  const start = (server) => startSite({ root, server });
  const listing = await start('location /a/b/pub/ { autoindex on; }');
  await index(listing);
  const [line] = /location = .*/.exec((await index(listing, '--out', out)).output);
  for (const server of [
    'location /a/b/pub/c/ { autoindex on; }',
    `location /a/b/pub/ { return 403; ${line} }`,
  ]) {
    const site = await start(server);
    expect((await doctor(site)).output).toContain('does not list its folder there');
    expect((await index(site, '--quiet')).output).toContain('Removed the earlier');
    expect(await served(site, '/a/b/pub/')).toBe(404);
  }
});

test('vouching for a rule does not cover a later change of its map', async () => {
  const root = webRoot(FILES);
  const start = (lines) =>
    startSite({
      root,
      http: `map $uri $no { ${lines} }`,
      server: listed('if ($no) { return 403; }'),
    });
  await index(await start('/old.zip 1;'), '--trust', `${root}/pub`);
  expect((await doctor(await start('/old.zip 1; ~staff 1;'))).output).toContain(
    'nobody has vouched for it',
  );
});
