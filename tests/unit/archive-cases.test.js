// Archives that are sound but unusual.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { legacyZip, madeBy, memorySource, pythonZip } from '../support/archives.js';
import { debCommand, rpmCommand } from '../support/packages.js';
import { archiveOf, bytesOf, membersOf, unpacked } from '../support/read-archive.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const SYSTEM = { tag: '@system' };

const listed = async (kind, bytes) => membersOf(await archiveOf(memorySource(`a.${kind}`, bytes)));
const texts = async (...args) =>
  Object.fromEntries(
    Object.entries(await unpacked(...args)).map(([path, bytes]) => [path, `${bytes}`]),
  );

/** A tar from Python statements, which call `add(name, type, stated size, data)`. It has no end blocks. */
const pythonTar = (statements) =>
  madeBy('python3 make.py', {
    'make.py': `import os, tarfile
out = open(os.environ['OUT'], 'wb')
def add(name, type, size, data=b'', mtime=5):
    info = tarfile.TarInfo(name); info.type, info.size, info.mtime = type, size, mtime
    out.write(info.tobuf(tarfile.GNU_FORMAT) + data + bytes(-len(data) % 512))
${statements}`,
  });

test(
  'a member that is added again has the name, and its hard link has its bytes',
  SYSTEM,
  async () => {
    const tar = madeBy('tar -cf $OUT a; printf new > a; ln a b; tar -rf $OUT a b', { a: 'old' });
    expect(await texts('tar', tar)).toEqual({ a: 'new', b: 'new', 'a (2)': 'old' });
  },
);

test(
  'no end blocks, an unknown type, an old folder with a size, and a time before 1970',
  SYSTEM,
  async () => {
    const tar = pythonTar(
      "add('d/', b'\\0', 512); add('d/a', b'Z', 1, b'a'); add('b', b'0', 1, b'b', -86400)",
    );
    expect(await texts('tar', tar)).toEqual({ 'd/a': 'a', b: 'b' });
    expect((await listed('tar', tar))[0].mtime).toBe('Wed, 31 Dec 1969 00:00:00 GMT');
  },
);

test("a global header's time holds until another takes it back", SYSTEM, async () => {
  const tar = pythonTar(`add('g', b'g', 12, b'12 mtime=60\\n'); add('a', b'0', 0)
add('g', b'g', 9, b'9 mtime=\\n'); add('b', b'0', 0)`);
  expect((await listed('tar', tar)).map(({ mtime }) => Date.parse(mtime))).toEqual([60_000, 5000]);
});

test(
  "a zip's NTFS time counts, and a Unicode name of an unknown version does not",
  SYSTEM,
  async () => {
    const zip = pythonZip(`import struct, zlib
info = zipfile.ZipInfo('old')
info.extra = struct.pack('<HHIHHQQQ', 10, 32, 0, 1, 24, (11644473600 + 1000000001) * 10**7, 0, 0)
info.extra += struct.pack('<HHBI', 0x7075, 8, 2, zlib.crc32(b'old')) + b'new'
z.writestr(info, '')`);
    expect(await listed('zip', zip)).toMatchObject([
      { name: 'old', mtime: 'Sun, 09 Sep 2001 01:46:41 GMT' },
    ]);
  },
);

test("the visitor's code page replaces the detected one", SYSTEM, async () => {
  expect(await texts('zip', legacyZip(['ê.txt'], 'cp850'), { chosen: 'ibm852' })).toEqual({
    'ł.txt': '',
  });
});

test('a zip of over 4 GiB without ZIP64 gives each member', SYSTEM, async () => {
  for (const sizes of [[3e9, 3e9], [5e9], [2e9, 9e9]]) {
    const path = join(scratch(), 'a.zip');
    const script = `import struct, zlib
out, records = open('${path}', 'wb'), b''
for at, size in enumerate([0, ${sizes.join(', 0, ')}, 0]):
    name, data = b'%d' % at, b'' if size else b'small %d' % at
    fields = struct.pack('<5H3I2H', 20, 0, 0, 0, 33, zlib.crc32(data), *[(size or len(data)) % 2**32] * 2, 1, 0)
    records += b'PK\\1\\2\\0\\0' + fields + bytes(10) + struct.pack('<I', out.tell() % 2**32) + name
    out.write(b'PK\\3\\4' + fields + name + data); out.seek(size, 1)
out.write(records + b'PK\\5\\6' + struct.pack('<4H2IH', 0, 0, at + 1, at + 1, len(records), out.tell() % 2**32, 0))`;
    madeBy('python3 make.py; : > $OUT', { 'make.py': script });
    const [file, { size }] = [openSync(path), statSync(path)];
    async function read(start, length) {
      const bytes = new Uint8Array(length);
      const count = readSync(file, bytes, 0, length, start < 0 ? size + start : start);
      return { bytes: bytes.subarray(0, count), size };
    }
    const members = await membersOf(await archiveOf({ name: 'a.zip', read }));
    for (const [at, member] of members.entries()) {
      if (at % 2) expect(member.size).toBe(sizes[at >> 1]);
      else expect(`${await bytesOf(member)}`).toBe(`small ${at}`);
    }
    closeSync(file);
  }
});

test("an image gives Rock Ridge's time, and a bare name has no dot", SYSTEM, async () => {
  const files = { readme: { content: 'a', mtime: 1e9 } };
  const image = madeBy('xorriso -as mkisofs -R -o $OUT .', files);
  // Other programs put the day of mastering into the record.
  image[image.indexOf('README.;1') - 15] = 120;
  expect(await listed('iso', image)).toMatchObject([{ mtime: 'Sun, 09 Sep 2001 01:46:40 GMT' }]);
  const bare = madeBy('xorriso -as mkisofs --norock -omit-version-number -o $OUT .', files);
  expect(await texts('iso', bare)).toEqual({ README: 'a' });
});

test('packages state their facts', SYSTEM, async () => {
  const about = async (kind, command) =>
    (await archiveOf(memorySource(`a.${kind}`, madeBy(command, { a: 'abc' })))).about;
  const common = { name: 'kiln', version: '1:2.0-3', summary: 'fires <b>pots</b>' };
  expect(await about('udeb', debCommand('xz'))).toEqual({
    ...common,
    architecture: 'all',
    description: 'The first paragraph goes on.\n\nThe second.',
    dependencies: ['dpkg (>= 1.17)', 'libc6 (>= 2.34)', 'clay | sand'],
    installedSize: 2 ** 21,
  });
  expect(await about('rpm', rpmCommand('w1.zstdio'))).toEqual({
    ...common,
    architecture: 'noarch',
    description: 'The first paragraph',
    dependencies: ['clay', 'glibc >= 2.34'],
    installedSize: 3,
  });
});

test("an rpm's file is checked against the digest in its header", SYSTEM, async () => {
  const rpm = madeBy(rpmCommand('w0.ufdio'), { a: 'some words' });
  rpm[rpm.indexOf('some words')] ^= 1;
  await expect(unpacked('rpm', rpm)).rejects.toMatchObject({ kind: 'badChecksum' });
});

test('of two pax headers before a member, only the second counts', SYSTEM, async () => {
  const tar = pythonTar(
    `add('x', b'x', 12, b'12 path=old\\n'); add('x', b'x', 11, b'11 mtime=7\\n'); add('a', b'0', 1, b'1')`,
  );
  expect(await texts('tar', tar)).toEqual({ a: '1' });
});

test("a zip's folder may be marked by its DOS attribute alone", SYSTEM, async () => {
  const zip = pythonZip(`info = zipfile.ZipInfo('d'); info.create_system, info.external_attr = 0, 16
z.writestr(info, ''); z.writestr('d/a', '1')`);
  expect(await texts('zip', zip)).toEqual({ 'd/a': '1' });
});
