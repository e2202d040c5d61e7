// `setup --manage`: a writable folder, under the rules that it had.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { basic } from '../support/http.js';
import { contentOf, writerAt } from '../support/manage.js';
import { passwordFile } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { failed, LISTS, machineWithSystemd, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';
import { WRITER } from '../support/uploads.js';

const login = () => `auth_basic "Team"; auth_basic_user_file ${passwordFile(WRITER)};`;
const NO_DOTS = 'location ~ /\\.(?!well-known) { deny all; }';
const SCRIPTS = 'location ~ \\.php$ { return 200 "it ran"; }';
const FILES = { 'team/a.txt': 'a', 'team/.secret': 's', 'dir/b.txt': 'b' };

const start = (server, options) => machineWithSystemd(server, { root: tree(FILES), ...options });
const writerOf = (m, base = '/team-manage/', headers = basic(WRITER)) =>
  writerAt(`http://127.0.0.1:${m.port}`, base, headers);

const LAYOUTS = {
  'a location of its own': () => `location /team/ {\n\t\tautoindex on;\n\t\t${login()}\n\t}`,
  'a location with ^~': () => `location ^~ /team/ { autoindex on; ${login()} ${NO_DOTS} }`,
  'a part of a location': () => `location / {\n\t\tautoindex on;\n\t\t${login()}\n\t}`,
  'an alias': () => `location / { alias ROOT/; autoindex on; ${login()} }`,
  'a listed server with a login': () => `autoindex on; ${login()}`,
  'a login or an address': () => `satisfy any; allow 10.1.2.3; deny all; ${login()} ${LISTS}`,
};

for (const [layout, text] of Object.entries(LAYOUTS))
  for (const mode of ['overlay', 'listing'])
    test(`--manage in ${layout}, with --mode ${mode}`, async () => {
      const m = await start(`${text()}\n\t${NO_DOTS}\n\t${SCRIPTS}`);
      const before = m.texts();
      const dotStatus = (await m.get('/team/.secret', basic(WRITER))).status;
      expect(await m.setup('--manage', '/team/', '--mode', mode)).toEqual(ok(/has no TLS/));
      const [writer, as] = [writerOf(m), basic(WRITER)];
      for (const name of ['x.php', 'x.html'])
        expect(await writer.upload(name, 'mine')).toBe('stored');
      expect((await m.get('/team/x.php', as)).text).toBe('mine');
      expect((await m.get('/team/x.html', as)).headers['content-type']).toMatch(/^text\/plain/);
      await m.shows(mode === 'listing' ? 'page' : mode, '/team/', as);

      const forged = { 'x-dirlight-user': 'writer' };
      for (const path of ['/team/', '/team/a.txt', '/team-manage/trash'])
        expect((await m.get(path, forged)).status, path).toBe(401);
      expect((await m.get('/team/.secret', as)).status).toBe(dotStatus);
      const { url } = (await writer.order({ action: 'share', path: '/a.txt', days: 1 })).link;
      expect((await m.get(`/team-manage/${url}a.txt`)).text).toBe('a');
      expect(await runCli(['doctor', '--config', m.config])).toMatchObject({ code: 0 });
      expect(await m.setup('--manage', join(m.root, 'team'))).toEqual(ok(/Nothing to change/));

      await writer.order({ action: 'delete', path: '/x.html' });
      const state = () => contentOf(join(m.systemd.root, 'var/lib'));
      expect(await m.setup('--undo')).toEqual(ok(/an uploaded page or script may then run/));
      expect([m.texts(), m.systemd.units()]).toEqual([before, {}]);
      expect(readdirSync(join(m.root, 'team'))).toEqual(['.secret', 'a.txt', 'x.php']);
      expect(Object.values(state())).toContain('mine');
    });

test('a folder without a login stays public, and nobody writes until the operator adds a writer', async () => {
  const m = await start();
  expect(await m.setup('--manage', '/')).toEqual(ok(/has no login.*starts empty/));
  const writer = writerOf(m, '/dirlight-manage/');
  expect([(await m.get('/team/a.txt')).text, (await writer.begin('b', 1)).status]).toEqual([
    'a',
    401,
  ]);
  appendFileSync(join(m.etc, 'dirlight-writers.htpasswd'), readFileSync(passwordFile(WRITER)));
  expect(await writer.upload('team/b', 'b')).toBe('stored');
  await m.setup('--undo');
  expect(readFileSync(join(m.etc, 'dirlight-writers.htpasswd'), 'utf8')).toContain('writer:');
});

test("writers and guests must have one of the folder's addresses", async () => {
  const m = await start(`location /team/ { autoindex on; allow 10.1.2.3; deny all; ${login()} }`);
  await m.setup('--manage', '/team/');
  for (const path of ['/team-manage/trash', '/team-manage/s/x/'])
    expect((await m.get(path, basic(WRITER))).status, path).toBe(403);
});

test('two folders, in two servers that share their locations, with a sidecar and an index', async () => {
  const m = await start('include lists.conf;', {
    root: tree({ 'uploads/été 1/': {}, 'team/': {} }),
    files: { 'lists.conf': `${LISTS}\nlocation /team/ { autoindex on; }\n` },
    http: `${login()} server { listen PORT; server_name two; root ROOT; include lists.conf; }`,
  });
  const before = m.texts();
  await m.setup('--index', '--sidecar', '--mode', 'listing');
  expect(await m.setup('--manage', '/team', '--manage', '/uploads/été 1/')).toMatchObject({
    code: 0,
  });
  for (const host of ['one', 'two'])
    for (const base of m.texts()[1].match(/\/[\w-]+-manage\/(?= )/g)) {
      const writer = writerOf(m, base, { ...basic(WRITER), host });
      expect(await writer.order({ action: 'mkdir', path: `/${host}` })).not.toHaveProperty('error');
    }
  const listed = await m.get('/uploads/%C3%A9t%C3%A9%201/?limit=9', basic(WRITER));
  expect(listed.json).toMatchObject({ files: 2 });
  expect(await m.setup('--undo')).toMatchObject({ code: 0 });
  expect(m.texts()).toEqual(before);
});

test('--undo keeps a location to which the operator has added a rule', async () => {
  const m = await start();
  await m.setup('--manage', '/team/');
  writeFileSync(m.site, m.texts()[1].replace('location ^~ /team/ {', `$& ${login()}`));
  expect(await m.setup('--undo')).toEqual(ok(/stays, because you have edited it/));
  expect(m.texts()[1]).not.toMatch(/dirlight[/_]|manage/);
  expect((await m.get('/team/a.txt')).status).toBe(401);
  await m.shows('plain', '/team/', basic(WRITER));
});

for (const [what, [server, path, reason]] of Object.entries({
  'a missing folder': [LISTS, '/none/', /does not exist\. To make it, run: install -d/],
  'a folder that is not listed': ['location /dir/ { autoindex on; }', '/team/', /no server lists/],
  'a rule for some files': [`${LISTS} location ~ \\.sql$ { deny all; }`, '/team/', /guards some/],
  'a rule for dot names or others': [
    `${LISTS} location ~ /\\.|sql$ { deny all; }`,
    '/team/',
    /guards some/,
  ],
  'a closed subfolder': [`${LISTS} location /team/hr/ { deny all; }`, '/team/', /holds "location/],
  'a nested subfolder': [
    'location / { autoindex on; location /team/hr/ { deny all; } }',
    '/team/',
    /holds "location/,
  ],
  'a login by another program': [
    `auth_request /ask; ${LISTS}`,
    '/team/',
    /cannot repeat "auth_request/,
  ],
  'a rule in an if': [
    'location / { autoindex on; if ($http_x) { return 403; } }',
    '/team/',
    /cannot repeat "if/,
  ],
  'a second way to its files': [
    `${LISTS} location /also/ { alias ROOT/team/; }`,
    '/team/',
    /also sends the files/,
  ],
  'a server that gets no page': [
    `${login()} ${LISTS} location /open/ { auth_basic off; autoindex on; }`,
    '/team/',
    /is NOT set up.*does not get Dirlight's page/s,
  ],
  "a location at the handler's URL": [
    `${LISTS} location /team-manage/ {}`,
    '/team/',
    /has the handler's URL/,
  ],
}))
  test(`--manage refuses ${what}`, async () => {
    const m = await start(server);
    const before = m.texts();
    expect(await m.setup('--manage', path)).toEqual(failed(reason));
    expect([m.texts(), m.systemd.units()]).toEqual([before, {}]);
  });

test('doctor faults a nested writable folder, whose files a regex location outside would run', async () => {
  const m = await start();
  await m.setup();
  const nested = `location ^~ /team/ { include ${m.home}/nginx/managed.conf; }`;
  writeFileSync(m.site, m.texts()[1].replace('location / {', `${SCRIPTS} $& ${nested}`));
  expect(await runCli(['doctor', '--config', m.config])).toEqual(
    failed(/could send or run a file/),
  );
});
