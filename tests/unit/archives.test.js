import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Fault } from '../../client/source/bytes/fault.ts';
import { unpackedSource } from '../../client/source/bytes/inner-sources.ts';
import { unpack } from '../../client/source/bytes/unpack.ts';
import { CONTENT, legacyZip, madeBy, memorySource, noise, pythonZip } from '../support/archives.js';
import { debCommand, rpmCommand } from '../support/packages.js';
import { signal, unpacked } from '../support/read-archive.js';
import { expect, test } from '../support/test.js';

const base64Of = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, content]) => [path, Buffer.from(content).toString('base64')]),
  );
const ISO = 'xorriso -as mkisofs -o $OUT';

/** Plain tar is a base tool. The other commands need a package, or an option of GNU's. */
const tagsFor = (command) => ({ tag: /^tar (?!.*(?:gnu|split))/.test(command) ? [] : '@system' });

for (const [kind, command] of [
  ['zip', 'zip -qr $OUT .'],
  ['zip', 'zip -qr -0 -fz $OUT .'],
  ['zip', 'zip -qr - . | cat > $OUT'],
  [
    'zip',
    'zip -qr ../$$.zip . && echo "a comment" | zip -qz ../$$.zip && cat $(command -v cat) ../$$.zip > $OUT && rm ../$$.zip',
  ],
  ['zip', 'python3 -m zipfile -c $OUT *'],
  ['tar', 'tar --format=gnu -cf $OUT .'],
  ['tar', 'tar --format=pax -cf $OUT *'],
  ['tgz', 'tar --format=pax -czf $OUT .'],
  ['txz', 'tar --format=gnu -cJf $OUT .'],
  ['tbz2', 'tar --format=gnu -cjf $OUT .'],
  ['pkg.tar.zst', 'tar --format=gnu --zstd -cf $OUT .'],
  ['tar.gz', 'tar --format=gnu -cJf $OUT .'],
  ...['Deflate64', 'BZip2', 'xz'].map((method) => ['zip', `7zz a -tzip -mm=${method} $OUT .`]),
  ['tgz', 'tar -c . | split -b 300000 --filter=gzip > $OUT'],
  ['tar', 'python3 -m tarfile -c $OUT *'],
  ['iso', `${ISO} -R .`],
  ['iso', `${ISO} -R -J -rr_reloc_dir '' .`],
]) {
  test(`every byte of a .${kind} is read from: ${command}`, tagsFor(command), async () => {
    expect(base64Of(await unpacked(kind, madeBy(command)))).toEqual(base64Of(CONTENT));
  });
}

test('an image with only Joliet, or with neither, has its own names', {
  tag: '@system',
}, async () => {
  const files = { 'Größe a.txt': 'a', 'sub/b': 'b' };
  expect(base64Of(await unpacked('iso', madeBy(`${ISO} --norock -J .`, files)))).toEqual(
    base64Of(files),
  );
  expect(
    Object.keys(await unpacked('iso', madeBy(`${ISO} --norock .`, { 'a.txt': '', 'sub/b': '' }))),
  ).toEqual(['A.TXT', 'SUB/B']);
});

test('links', { tag: '@system' }, async () => {
  const linked = (command) =>
    madeBy(`ln a b; ln -s ../x/y c; ln -s /etc d; ${command}`, { a: 'same' });
  const expected = { a: Buffer.from('same'), b: Buffer.from('same'), c: '../x/y', d: '/etc' };
  expect(await unpacked('tar', linked('tar -cf $OUT .'))).toEqual(expected);
  expect(await unpacked('iso', linked(`${ISO} -R .`))).toEqual(expected);
});

test('names that climb, start at the root or come twice stay text', {
  tag: '@system',
}, async () => {
  const names = ['../../evil', '/etc/passwd', 'a/../b', 'twice.txt', 'twice.txt'];
  const zip = pythonZip(
    `for name in ${JSON.stringify(names)}: z.writestr(zipfile.ZipInfo(name), name)`,
  );
  expect(Object.keys(await unpacked('zip', zip))).toEqual([...names.slice(0, 4), 'twice (2).txt']);
});

for (const [encoding, names] of Object.entries({
  cp437: ['Größe.txt', 'Café/über.txt'],
  cp850: ['Apresentação.txt'],
  cp852: ['Załącznik.txt'],
  cp857: ['Başvuru/öğrenci ışık.txt'],
  cp720: ['تقرير السنة.txt'],
  cp866: ['Документы/отчёт за год.txt'],
  shift_jis: ['資料/はじめに.txt', '表示.txt'],
  gbk: ['文档/安装说明.txt'],
})) {
  test(`a zip's names in ${encoding}`, { tag: '@system' }, async () => {
    const zip = legacyZip(names, encoding);
    expect(Object.keys(await unpacked('zip', zip)).sort()).toEqual(names.toSorted());
  });
}

const patched = (bytes, at, ...values) =>
  Buffer.concat([bytes.subarray(0, at), Buffer.from(values), bytes.subarray(at + values.length)]);

test('each fault has its name', { tag: '@system' }, async () => {
  const small = { a: 'some words, some words, some words' };
  const stored = madeBy('zip -q0X $OUT a', small);
  const lying = pythonZip("z.writestr('a', bytes(10**7))");
  const tgz = madeBy('tar -czf $OUT .');
  for (const [kind, bytes, fault] of [
    ['zip', madeBy('zip -q -P secret $OUT a', small), 'encrypted'],
    ['zip', pythonZip("z.writestr('a', 'a', zipfile.ZIP_LZMA)"), 'unknownMethod'],
    ['zip', stored.subarray(0, -30), 'truncated'],
    ['zip', patched(stored, 35, 0), 'badChecksum'],
    ['zip', patched(lying, lying.lastIndexOf('PK\x01\x02') + 24, 9, 0, 0, 0), 'damaged'],
    ['zip', noise(5000), 'damaged'],
    ['tgz', tgz.subarray(0, 600_000), 'truncated'],
    ['tgz', patched(tgz, tgz.length - 8, 1, 2, 3, 4), 'damaged'],
    ['tar', madeBy('tar -cf $OUT noise.bin').subarray(0, 600_000), 'truncated'],
    ['tar', noise(5000), 'damaged'],
    ['iso', madeBy(`${ISO} .`, small).subarray(0, 60_000), 'truncated'],
    ['iso', noise(50_000), 'damaged'],
  ])
    await expect(unpacked(kind, bytes), `${kind} ${fault}`).rejects.toMatchObject({ kind: fault });
});

test('joined gzip members are read in any pieces, and any part of them', async () => {
  const parts = ['one ', '', 'two '.repeat(30_000), 'three'];
  const packed = Buffer.concat([...parts.map((part) => gzipSync(part)), Buffer.alloc(9)]);
  const whole = parts.join('');
  const range = fc.tuple(
    fc.integer({ min: -50, max: whole.length }),
    fc.integer({ min: 1, max: 70_000 }),
  );
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 40 }),
    fc.array(range, { maxLength: 4 }),
    async (piece, ranges) => {
      const outer = memorySource('a.gz', packed, piece);
      const source = unpackedSource({ name: 'a' }, () => unpack(outer.stream(), signal), signal);
      for (const [start, length] of ranges) {
        const { bytes } = await source.read(start, start < 0 ? -start : length);
        expect(`${Buffer.from(bytes)}`).toBe(
          start < 0 ? whole.slice(start) : whole.slice(start, start + length),
        );
      }
    },
  );
  await fc.assert(property, { seed: 20_260_101, numRuns: 60 });
});

const SMALL = {
  'a.txt': 'words '.repeat(20),
  [`sub/${'é'.repeat(110)}`]: 'b',
  link: { link: 'a.txt' },
};

for (const [name, command, from = 0] of [
  ['zip', 'zip -qr -fz $OUT .'],
  ['tar', 'tar --format=pax -cf $OUT .'],
  ['tgz', 'tar -czf $OUT .'],
  ['iso', `${ISO} -R -J -no-pad .`, 32_768],
  ['deb', debCommand('none')],
  ['rpm', rpmCommand('w0.ufdio')],
]) {
  test(`a damaged ${name} is read or refused, and nothing else`, tagsFor(command), async () => {
    const original = madeBy(command, SMALL);
    const used = [...original.keys()].filter((at) => at >= from && original[at]);
    const change = fc.tuple(
      fc.nat(used.length - 1),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 255)),
    );
    const outcomes = new Set();
    const property = fc.asyncProperty(
      fc.array(change, { maxLength: 6 }),
      fc.option(fc.nat(original.length), { freq: 2 }),
      async (changes, end) => {
        const bytes = Buffer.from(original).subarray(0, end % 2 ? end : undefined);
        for (const [at, value] of changes) bytes[used[at]] = value;
        const outcome = await unpacked(name, bytes).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(Fault);
        outcomes.add(outcome.kind ?? 'read');
      },
    );
    await fc.assert(property, { seed: 20_260_101, numRuns: 500 });
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'damaged']));
  });
}
