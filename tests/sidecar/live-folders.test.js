import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { withOwnCleanUp } from '../support/cleanup.js';
import { mount, namesIn } from '../support/middleware.js';
import { startCli } from '../support/processes.js';
import { countThreads, isWatched } from '../support/resources.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeNumbered, writeTree } from '../support/trees.js';

/** Just too many for a small folder. */
const COUNT = 5200;
const EXCLUDE = { exclude: ['*.key'] };

const QUERIES = [
  'info',
  'format=json',
  'sort=name',
  'sort=name&caseSensitive&order=desc&foldersFirst',
  'sort=size&order=desc',
  'sort=mtime&foldersFirst&hide=a*',
  'sort=type&filter=1',
  'window=0',
  'latest=*1*',
];
const NAMES = [
  ...['file-1.txt', 'file-2600.txt', 'file-02600.txt', 'File-2600.txt', `file-${COUNT}.txt`],
  ...['a1', 'A1', 'a10.iso', 'z.tar.gz', 'README.md', '.dot', 'x.key', 'caf\xe9', 'caf\xc3\xa9'],
];

const remove = (path) => fs.rmSync(path, { force: true, recursive: true });
const isFile = (path) => fs.lstatSync(path, { throwIfNoEntry: false })?.isFile();
const replace = (path, make) => {
  remove(path);
  make();
};
const CHANGES = {
  write: (path, _, number) => replace(path, () => fs.writeFileSync(path, 'x'.repeat(number))),
  grow: (path, _, number) => isFile(path) && fs.appendFileSync(path, 'x'.repeat(number)),
  date: (path, _, number) => isFile(path) && fs.utimesSync(path, number, number),
  remove,
  folder: (path) => replace(path, () => fs.mkdirSync(path)),
  rename: (path, other) =>
    isFile(path) && !path.equals(other) && replace(other, () => fs.renameSync(path, other)),
  link: (path, other) => replace(path, () => fs.symlinkSync(other, path)),
  hardLink: (path, other) =>
    isFile(other) && !path.equals(other) && replace(path, () => fs.linkSync(other, path)),
};

const change = fc.record({
  kind: fc.constantFrom(...Object.keys(CHANGES)),
  names: fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(...NAMES)),
  number: fc.nat(6000),
});

async function answerOf(app, query) {
  const { status, bytes, headers } = await app.get(`/files/?${query}`);
  return [status, headers['x-total-count'], headers.location, bytes.toString('latin1')].join('\n');
}

test('a kept index equals a fresh read after any changes, without being made again', async () => {
  test.setTimeout(180_000);
  const dir = writeNumbered(scratch(), COUNT);
  const pathOf = (name) => Buffer.from(`${dir}/${name}`, 'latin1');
  const kept = await mount(dir, EXCLUDE);
  for (const query of QUERIES) await answerOf(kept, query);
  const threads = countThreads();

  const changes = fc.array(fc.array(change, { minLength: 1, maxLength: 8 }), { maxLength: 5 });
  for (const [round, bursts] of fc.sample(changes, { seed: 20_260_101, numRuns: 12 }).entries()) {
    // A few bursts are longer than one step of catching up.
    if (round % 4 === 1) writeNumbered(join(dir, `more-${round}`), 0);
    for (let number = 0; number < (round % 4 === 1 ? 450 : 0); number++)
      fs.renameSync(`${dir}/file-${round * 450 + 2 + number}.txt`, `${dir}/${number}.${round}`);
    const started = threads.started;
    for (const [at, burst] of bursts.entries()) {
      for (const { kind, names, number } of burst) CHANGES[kind](...names.map(pathOf), number);
      // Each order falls behind by a different number of changes.
      await answerOf(kept, `${QUERIES[(round + at) % QUERIES.length]}&limit=1&page=0`);
    }
    // What no event tells of is looked at after ten times the last look's few milliseconds.
    await new Promise((resolve) => setTimeout(resolve, 300));
    const answers = [];
    for (const query of QUERIES) answers.push(await answerOf(kept, query));
    expect(threads.started).toBe(started);

    await withOwnCleanUp(async () => {
      const fresh = await mount(dir, EXCLUDE);
      for (const [at, query] of QUERIES.entries()) {
        const expected = (await answerOf(fresh, query)).split('},');
        expect(answers[at].split('},'), `round ${round}: ${query}`).toEqual(expected);
      }
    });
  }
});

test('a file that grows moves at once, and a subfolder with new content soon', async () => {
  const dir = writeTree(writeNumbered(scratch(), COUNT), { 'old/': { mtime: 1 } });
  const app = await mount(dir);
  const top = async (sort) =>
    namesIn(await app.get(`/files/?sort=${sort}&order=desc&limit=1&page=0`))[0];
  expect(await top('size')).toBe(`file-${COUNT}.txt`);
  for (const number of [1, 2, 3]) {
    fs.truncateSync(`${dir}/file-${number}.txt`, 10_000 + number);
    expect(await top('size')).toBe(`file-${number}.txt`);
  }
  await top('mtime');
  await new Promise((resolve) => setTimeout(resolve, 1100));
  fs.writeFileSync(`${dir}/old/new`, '');
  await expect.poll(() => top('mtime')).toBe('old');
});

test('a file that grows under a new hard link elsewhere moves in the end', async () => {
  const root = scratch();
  const dir = writeNumbered(join(root, 'big'), COUNT);
  const app = await mount(dir);
  const top = async () => namesIn(await app.get('/files/?sort=size&order=desc&limit=1&page=0'))[0];
  await top();
  fs.linkSync(`${dir}/file-77.txt`, `${root}/copy`);
  fs.truncateSync(`${root}/copy`, 99_999);
  await expect.poll(top, { timeout: 80_000 }).toBe('file-77.txt');
});

test('changes during the first read are not lost', async () => {
  const dir = writeNumbered(scratch(), COUNT);
  const app = await mount(dir);
  let made = 0;
  const writer = setInterval(() => fs.writeFileSync(`${dir}/new-${made++}`, ''), 1);
  await app.get('/files/?sort=size&limit=1').finally(() => clearInterval(writer));
  expect((await app.get('/files/?sort=size&limit=1')).json.files).toBe(COUNT + made);
});

test('after the queue of events has overflowed, the folder is read again', async () => {
  const root = scratch();
  const [quiet, loud] = ['quiet', 'loud'].map((name) => writeNumbered(join(root, name), COUNT));
  const sidecar = await startCli(['sidecar', root, '--port', '0', '--quiet']);
  const count = async (name) => (await sidecar.get(`/${name}/?limit=1`)).json.files;
  expect([await count('quiet'), await count('loud')]).toEqual([COUNT, COUNT]);

  // The first new file's event is queued, and the second's is dropped.
  const room = Number(fs.readFileSync('/proc/sys/fs/inotify/max_queued_events', 'utf8'));
  sidecar.child.kill('SIGSTOP');
  try {
    fs.writeFileSync(`${quiet}/heard`, '');
    for (let event = 0; event < room + 100; event++)
      fs.utimesSync(`${loud}/file-${1 + (event % 2)}.txt`, event, event);
    fs.writeFileSync(`${quiet}/unheard`, '');
  } finally {
    sidecar.child.kill('SIGCONT');
  }
  expect(await count('quiet')).toBe(COUNT + 2);
  expect(isWatched(quiet, sidecar.child.pid)).toBe(true);
});

/** Loaded before the sidecar and its threads, each of these stands for another file system. */
const FILE_SYSTEMS = {
  'is not local, as on NFS': 'fs.statfsSync = () => ({ type: 0x6969 });',
  'sends no events': 'fs.watch = () => Object.assign(new EventEmitter(), { close() {} });',
  'has no watch left':
    "fs.watch = () => { throw Object.assign(new Error(), { code: 'ENOSPC' }); };",
};

for (const [what, patch] of Object.entries(FILE_SYSTEMS)) {
  test(`changes show where the file system ${what}`, async () => {
    const dir = writeNumbered(scratch(), COUNT);
    const preload = `const fs = require('fs'), EventEmitter = require('events'); ${patch}`;
    const env = { NODE_OPTIONS: `--require ${tree({ 'patch.cjs': preload })}/patch.cjs` };
    const sidecar = await startCli(['sidecar', dir, '--port', '0', '--quiet'], { env });
    const top = async () => namesIn(await sidecar.get('/?sort=size&order=desc&limit=1&page=0'))[0];
    expect(await top()).toBe(`file-${COUNT}.txt`);
    expect(isWatched(dir, sidecar.child.pid)).toBe(false);
    for (const size of [10_000, 10_001]) {
      writeTree(dir, { [`new-${size}`]: { size } });
      expect(await top()).toBe(`new-${size}`);
    }
    if (what === 'sends no events') return;
    fs.truncateSync(`${dir}/file-1.txt`, 20_000);
    await expect.poll(top, { timeout: 20_000 }).toBe('file-1.txt');
  });
}

test('a folder that is replaced, emptied or flooded is read again', async () => {
  const root = scratch();
  const dir = writeNumbered(join(root, 'big'), COUNT);
  const app = await mount(root);
  const count = async () => (await app.get('/files/big/?limit=1&sort=name')).json.files;
  expect(await count()).toBe(COUNT);

  fs.renameSync(dir, `${dir}.old`);
  writeNumbered(dir, COUNT + 1);
  expect(await count()).toBe(COUNT + 1);
  await expect.poll(() => isWatched(`${dir}.old`)).toBe(false);
  writeNumbered(dir, COUNT + 3000);
  expect(await count()).toBe(COUNT + 3000);
  remove(dir);
  writeNumbered(dir, 3);
  expect(await count()).toBe(3);
});

test('a watch ends when its folder leaves the cache', async () => {
  const root = scratch();
  const dirs = ['a', 'b'].map((name) => writeNumbered(join(root, name), COUNT));
  const app = await mount(root, { cacheBytes: 200_000 });
  await app.get('/files/a/?limit=1');
  expect(dirs.map((dir) => isWatched(dir))).toEqual([true, false]);
  await app.get('/files/b/?limit=1');
  await expect.poll(() => dirs.map((dir) => isWatched(dir))).toEqual([false, true]);

  const forgetful = await mount(root, { cacheBytes: 1000 });
  expect((await forgetful.get('/files/a/?limit=1')).json.files).toBe(COUNT);
  await expect.poll(() => isWatched(dirs[0])).toBe(false);
});
