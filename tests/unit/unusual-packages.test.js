import { createHash } from 'node:crypto';
import { scanDeb } from '../../client/source/archives/deb.ts';
import { MemberTree } from '../../client/source/archives/member-tree.ts';
import { openRpm } from '../../client/source/archives/rpm.ts';
import { readWhole } from '../../client/source/bytes/pieces.ts';
import { SYSTEM_TAG } from '../../scripts/tools/tools.mjs';
import { madeBy, memorySource, noise } from '../support/archives.js';
import { debCommand, rpmCommand } from '../support/packages.js';
import { expect, test } from '../support/test.js';

const { signal } = new AbortController();
const FILES = { 'a.bin': Buffer.concat([noise(90_000), Buffer.alloc(200_000, 'clay')]) };

async function bytesIn(archive) {
  const [file] = await archive.list('opt/kiln/');
  return Buffer.from(await readWhole(file.open('a.bin', signal), 2 ** 20, signal));
}

const opened = (bytes) => openRpm(memorySource('a.rpm', bytes), signal);

/** Changes an RPM's main header in place, and then the digest that its signature has of that. */
function edited(rpm, change) {
  const endOf = (start) =>
    start + 16 + 16 * rpm.readUInt32BE(start + 8) + rpm.readUInt32BE(start + 12);
  const start = 8 * Math.ceil(endOf(96) / 8);
  const header = rpm.subarray(start, endOf(start));
  const digest = () => createHash('sha256').update(header).digest('hex');
  const at = rpm.indexOf(digest());
  const count = header.readUInt32BE(8);
  const entryOf = (tag) =>
    Array.from({ length: count }, (_, index) => 16 + 16 * index).find(
      (offset) => header.readUInt32BE(offset) === tag,
    );
  change(header, entryOf, (tag) => 16 + 16 * count + header.readUInt32BE(entryOf(tag) + 8));
  rpm.write(digest(), at);
  return rpm;
}

test('an RPM is checked with the hash that it names', { tag: SYSTEM_TAG }, async () => {
  const hash = (name) => createHash(name).update(FILES['a.bin']).digest('hex');
  const naming = (algorithm, digest) =>
    opened(
      edited(madeBy(rpmCommand('w1.gzdio'), FILES), (header, _, dataOf) => {
        header.writeUInt32BE(algorithm, dataOf(5011));
        header.write(hash(digest), header.indexOf(hash('sha256')));
      }),
    );
  expect((await bytesIn(await naming(12, 'sha3-256'))).equals(FILES['a.bin'])).toBe(true);
  await expect(bytesIn(await naming(12, 'sha256'))).rejects.toMatchObject({ kind: 'badChecksum' });
  await expect(bytesIn(await naming(99, 'sha256'))).rejects.toMatchObject({ kind: 'cannotDecode' });
});

test('a binary RPM that names no source keeps its architecture', { tag: SYSTEM_TAG }, async () => {
  const rpm = edited(madeBy(rpmCommand('w1.gzdio'), FILES), (header, entryOf) =>
    header.writeUInt32BE(1043, entryOf(1044)),
  );
  expect((await opened(rpm)).about.architecture).toBe('noarch');
  // The lead's type
  rpm[7] = 1;
  expect((await opened(rpm)).about.architecture).toBe('src');
});

test('packages in LZMA are read, and one that is cut off is called so', {
  tag: SYSTEM_TAG,
}, async () => {
  const rpm = madeBy(rpmCommand('w1.lzdio'), FILES);
  expect((await bytesIn(await opened(rpm))).equals(FILES['a.bin'])).toBe(true);
  await expect(bytesIn(await opened(rpm.subarray(0, -9000)))).rejects.toMatchObject({
    kind: 'truncated',
  });

  const plain = madeBy(debCommand('none'), FILES);
  const at = plain.indexOf('data.tar ');
  const packed = madeBy('xz --format=lzma < data > $OUT', { data: plain.subarray(at + 60) });
  const deb = Buffer.concat([plain.subarray(0, at + 60), packed]);
  deb.write('data.tar.lzma', at);
  deb.write(`${packed.length}`.padEnd(10), at + 48);
  const tree = new MemberTree();
  await scanDeb(memorySource('a.deb', deb), {
    tree,
    signal,
    progress: { fetched: 0, position: 0 },
  });
  expect(tree.about.summary).toBe('fires <b>pots</b>');
  expect((await bytesIn(tree)).equals(FILES['a.bin'])).toBe(true);
});
