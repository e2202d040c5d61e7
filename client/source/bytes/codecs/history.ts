import { Fault } from '../fault.ts';

/** `xz -9` needs 64 MiB, and `zstd --long` 128 MiB. */
export const MAX_WINDOW = 256 * 2 ** 20;

/** No decoder writes more than this in one step. */
const MAX_STEP = 2 ** 21;

/** The latest output of a decoder, which a match may repeat. Its memory does not grow with the file. */
export class History {
  readonly size: number;
  readonly bytes: Uint8Array;
  /** Where the next byte goes. */
  end = 0;

  constructor(size: number) {
    if (size > MAX_WINDOW) throw new Fault('windowLimit', MAX_WINDOW);
    this.size = size;
    this.bytes = new Uint8Array(size + Math.max(size >>> 2, 2 * MAX_STEP));
  }

  /** An empty one of at least this size. A file may have thousands of frames, so `old` is used again. */
  static of(size: number, old?: History): History {
    return old && old.size >= size ? Object.assign(old, { end: 0 }) : new History(size);
  }

  /** Makes room for a step, and gives its start. `end` moves by a multiple of 16, on which LZMA relies. */
  reserve(length: number): number {
    if (this.end + length > this.bytes.length) {
      const dropped = (this.end - this.size) & ~15;
      this.bytes.copyWithin(0, dropped, this.end);
      this.end -= dropped;
    }
    return this.end;
  }

  append(source: Uint8Array, from = 0, length = source.length): void {
    const { bytes, end } = this;
    if (length > 32) bytes.set(source.subarray(from, from + length), end);
    else for (let at = 0; at < length; at++) bytes[end + at] = source[from + at] as number;
    this.end = end + length;
  }

  /** A match may overlap what it writes. */
  repeat(distance: number, length: number): void {
    const { bytes, end } = this;
    if (distance > end || distance < 1) throw new Fault('damaged');
    const from = end - distance;
    if (length > 32 && distance >= length) bytes.copyWithin(end, from, from + length);
    else for (let at = 0; at < length; at++) bytes[end + at] = bytes[from + at] as number;
    this.end = end + length;
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.end);
  }
}
