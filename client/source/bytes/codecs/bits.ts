// Bits and canonical Huffman codes, for bzip2 and Deflate64. Callers wait for enough input first.
import { Fault } from '../fault.ts';
import { type Input, requireThat } from './input.ts';

const MAX_CODE_BITS = 20;

export interface Code {
  /** How many codes there are of each length. */
  counts: Uint16Array;
  /** In the order of their codes. */
  symbols: Uint16Array;
}

/** A length of 0 means that a symbol is not used. */
export function codeOf(lengths: number[]): Code {
  const counts = new Uint16Array(MAX_CODE_BITS + 1);
  for (const length of lengths) counts[length] = (counts[length] as number) + 1;
  const symbols = Uint16Array.from([...lengths.keys()].filter((symbol) => lengths[symbol]));
  return {
    counts,
    symbols: symbols.sort((a, b) => (lengths[a] as number) - (lengths[b] as number) || a - b),
  };
}

export class Bits {
  readonly input: Input;
  readonly isHighFirst: boolean;
  byte = 0;
  /** How many bits of `byte` are unread. */
  left = 0;

  constructor(input: Input, order: 'highFirst' | 'lowFirst') {
    this.input = input;
    this.isHighFirst = order === 'highFirst';
  }

  bit(): number {
    if (!this.left) {
      const { input } = this;
      if (input.at >= input.bytes.length) throw new Fault('truncated');
      this.byte = input.bytes[input.at++] as number;
      this.left = 8;
    }
    this.left--;
    return (this.byte >> (this.isHighFirst ? this.left : 7 - this.left)) & 1;
  }

  /** Up to 32 bits. */
  number(count: number): number {
    let value = 0;
    for (let at = 0; at < count; at++)
      value |= this.bit() << (this.isHighFirst ? count - 1 - at : at);
    return value >>> 0;
  }

  /** `code` counts from the first code of the length reached. */
  symbol({ counts, symbols }: Code): number {
    for (let length = 1, code = 0, passed = 0; ; length++) {
      requireThat(length <= MAX_CODE_BITS);
      const count = counts[length] as number;
      code = (code << 1) | this.bit();
      if (code < count) return symbols[passed + code] as number;
      code -= count;
      passed += count;
    }
  }

  toWholeByte(): void {
    this.left = 0;
  }
}
