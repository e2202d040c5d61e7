import { gunzipSync } from 'node:zlib';
import { BROWSER } from '../support/http.js';
import { include, LISTING, loadModule, startSite } from '../support/nginx.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const VARIANTS = [
  ['', BROWSER],
  ['?format=json', {}],
  ['', {}],
];

async function expectListed(site, path, name) {
  expect((await site.get(path, BROWSER)).text).toMatch(
    new RegExp(`<noembed.*"name":"${name}"`, 's'),
  );
  expect((await site.get(`${path}?format=json`)).json).toMatchObject([{ name }]);
  expect((await site.get(path)).text).toContain(`<a href="${name}">`);
}

const LAYOUTS = {
  'its own root': (dir) => `location /in/ { root ${dir}; ${LISTING} }`,
  alias: (dir) => `location /in/ { alias ${dir}/in/; ${LISTING} }`,
  'alias without slashes': (dir) => `location /in { alias ${dir}/in; ${LISTING} }`,
  '^~ and try_files': (dir) =>
    `location ^~ /in/ { alias ${dir}/in/; try_files $uri $uri/ =404; ${LISTING} }`,
  'alias with named captures': (dir) =>
    `location ~ ^/(?<top>in)(?<rest>/.*)$ { alias ${dir}/$top$rest; ${LISTING} }`,
  'a rule against dot names': (dir) =>
    `location ~ /\\. { deny all; } location /in/ { root ${dir}; location ~ /\\. { deny all; } ${LISTING} }`,
  'a server-level test of the file': (dir) =>
    `if (-f $request_filename) { set $found 1; } location /in/ { alias ${dir}/in/; ${LISTING} }`,
  'a rewrite into it': (dir) =>
    `rewrite ^/in/(.*) /real/$1; location /real/ { alias ${dir}/in/; ${LISTING} }`,
  'a nested location that includes it again': (dir) =>
    `location / { ${LISTING} location ^~ /in/ { root ${dir}; ${LISTING} } }`,
  'its own error pages, SSI and additions': (dir) =>
    `error_page 403 404 =200 /oops; ssi on; ssi_types *; addition_types *; add_after_body /none; location = /none { return 200; } location /in/ { root ${dir}; ${LISTING} }`,
};

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`a location with ${name} is listed`, async () => {
    const site = await startSite({ server: layout(tree({ 'in/sub/wanted': 'content' })) });
    await expectListed(site, '/in/sub/', 'wanted');
    expect((await site.get('/in/sub/wanted')).text).toBe('content');
  });
}

test('several locations are listed, and the others stay as they were', async () => {
  const site = await startSite({
    files: { 'a/one': '', 'b/two': '', 'c/three': '' },
    server: `location /a/ { ${LISTING} } location /b/ { ${LISTING} }`,
  });
  await expectListed(site, '/a/', 'one');
  await expectListed(site, '/b/', 'two');
  expect((await site.get('/c/', BROWSER)).status).toBe(403);
});

test('the right folder is listed under a nested alias, a nested ^~ and numbered captures', async () => {
  const dir = tree({ 'x/right': '' });
  const site = await startSite({
    files: { 'a/x/wrong': '', 'a/y/right': '' },
    server: `location /a/ { ${LISTING} location /a/x/ { alias ${dir}/x/; } location ^~ /a/y/ {} }
      location ~ ^/n/(.*)$ { alias ${dir}/$1; ${LISTING} }`,
  });
  for (const path of ['/a/x/', '/n/x/']) await expectListed(site, path, 'right');
  for (const [query, headers] of VARIANTS)
    expect((await site.get(`/a/y/${query}`, headers)).text).toContain('<a href="right">');
});

const INDEXES = {
  'the http block': { http: 'index home.htm;' },
  'the server block': { server: `location / { ${LISTING} } index other.htm home.htm;` },
  'the location': { server: `location / { index home.htm; ${LISTING} }` },
};

for (const [place, options] of Object.entries(INDEXES)) {
  test(`an index list in ${place} is obeyed`, async () => {
    const site = await startSite({ ...options, files: { 'a?b/home.htm': 'home', 'plain/x': '' } });
    for (const [query, headers] of VARIANTS)
      expect((await site.get(`/a%3Fb/${query}`, headers)).text).toBe('home');
    await expectListed(site, '/plain/', 'x');
  });
}

test('$autoindex_always_list lists a folder that has an index file', async () => {
  const server = `location / { set $autoindex_always_list on; ${LISTING} }`;
  await expectListed(
    await startSite({ server, files: { 'a/index.html': 'own' } }),
    '/a/',
    'index.html',
  );
});

test('headers, gzip and error pages of the server and the location apply to every variant', async () => {
  const site = await startSite({
    files: { 'a/x': '', 'b/x': '', 'gone.html': 'custom 404' },
    server: `add_header X-From server; gzip on;
      location /a/ { ${LISTING} }
      location /b/ { add_header X-From location; error_page 404 /gone.html; ${LISTING} }`,
  });
  for (const [query, headers] of VARIANTS) {
    const zipped = await site.get(`/a/${query}`, { ...headers, 'accept-encoding': 'gzip' });
    expect(zipped.distinct['x-from']).toEqual(['server']);
    expect(gunzipSync(zipped.bytes).toString()).toContain('"x"');
    expect((await site.get(`/b/${query}`, headers)).distinct['x-from']).toEqual(['location']);
    expect(await site.get(`/b/none/${query}`, headers)).toMatchObject({
      status: 404,
      text: 'custom 404',
    });
  }
});

test("the server's own rules see real paths: a front controller, and a ban on an index file", async () => {
  const site = await startSite({
    files: { 'a/x': '', 'b/index.php': 'source' },
    server: `index index.php; if (!-e $request_filename) { return 410; } if ($uri ~ \\.php$) { return 403; } location / { ${LISTING} }`,
  });
  await expectListed(site, '/a/', 'x');
  expect([(await site.get('/none/')).status, (await site.get('/b/')).status]).toEqual([410, 403]);
});

test('all snippets load together, in several servers, without a warning', async () => {
  const all = ['listing', 'sidecar', 'thumbnails', 'upload'].map(include).join(' ');
  const other = `server { listen unix:${tree({})}/socket; ${include('server')} location /a/ { ${all} } location /b/ { ${all} } }`;
  const site = await startSite({
    main: loadModule('image_filter'),
    http: other,
    server: `location / { ${all} }`,
  });
  expect([(await site.get('/')).status, site.process.output, site.errors()]).toEqual([200, '', []]);
});
