// The checksums that may follow each block of an xz file.
import { sha256 } from '@noble/hashes/sha2.js';
import { crc32 } from '../../../../core/crc32.ts';
import { viewOf } from '../chunks.ts';
import { Fault } from '../fault.ts';

export interface Check {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

const littleEndian = (...words: number[]): Uint8Array =>
  Uint8Array.from(words.flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));

// CRC-64 in two halves. Table N holds the CRC of a byte that N zeros follow.
const [LOW, HIGH] = [new Int32Array(4 * 256), new Int32Array(4 * 256)];
for (let at = 0; at < LOW.length; at++) {
  let [low, high] = at < 256 ? [at, 0] : [LOW[at - 256] as number, HIGH[at - 256] as number];
  for (let bit = 0; bit < 8; bit++) {
    const isOdd = low & 1;
    low = ((low >>> 1) | (high << 31)) ^ (isOdd ? 0xd7870f42 : 0);
    high = (high >>> 1) ^ (isOdd ? 0xc96c5795 : 0);
  }
  [LOW[at], HIGH[at]] = [low, high];
}

const lookUp = (table: Int32Array, word: number): number =>
  (table[768 + (word & 0xff)] as number) ^
  (table[512 + ((word >> 8) & 0xff)] as number) ^
  (table[256 + ((word >> 16) & 0xff)] as number) ^
  (table[word >>> 24] as number);

function crc64(): Check {
  const sum = Int32Array.of(-1, -1);
  return {
    update(bytes) {
      const view = viewOf(bytes);
      let [low, high, at] = [sum[0] as number, sum[1] as number, 0];
      for (; at + 4 <= bytes.length; at += 4) {
        const word = low ^ view.getInt32(at, true);
        low = high ^ lookUp(LOW, word);
        high = lookUp(HIGH, word);
      }
      for (; at < bytes.length; at++) {
        const index = (low ^ (bytes[at] as number)) & 0xff;
        low = ((low >>> 8) | (high << 24)) ^ (LOW[index] as number);
        high = (high >>> 8) ^ (HIGH[index] as number);
      }
      sum.set([low, high]);
    },
    digest: () => littleEndian(...sum.map((word) => ~word)),
  };
}

function crc32Check(): Check {
  let sum = 0;
  return {
    update(bytes) {
      sum = crc32(bytes, sum);
    },
    digest: () => littleEndian(sum),
  };
}

const CHECKS: Record<number, () => Check> = {
  0: () => ({ update() {}, digest: () => new Uint8Array() }),
  1: crc32Check,
  4: crc64,
  10: () => sha256.create(),
};

export function checkOf(id: number): Check {
  const check = CHECKS[id]?.();
  if (!check) throw new Fault('unknownMethod', `xz + check #${id}`);
  return check;
}
