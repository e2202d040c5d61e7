// Our decoders against the programs, on seeded inputs and options, and on damaged files.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Fault } from '../../client/source/bytes/fault.ts';
import { unpack } from '../../client/source/bytes/unpack.ts';
import { madeBy, memorySource, noise } from '../support/archives.js';
import { signal, unpacked } from '../support/read-archive.js';
import { expect, test } from '../support/test.js';

const SYSTEM = { tag: '@system' };
const SEED = 20_260_101;

const pack = (command, input) =>
  execFileSync('sh', ['-c', command], { input, maxBuffer: 2 ** 30, stdio: 'pipe' });

async function ours(packed, piece) {
  const parts = [];
  for await (const part of unpack(memorySource('a', packed, piece).stream(), signal))
    parts.push(part);
  return Buffer.concat(parts);
}

const TEXT = readFileSync(new URL(import.meta.url));
/** Dense in what the filters for x86 and ARM64 look for. */
const CALLS = [0xe8, 0xe9, 0, 0xff, 0xff, 0, 0x94, 0x97, 0x90, 0xb0, 0xeb, 1];

const stretch = fc
  .tuple(fc.nat(4), fc.oneof(fc.nat(40), fc.nat(3000), fc.nat(150_000)), fc.nat(255))
  .map(([kind, length, seed]) => {
    const random = noise(length, `${seed}`);
    if (kind === 0) return random;
    if (kind === 1) return Buffer.alloc(length, seed);
    if (kind === 2) return Buffer.alloc(length, TEXT.subarray(seed));
    return random.map((byte) =>
      kind === 3 ? CALLS[byte % CALLS.length] : Math.clz32(byte) + seed,
    );
  });
const content = fc.array(stretch, { maxLength: 6 }).map((parts) => Buffer.concat(parts));
const words = (...choices) =>
  fc.tuple(...choices.map((each) => fc.constantFrom(...each))).map((all) => all.join(' '));

const COMMANDS = {
  xz: words(
    ['xz'],
    ['-C none', '-C crc32', '-C crc64', '-C sha256'],
    ['', '--block-size=50000', '-T2 --block-size=20000'],
    ['', '--x86', '--x86=start=9', '--arm64', '--arm', '--delta=dist=3', '--delta=dist=256 --x86'],
    [
      '--lzma2=preset=0',
      '--lzma2=preset=6,dict=1MiB',
      '--lzma2=dict=4096,lc=0,lp=4,pb=4',
      '--lzma2=dict=64KiB,lc=4,pb=0',
    ],
  ),
  zstd: words(
    ['zstd -q'],
    ['--fast=3', '-1', '-7', '-16 --zstd=wlog=18,clog=16,hlog=16', '--zstd=wlog=10'],
    ['', '--no-check', '--long=27'],
  ),
  bzip2: words(['bzip2'], ['-1', '-9']),
  gzip: words(['gzip'], ['-1', '-9']),
};

for (const [codec, command] of Object.entries(COMMANDS)) {
  test(`${codec} gives what was packed, for joined streams in any pieces`, SYSTEM, async () => {
    const streams = fc.array(fc.tuple(command, content), { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(streams, fc.constantFrom(777, 70_000), async (all, piece) => {
      const packed = Buffer.concat(all.map(([line, bytes]) => pack(line, bytes)));
      return (await ours(packed, piece)).equals(Buffer.concat(all.map(([, bytes]) => bytes)));
    });
    await fc.assert(property, {
      seed: SEED,
      numRuns: codec === 'xz' || codec === 'zstd' ? 60 : 20,
      endOnFailure: true,
    });
  });

  test(`damaged ${codec} is refused, or gives the very bytes`, SYSTEM, async () => {
    const bytes = Buffer.concat([TEXT, Buffer.alloc(500), noise(200)]);
    const original = pack(`${codec} -1`, bytes);
    const change = fc.tuple(fc.integer({ min: 6, max: original.length - 1 }), fc.nat(255));
    const kinds = new Set();
    const property = fc.asyncProperty(
      fc.array(change, { maxLength: 3 }),
      fc.nat(2 * original.length),
      async (changes, end) => {
        const packed = Buffer.from(original).subarray(0, 6 + end);
        for (const [at, value] of changes) packed[at] = value;
        const outcome = await ours(packed).catch((error) => error);
        kinds.add(outcome.kind);
        return outcome instanceof Fault || outcome.equals(bytes);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 400 });
    expect([...kinds]).toEqual(expect.arrayContaining(['damaged', 'truncated']));
  });
}

test('Deflate64 gives what 7-Zip packed', SYSTEM, async () => {
  const property = fc.asyncProperty(content, async (bytes) => {
    const a = Buffer.concat([bytes, noise(60_000), noise(60_000)]);
    return (await unpacked('zip', madeBy('7zz a -tzip -mm=Deflate64 $OUT a', { a }))).a.equals(a);
  });
  await fc.assert(property, { seed: SEED, numRuns: 10, endOnFailure: true });
});

test('a history that has moved on still serves matches', SYSTEM, async () => {
  const bytes = Buffer.alloc(12e6, Buffer.concat([noise(40_001), TEXT]));
  for (const command of ['xz --lzma2=preset=1,dict=64KiB', 'zstd --zstd=wlog=17'])
    expect((await ours(pack(command, bytes))).equals(bytes), command).toBe(true);
});

test("zstd's matches reach back over 64 MiB", SYSTEM, async () => {
  const start = noise(1e6);
  const repeats = Array.from({ length: 50 }, (_, at) => [
    start.subarray(at * 19_001, at * 19_001 + 5000),
    noise(at),
  ]);
  const bytes = Buffer.concat([start, Buffer.alloc(70 * 2 ** 20), ...repeats.flat()]);
  expect((await ours(pack('zstd --long=27', bytes))).equals(bytes)).toBe(true);
});

test('a wrong checksum, a huge window and another filter are each named', SYSTEM, async () => {
  const flipped = (command, fromEnd) => {
    const packed = pack(command, 'words');
    packed[packed.length - fromEnd] ^= 1;
    return packed;
  };
  for (const [packed, kind] of [
    ...['crc32', 'crc64', 'sha256'].map((check) => [flipped(`xz -C ${check}`, 21), 'badChecksum']),
    [flipped('zstd', 1), 'badChecksum'],
    [flipped('bzip2', 2), 'badChecksum'],
    [pack('zstd --long=30', noise(300_000)), 'windowLimit'],
    [pack('xz --lzma2=preset=0,dict=384MiB', 'words'), 'windowLimit'],
    [pack('xz --sparc --lzma2', 'words'), 'unknownMethod'],
  ])
    await expect(ours(packed)).rejects.toMatchObject({ kind });
});
