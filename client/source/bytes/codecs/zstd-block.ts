// A compressed block of Zstandard: its literals, and the sequences that mix them with matches.
import { viewOf } from '../chunks.ts';
import type { History } from './history.ts';
import { requireThat } from './input.ts';
import {
  BackwardBits,
  type FseTable,
  fseTable,
  type HuffmanTable,
  nextState,
  readFseTable,
  readHuffman,
  readHuffmanTable,
  singleSymbolTable,
} from './zstd-entropy.ts';

export const MAX_BLOCK = 2 ** 17;

const run = (count: number, value: number): number[] => Array(count).fill(value);

/** Each code stands for a base plus so many further bits. The ranges follow one another. */
function lengthCodes(first: number, bits: number[]): { bits: number[]; bases: number[] } {
  const bases = bits.map((_, code) =>
    bits.slice(0, code).reduce((sum, each) => sum + 2 ** each, first),
  );
  return { bits, bases };
}

const LITERAL_LENGTHS = lengthCodes(0, [
  ...run(16, 0),
  1,
  1,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  6,
  7,
  8,
  9,
  10,
  11,
  12,
  13,
  14,
  15,
  16,
]);
const MATCH_LENGTHS = lengthCodes(3, [
  ...run(32, 0),
  1,
  1,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  4,
  5,
  7,
  8,
  9,
  10,
  11,
  12,
  13,
  14,
  15,
  16,
]);

/** Literal lengths, offsets and match lengths, with their predefined tables. */
const FIELDS = [
  {
    maxLog: 9,
    codes: 36,
    preset: fseTable(
      [4, 3, ...run(11, 2), 1, 1, 1, ...run(9, 2), 3, 2, ...run(5, 1), ...run(4, -1)],
      6,
    ),
  },
  {
    maxLog: 8,
    codes: 32,
    preset: fseTable([...run(6, 1), 2, 2, 2, ...run(15, 1), ...run(5, -1)], 5),
  },
  {
    maxLog: 9,
    codes: 53,
    preset: fseTable([1, 4, 3, ...run(6, 2), ...run(37, 1), ...run(7, -1)], 6),
  },
];

/** How literals are stored, and how a table is given. */
const [PLAIN, REPEATED_BYTE, DESCRIBED] = [0, 1, 2];

/** What a block leaves to the next ones of its frame. */
export class BlockDecoder {
  huffman?: HuffmanTable;
  tables: FseTable[] = [];
  recent = [1, 4, 8];
  /** What is left of the block. */
  bytes: Uint8Array = new Uint8Array();

  take(length: number): Uint8Array {
    requireThat(length <= this.bytes.length);
    const taken = this.bytes.subarray(0, length);
    this.bytes = this.bytes.subarray(length);
    return taken;
  }

  number(length: number): number {
    return this.take(length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  readLiterals(): Uint8Array {
    const [head = 0] = this.bytes;
    const [kind, form] = [head & 3, (head >> 2) & 3];
    if (kind <= REPEATED_BYTE) {
      const length = form & 1 ? this.number(form === 1 ? 2 : 3) >> 4 : this.number(1) >> 3;
      return kind === PLAIN ? this.take(length) : new Uint8Array(length).fill(this.number(1));
    }
    const width = [10, 10, 14, 18][form] as number;
    const sizes = Math.floor(this.number((4 + 2 * width) / 8) / 16);
    const output = new Uint8Array(sizes % 2 ** width);
    let packed = this.take(Math.floor(sizes / 2 ** width));
    if (kind === DESCRIBED) {
      const [table, length] = readHuffmanTable(packed);
      this.huffman = table;
      packed = packed.subarray(length);
    }
    requireThat(this.huffman && (!form || packed.length > 6));
    if (!form) readHuffman(this.huffman, packed, output);
    else {
      // Four streams, after the lengths of the first three.
      const quarter = Math.ceil(output.length / 4);
      for (let [part, at] = [0, 6]; part < 4; part++) {
        const end = part < 3 ? at + viewOf(packed).getUint16(2 * part, true) : packed.length;
        readHuffman(
          this.huffman,
          packed.subarray(at, end),
          output.subarray(part * quarter, (part + 1) * quarter),
        );
        at = end;
      }
    }
    return output;
  }

  readTables(): void {
    const modes = this.number(1);
    for (const [at, { maxLog, codes, preset }] of FIELDS.entries()) {
      const mode = (modes >> (6 - 2 * at)) & 3;
      if (mode === PLAIN) this.tables[at] = preset;
      else if (mode === REPEATED_BYTE) {
        const code = this.number(1);
        requireThat(code < codes);
        this.tables[at] = singleSymbolTable(code);
      } else if (mode === DESCRIBED) {
        const [table, length] = readFseTable(this.bytes, maxLog, codes);
        this.tables[at] = table;
        this.take(length);
      }
    }
  }

  /** Values up to 3 name a recent distance, counted from the second where no literals come first. */
  distanceOf(value: number, literalLength: number): number {
    const { recent } = this;
    const index = value > 3 ? 4 : value - (literalLength ? 1 : 0);
    const distance =
      index === 4 ? value - 3 : index === 3 ? (recent[0] as number) - 1 : (recent[index] as number);
    if (index > 1) recent[2] = recent[1] as number;
    if (index > 0) recent[1] = recent[0] as number;
    recent[0] = distance;
    return distance;
  }

  /** Gives how many of the literals the sequences have used. */
  runSequences(count: number, literals: Uint8Array, history: History): number {
    this.readTables();
    const [ofLiterals, ofOffsets, ofMatches] = this.tables;
    requireThat(ofLiterals && ofOffsets && ofMatches);
    const stream = new BackwardBits(this.bytes);
    let literalState = stream.read(ofLiterals.log);
    let offsetState = stream.read(ofOffsets.log);
    let matchState = stream.read(ofMatches.log);
    const limit = history.end + MAX_BLOCK;
    let used = 0;
    for (let left = count; left > 0; left--) {
      requireThat(stream.left >= 0);
      const offsetBits = ofOffsets.symbols[offsetState] as number;
      const offset = ((1 << offsetBits) >>> 0) + stream.read(offsetBits);
      const matched = lengthOf(MATCH_LENGTHS, ofMatches.symbols[matchState] as number, stream);
      const copied = lengthOf(LITERAL_LENGTHS, ofLiterals.symbols[literalState] as number, stream);
      requireThat(used + copied <= literals.length && history.end + copied + matched <= limit);
      history.append(literals, used, copied);
      used += copied;
      history.repeat(this.distanceOf(offset, copied), matched);
      if (left === 1) break;
      literalState = nextState(ofLiterals, literalState, stream);
      matchState = nextState(ofMatches, matchState, stream);
      offsetState = nextState(ofOffsets, offsetState, stream);
    }
    requireThat(stream.left === 0);
    return used;
  }

  /** The history must have room for MAX_BLOCK. */
  decode(block: Uint8Array, history: History): void {
    this.bytes = block;
    const limit = history.end + MAX_BLOCK;
    const literals = this.readLiterals();
    let count = this.number(1);
    if (count === 255) count = this.number(2) + 0x7f00;
    else if (count >= 128) count = ((count - 128) << 8) + this.number(1);
    const rest = literals.subarray(count ? this.runSequences(count, literals, history) : 0);
    requireThat(history.end + rest.length <= limit);
    history.append(rest);
  }
}

const lengthOf = (codes: typeof MATCH_LENGTHS, code: number, stream: BackwardBits): number =>
  (codes.bases[code] as number) + stream.read(codes.bits[code] as number);
