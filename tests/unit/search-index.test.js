import fc from 'fast-check';
import { coalesce, partsOf, rangeReader } from '../../core/byte-ranges.ts';
import { compileFilter, fold } from '../../core/filter.ts';
import { latestOf } from '../../core/latest.ts';
import { compileSearch, literalsOf } from '../../core/search.ts';
import { fixture } from '../support/fixtures.js';
import { indexOfFiles } from '../support/index-of-files.js';
import { holds, textOf } from '../support/property.js';
import { gather, itemsIn, openBytes, pathOf } from '../support/search-index.js';
import { seeded, seededFiles, seededQueries } from '../support/seeded-names.js';
import { expect, test } from '../support/test.js';

const FILES = seededFiles(1, 40_000, 300);
const nameOf = (path) => path.split('/').at(-1);
const folderOf = (path) => path.slice(0, -nameOf(path).length);
const filesOf = (items) => items.filter(({ type }) => type === 'file');
const asFile = (item) => [pathOf(item), item.size, item.time];

test('a search matches as the filter does, or by each of several words', () => {
  const matches = (query, name) => Boolean(compileSearch(query)(fold(name)));
  expect(matches('netinst 12 DEBIAN', 'debian-12.4-netinst.iso')).toBe(true);
  expect(matches('*.iso debian', 'debian-12.4-netinst.iso')).toBe(true);
  expect(matches('my *.txt', 'my notes.txt')).toBe(true);
  expect(matches('debian 13', 'debian-12.4-netinst.iso')).toBe(false);
  expect(compileSearch('bc ab e')('abcde')).toEqual([
    [0, 3],
    [4, 5],
  ]);
});

test('whatever a search matches holds all its literals', () => {
  const pieces = ['a', 'B', ' ', '*', '?', '[', ']', '!', '-', 'É', 'e\u0301', 'Σ'];
  fc.assert(
    fc.property(textOf(pieces, 5), textOf(pieces, 6), (query, name) => {
      const isMatch = Boolean(compileSearch(query)(fold(name)));
      if (compileFilter(query)(fold(name))) expect(isMatch).toBe(true);
      return !isMatch || literalsOf(query).every((literal) => fold(name).includes(literal));
    }),
    { seed: 1, numRuns: 30_000 },
  );
});

test('an index gives back every name, size and time', async () => {
  const files = [...FILES, ['huge', Number.MAX_SAFE_INTEGER, 253_402_214_400]];
  const items = await itemsIn(indexOfFiles(files));
  expect(filesOf(items).map(asFile).map(String).sort()).toEqual(files.map(String).sort());
});

test('below any folder, an index finds what reading every name finds', async () => {
  const index = await openBytes(indexOfFiles(FILES));
  expect(index.head.guideKeys.length).toBeGreaterThan(1);
  const [{ pick }, folded] = [seeded(2), FILES.map(([path]) => fold(nameOf(path)))];
  for (const [at, query] of seededQueries(3, FILES, 66).entries()) {
    const [folder, matches] = [at % 4 ? folderOf(pick(FILES)[0]) : '', compileSearch(query, false)];
    const items = filesOf(await gather(index.candidates(folder, literalsOf(query))));
    const right = FILES.filter(([path], row) => path.startsWith(folder) && matches(folded[row]));
    const found = items.filter(({ name }) => matches(fold(name))).map(pathOf);
    expect(found.sort().join('|'), query).toBe(
      right
        .map(([path]) => path)
        .sort()
        .join('|'),
    );
  }
});

test("each folder's totals and newest files are those of all that lies below it", async () => {
  const index = await openBytes(indexOfFiles(FILES));
  const folders = [...new Set(FILES.map(([path]) => folderOf(path)))];
  const below = (folder) => FILES.filter(([path]) => path.startsWith(folder));
  for (const folder of ['', ...folders.slice(0, 25)]) {
    const inner = folders.filter(
      (each) => each.startsWith(folder) && /^[^/]+\/$/.test(each.slice(folder.length)),
    );
    const found = (await index.subfolders(folder)).map((item) => [
      pathOf(item),
      item.totals.files,
      item.totals.bytes,
    ]);
    const right = inner.map((each) => [
      each,
      below(each).length,
      below(each).reduce((sum, [, size]) => sum + size, 0),
    ]);
    expect(found.sort()).toEqual(right.sort());

    const times = below(folder)
      .map(([, , time]) => time)
      .sort((a, b) => b - a)
      .slice(0, 5);
    const newest = filesOf(await gather(index.newest(folder, () => times.at(-1))));
    expect(
      newest
        .map(({ time }) => time)
        .sort((a, b) => b - a)
        .slice(0, 5),
    ).toEqual(times);
  }
});

test('a rare name takes three round trips, and a small part of the index', async () => {
  const bytes = indexOfFiles([...FILES, ['deep/down/needle-in-a-haystack']]);
  const trips = [];
  const index = await openBytes(bytes, (extents) => trips.push(extents));
  await index.prepare('', { literals: ['needle-in'] });
  expect((await gather(index.candidates('', ['needle-in']))).map(pathOf)).toContain(
    'deep/down/needle-in-a-haystack',
  );
  expect(trips).toHaveLength(3);
  expect(trips.flat().reduce((sum, { length }) => sum + length, 0)).toBeLessThan(bytes.length / 10);
});

test('a changed byte, a cut or a piece of another build gives an error or the right answer', async () => {
  const files = seededFiles(4, 9000, 30);
  const [bytes, other] = [indexOfFiles(files), indexOfFiles(files)];
  async function answers(file) {
    const index = await openBytes(file);
    const found = await gather(index.candidates('', ['kiln_lib']));
    return JSON.stringify([index.head, found.length, found[0], await index.subfolders('')]);
  }
  const [right, { below }] = [await answers(bytes), seeded(5)];
  let refused = 0;
  for (let round = 0; round < 90; round++) {
    const at = below(round % 2 ? 300 : bytes.length);
    const changed = [
      () => Buffer.from(bytes).fill(bytes[at] ^ (1 << below(8)), at, at + 1),
      () => bytes.subarray(0, at),
      () => Buffer.concat([bytes.subarray(0, at + 20), other.subarray(at + 20)]),
    ][round % 3]();
    const outcome = await answers(changed).catch((error) => error.kind ?? error);
    if (outcome !== right) expect(['damaged', 'foreign', 'laterVersion']).toContain(outcome);
    refused += Number(outcome !== right);
  }
  expect(refused).toBeGreaterThan(60);
});

test('a later version, a web page, and names that lead elsewhere are told apart', async () => {
  const later = Buffer.from(indexOfFiles([['a']])).fill(2, 8, 9);
  await expect(openBytes(later)).rejects.toMatchObject({ kind: 'laterVersion' });
  await expect(openBytes(Buffer.from('<!doctype html>'))).rejects.toMatchObject({
    kind: 'foreign',
  });
  for (const path of ['../a', 'a/..', '/a', 'a//b'])
    await expect(itemsIn(indexOfFiles([[path]])), path).rejects.toMatchObject({ kind: 'damaged' });
});

test('an index of format version 1 stays readable', async () => {
  const index = await openBytes(fixture('version-1.dirlight-index'));
  const found = await gather(index.candidates('pool/', ['n-8191.t']));
  expect(found.map(asFile)).toContainEqual(['pool/1/kiln-8191.tar', 1, 1_600_000_000]);
  expect(found.length).toBeLessThan(2000);
  expect(index.head.totals).toMatchObject({ files: 9000, folders: 12 });
});

const extents = fc
  .array(fc.tuple(fc.integer({ min: 0, max: 600 }), fc.integer({ min: 1, max: 50 })), {
    maxLength: 300,
    size: 'max',
  })
  .map((steps) => {
    let end = 0;
    return steps.map(([gap, length]) => {
      end += gap + length;
      return { start: end - length, length };
    });
  });

test('ranges cover their extents, and fit into one header', () => {
  holds(extents, (wanted) => {
    const ranges = coalesce(wanted, 10);
    const isCovered = ({ start, length }) =>
      ranges.some((range) => range.start <= start && start + length <= range.start + range.length);
    return ranges.length <= 200 && wanted.every(isCovered);
  });
});

test('extents arrive whether a server sends all parts, some or none', async () => {
  const file = Buffer.from('\r\n--b\r\nContent-Range: bytes 1-2/3\r\n\r\n'.repeat(6000));
  const cut = ({ start, length }) => file.subarray(start, start + length);
  const multipart = (ranges) =>
    Buffer.concat(
      ranges.flatMap((range) => [
        Buffer.from(
          `\r\n--b\r\nContent-Type: a/b\r\ncontent-range: bytes ${range.start}-${range.start + range.length - 1}/9\r\n\r\n`,
        ),
        cut(range),
      ]),
    );
  for (const [at, wanted] of fc.sample(extents, { seed: 1, numRuns: 30 }).entries()) {
    let singles = 0;
    const read = rangeReader({
      several: async (ranges) => partsOf(multipart(ranges).subarray(0, [Infinity, 999, 0][at % 3])),
      one: async (range) => ++singles && cut(range),
    });
    expect(Buffer.concat(await read(wanted)).equals(Buffer.concat(wanted.map(cut)))).toBe(true);
    if (at % 3 === 0 && coalesce(wanted, 256).length > 1) expect(singles).toBe(0);
  }
});

test('the latest of several folders goes by the name, and then by the folder', () => {
  const latest = (...paths) => latestOf(paths.map((path) => ({ path })))?.path;
  expect(latest('z/kiln-1.9.tgz', 'a/kiln-1.10.tgz', 'kiln-2/')).toBe('a/kiln-1.10.tgz');
  expect(latest('v1.10/kiln.tgz', 'v1.9/kiln.tgz', 'v2.0-rc1/kiln.tgz')).toBe('v1.10/kiln.tgz');
  expect(latest('nightly/kiln-3.tgz', 'a/kiln-2.0-rc1.tgz')).toBe('nightly/kiln-3.tgz');
  expect(latest()).toBeUndefined();
});
