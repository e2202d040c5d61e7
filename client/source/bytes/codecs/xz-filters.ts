// The filters that may stand before LZMA2. Those for machine code make the targets of calls absolute.
import { concat, viewOf } from '../chunks.ts';
import { Fault } from '../fault.ts';
import { type Decoding, requireThat } from './input.ts';

/** Restores bytes in place. `offset` is that of the first. Gives how many are done; the rest comes again. */
type Restore = (bytes: Uint8Array, offset: number) => number;

const isSignByte = (byte: number): boolean => (byte & 0xff) === 0 || (byte & 0xff) === 0xff;

/** CALL and JMP. `skipped` has a bit for each of the last three bytes that looked like one, and was left. */
function x86(): Restore {
  let [skipped, last] = [0, Number.NEGATIVE_INFINITY];
  return (bytes, offset) => {
    const view = viewOf(bytes);
    let at = 0;
    for (; at + 4 < bytes.length; at++) {
      if (((bytes[at] as number) & 0xfe) !== 0xe8) continue;
      const gap = offset + at - last;
      last = offset + at;
      skipped = gap > 3 ? 0 : (skipped << (gap - 1)) & 7;
      const back = 32 - Math.clz32(skipped);
      const isInsideOther =
        skipped && (skipped & (skipped - 1) || isSignByte(bytes[at + 4 - back] as number));
      if (isInsideOther || !isSignByte(bytes[at + 4] as number)) {
        skipped = (skipped << 1) | 1;
        continue;
      }
      const next = offset + at + 5;
      let target = (view.getInt32(at + 1, true) - next) | 0;
      if (skipped && isSignByte(target >> (24 - 8 * back)))
        target = ((target ^ (-1 >>> (8 * back))) - next) | 0;
      view.setInt32(at + 1, (target << 7) >> 7, true);
      at += 4;
    }
    return at;
  };
}

const byWords =
  (restore: (word: number, address: number) => number): Restore =>
  (bytes, offset) => {
    const view = viewOf(bytes);
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4)
      view.setInt32(at, restore(view.getInt32(at, true), offset + at), true);
    return at;
  };

/** BL */
const arm = (word: number, address: number): number =>
  word >>> 24 === 0xeb ? 0xeb000000 | ((word - ((address + 8) >>> 2)) & 0xffffff) : word;

/** BL, and ADRP within 512 MiB. */
function arm64(word: number, address: number): number {
  if (word >>> 26 === 0x25) return 0x94000000 | ((word - (address >>> 2)) & 0x3ffffff);
  if ((word & 0x9f000000) >>> 0 !== 0x90000000) return word;
  const stated = ((word >>> 29) & 3) | ((word >>> 3) & 0x1ffffc);
  if ((stated + 0x20000) & 0x1c0000) return word;
  const page = stated - (address >>> 12);
  const sign = -(page & 0x20000) & 0xe00000;
  return (word & 0x9000001f) | ((page & 3) << 29) | ((page & 0x3fffc) << 3) | sign;
}

function delta(distance: number): Restore {
  const earlier = new Uint8Array(256);
  return (bytes, offset) => {
    for (let at = 0; at < bytes.length; at++) {
      bytes[at] = (bytes[at] as number) + (earlier[(offset + at - distance) & 0xff] as number);
      earlier[(offset + at) & 0xff] = bytes[at] as number;
    }
    return bytes.length;
  };
}

const DELTA = 3;
const FOR_CODE: Record<number, () => Restore> = {
  4: x86,
  7: () => byWords(arm),
  10: () => byWords(arm64),
};
const OTHERS: Record<number, string> = {
  5: 'PowerPC',
  6: 'IA-64',
  8: 'ARM-Thumb',
  9: 'SPARC',
  11: 'RISC-V',
};

export function* filtered(id: number, properties: Uint8Array, inner: Decoding): Decoding {
  requireThat(id === DELTA ? properties.length === 1 : [0, 4].includes(properties.length));
  const restore = id === DELTA ? delta((properties[0] as number) + 1) : FOR_CODE[id]?.();
  if (!restore) throw new Fault('unknownMethod', `xz + ${OTHERS[id] ?? `#${id}`}`);
  let offset = properties.length === 4 ? viewOf(properties).getUint32(0, true) : 0;
  let rest = new Uint8Array();
  for (const output of inner) {
    if (!output) yield;
    else {
      // A copy, since the history must stay as it is.
      const bytes = concat([rest, output]);
      const done = restore(bytes, offset);
      offset += done;
      rest = bytes.subarray(done);
      yield bytes.subarray(0, done);
    }
  }
  yield rest;
}
