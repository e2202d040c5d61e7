// bzip2: Huffman codes, over move-to-front, over the Burrows-Wheeler transform, over runs of bytes.
// The libraries for it need Node's Buffer, and cannot wait for more input.
import { Fault } from '../fault.ts';
import { Bits, type Code, codeOf } from './bits.ts';
import { type Decoding, type Input, requireThat } from './input.ts';
import { codecOf, MAGIC_BYTES } from './table.ts';

const MARK = { block: '314159265359', end: '177245385090' };
/** Each selector chooses the code for so many symbols. */
const GROUP = 50;
/** More than the tables of a block, and than a group, can take. */
const [MAX_TABLE_BYTES, MAX_GROUP_BYTES] = [2 ** 16, 128];
const OUTPUT_BYTES = 2 ** 18;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? 0x04c11db7 : 0);
  return value;
});

function moveToFront(list: Uint8Array, index: number): number {
  const value = list[index] as number;
  for (let at = index; at > 0; at--) list[at] = list[at - 1] as number;
  list[0] = value;
  return value;
}

function readUsedBytes(bits: Bits): Uint8Array {
  const setIn = (mask: number): number[] =>
    [...Array(16).keys()].filter((at) => mask & (0x8000 >> at));
  return Uint8Array.from(
    setIn(bits.number(16)).flatMap((high) => setIn(bits.number(16)).map((low) => 16 * high + low)),
  );
}

/** The code of each group. */
function readCodes(bits: Bits, symbolCount: number): Code[] {
  const codeCount = bits.number(3);
  requireThat(codeCount >= 2 && codeCount <= 6);
  const order = Uint8Array.of(0, 1, 2, 3, 4, 5);
  const selectors = Array.from({ length: bits.number(15) }, () => {
    let index = 0;
    while (bits.bit()) requireThat(++index < codeCount);
    return moveToFront(order, index);
  });
  const codes = Array.from({ length: codeCount }, () => {
    let length = bits.number(5);
    const lengths = Array.from({ length: symbolCount }, () => {
      while (bits.bit()) length += bits.bit() ? -1 : 1;
      requireThat(length >= 1 && length <= 20);
      return length;
    });
    return codeOf(lengths);
  });
  return selectors.map((selector) => codes[selector] as Code);
}

/** The block as it was sorted. Symbols 0 and 1 are the digits of a run's length. */
class SortedBlock {
  readonly bytes: Uint8Array;
  /** For each position: where the next byte lies, times 256, plus its own byte. */
  readonly links: Uint32Array;
  length = 0;
  digit = 1;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.links = new Uint32Array(size);
  }

  /** False after the block's last symbol. */
  readGroup(bits: Bits, code: Code, recent: Uint8Array): boolean {
    for (let left = GROUP; left > 0; left--) {
      const symbol = bits.symbol(code);
      if (symbol > recent.length) return false;
      const count = symbol < 2 ? this.digit << symbol : 1;
      const byte = symbol < 2 ? (recent[0] as number) : moveToFront(recent, symbol - 1);
      const end = this.length + count;
      requireThat(end <= this.bytes.length);
      for (let at = this.length; at < end; at++) this.bytes[at] = byte;
      this.length = end;
      this.digit = symbol < 2 ? this.digit << 1 : 1;
    }
    return true;
  }

  /** Undoes the sorting, in place. */
  unsort(origin: number): Uint8Array {
    const { bytes, links, length } = this;
    requireThat(origin < length);
    const starts = new Uint32Array(257);
    for (let at = 0; at < length; at++) (starts[(bytes[at] as number) + 1] as number)++;
    for (let byte = 1; byte < 256; byte++) (starts[byte] as number) += starts[byte - 1] as number;
    for (let at = 0; at < length; at++) {
      const byte = bytes[at] as number;
      links[(starts[byte] as number)++] = (at << 8) | byte;
    }
    for (let at = 0, link = origin << 8; at < length; at++) {
      link = links[link >>> 8] as number;
      bytes[at] = link;
    }
    return bytes.subarray(0, length);
  }
}

/** After four equal bytes comes the count of further ones. Gives where in `runs` it has stopped, and the output. */
function expand(runs: Uint8Array, from: number, output: Uint8Array): [number, Uint8Array] {
  let [at, written] = [from, 0];
  while (at < runs.length && written < output.length - 260) {
    const byte = runs[at] as number;
    let count = 1;
    while (count < 4 && at + count < runs.length && runs[at + count] === byte) count++;
    at += count;
    if (count === 4) count += runs[at++] ?? 0;
    while (count-- > 0) output[written++] = byte;
  }
  return [at, output.subarray(0, written)];
}

function crcOf(bytes: Uint8Array, before: number): number {
  let crc = before;
  for (let at = 0; at < bytes.length; at++)
    crc = (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ (bytes[at] as number)] as number);
  return crc;
}

/** Gives the block's CRC. */
function* readBlock(bits: Bits, block: SortedBlock, output: Uint8Array): Decoding<number> {
  if (bits.bit()) throw new Fault('unknownMethod', 'bzip2 0.9.0');
  const origin = bits.number(24);
  const recent = readUsedBytes(bits);
  const codes = readCodes(bits, recent.length + 2);
  Object.assign(block, { length: 0, digit: 1 });
  for (let [group, goesOn] = [0, true]; goesOn; group++) {
    if (bits.input.available < MAX_GROUP_BYTES) yield* bits.input.has(MAX_GROUP_BYTES);
    const code = codes[group];
    requireThat(code);
    goesOn = block.readGroup(bits, code, recent);
  }
  const runs = block.unsort(origin);
  let crc = -1;
  for (let at = 0; at < runs.length; ) {
    const [next, bytes] = expand(runs, at, output);
    [at, crc] = [next, crcOf(bytes, crc)];
    yield bytes;
  }
  return ~crc >>> 0;
}

export function* bzip2(input: Input): Decoding {
  const [bits, output] = [new Bits(input, 'highFirst'), new Uint8Array(OUTPUT_BYTES)];
  const block = new SortedBlock(900_000);
  // As for bzip2 itself, what is no further stream is ignored.
  do {
    yield* input.take(4);
    for (let [sum, isOver] = [0, false]; !isOver; ) {
      yield* input.has(MAX_TABLE_BYTES);
      const mark = bits.number(24).toString(16) + bits.number(24).toString(16);
      const stated = bits.number(32);
      isOver = mark === MARK.end;
      requireThat(isOver || mark === MARK.block);
      if (stated !== (isOver ? sum : yield* readBlock(bits, block, output)))
        throw new Fault('badChecksum');
      sum = (((sum << 1) | (sum >>> 31)) ^ stated) >>> 0;
    }
    bits.toWholeByte();
  } while ((yield* input.has(MAGIC_BYTES)) && codecOf(input.bytes.subarray(input.at)) === 'bzip2');
}
