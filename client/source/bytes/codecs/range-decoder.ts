// LZMA's arithmetic decoder. `range` and `code` are unsigned 32-bit numbers, kept as signed ones.
import { viewOf } from '../chunks.ts';
import { requireThat } from './input.ts';

/** A probability is that of a 0, in 2048ths. Each bit moves it by a 32nd of what is left. */
const PROBABILITY_BITS = 11;
const CERTAIN = 2 ** PROBABILITY_BITS;
const ADAPTION_BITS = 5;

export const evenOdds = (length: number): Uint16Array => new Uint16Array(length).fill(CERTAIN / 2);

export class RangeDecoder {
  bytes: Uint8Array = new Uint8Array();
  at = 0;
  range = -1;
  code = 0;

  start(bytes: Uint8Array): void {
    requireThat(bytes.length >= 5 && bytes[0] === 0);
    this.bytes = bytes;
    this.at = 5;
    this.range = -1;
    this.code = viewOf(bytes).getInt32(1);
  }

  /** Takes a byte in when the range has narrowed to 24 bits. */
  widen(): void {
    if (this.range >>> 24) return;
    this.range <<= 8;
    this.code = (this.code << 8) | (this.bytes[this.at++] as number);
  }

  isFinished(): boolean {
    this.widen();
    return this.code === 0 && this.at === this.bytes.length;
  }

  bit(odds: Uint16Array, index: number): number {
    this.widen();
    const probability = odds[index] as number;
    const bound = Math.imul(this.range >>> PROBABILITY_BITS, probability);
    if (this.code >>> 0 < bound >>> 0) {
      this.range = bound;
      odds[index] = probability + ((CERTAIN - probability) >> ADAPTION_BITS);
      return 0;
    }
    this.range = (this.range - bound) | 0;
    this.code = (this.code - bound) | 0;
    odds[index] = probability - (probability >> ADAPTION_BITS);
    return 1;
  }

  /** A number whose bits each have odds that depend on the bits above them. */
  tree(odds: Uint16Array, start: number, bits: number): number {
    let node = 1;
    while (node >> bits === 0) node = (node << 1) | this.bit(odds, start + node);
    return node - (1 << bits);
  }

  /** The same from the lowest bit up. */
  reverseTree(odds: Uint16Array, start: number, bits: number): number {
    let [node, value] = [1, 0];
    for (let position = 0; position < bits; position++) {
      const bit = this.bit(odds, start + node);
      node = (node << 1) | bit;
      value |= bit << position;
    }
    return value;
  }

  /** Bits with even odds. */
  direct(bits: number): number {
    let value = 0;
    for (let left = bits; left > 0; left--) {
      this.widen();
      this.range >>>= 1;
      const bit = Number(this.code >>> 0 >= this.range);
      this.code = (this.code - (this.range & -bit)) | 0;
      value = (value << 1) | bit;
    }
    return value;
  }
}
