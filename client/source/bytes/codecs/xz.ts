// The .xz container, as "The .xz File Format" lays it out. The libraries for it need WebAssembly.

import { crc32 } from '../../../../core/crc32.ts';
import { viewOf } from '../chunks.ts';
import { Fault } from '../fault.ts';
import { History } from './history.ts';
import { type Decoding, Input, requireThat } from './input.ts';
import { dictionarySize, lzma2 } from './lzma2.ts';
import { codecOf } from './table.ts';
import { type Check, checkOf } from './xz-checks.ts';
import { filtered } from './xz-filters.ts';

const LZMA2 = 0x21;
const FLAG = { filters: 3, reserved: 0x3c, packedSize: 0x40, size: 0x80 };
const [HEADER_BYTES, FOOTER_BYTES] = [12, 12];
const FOOTER_MAGIC = 0x595a;

/** What the index repeats of a stream's blocks. Sums keep the memory the same for any number of them. */
interface Totals {
  count: number;
  packed: number;
  size: number;
}

const hasCrc = (bytes: Uint8Array, start: number, end: number, at: number): boolean =>
  crc32(bytes.subarray(start, end)) === viewOf(bytes).getUint32(at, true);

/** Seven bits in each byte, the lowest first. */
function* readNumber(
  input: Input,
  seen?: (byte: Uint8Array) => void,
): Generator<undefined, number> {
  for (let [value, shift] = [0, 0]; shift < 63; shift += 7) {
    const byte = yield* input.take(1);
    seen?.(byte);
    value += ((byte[0] as number) & 0x7f) * 2 ** shift;
    if ((byte[0] as number) < 0x80) return value;
  }
  throw new Fault('damaged');
}

function* readPadding(input: Input, start: number): Generator<undefined, Uint8Array> {
  const padding = yield* input.take((start - input.position) & 3);
  requireThat(padding.every((byte) => !byte));
  return padding;
}

function* readBlockHeader(input: Input) {
  const bytes = yield* input.take(4 * ((input.bytes[input.at] as number) + 1));
  const end = bytes.length - 4;
  requireThat(hasCrc(bytes, 0, end, end));
  const fields = new Input();
  for (const chunk of [bytes.subarray(1, end), undefined]) fields.push(chunk);
  const flags = yield* fields.number(1);
  requireThat(!(flags & FLAG.reserved));
  const packedSize = flags & FLAG.packedSize ? yield* readNumber(fields) : undefined;
  const size = flags & FLAG.size ? yield* readNumber(fields) : undefined;
  const filters: { id: number; properties: Uint8Array }[] = [];
  while (filters.length <= (flags & FLAG.filters)) {
    const id = yield* readNumber(fields);
    filters.push({ id, properties: yield* fields.take(yield* readNumber(fields)) });
  }
  return { packedSize, size, filters };
}

function* readBlock(input: Input, check: Check, totals: Totals, old?: History): Decoding<History> {
  const start = input.position;
  const stated = yield* readBlockHeader(input);
  const last = stated.filters.pop();
  requireThat(last?.id === LZMA2 && last.properties.length === 1);
  const history = History.of(dictionarySize(last.properties[0] as number), old);
  const outputs = stated.filters.reduceRight(
    (inner, { id, properties }) => filtered(id, properties, inner),
    lzma2(input, history),
  );
  const dataStart = input.position;
  let size = 0;
  for (const output of outputs) {
    if (output) check.update(output);
    size += output?.length ?? 0;
    yield output;
  }
  const end = input.position;
  requireThat((stated.size ?? size) === size);
  requireThat((stated.packedSize ?? end - dataStart) === end - dataStart);
  yield* readPadding(input, start);
  const digest = check.digest();
  const stored = yield* input.take(digest.length);
  if (!digest.every((byte, at) => byte === stored[at])) throw new Fault('badChecksum');
  totals.count++;
  totals.packed += end - start + digest.length;
  totals.size += size;
  return history;
}

/** Gives its length. */
function* readIndex(input: Input, totals: Totals): Generator<undefined, number> {
  const start = input.position;
  let crc = 0;
  const seen = (bytes: Uint8Array): void => {
    crc = crc32(bytes, crc);
  };
  seen(yield* input.take(1));
  requireThat((yield* readNumber(input, seen)) === totals.count);
  let [packed, size] = [0, 0];
  for (let left = totals.count; left > 0; left--) {
    packed += yield* readNumber(input, seen);
    size += yield* readNumber(input, seen);
  }
  seen(yield* readPadding(input, start));
  requireThat(packed === totals.packed && size === totals.size && (yield* input.number(4)) === crc);
  return input.position - start;
}

function* readStream(input: Input, old?: History): Decoding<History | undefined> {
  const header = yield* input.take(HEADER_BYTES);
  requireThat(codecOf(header) === 'xz' && hasCrc(header, 6, 8, 8));
  const flags = viewOf(header).getUint16(6);
  const totals = { count: 0, packed: 0, size: 0 };
  let history = old;
  // The index starts with a zero, where a block has the length of its header.
  while ((yield* input.has(1)) && input.bytes[input.at])
    history = yield* readBlock(input, checkOf(flags), totals, history);
  const indexBytes = yield* readIndex(input, totals);
  const footer = yield* input.take(FOOTER_BYTES);
  const view = viewOf(footer);
  requireThat(hasCrc(footer, 4, 10, 0) && 4 * (view.getUint32(4, true) + 1) === indexBytes);
  requireThat(view.getUint16(8) === flags && view.getUint16(10) === FOOTER_MAGIC);
  return history;
}

export function* xz(input: Input): Decoding {
  let history: History | undefined;
  do {
    history = yield* readStream(input, history);
    while ((yield* input.has(1)) && !input.bytes[input.at]) requireThat(!(yield* input.number(4)));
  } while (input.available);
}
