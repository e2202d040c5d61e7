// The operator edits the config after `setup --manage` or `--sidecar`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { basic } from '../support/http.js';
import { contentOf } from '../support/manage.js';
import { expectRepair, login, start } from '../support/setup-edits.js';
import { failed, LISTS, machineWithSystemd, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

test("the handler follows its folder's new password and addresses, and keeps other edits", async () => {
  const first = login('one');
  const m = await start(`location /team/ { autoindex on; ${first} }`);
  m.edit('64m', '9m');
  m.edit(first, login('two'));
  await expectRepair(m, /still has the earlier access rules of \/team\//);
  expect([await m.statusFor('one'), await m.statusFor('two')]).toEqual([401, 200]);
  m.edit('autoindex on;', '$& allow 10.0.0.0/8; deny all;');
  await expectRepair(m, /earlier access rules/);
  expect([await m.statusFor('two'), (await m.get('/team-manage/s/x/')).status]).toEqual([403, 403]);
  expect(m.texts()[1]).toContain('9m');
});

test('writers keep their login when the folder becomes public, or when the operator gives them their own', async () => {
  const first = login('one');
  const m = await start(`location /team/ { autoindex on; ${first} }`);
  m.edit(first, '');
  expect([(await m.doctor()).code, (await m.setup()).code]).toEqual([0, 0]);
  m.edit(/auth_basic Team;\s+auth_basic_user_file .*/, login('own'));
  m.edit('autoindex on;', `$& ${login('reader')}`);
  expect(await m.doctor()).toEqual(failed(/earlier access rules.*delete its line "set/s));
  expect(await m.setup()).toEqual(failed(/give it "auth_basic_user_file .*;" yourself/));
  m.edit(/set \$dirlight_setup 1:rules.*/, '');
  expect([(await m.doctor()).code, (await m.setup('--index')).code]).toEqual([0, 0]);
  expect([await m.statusFor('reader'), await m.statusFor('own')]).toEqual([401, 200]);
});

test('a location that setup added follows a later password, and --undo finds it in a renamed server', async () => {
  const m = await start(LISTS, ['--manage', '/team/', '--sidecar']);
  const rule = login('one');
  m.edit('location / {', `$& ${rule}`);
  m.edit('server {', '$& server_name new;');
  await expectRepair(m, /setup's copy of "location \/"/);
  expect([(await m.get('/team/a.txt')).status, await m.statusFor('one')]).toEqual([401, 200]);
  await m.setup('--undo');
  expect(m.texts()[1]).not.toContain('/team');
});

test('another realm for the handler is no fault, and does not hide a later password', async () => {
  const first = login('one');
  const m = await start(`location /team/ { autoindex on; ${first} }`);
  m.edit('auth_basic Team;', 'auth_basic Writers;');
  expect((await m.doctor()).code).toBe(0);
  m.edit(first, login('two'));
  expect(await m.doctor()).toEqual(failed(/"location \^~ \/team-manage\/" still has the earlier/));
});

for (const rule of ['auth_request /ask;', 'return 403;', 'if ($remote_user = one) { return 403; }'])
  test(`the handler is closed while its folder has "${rule}"`, async () => {
    const m = await start(`location /team/ { autoindex on; ${login('one')} }`);
    const statuses = async () => [
      await m.statusFor('one'),
      (await m.get('/team-manage/s/x/')).status,
    ];
    m.edit('location ^~ /team/ {', (head) => `${head} ${rule}`);
    await expectRepair(m, /earlier access rules/);
    for (const { output } of [await m.doctor(), await m.setup()])
      expect(output).toContain('Nobody can write to /team/ or open its links');
    expect(await statuses()).toEqual([403, 403]);
    m.edit(rule, '');
    await expectRepair(m, /earlier access rules/);
    expect(await statuses()).toEqual([200, 404]);
  });

test("the server's own redirect needs no copy", async () => {
  const redirect = 'if ($host = old.test) { return 301 https://new.test; }';
  const m = await start(`${redirect} location /team/ { autoindex on; ${login('one')} }`);
  expect([(await m.doctor()).code, await m.statusFor('one')]).toEqual([0, 200]);
});

test('a later server that would run the uploads is a fault', async () => {
  const m = await start(LISTS);
  m.edit(/$/, m.filled('server { listen PORT; server_name b; root ROOT; }'));
  expect([await m.doctor(), await m.setup()]).toEqual([
    failed(/also sends the files of the writable folder/),
    failed(/also sends the files.*systemctl stop dirlight-manage-/s),
  ]);
});

test('the services follow a folder that has moved', async () => {
  const text = `${LISTS} location /team/ { autoindex on; ${login('one')} }`;
  const m = await start(text, ['--manage', '/team/', '--sidecar', '--mode', 'listing']);
  const other = tree({ 'team/b.txt': 'b' });
  m.edit('location ^~ /team/ {', `$& root ${other};`);
  await expectRepair(m, /the sidecar of another folder.*writes to another folder/s);
  expect(await m.writer('one').upload('c', 'c')).toBe('stored');
  expect(contentOf(other)).toEqual({ 'team/b.txt': 'b', 'team/c': 'c' });
  expect((await m.get('/team/b.txt?exists', basic('one:pw'))).json).toEqual({ exists: true });
});

test("a folder's handler goes with its location", async () => {
  const m = await start(LISTS);
  m.edit(/location \^~ \/team\/ \{[^}]*\}/, '');
  await expectRepair(m, /no longer writable/);
  expect([m.texts()[1].includes('manage'), m.systemd.units()]).toEqual([false, {}]);
});

test('of two sites with one page, only the writable one gets manageUrl', async () => {
  const top = tree({ 'site2/team/': {}, 'site/team/': {} });
  const m = await start(
    'server_name a; location /team/ { autoindex on; }',
    ['--manage', `${top}/site2/team`],
    {
      root: `${top}/site2`,
      http: `server { listen PORT; server_name b; root ${top}/site; ${LISTS} }`,
    },
  );
  const script = readFileSync(join(m.home, '_autoindex/_autoindex-config.js'), 'utf8');
  const foldersAt = (hostname) =>
    runInNewContext(`${script}\nJSON.stringify(AUTOINDEX_CONFIG.folders)`, {
      location: { hostname },
    });
  expect([foldersAt('a'), foldersAt('b')]).toEqual([
    '{"/team/":{"manageUrl":"/team-manage/","listingRoot":"/team/"}}',
    undefined,
  ]);
});

test('folders with names in another script get a handler each', async () => {
  const root = tree({ 'Фото/': {}, 'Документы/': {} });
  const m = await start(LISTS, ['--manage', '/Фото/', '--manage', '/Документы/'], { root });
  expect(m.systemd.running.size).toBe(2);
  expect((await m.setup()).output).not.toContain('access rule');
});

for (const [rule, isFault] of [
  ['if ($uri ~ ^/team/hr/) { return 403; }', true],
  ['if ($uri = /team/a.txt) { return 404; }', true],
  ['if ($uri ~* "\\.(sql|bak)$") { return 403; }', true],
  ['rewrite ^/team/old/(.*) /gone/$1;', true],
  ['if ($uri ~ ^/(old|team)$) { return 301 /team/; }', false],
  ['if ($uri ~ /\\.git) { return 404; }', false],
  ['rewrite ^/blog/(.*) /news/$1 permanent;', false],
])
  test(`the server's "${rule}" ${isFault ? 'closes a part of' : 'spares'} a writable folder`, async () => {
    const m = await start(`location /team/ { autoindex on; ${login('one')} }`);
    m.edit('server {', (head) => `${head} ${rule}`);
    const expected = isFault ? failed(/closes a part of the writable folder/) : ok(/./);
    expect([await m.doctor(), await m.setup()]).toEqual([expected, expected]);
  });

const OWN = 'location /team/ { autoindex on; }';

for (const [server, place, rule, isFault] of [
  [OWN, 'server {', 'location ~ ^/team/hr/ { deny all; }', true],
  [OWN, 'server {', 'location ~* \\.sql$ { deny all; }', true],
  [OWN, 'server {', 'location ~ ^/blog/admin/ { deny all; }', false],
  [OWN, 'server {', 'location ~ \\.png$ { expires 1d; }', false],
  [OWN.replace('/team', '^~ /team'), 'server {', 'location ~ /hr/ { deny all; }', false],
  [LISTS, 'server {', 'location ~ /hr/ { deny all; }', true],
  [LISTS, 'location / {', 'location ~ /hr/ { deny all; }', true],
])
  test(`a later "${rule}" in "${place}" is ${isFault ? 'a' : 'no'} fault beside ${/location \S+/.exec(server)}`, async () => {
    const m = await start(server);
    m.edit(place, (head) => `${head} ${rule}`);
    const expected = isFault ? failed(/guards no file in \/team\/.*Move the files/s) : ok(/./);
    expect([await m.doctor(), await m.setup()]).toEqual([expected, expected]);
  });

test('a later rule for dot names is a fault until the writable location repeats it', async () => {
  const rule = 'location ~ /\\. { deny all; }';
  const m = await start(OWN);
  m.edit('server {', `$& ${rule}`);
  expect(await m.doctor()).toEqual(failed(/Repeat it inside/));
  m.edit('location ^~ /team/ {', `$& ${rule}`);
  expect([(await m.doctor()).code, (await m.setup()).code]).toEqual([0, 0]);
});

test("one folder's fault names its own service, and lets the other handler start", async () => {
  const root = tree({ 'team/': {}, 'blue/': {} });
  const server = `${login('one')} ${OWN} ${OWN.replace('team', 'blue')}`;
  const m = await start(server, ['--manage', '/team/', '--manage', '/blue/'], { root });
  m.edit('server {', '$& location /blue/hr/ { deny all; }');
  const { output } = await m.setup();
  expect(output.match(/\w+(?= cannot be writable)|systemctl stop.*/g)).toEqual([
    'blue',
    expect.stringMatching(/-blue-\w+$/),
  ]);
  await m.systemd.restart([...m.systemd.running.keys()].find((name) => name.includes('-team-')));
  await expect.poll(() => m.statusFor('one')).toBe(200);
});

test('a guard that spares the writable folder, as the messages advise, still guards the rest', async () => {
  const root = tree({ 'team/a.sql': '', 'b.sql': '' });
  const m = await machineWithSystemd(`${OWN} location ~ \\.sql$ { deny all; }`, { root });
  const refusal = await m.setup('--manage', '/team/');
  const [, prefix] = /start its pattern with "(.*?)"/.exec(refusal.output);
  writeFileSync(m.site, m.texts()[1].replace('~ ', `~ ${prefix}`));
  expect(await m.setup('--manage', '/team/', '--index')).toEqual(ok(/is set up/));
  expect(await m.setup()).toEqual(ok(/Nothing to change/));
  await expect.poll(async () => (await m.get('/team/a.sql')).status).toBe(200);
  expect((await m.get('/b.sql')).status).toBe(403);
});
