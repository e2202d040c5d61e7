import { landscape } from '../../scripts/demo/demo-media.mjs';
import { BROWSER, basic } from '../support/http.js';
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

const FILES = { 'pub/locked/secret-name.png': landscape(1, 8, 8), 'pub/open/plain.txt': 'plain' };
const QUERIES = [
  '',
  '?format=json',
  '?format=plain',
  '?format=csv',
  '?info',
  '?limit=5&page=0',
  '?window=0',
  '?exists&info',
  '?recursive',
];
const lock = () => `auth_basic "Locked"; auth_basic_user_file ${passwordFile('reader:secret')};`;

/** Each makes a server block that keeps everyone out of /pub/locked/, around our `snippets`. */
const RULES = {
  'auth_basic in the server': (snippets) => `${lock()} location / { ${snippets} }`,
  'auth_basic in the location': (snippets) => `location /pub/ { ${lock()} ${snippets} }`,
  'nested auth_basic': (snippets) =>
    `location / { ${snippets} location /pub/locked/ { ${lock()} } }`,
  'nested deny': (snippets) => `location / { ${snippets} location /pub/locked/ { deny all; } }`,
  'deny in a nested regex': (snippets) =>
    `location / { location ~ /locked/ { deny all; } ${snippets} }`,
  'deny in a later nested regex': (snippets) =>
    `location / { ${snippets} location ~ /locked/ { deny all; } }`,
  'deny in a regex of the server': (snippets) =>
    `location ~ /locked/ { deny all; } location / { ${snippets} }`,
  'an if before': (snippets) => `location / { if ($uri ~ /locked/) { return 403; } ${snippets} }`,
  'an if after': (snippets) => `location / { ${snippets} if ($uri ~ /locked/) { return 403; } }`,
  auth_request: (snippets) =>
    `location = /no { return 401; } location / { auth_request /no; ${snippets} }`,
};

async function siteWith(rule) {
  const root = webRoot(FILES);
  const sidecar = await startCli(['sidecar', root, '--port', '0']);
  const snippets = `${LISTING} ${include('sidecar')} ${include('thumbnails')} set $autoindex_sidecar ${new URL(sidecar.origin).host};`;
  // Any rewrite makes a request internal, which opens `internal` locations to it.
  const server = `merge_slashes off; rewrite "(?s)^/old(/.*)" $1; ${rule(snippets)}`;
  return startSite({ root, server, main: loadModule('image_filter') });
}

async function expectNoLeak(site) {
  const key = '0'.repeat(32);
  const paths = [
    ...[
      '/pub/locked',
      '/pub/locked/.',
      '/pub/locked%2F',
      '/pub/open/../locked/',
      '/pub/open/%2e%2e/locked/',
    ],
    ...Array.from({ length: 10 }, (_, extra) => `/pub/locked/${'/'.repeat(extra)}`),
    ...[
      'entries',
      'as-is',
      'may-list',
      `gate/${key}/pub/locked/${key}${site.root}/pub/locked/${key}/`,
    ].map((name) => `/_autoindex/internal/${name}`),
  ];
  for (const path of paths.flatMap((each) => [each, `/old${each}`])) {
    for (const query of QUERIES) {
      for (const headers of [BROWSER, { accept: 'application/json' }]) {
        expect(
          (await site.get(path + query, headers)).text.includes('secret-name'),
          path + query,
        ).toBe(false);
      }
    }
  }
}

for (const [name, rule] of Object.entries(RULES)) {
  test(`no variant gets past ${name}`, async () => {
    const site = await siteWith(rule);
    for (const path of ['/pub/locked/', '/pub/locked/secret-name.png', '/pub/locked/none']) {
      for (const query of [...QUERIES, '?thumbnail', '?checksum=sha256']) {
        expect([401, 403], path + query).toContain((await site.get(path + query, BROWSER)).status);
      }
    }
    for (let slashes = 1; slashes < 13; slashes++) {
      // image_filter turns its location's 404 into a 415.
      expect([401, 403, 404, 415]).toContain(
        (await site.get(`/old/pub/locked${'/'.repeat(slashes)}secret-name.png`)).status,
      );
    }
    await expectNoLeak(site);
  });
}

test('a nested "autoindex off" stays off, even where 403 is turned into 200', async () => {
  const site = await siteWith(
    (snippets) =>
      `error_page 403 =200 /pub/open/plain.txt; location / { ${snippets} location /pub/locked/ { autoindex off; } }`,
  );
  expect((await site.get('/pub/locked/', BROWSER)).text).toBe('plain');
  await expectNoLeak(site);
});

test('the right password, or an exemption, opens every variant', async () => {
  const site = await startSite({
    files: FILES,
    server: `deny all; location /pub/ { allow all; ${lock()} ${LISTING} location /pub/open/ { auth_basic off; } }`,
  });
  for (const [query, mark] of [
    ['', '<noembed'],
    ['?format=json', '"type"'],
    ['?format=plain', 'Index of'],
  ]) {
    expect(
      (await site.get(`/pub/locked/${query}`, { ...BROWSER, ...basic('reader:secret') })).text,
    ).toContain(mark);
    expect((await site.get(`/pub/open/${query}`, BROWSER)).text).toContain(mark);
  }
});

test('a folder that may be entered but not read is a 403, as on stock nginx', async () => {
  const site = await startSite({ files: { 'closed/': { mode: 0o111 } } });
  for (const query of QUERIES)
    expect((await site.get(`/closed/${query}`, BROWSER)).status).toBe(403);
});
