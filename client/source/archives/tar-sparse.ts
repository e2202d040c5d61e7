// A sparse member stores only its stretches of data, with a map of where they belong.
import type { ByteSource } from '../bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import type { Extent } from '../bytes/inner-sources.ts';
import { bytesAt } from '../bytes/pieces.ts';
import { BLOCK, numberAt, takeAll, textAt } from './tar-fields.ts';

const MAX_STRETCHES = 100_000;
const ZEROS_BYTES = 2 ** 20;

export interface Sparse {
  stretches: Extent[];
  /** With its holes. */
  size: number;
}

function requireFew(count: number): void {
  if (count > 2 * MAX_STRETCHES) throw new Fault('tooComplex');
}

/** GNU's own format has four pairs in the header, and 21 in each block that goes on from it. */
export async function readGnuMap(header: Uint8Array, reader: ChunkReader): Promise<number[]> {
  const numbers: number[] = [];
  for (let [block, at, end] = [header, 386, 482]; ; [at, end] = [0, 504]) {
    for (; at < end && block[at]; at += 24)
      numbers.push(numberAt(block, at, 12), numberAt(block, at + 12, 12));
    requireFew(numbers.length);
    if (!block[end]) return numbers;
    block = await takeAll(reader, BLOCK);
  }
}

/** Version 1.0 of the pax format has a count and the pairs before the data, one number on each line. */
export async function readDataMap(reader: ChunkReader): Promise<number[]> {
  const numbers: number[] = [];
  for (let rest = ''; !(numbers.length > 2 * (numbers[0] ?? 0)); ) {
    const lines = (rest + textAt(await takeAll(reader, BLOCK), 0, BLOCK)).split('\n');
    rest = lines.pop() ?? '';
    if (!lines.length) throw new Fault('damaged');
    numbers.push(...lines.map(Number));
    requireFew(numbers.length);
  }
  return numbers.slice(1, 1 + 2 * (numbers[0] as number));
}

/** `numbers` are offsets and lengths in turn. Undefined where they do not fit the sizes. */
export function sparseOf(numbers: number[], size: number, storedSize: number): Sparse | undefined {
  const stretches: Extent[] = [];
  let [end, stored] = [0, 0];
  for (let at = 0; at < numbers.length; at += 2) {
    const [start = Number.NaN, length = Number.NaN] = numbers.slice(at, at + 2);
    if (!(start >= end && length >= 0 && Number.isSafeInteger(start + length))) return undefined;
    stretches.push({ start, length });
    [end, stored] = [start + length, stored + length];
  }
  return Number.isSafeInteger(size) && end <= size && stored === storedSize
    ? { stretches, size }
    : undefined;
}

function* zeros(length: number): Iterable<Uint8Array> {
  for (let left = length; left > 0; left -= ZEROS_BYTES)
    yield new Uint8Array(Math.min(left, ZEROS_BYTES));
}

/** The file that `stored` stands for, with zeros in its holes. */
export function withHoles(stored: ByteSource, { stretches, size }: Sparse): ByteSource {
  return {
    ...stored,
    size,
    async read(wanted, length, signal) {
      const from = wanted < 0 ? Math.max(size + wanted, 0) : wanted;
      const bytes = new Uint8Array(Math.max(Math.min(length, size - from), 0));
      let passed = 0;
      for (const { start, length: own } of stretches) {
        const [begin, end] = [Math.max(from, start), Math.min(from + bytes.length, start + own)];
        if (begin < end)
          bytes.set(
            await bytesAt(stored, passed + begin - start, end - begin, signal),
            begin - from,
          );
        passed += own;
      }
      return { bytes, size };
    },
    async *stream(signal): Chunks {
      const reader = new ChunkReader(stored.stream(signal));
      try {
        let end = 0;
        for (const { start, length } of stretches) {
          yield* zeros(start - end);
          yield* reader.pass(length);
          end = start + length;
        }
        // The stored bytes may still fail their checks.
        await reader.isAtEnd();
        yield* zeros(size - end);
      } finally {
        reader.close();
      }
    },
  };
}
