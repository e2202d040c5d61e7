import { decodeBytes } from '../../core/name-bytes.ts';

/** Names in two flat arrays, which cost few bytes an entry and move between threads at once. */
export interface Names {
  bytes: Uint8Array;
  /** Where each name starts in `bytes`, and where the last ends. */
  offsets: Uint32Array;
}

/** A name's bytes as Latin-1, one character a byte, so that such strings compare as bytes. */
export type RawName = string;

export const decodeRaw = (raw: RawName): string =>
  /[\x80-\xff]/.test(raw) ? decodeBytes(Buffer.from(raw, 'latin1')) : raw;

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);

/** `sized` may make the arrays longer than they need be. */
export function packNames(names: readonly RawName[], sized = (length: number) => length): Names {
  const offsets = new Uint32Array(sized(names.length) + 1);
  let end = 0;
  names.forEach(({ length }, at) => {
    end += length;
    offsets[at + 1] = end;
  });
  const bytes = new Uint8Array(sized(end));
  asBuffer(bytes).write(names.join(''), 'latin1');
  return { bytes, offsets };
}

/** Names in one piece of text. A longer piece would lie outside the heap, and outlast its thread. */
const PIECE = 2000;

/** Visits the names in the order of their rows. */
export function eachName(
  { bytes, offsets }: Names,
  visit: (raw: RawName, row: number) => void,
): void {
  const count = offsets.length - 1;
  for (let first = 0; first < count; first += PIECE) {
    const [start, end] = [offsets[first] as number, Math.min(first + PIECE, count)];
    const text = asBuffer(bytes).toString('latin1', start, offsets[end]);
    for (let row = first; row < end; row++)
      visit(
        text.slice((offsets[row] as number) - start, (offsets[row + 1] as number) - start),
        row,
      );
  }
}

export function decodeNames(packed: Names): string[] {
  const names = new Array<string>(packed.offsets.length - 1);
  eachName(packed, (raw, row) => {
    names[row] = decodeRaw(raw);
  });
  return names;
}

/** The names in these rows. */
export function pickNames({ bytes, offsets }: Names, rows: Uint32Array): Names {
  const ends = new Uint32Array(rows.length + 1);
  let end = 0;
  rows.forEach((row, at) => {
    end += (offsets[row + 1] as number) - (offsets[row] as number);
    ends[at + 1] = end;
  });
  const picked = new Uint8Array(end);
  let to = 0;
  // For so few bytes, a loop is faster than a view and a call.
  for (const row of rows) {
    const stop = offsets[row + 1] as number;
    for (let from = offsets[row] as number; from < stop; ) picked[to++] = bytes[from++] as number;
  }
  return { bytes: picked, offsets: ends };
}
