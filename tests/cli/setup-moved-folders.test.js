// Each writable folder keeps its own handler, trash and links when folders move and server blocks are copied.
import { cpSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basic } from '../support/http.js';
import { contentOf, writerAt } from '../support/manage.js';
import { expectRepair, login, start } from '../support/setup-edits.js';
import { failed, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const writerOn = (m, host, who, handler = '/team-manage/') =>
  writerAt(`http://127.0.0.1:${m.port}`, handler, { ...basic(`${who}:pw`), host });
const uploadAt = (m, host, who) => writerOn(m, host, who).upload(who, '');

for (const side of ['before', 'after'])
  test(`a copy of a server block ${side} it gets a handler and an index of its own`, async () => {
    const [first, other] = [login('one'), tree({ 'team/b.txt': 'b' })];
    const server = `server_name a; location /team/ { autoindex on; ${first} }`;
    const m = await start(server, ['--manage', '/team/', '--index']);
    await m.writer('one').send('GET', 'trash');
    const [unit] = Object.entries(m.systemd.units()).filter(([name]) => name.includes('manage'));
    const copy = m
      .texts()[1]
      .replace('name a', 'name b')
      .replace(m.root, other)
      .replace(first, login('two'));
    m.edit(side === 'before' ? /^/ : /$/, () => copy);
    await expectRepair(m, /shares its index.*reach the handler of another folder/s);
    expect([await uploadAt(m, 'a', 'one'), await uploadAt(m, 'b', 'two')]).toEqual([
      'stored',
      'stored',
    ]);
    expect([m.root, other].map((root) => Object.keys(contentOf(root)).sort())).toEqual([
      ['team/a.txt', 'team/one'],
      ['team/b.txt', 'team/two'],
    ]);
    expect(m.systemd.units()[unit[0]]).toBe(unit[1]);
    expect(new Set(m.texts()[1].match(/alias .*/g)).size).toBe(2);
  });

test('a new folder at the path of one that has moved gets neither its handler nor its trash', async () => {
  const m = await start(`server_name a; location /team/ { autoindex on; ${login('one')} }`);
  const moved = tree({ 'team/b.txt': 'b' });
  const handlerFor = (root) =>
    Object.entries(m.systemd.units()).find(([, text]) => text.includes(`${root}/team`))[0];
  const first = handlerFor(m.root);
  m.edit(m.root, moved);
  await m.setup();
  await m.setup('--undo');
  const other = `server { listen PORT; server_name b; root ROOT; location /team/ { autoindex on; ${login('two')} } }`;
  m.edit(/$/, m.filled(other));
  expect((await m.setup('--manage', `${m.root}/team`, '--manage', `${moved}/team`)).code).toBe(0);
  expect([handlerFor(moved), handlerFor(m.root) === first]).toEqual([first, false]);
  expect([await uploadAt(m, 'a', 'one'), await uploadAt(m, 'b', 'two')]).toEqual([
    'stored',
    'stored',
  ]);
  expect(contentOf(moved)).toEqual({ 'team/b.txt': 'b', 'team/one': '' });
});

test("a folder's new URL gets the index, and the handler with its state", async () => {
  const root = tree({ 'team/a.txt': 'a' });
  const server = `location /team/ { autoindex on; alias ${root}/team/; }`;
  const m = await start(server, ['--manage', `${root}/team`, '--index']);
  const units = m.systemd.units();
  m.edit('^~ /team/', '^~ /docs/');
  expect(await m.doctor()).toEqual(failed(/whose URL has changed.*give --manage the new one/s));
  expect(await m.setup('--manage', '/docs/')).toEqual(ok(/is set up/));
  expect([m.systemd.units(), (await m.get('/docs-manage/trash')).status]).toEqual([units, 401]);
  await expect.poll(async () => (await m.get('/docs/.dirlight-index')).status).toBe(200);
});

const hasTrash = async (writer) =>
  JSON.stringify((await writer.send('GET', 'trash')).json).includes('a.txt');
const siteB = (m, root) =>
  m.filled(
    `server { listen PORT; server_name b; root ${root}; location /team/ { autoindex on; ${login('two')} } }`,
  );

async function startWithTrash(first = login('one')) {
  const m = await start(`server_name a; location /team/ { autoindex on; ${first} }`);
  await m.writer('one').order({ action: 'delete', path: '/a.txt' });
  expect(await hasTrash(m.writer('one'))).toBe(true);
  return m;
}

function moveAway(m) {
  const root = scratch();
  renameSync(`${m.root}/team`, `${root}/team`);
  mkdirSync(`${m.root}/team`);
  return root;
}

const trashesOf = async (m) => [
  await hasTrash(writerOn(m, 'a', 'one')),
  await hasTrash(writerOn(m, 'b', 'two')),
];

test('the trash follows a folder whose old path goes to a copy of its server at once', async () => {
  const first = login('one');
  const m = await startWithTrash(first);
  const copy = m.texts()[1].replace('name a', 'name b').replace(first, login('two'));
  m.edit(m.root, moveAway(m));
  m.edit(/$/, () => copy);
  await expectRepair(m, /reach the handler of another folder/);
  expect(await trashesOf(m)).toEqual([true, false]);
});

test('the trash follows a folder that has moved after --undo', async () => {
  const m = await startWithTrash();
  await m.setup('--undo');
  const moved = moveAway(m);
  m.edit(m.root, moved);
  m.edit(/$/, siteB(m, m.root));
  const { output } = await m.setup('--manage', `${m.root}/team`);
  expect(output).toContain(`still has the trash and links of what was ${m.root}/team`);
  await m.setup('--manage', `${moved}/team`);
  expect(await trashesOf(m)).toEqual([true, false]);
});

async function startTwoSites() {
  const [m, other] = [await startWithTrash(), tree({ 'team/': {} })];
  m.edit(/$/, siteB(m, other));
  await m.setup('--manage', `${other}/team`);
  return [m, other];
}

const swapRoots = (m, other) =>
  m.edit(new RegExp(`${m.root}|${other}`, 'g'), (root) => (root === other ? m.root : other));

/** Gives the root to which the original has moved. */
function restoreFromBackup(m) {
  const original = moveAway(m);
  cpSync(`${original}/team`, `${m.root}/team`, { recursive: true });
  return original;
}

async function deleteNewFile(m) {
  writeFileSync(`${m.root}/team/new-a.txt`, '');
  await m.writer('one').order({ action: 'delete', path: '/new-a.txt' });
  expect(JSON.stringify(await m.writer('one').read('trash'))).toContain('new-a.txt');
}

test('folders that swap their paths keep their trashes, and no handler starts before setup has run', async () => {
  const [m, other] = await startTwoSites();
  const aside = scratch();
  for (const [from, to] of [
    [m.root, aside],
    [other, m.root],
    [aside, other],
  ])
    renameSync(`${from}/team`, `${to}/team`);
  swapRoots(m, other);
  for (const name of [...m.systemd.running.keys()]) await m.systemd.restart(name);
  await expect
    .poll(() => [...m.systemd.running.values()].map(({ isOver }) => isOver))
    .toEqual([true, true]);
  await expectRepair(m, /writes to another folder/);
  expect(await trashesOf(m)).toEqual([true, false]);
});

test("a restored folder's later trash does not go to the site that gets the original", async () => {
  const [m, other] = await startTwoSites();
  const original = restoreFromBackup(m);
  await deleteNewFile(m);
  m.edit(other, original);
  expect(await m.setup()).toEqual(ok(/is set up/));
  expect([await trashesOf(m), await m.setup()]).toEqual([[true, false], ok(/Nothing to change/)]);
});

test('the trash follows its folder to another site when a copy has taken its place', async () => {
  const m = await startWithTrash();
  const original = restoreFromBackup(m);
  m.edit(/$/, siteB(m, original));
  expect(await m.setup('--manage', `${original}/team`)).toEqual(ok(/is set up/));
  expect([await trashesOf(m), await m.setup()]).toEqual([[false, true], ok(/Nothing to change/)]);
});

test('a trash that came from two folders goes to neither if both claim it', async () => {
  const first = login('one');
  const m = await startWithTrash(first);
  const moved = moveAway(m);
  await deleteNewFile(m);
  const copy = m.texts()[1].replace('name a', 'name b').replace(first, login('two'));
  m.edit(m.root, moved);
  m.edit(/$/, () => copy);
  expect(await m.setup()).toEqual(ok(/No folder uses .* It still has the trash/));
  expect([await trashesOf(m), await m.setup()]).toEqual([[false, false], ok(/Nothing to change/)]);
});

test('two sites that swap their folders swap their trashes', async () => {
  const [m, other] = await startTwoSites();
  swapRoots(m, other);
  await expectRepair(m, /reach the handler of another folder/);
  expect(await trashesOf(m)).toEqual([false, true]);
});

test('the trash follows a folder that is renamed with its URL', async () => {
  const m = await startWithTrash();
  renameSync(`${m.root}/team`, `${m.root}/crew`);
  m.edit('^~ /team/', '^~ /crew/');
  await m.setup('--manage', '/crew/');
  expect(await hasTrash(writerOn(m, 'a', 'one', '/crew-manage/'))).toBe(true);
});
