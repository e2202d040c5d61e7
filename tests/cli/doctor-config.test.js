// What the differential test cannot show: how configs are read, and faults that keep nginx from starting.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { documentedBlock, readProjectFile } from '../support/documented.js';
import {
  include,
  LISTING,
  OVERLAID,
  OVERLAY,
  passwordFile,
  startSite,
  tempPaths,
  webRoot,
} from '../support/nginx.js';
import { CLI, runCli, runToEnd } from '../support/processes.js';
import { SAVED_AS } from '../support/saved-as.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const doctor = (path, ...args) => runCli(['doctor', '--config', path, ...args]);
const configOf = (files) => join(tree(files), 'nginx.conf');
const wholeConfig = (server, http = '', root = webRoot()) =>
  `events {}\nhttp {\n${http}\nserver { root ${root}; charset utf-8;\n${server}\n} }`;
const listed = (inside = '') => `${include('server')} location /files/ { ${LISTING} ${inside} }`;
const limit = (key) => `limit_req_zone ${key} zone=all:1m rate=1r/s;`;

/** The server's text, which is line 5, the cause, and the text of the `http` block. */
const FAULTS = {
  'a duplicate of autoindex': [listed('autoindex on;'), /not start.*"autoindex" is a duplicate/],
  'listing.conf twice': [listed(LISTING), /not start.*duplicate/],
  'no server.conf': [`location / { ${LISTING} }`, /lacks server\.conf/],
  'server.conf in a location': [`location / { ${include('server')} ${LISTING} }`, /not start/],
  'its own /_autoindex/': [`${listed()} location /_autoindex/ {}`, /not start.*location too/],
  'an include in an if': [listed(`if ($arg_a) { ${include('thumbnails')} }`), /not start/],
  'a sidecar without listing.conf': [
    `${listed()} location /b/ { ${include('sidecar')} }`,
    /without listing\.conf/,
  ],
  'an overlay without overlay.conf': [`location / { ${OVERLAY} }`, /not start.*overlay\.conf/],
  'overlay.conf in a server': [`${include('overlay')} location / { ${OVERLAY} }`, /http block/],
  'an alias that exposes its parent': [
    `${include('server')} location /files { alias /srv/data/; ${LISTING} }`,
    /\/files\.\.\/ exposes all of \/srv\/.*Write "location \/files\/"/s,
  ],
  'the same under the overlay': [
    `location /files { alias /srv/data/; ${OVERLAY} }`,
    /exposes all of \/srv\//,
    include('overlay'),
  ],
  'a tight limit_req with a key of several parts': [
    `limit_req zone=all; ${listed()}`,
    /limit_req.*cannot load/s,
    limit('$binary_remote_addr:$server_port'),
  ],
  'a tight limit_req': [
    `limit_req zone=all burst=2; ${listed()}`,
    /limit_req.*cannot load.*burst=20/s,
    limit('$binary_remote_addr'),
  ],
  'a rule for scripts that takes the overlay': [
    `location / { ${OVERLAY} } location ~ \\.js$ { proxy_pass http://app; }`,
    /proxy_pass.*cannot load.*location \^~ \/_autoindex\//s,
    include('overlay'),
  ],
  'fancyindex in force': [`fancyindex on; ${listed()}`, /fancyindex off/],
  "a parent location's index": [
    `${include('server')} location / { index home.htm; location /a/ { ${LISTING} } }`,
    /listing in its place/,
  ],
  'a map of the path before thumbnails under an alias': [
    `${include('server')} map $request_filename $realm {} location /a/ { alias /srv/; auth_basic $realm; ${LISTING} ${include('thumbnails')} }`,
    /may not protect/,
  ],
  'a map of a numbered capture before the sidecar': [
    `${include('server')} map $1 $realm {} location ~ ^/a/([^/]+)/ { auth_basic $realm; ${LISTING} ${include('sidecar')} }`,
    /percent-encoded, so this rule may not protect/,
  ],
  'a password from a variable that server.conf does not watch': [
    listed(`auth_basic $fastcgi_script_name; ${include('sidecar')}`),
    /depends on the file's URI or path/,
  ],
  '$document_uri before a rewrite': [
    `${listed()} if ($document_uri = /x) { return 404; } rewrite ^/old/(.*) /files/$1;`,
    /Write \$uri/,
  ],
  'a variable that grows': [listed('set $a "x$a";'), /second time/],
};

for (const [name, [server, cause, http]] of Object.entries(FAULTS)) {
  test(`doctor --config names file, line, consequence and fix of ${name}`, async () => {
    const path = configOf({ 'nginx.conf': wholeConfig(server, http) });
    const { code, output } = await doctor(path);
    expect([code, output]).toEqual([1, expect.stringMatching(cause)]);
    expect(output).toContain(`Fault:  ${path}:5: `);
    expect(output).toMatch(/\n {3}Fix: \S/);
  });
}

const HEALTHY = {
  'headers in an if for downloads': [
    listed(
      'if ($request_filename ~* ^.*?\\.(txt|zip)$) { add_header A a; } if (-f $request_filename) { access_log off; }',
    ),
  ],
  'a rewrite of files alone': [listed('rewrite ^(.*)\\.htm$ $1.html break;')],
  'a root in a variable that is set once': [
    `set $base ${ROOT}; location / { root $base; ${OVERLAY} }`,
    include('overlay'),
  ],
  'a roomy limit_req': [
    `limit_req zone=all burst=20 nodelay; ${listed()}`,
    limit('$binary_remote_addr'),
  ],
  'a tight limit on listings alone': [`limit_req zone=all; ${listed()}`, limit('$listing_client')],
  'a stricter rule in the location': [`allow 10.0.0.0/8; deny all; ${listed('auth_basic x;')}`],
  'index files switched off': [listed('index none; set $autoindex_always_list on;')],
  'a pattern that only PCRE reads': [
    `${listed()} location ~ "(?x) ^/a (?|b|c) \\K" { return 404; }`,
  ],
  'Lua code': [
    `${listed()} location /l { content_by_lua_block { local a = { "}", [[ { ]] } -- }\n } }`,
  ],
  'a server that only redirects': [`return 301 https://$host$request_uri; ${listed()}`],
  'no Dirlight at all': ['autoindex on;'],
};

for (const [name, [server, http]] of Object.entries(HEALTHY)) {
  test(`doctor --config finds no fault in ${name}`, async () => {
    const { code, output } = await doctor(configOf({ 'nginx.conf': wholeConfig(server, http) }));
    expect([code, output]).toEqual([0, expect.stringContaining('is healthy')]);
  });
}

test("doctor's advice on limits follows the page's counts", async () => {
  const http = `${limit('$binary_remote_addr')} limit_conn_zone $binary_remote_addr zone=each:1m;`;
  const said = async (rule) => {
    const config = configOf({ 'nginx.conf': wholeConfig(`${rule} ${listed()}`, http) });
    const { code, output } = await doctor(config);
    return [code, /cannot load|will wait/.exec(output.replace(/\s+/g, ' '))?.[0]];
  };
  for (const [rule, expected] of Object.entries({
    'limit_req zone=all burst=4 nodelay;': [1, 'cannot load'],
    'limit_req zone=all burst=5 nodelay;': [0, 'will wait'],
    'limit_req zone=all burst=12 nodelay;': [0, undefined],
    'limit_conn each 3;': [0, 'will wait'],
    'limit_conn each 3; limit_conn_dry_run on;': [0, undefined],
    'limit_conn each 8;': [0, undefined],
  }))
    expect(await said(rule), rule).toEqual(expected);
});

test('no fix opens a folder that is closed', async () => {
  const check = (nested) =>
    doctor(
      configOf({
        'nginx.conf': wholeConfig(
          listed(`location /files/a/ { autoindex off; error_page 403 /e; ${nested} }`),
        ),
      }),
    );
  expect((await check('')).output).toMatch(/is lost.*Fix: Add "index index\.html;"/s);
  expect(await check('index index.html;')).toEqual({
    code: 0,
    output: expect.not.stringContaining('Advice'),
  });
  expect((await check(LISTING)).output).toContain(
    'To keep these folders closed, remove the include',
  );
});

test('the fix for pictures that pass a password protects them, and lifts no other rule', async () => {
  const password = `auth_basic A; auth_basic_user_file ${passwordFile('a:b')};`;
  const layout = (regex) => `location ~ "${regex}" { expires 1d; } location ~ /\\.ht { deny all; }
    location /files/ { ${password} ${LISTING} }`;
  const check = (regex) =>
    doctor(configOf({ 'nginx.conf': wholeConfig(include('server') + layout(regex)) }));
  const { output } = await check('\\.jpg$');
  expect(output).toMatch(/"auth_basic A" on line \d does not protect them/);

  const [, fixed] = /as in "(.*)"/.exec(output);
  expect((await check(fixed)).output).not.toContain('Advice');
  const files = { 'a.jpg': '', 'files/a.jpg': '', 'files/.htpasswd': '' };
  const site = await startSite({ files, server: layout(fixed) });
  const answers = await Promise.all(Object.keys(files).map((path) => site.get(`/${path}`)));
  expect(answers.map(({ status }) => status)).toEqual([200, 401, 403]);
});

for (const [name, [server, advice, http]] of Object.entries({
  'a nested index': [listed('location /files/a/ { index a.php; }'), /no page/],
  'a location that takes the pictures': [
    `${listed(include('thumbnails'))} location ~ \\.png$ {}`,
    /full size/,
  ],
  'a location that takes the pictures and has a password': [
    `${listed(include('thumbnails'))} location ~ \\.png$ { auth_basic A; }`,
    /full size.*"auth_basic A" protects those files only here/s,
  ],
  'a nested location without the optional snippets': [
    listed(`${include('thumbnails')} ${include('sidecar')} location /files/a/ { auth_basic A; }`),
    /does not inherit thumbnails\.conf and sidecar\.conf/,
  ],
  "a long cache for the overlay's config": [
    `expires 1y; location / { ${OVERLAY} }`,
    /changes and upgrades late/,
    include('overlay'),
  ],
  'a footer by add_after_body': [listed('add_after_body /f;'), /"footer"/],
})) {
  test(`doctor --config advises on ${name}`, async () => {
    expect(await doctor(configOf({ 'nginx.conf': wholeConfig(server, http) }))).toEqual({
      code: 0,
      output: expect.stringMatching(advice),
    });
  });
}

test('every documented config is healthy', async () => {
  const pages = [
    'README.md',
    'docs/install.md',
    'docs/nginx.md',
    'docs/recipes.md',
    'docs/uploads.md',
  ];
  const blocks = pages.flatMap((page) =>
    [...readProjectFile(page).matchAll(/```nginx\n(.*?)```/gs)].map(([, text]) => text),
  );
  const servers = [...blocks, readProjectFile('deploy/docker.conf')].filter((text) =>
    text.includes('server {'),
  );
  expect(servers).toContain(documentedBlock('docs/nginx.md', 'The overlay'));
  for (const text of servers) {
    const local = text
      .replaceAll('/etc/nginx/dirlight', join(ROOT, 'nginx'))
      .replace(/\/var\/www\/html|\/usr\/share\/nginx\/html/g, webRoot());
    expect(await doctor(configOf({ 'nginx.conf': `http { ${local} }` })), text).toMatchObject({
      code: 0,
    });
  }
});

test('includes are followed, by glob and from a relative path, on disk and in a dump', async () => {
  const home = scratch();
  const folder = tree({
    'nginx.conf': `pid ${home}/pid; error_log ${home}/log; events {}\nhttp { access_log off; ${tempPaths(home)} include "sites (on)/*.conf"; include none/*; }`,
    'sites (on)/a.conf': `# a site; {\nserver { listen unix:${home}/socket; root "${webRoot()}";\n include own/renamed; location / {\n include 'own/here'; } }`,
    'sites (on)/.hidden.conf': 'broken',
    'own/renamed': readFileSync(join(ROOT, 'nginx/server.conf')),
    'own/here': `${LISTING}\n\nlocation /a/ {\n  add_header X-A "a;\n}";\n  access_log ${home}/log;\n}`,
  });
  const path = join(folder, 'nginx.conf');
  const dump = 'nginx -e stderr -T -c "$1" 2>&1';
  const text = execFileSync('sh', ['-c', dump, 'sh', path]);
  const results = [await doctor(path)];
  rmSync(join(folder, 'own'), { recursive: true });
  const saved = join(tree({ dump: text }), 'dump');
  results.push(
    await runToEnd('sh', [
      '-c',
      '"$1" "$2" doctor --config - < "$3"',
      'sh',
      process.execPath,
      CLI,
      saved,
    ]),
  );
  for (const { code, output } of results) {
    expect([code, output.match(/(?<=^Fault: +)\S+/gm)]).toEqual([
      1,
      [`${folder}/own/here:4:`, `${folder}/own/here:6:`],
    ]);
    expect(output).toMatch(/Advice: .*charset utf-8;/s);
  }
});

test('a config that nginx cannot read gets the cause and its line', async () => {
  for (const [text, cause] of [
    ['a;\nb {\nc;', /:2: A block is not closed/],
    ['a;\n}', /:2: Unexpected "}"/],
    ['a {\n\nb }', /:3: "b" lacks its ";"/],
    ['a "b;\n', /:1: A quote is not closed/],
    ['\ninclude missing.conf;', /:2: The included \S+missing\.conf does not exist/],
    ['include nginx.conf;', /includes itself/],
    ['a {'.repeat(5000), /nested over 100 deep/],
    [SAVED_AS['UTF-8 with a BOM']('events {}'), /byte-order mark/],
    [SAVED_AS['UTF-16 LE']('events {}'), /byte-order mark/],
  ]) {
    expect(await doctor(configOf({ 'nginx.conf': text }))).toEqual({
      code: 1,
      output: expect.stringMatching(cause),
    });
  }
  const crlf = SAVED_AS.CRLF(wholeConfig(listed('autoindex on;')));
  expect((await doctor(configOf({ 'nginx.conf': crlf }))).output).toContain('nginx.conf:5: ');
});

test('a missing file, a folder and an empty dump are named', async () => {
  for (const [path, cause] of [
    ['/none.conf', /does not exist/],
    [scratch(), /is a folder/],
    ['-', /not the output of "nginx -T"/],
  ])
    expect(await doctor(path)).toEqual({ code: 1, output: expect.stringMatching(cause) });
});

test('a root without the page is a fault, and one on another machine is advice', async () => {
  const check = (root) => doctor(configOf({ 'nginx.conf': wholeConfig(listed(), '', root) }));
  expect(await check(scratch())).toEqual({
    code: 1,
    output: expect.stringMatching(/cannot load.*dirlight install/s),
  });
  expect(await check('/elsewhere')).toEqual({
    code: 0,
    output: expect.stringMatching(/Advice:.*not on this machine/),
  });
});

test('a config and a URL are checked together, also for the overlay', async () => {
  const site = await startSite({ ...OVERLAID, files: { 'sub/': {}, 'a.txt': 'a' } });
  const good = configOf({ 'nginx.conf': wholeConfig(listed()) });
  expect(await doctor(good, site.origin)).toEqual({
    code: 0,
    output: expect.stringMatching(
      /nginx\.conf is healthy.*gzip on;.*a\.txt.*charset utf-8;.*\/ is healthy/s,
    ),
  });
  expect((await doctor(configOf({ 'nginx.conf': 'broken' }), site.origin)).code).toBe(1);
  for (const [name, cause] of [
    ['assets', /assets\/.* is not found/],
    ['overlay.js', /overlay\.js is not found/],
  ]) {
    rmSync(join(site.root, '_autoindex', name), { recursive: true });
    expect(await doctor(good, site.origin)).toEqual({
      code: 1,
      output: expect.stringMatching(cause),
    });
  }
});
