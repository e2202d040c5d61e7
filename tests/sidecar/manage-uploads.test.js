import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { noise } from '../support/archives.js';
import { metadataOf, PIECE, startApp, TUS } from '../support/manage.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES } from '../support/trees.js';

const reasonOf = ({ headers }) => headers['dirlight-reason'];
const offsetOf = async (app, { at }) => (await app.send('HEAD', at, TUS)).headers['upload-offset'];

test('a stock tus client sends a file in pieces, into folders that are made for it', async () => {
  const [app, bytes] = [await startApp(), noise(3_000_001)];
  expect(await app.upload('a/b/big.bin', bytes, { chunkSize: 700_000 })).toBe('stored');
  expect(readFileSync(join(app.dir, 'a/b/big.bin')).equals(bytes)).toBe(true);
  expect(await app.upload('empty', '')).toBe('stored');
  expect(await app.upload('at once', 'x', { uploadDataDuringCreation: true })).toBe('stored');
  expect(app.content()).toMatchObject({ empty: '', 'at once': 'x' });
  expect(app.log()).toContain('"user":"writer","action":"upload","path":"/a/b/big.bin"');
});

test('ordinary and awkward names are stored as they are', async () => {
  const app = await startApp();
  const names = [
    ...AWKWARD_FILES.filter((name) => !/\p{Cc}/u.test(name)),
    'index.xlsx',
    'src/index.js',
    'default.pptx',
  ];
  for (const name of names) expect(await app.upload(name, name), name).toBe('stored');
  expect(app.content()).toEqual(Object.fromEntries(names.map((name) => [name, name])));
});

test('a file appears only when it is whole, and a cut piece keeps what has come', async () => {
  const app = await startApp();
  const upload = await app.begin('a.txt', 10);
  const headers = { ...PIECE, 'upload-offset': 0, 'content-length': 10 };
  const cut = request(`${app.origin}/team-manage/${upload.at}`, { method: 'PATCH', headers });
  await new Promise((resolve) => cut.write('01234', () => setTimeout(resolve, 200)));
  await once(cut.destroy(), 'error');
  await expect.poll(() => offsetOf(app, upload)).toBe('5');
  expect(app.content()).toEqual({});
  expect((await app.append(upload, 2, 'xxx')).status).toBe(409);
  expect((await app.append(upload, 5, '56789 and more')).status).toBe(413);
  expect((await app.append(upload, 5, '56789')).status).toBe(204);
  expect(app.content()).toEqual({ 'a.txt': '0123456789' });
  // A client whose answer was lost learns that it has arrived, and it does not arrive twice.
  await app.order({ action: 'delete', path: '/a.txt' });
  expect(await offsetOf(app, upload)).toBe('10');
  expect(app.content()).toEqual({});
});

test('of many uploads of one name that end together, one is stored', async () => {
  const app = await startApp();
  const uploads = await Promise.all([...'01234567'].map(() => app.begin('a.txt', 1)));
  const answers = await Promise.all(uploads.map((upload, at) => app.append(upload, 0, `${at}`)));
  const winner = answers.findIndex(({ status }) => status === 204);
  expect(answers.map(reasonOf).toSpliced(winner, 1)).toEqual(Array(7).fill('exists'));
  expect(app.content()).toEqual({ 'a.txt': `${winner}` });

  // A loser must not take its full offset for success. With another name, it needs no second transfer.
  const loser = (winner + 1) % 8;
  expect(reasonOf(await app.send('HEAD', uploads[loser].at, TUS))).toBe('exists');
  await app.send('HEAD', uploads[loser].at, {
    ...TUS,
    'upload-metadata': metadataOf({ path: 'b.txt' }),
  });
  expect(app.content()).toEqual({ 'a.txt': `${winner}`, 'b.txt': `${loser}` });
});

test('a name is taken in any spelling of its accents, by a folder, and by a broken link', async () => {
  const app = await startApp({ 'cafe\u0301': 'old', 'folder/': {}, broken: { link: 'none' } });
  for (const name of ['caf\u00e9', 'folder', 'broken'])
    expect(await app.upload(name, 'new')).toBe('exists');
  expect(await app.upload('folder', 'new', { replace: 'true' })).toBe('exists');
  expect(await app.upload('cafe\u0301/below', 'new')).toBe('fileInTheWay');
});

test('Replace moves the old file to the trash, unless it has changed since it was listed', async () => {
  const app = await startApp({ 'a.txt': 'old' });
  const replace = JSON.stringify((await app.get('/team/')).json[0]);
  const [first, second] = [
    await app.begin('a.txt', 5, { replace }),
    await app.begin('a.txt', 6, { replace }),
  ];
  const id = (await app.append(first, 0, 'first')).headers['dirlight-replaced'];
  expect(reasonOf(await app.append(second, 0, 'second'))).toBe('entryChanged');
  await app.order({ action: 'restore', id, name: 'earlier.txt' });
  expect(app.content()).toEqual({ 'a.txt': 'first', 'earlier.txt': 'old' });
});

test('size, free space and open uploads are limited before any byte is sent', async () => {
  const app = await startApp({}, { maxFileBytes: 10, maxOpenUploads: 2 });
  expect(reasonOf(await app.begin('a', 11))).toBe('fileTooLarge');
  const [first] = [await app.begin('a', 10), await app.begin('b', 10)];
  expect(reasonOf(await app.begin('c', 10))).toBe('tooManyOpen');
  expect((await app.as('other').begin('c', 10)).status).toBe(201);
  await app.send('DELETE', first.at, TUS);
  expect((await app.begin('c', 10)).status).toBe(201);
  const unknown = {
    ...TUS,
    'upload-defer-length': 1,
    'upload-metadata': metadataOf({ path: 'd' }),
  };
  expect((await app.as('third').send('POST', 'uploads/', unknown)).status).toBe(501);

  const full = await startApp({}, { minFreeBytes: 2 ** 52 });
  expect(reasonOf(await full.begin('a', 1))).toBe('diskFull');
});

test('only its owner can go on with an upload', async () => {
  const app = await startApp();
  const upload = await app.begin('a', 1);
  expect((await app.as('other').append(upload, 0, 'x')).status).toBe(404);
  expect((await app.as('other').send('DELETE', upload.at, TUS)).status).toBe(404);
  expect((await app.append(upload, 0, 'y')).status).toBe(204);
});

test('abandoned pieces and old items of the trash are removed', async () => {
  const app = await startApp({ old: 'old' });
  const upload = await app.begin('a', 10);
  await app.append(upload, 0, '01234');
  await app.order({ action: 'delete', path: '/old' });
  const { dir, state } = app;
  const later = await startApp({}, { dir, state, uploadHours: 1e-9, trashDays: 1e-9 });
  await expect
    .poll(() => ['uploads', 'trash'].flatMap((part) => readdirSync(join(state, part))))
    .toEqual([]);
  expect((await later.append(upload, 5, '56789')).status).toBe(404);
  await expect.poll(later.log).toContain('"action":"expire","path":"/old"');
});

test('a file can go into a folder whose name is not UTF-8', async () => {
  const app = await startApp();
  const path = Buffer.from('caf\xe9/a.txt', 'latin1');
  await app.append(await app.begin(path, 1), 0, 'x');
  expect(readFileSync(Buffer.concat([Buffer.from(`${app.dir}/`), path]), 'utf8')).toBe('x');
});

test('a state of format 1 opens whole, and one of a later format is refused', async () => {
  const { dir, state } = await startApp();
  const [item, upload, now] = ['a'.repeat(32), 'b'.repeat(32), Date.now()];
  const stored = {
    'format.json': '{"version":1}',
    [`trash/${item}`]: 'deleted',
    [`trash/${item}.json`]: `{"names":["d","old.txt"],"type":"file","user":"writer","deleted":${now}}`,
    [`uploads/${upload}`]: 'ha',
    [`uploads/${upload}.json`]: `{"names":["new.txt"],"owner":"user writer","size":4,"created":${now}}`,
  };
  for (const [name, text] of Object.entries(stored)) writeFileSync(join(state, name), text);
  const app = await startApp({}, { dir, state });
  await app.order({ action: 'restore', id: item });
  await app.append({ at: `uploads/${upload}` }, 2, 'lf');
  expect(app.content()).toEqual({ 'd/old.txt': 'deleted', 'new.txt': 'half' });

  writeFileSync(join(state, 'format.json'), '{"version":2}');
  await expect(startApp({}, { dir, state })).rejects.toThrow('not of format version 1');
});
