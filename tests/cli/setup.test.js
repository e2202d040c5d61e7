// `dirlight setup` against a running nginx, on configs laid out as Debian's are.

import {
  chmodSync,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { requireTool } from '../../scripts/test/allowed-tools.mjs';
import { basic } from '../support/http.js';
import { passwordFile } from '../support/nginx.js';
import { CLI, runCli, runToEnd } from '../support/processes.js';
import { installedBy } from '../support/released.js';
import { failed, LISTS, machine, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';

const SHIPPED = join(ROOT, 'nginx');

test('it sets a site up, changes nothing the second time, and undoes byte for byte', async () => {
  const m = await machine();
  chmodSync(m.site, 0o640);
  linkSync(m.site, join(m.etc, 'hard-link'));
  const [before, { ino, mode }, stock] = [m.texts(), statSync(m.site), (await m.get('/dir/')).text];

  expect(await m.setup()).toEqual(
    ok(/gets listing\.conf, because.*-\t\tautoindex {3}on;.*nginx is reloaded/s),
  );
  await m.shows('page');
  expect(readFileSync(m.site, 'utf8')).toContain(
    `\t\tinclude ${m.home}/nginx/listing.conf; # for browsers\n`,
  );
  expect((await m.get('/dir/')).text).toBe(stock);
  expect(readdirSync(m.root)).toEqual(['dir']);
  expect(statSync(m.site)).toMatchObject({ ino, mode, nlink: 2 });
  expect(lstatSync(join(m.etc, 'sites-enabled/default')).isSymbolicLink()).toBe(true);
  expect(await runCli(['doctor', '--config', m.config])).toMatchObject({ code: 0 });

  const after = m.texts();
  expect(await runCli(['setup', '--config', m.config])).toEqual(ok(/up to date/));
  expect(m.texts()).toEqual(after);
  expect(await runCli(['setup', '--config', m.config, '--undo', '--yes'])).toEqual(ok(/undone/));
  expect(m.texts()).toEqual(before);
  await m.shows('plain');
});

test('it asks first, and writes only after a yes', async () => {
  const m = await machine();
  const before = m.texts();
  const answer = (text) =>
    runToEnd('sh', ['-c', `printf '${text}' | "$@"`, 'sh', process.execPath, CLI, ...m.args]);
  expect(await answer('n\\n')).toEqual(
    failed(/\+\tset \$autoindex_home.*\[y\/N\].*Nothing was changed/s),
  );
  expect(await answer('')).toEqual(failed(/pass --yes/));
  expect(await m.setup('--dry-run')).toEqual(ok(/Dry run/));
  expect([m.texts(), existsSync(m.home)]).toEqual([before, false]);
  expect((await answer('y\\n')).code).toBe(0);
  await m.shows('page');
});

for (const [name, [server, kind, reason, http]] of Object.entries({
  'a deny rule': [`${LISTS} location ~ /\\.ht { deny all; }`, 'overlay', /access rule, "deny all"/],
  'a header for shared caches': [
    `add_header Cache-Control public; ${LISTS}`,
    'overlay',
    /shared cache/,
  ],
  expires: [`expires 1h; ${LISTS}`, 'overlay', /shared cache/],
  'an exact location': ['location = /dir/ { autoindex on; }', 'overlay', /doctor finds/],
  'a named location': [
    'location / { try_files $uri @list; } location @list { autoindex on; }',
    'overlay',
    /doctor finds/,
  ],
  'autoindex in the server': ['autoindex on;', 'page', /no access rules/],
  'autoindex in the server, with locations': [
    'autoindex on;\nlocation /dir/ {\n}',
    'page',
    /no access rules/,
  ],
  'autoindex in http': ['location / {}', 'page', /no access rules/, 'autoindex on;'],
  'autoindex in http, and a rule': [
    'deny 10.0.0.1;',
    'overlay',
    /access rule/,
    'autoindex on; map_hash_bucket_size 128;',
  ],
})) {
  test(`it chooses for ${name}, says why, and can undo it`, async () => {
    const m = await machine(server, { http });
    const before = m.texts();
    expect(await m.setup()).toEqual(ok(reason));
    await m.shows(kind);
    await expect.poll(async () => (await m.get('/_autoindex/overlay.js')).status).toBe(200);
    expect(await m.setup()).toEqual(ok(/up to date/));
    await m.setup('--undo');
    expect(m.texts()).toEqual(before);
  });
}

test("the overlay keeps a site's own sub_filter in force", async () => {
  const m = await machine(`sub_filter Index Contents; ${LISTS}`, {
    root: tree({ 'dir/a.html': 'Index' }),
  });
  await m.setup('--mode', 'overlay');
  await m.shows('overlay');
  expect((await m.get('/dir/a.html')).text).toBe('Contents');
});

test('servers that share a file get one setup, and a JSON listing is left alone', async () => {
  const m = await machine(
    'include shared.conf; location /api/ { autoindex on; autoindex_format json; }',
    {
      files: { 'shared.conf': 'location / { autoindex on; }' },
      http: `server { listen PORT; server_name staff; root ROOT; auth_basic Staff;
      auth_basic_user_file ${passwordFile('a:b')}; include shared.conf; }`,
    },
  );
  expect(await m.setup()).toEqual(ok(/gets the overlay, because it shares.*staff.*access rule/s));
  await m.shows('overlay');
  await m.shows('overlay', '/dir/', { host: 'staff', ...basic('a:b') });
  expect((await m.get('/_autoindex/overlay.js', { host: 'staff' })).status).toBe(401);
  expect(
    m
      .texts()
      .join()
      .match(/sub_filter/g),
  ).toHaveLength(1);
});

test('a server whose page would open a login box is left as it is', async () => {
  const m = await machine(`auth_basic Staff; auth_basic_user_file ${passwordFile('a:b')};
    location /dir/ { auth_basic off; autoindex on; }`);
  const before = m.texts();
  expect(await m.setup()).toEqual(failed(/NOT set up.*login box/));
  expect(m.texts()).toEqual(before);
});

test('--mode changes from one setup to the other, and is refused where it would break the site', async () => {
  const m = await machine();
  const before = m.texts();
  for (const [mode, kind] of [
    ['overlay', 'overlay'],
    ['listing', 'page'],
    ['overlay', 'overlay'],
  ]) {
    expect(await m.setup('--mode', mode)).toEqual(ok(/--mode asks/));
    await m.shows(kind);
  }
  await m.setup('--undo');
  expect(m.texts()).toEqual(before);
  const exact = await machine('location = /dir/ { autoindex on; }');
  expect(await exact.setup('--mode', 'listing')).toEqual(failed(/NOT set up, because doctor/));
  expect((await m.setup('--mode', 'other')).code).toBe(2);
});

test("--undo keeps the operator's later edits, and a later listing is set up too", async () => {
  const m = await machine();
  const edit = (text) =>
    text.replace('# Our mirror', '# Edited\n\tlocation /new/ { alias /tmp/none/; autoindex on; }');
  const [config, site] = m.texts();
  await m.setup();
  writeFileSync(m.site, edit(readFileSync(m.site, 'utf8')));
  expect(await m.setup()).toEqual(ok(/\+\tlocation \/new\/ .*listing\.conf/));
  await m.setup('--undo');
  expect(m.texts()).toEqual([config, edit(site)]);
});

test('a second run tells of access rules that have come since', async () => {
  const m = await machine();
  await m.setup();
  writeFileSync(
    m.site,
    readFileSync(m.site, 'utf8').replace('# Our mirror', 'location /x/ { deny all; }'),
  );
  expect(await m.setup()).toEqual(ok(/keeps listing\.conf, though.*deny all.*--mode overlay/));
});

test('--undo refuses while another snippet needs its lines', async () => {
  const m = await machine();
  await m.setup();
  const text = readFileSync(m.site, 'utf8').replace(
    '# for browsers',
    `include ${m.home}/nginx/sidecar.conf;`,
  );
  writeFileSync(m.site, text);
  expect(await m.setup('--undo')).toEqual(failed(/default:\d+: sidecar\.conf needs/));
});

for (const [name, save] of Object.entries({
  'CRLF line ends': (text) => text.replaceAll('\n', '\r\n'),
  'a Latin-1 comment': (text) => Buffer.from(`# caf\xe9 \xff\n${text}`, 'latin1'),
  'one line without an end': (text) => text.replace(/#.*/g, '').replace(/\s+/g, ' ').trim(),
})) {
  test(`a config with ${name} keeps its bytes`, async () => {
    for (const mode of ['listing', 'overlay']) {
      const m = await machine(LISTS, { save });
      const before = m.texts();
      expect((await m.setup('--mode', mode)).code).toBe(0);
      if (name.startsWith('CRLF')) expect(m.texts()[1]).not.toMatch(/[^\r]\n/);
      await m.setup('--undo');
      expect(m.texts()).toEqual(before);
    }
  });
}

test('a failed test or reload restores every file', async () => {
  const m = await machine();
  const before = m.texts();
  for (const step of ['-t', '-s']) {
    const script = `#!/bin/sh\nfor word; do [ "$word" != ${step} ] || { echo "broken" >&2; exit 1; }; done\nexec ${requireTool('nginx')} "$@"`;
    const env = {
      DIRLIGHT_NGINX: join(tree({ nginx: { content: script, mode: 0o755 } }), 'nginx'),
    };
    expect(await runCli([...m.args, '--yes'], { env })).toEqual(
      failed(/broken\nAll files are restored/),
    );
    expect([m.texts(), existsSync(m.home)]).toEqual([before, false]);
  }
  await m.nginx.process.stop();
  expect(await m.setup()).toEqual(failed(/pass --no-reload/));
  expect(await m.setup('--no-reload')).toEqual(ok(/Reload nginx to apply/));
});

test('without a listing it prints a block that works, and it explains a welcome page', async () => {
  const root = tree({ 'index.nginx-debian.html': 'Welcome', 'dir/a.txt': '' });
  const m = await machine('index index.nginx-debian.html; location / {} #HERE', { root });
  const { code, output } = await m.setup();
  expect([code, output, existsSync(m.home)]).toEqual([
    0,
    expect.stringMatching(/is not listed.*index\.nginx-debian\.html/),
    false,
  ]);
  const block = output
    .match(/^ {4}\S.*|^ {8}.*/gm)
    .join('\n')
    .replace('/srv/files', root);
  writeFileSync(m.site, readFileSync(m.site, 'utf8').replace('#HERE', block));
  expect(await m.setup()).toEqual(ok(/\/files\/ is not listed/));
  await m.shows('page', '/files/dir/');
});

test('a home inside the web root is refused, and a lost one comes back', async () => {
  const m = await machine();
  expect(await m.setup('--home', join(m.root, 'x'))).toEqual(failed(/outside the web root/));
  await m.setup();
  rmSync(m.home, { recursive: true });
  expect((await runCli(['setup', '--config', m.config, '--yes'])).code).toBe(0);
  await m.shows('page');
});

test('it upgrades an install made by hand, also one that rsync has emptied', async () => {
  for (const isEmptied of [false, true]) {
    const { root, snippets } = installedBy('f93f3fb');
    writeTree(root, { 'dir/a.txt': '' });
    if (isEmptied) rmSync(join(root, '_autoindex'), { recursive: true });
    const m = await machine(
      `include ${snippets}/server.conf; location / { include ${snippets}/listing.conf; }`,
      { root },
    );
    expect((await m.setup()).code).toBe(0);
    await expect.poll(async () => (await m.get('/_autoindex/snippet-id')).status).toBe(200);
    expect([(await runCli(['doctor', '--config', m.config])).code, existsSync(m.home)]).toEqual([
      0,
      isEmptied,
    ]);
    await m.shows('page');
  }
});

/** Two servers before and after the `setup` of 0e97f33, and the record that it wrote. */
const SET_UP_BY_RELEASE = {
  before: `\tlocation / {
\t\tautoindex   "on"; # for browsers
\t}
}
server {
\tlisten PORT;
\tserver_name inherits;
\troot ROOT;
\tautoindex on;
\tlocation /dir/ {
\t}`,
  after: `server {
\tset $autoindex_home HOME;
\tinclude HOME/nginx/server.conf;
\tlisten PORT;
\troot ROOT;
\tlocation / {
\t\tinclude HOME/nginx/listing.conf; # for browsers
\t}
}
server {
\tset $autoindex_home HOME;
\tinclude HOME/nginx/server.conf;
\tlisten PORT;
\tserver_name inherits;
\troot ROOT;
\tautoindex on;
\tlocation /dir/ {
\t    include HOME/nginx/listing.conf;
\t}
\tlocation / { include HOME/nginx/listing.conf; }
}
`,
  record: String.raw`{
  "version": 1,
  "originals": {
    "location /; listen PORT": "autoindex   \"on\";",
    "location /; listen PORT; server_name inherits": "no location",
    "location /dir/; listen PORT; server_name inherits": ""
  }
}
`,
};

test('it upgrades what 0e97f33 has set up, and undoes that by its record of version 1', async () => {
  const m = await machine(SET_UP_BY_RELEASE.before);
  const before = m.texts();
  const { root, snippets } = installedBy('0e97f33', join(m.home, 'nginx'));
  cpSync(join(root, '_autoindex'), join(m.home, '_autoindex'), { recursive: true });
  const filled = (text) => m.filled(text.replaceAll('HOME', m.home));
  writeFileSync(m.site, filled(SET_UP_BY_RELEASE.after));
  writeFileSync(join(m.home, '.dirlight-setup.json'), filled(SET_UP_BY_RELEASE.record));

  expect(await runCli(['setup', '--config', m.config, '--yes'])).toEqual(ok(/is set up/));
  for (const name of readdirSync(SHIPPED))
    expect(readFileSync(join(snippets, name), 'utf8')).toBe(
      readFileSync(join(SHIPPED, name), 'utf8'),
    );
  await m.shows('page');
  await m.shows('page', '/dir/', { host: 'inherits' });
  expect(await runCli(['doctor', '--config', m.config])).toMatchObject({ code: 0 });

  expect(await m.setup('--undo')).toEqual(ok(/undone/));
  expect(m.texts()).toEqual(before);
});
