// Zstandard's two entropy codes, FSE and Huffman (RFC 8878, section 4).
import { viewOf } from '../chunks.ts';
import { requireThat } from './input.ts';

/** Zeros on both sides let a read start before the stream, and always take four bytes. */
const MARGIN_BYTES = 16;

const highestBit = (value: number): number => 31 - Math.clz32(value);

/** A stream that is read from its end, where a 1 marks the last bit. */
export class BackwardBits {
  view: DataView;
  /** The bits that have not been read. Below 0, more were read than there are. */
  left: number;

  constructor(bytes: Uint8Array) {
    const last = bytes.at(-1);
    requireThat(last);
    const padded = new Uint8Array(bytes.length + 2 * MARGIN_BYTES);
    padded.set(bytes, MARGIN_BYTES);
    this.view = viewOf(padded);
    this.left = 8 * (bytes.length - 1) + highestBit(last);
  }

  /** Up to 25 bits. */
  peek(count: number): number {
    const at = this.left - count + 8 * MARGIN_BYTES;
    return (this.view.getInt32(at >> 3, true) >>> (at & 7)) & ((1 << count) - 1);
  }

  read(count: number): number {
    if (count > 25) return this.read(count - 16) * 2 ** 16 + this.read(16);
    const value = this.peek(count);
    this.left -= count;
    return value;
  }
}

/** For each state: its symbol, and the next state as a base plus so many bits. */
export interface FseTable {
  log: number;
  symbols: Uint8Array;
  bits: Uint8Array;
  bases: Uint16Array;
}

/** `shares` of the table for each symbol. -1 stands for less than one state, and gets one at the end. */
export function fseTable(shares: number[], log: number): FseTable {
  const size = 1 << log;
  const symbols = new Uint8Array(size);
  let [free, state] = [size, 0];
  for (const [symbol, share] of shares.entries()) if (share < 0) symbols[--free] = symbol;
  for (const [symbol, share] of shares.entries()) {
    for (let left = share; left > 0; left--) {
      symbols[state] = symbol;
      do state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (state >= free && free > 0);
    }
  }
  const counts = shares.map(Math.abs);
  const [bits, bases] = [new Uint8Array(size), new Uint16Array(size)];
  for (const [at, symbol] of symbols.entries()) {
    const count = counts[symbol] as number;
    counts[symbol] = count + 1;
    bits[at] = log - highestBit(count);
    bases[at] = (count << (bits[at] as number)) - size;
  }
  return { log, symbols, bits, bases };
}

export const singleSymbolTable = (symbol: number): FseTable =>
  fseTable([...Array(symbol).fill(0), 1], 0);

export const nextState = ({ bases, bits }: FseTable, state: number, stream: BackwardBits): number =>
  (bases[state] as number) + stream.read(bits[state] as number);

/** Gives the table that is described at the start of `bytes`, and the length of that description. */
export function readFseTable(
  bytes: Uint8Array,
  maxLog: number,
  symbolCount: number,
): [FseTable, number] {
  let at = 0;
  function read(count: number): number {
    const word = bytes
      .subarray(at >> 3, (at >> 3) + 3)
      .reduceRight((sum, byte) => (sum << 8) | byte, 0);
    const value = (word >> (at & 7)) & ((1 << count) - 1);
    at += count;
    return value;
  }
  const log = read(4) + 5;
  requireThat(log <= maxLog);
  const shares: number[] = [];
  for (let left = 1 << log; left > 0; ) {
    // Values run up to `left + 1`. The codes that this leaves unused make the small ones a bit shorter.
    const width = highestBit(left + 1);
    const short = (2 << width) - 2 - left;
    const low = read(width);
    const share = (low >= short && read(1) ? low + (1 << width) - short : low) - 1;
    shares.push(share);
    left -= Math.abs(share);
    for (let zeros = 3; share === 0 && zeros === 3; ) {
      zeros = read(2);
      shares.push(...Array(zeros).fill(0));
    }
    requireThat(shares.length <= symbolCount && at <= 8 * bytes.length);
  }
  return [fseTable(shares, log), Math.ceil(at / 8)];
}

/** Two states take turns, until the stream has run out. */
function readPackedWeights(bytes: Uint8Array): number[] {
  const [table, length] = readFseTable(bytes, 6, 13);
  const stream = new BackwardBits(bytes.subarray(length));
  let [state, other] = [stream.read(table.log), stream.read(table.log)];
  const weights: number[] = [];
  do {
    requireThat(weights.length < 255);
    weights.push(table.symbols[state] as number);
    [state, other] = [other, nextState(table, state, stream)];
  } while (stream.left >= 0);
  return [...weights, table.symbols[state] as number];
}

/** Indexed by the next `log` bits. An entry is the code's length times 256, plus its byte. */
export interface HuffmanTable {
  log: number;
  entries: Uint16Array;
}

export function readHuffmanTable(bytes: Uint8Array): [HuffmanTable, number] {
  const [head = 0] = bytes;
  const count = head - 127;
  const length = 1 + (count > 0 ? Math.ceil(count / 2) : head);
  requireThat(length <= bytes.length);
  const body = bytes.subarray(1, length);
  const weights =
    count > 0
      ? [...body].flatMap((byte) => [byte >> 4, byte & 15]).slice(0, count)
      : readPackedWeights(body);
  // The last weight is the one that completes a power of two.
  const total = weights.reduce((sum, weight) => sum + ((1 << weight) >> 1), 0);
  const log = highestBit(total) + 1;
  const rest = (1 << log) - total;
  requireThat(total && log <= 11 && !(rest & (rest - 1)));
  weights.push(highestBit(rest) + 1);

  const entries = new Uint16Array(1 << log);
  for (let [weight, at] = [1, 0]; weight <= log; weight++) {
    for (let byte = weights.indexOf(weight); byte >= 0; byte = weights.indexOf(weight, byte + 1)) {
      entries.fill(((log + 1 - weight) << 8) | byte, at, at + (1 << (weight - 1)));
      at += 1 << (weight - 1);
    }
  }
  return [{ log, entries }, length];
}

export function readHuffman(
  { log, entries }: HuffmanTable,
  bytes: Uint8Array,
  output: Uint8Array,
): void {
  const stream = new BackwardBits(bytes);
  for (let at = 0; at < output.length && stream.left >= 0; at++) {
    const entry = entries[stream.peek(log)] as number;
    output[at] = entry;
    stream.left -= entry >> 8;
  }
  requireThat(stream.left === 0);
}
