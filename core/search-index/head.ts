// The start of an index, which says where its other parts lie.
import { concat } from '../concat-bytes.ts';
import { crc32 } from '../crc32.ts';
import { INDEX_VERSION, IndexError, TOTAL_NAMES, type Totals, totalsFrom } from './format.ts';
import { ROW_COUNT } from './grams.ts';
import { damaged, encodeRecord, MAX_RECORD_BYTES, type RecordReader } from './record.ts';

const MAGIC = new TextEncoder().encode('DIRLIGHT');
export const PREAMBLE_BYTES = 20;
export const CHECK_BYTES = 4;

/** A page of the guide has the first key of so many blocks. */
export const GUIDE_PAGE = 64;
/** Short rows share a piece, so that its check takes little room. */
const MIN_ROW_PIECE = 256;

/** Bytes of the file. */
export interface Extent {
  start: number;
  length: number;
}

export interface Preamble {
  /** Random for each build. It is in every check, so no piece of another build passes. */
  id: number;
  headLength: number;
}

export interface Head {
  /** When the reading of the folders began, in seconds since 1970. */
  time: number;
  totals: Totals;
  /** A small index has no rows, and is read whole. */
  hasRows: boolean;
  blockLengths: number[];
  guideLengths: number[];
  timesLength: number;
  bordersLength: number;
  /** The first key of each page of the guide. */
  guideKeys: string[];
  /** Digests of the nginx rules that the operator has vouched for. */
  vouched: string[];
}

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function encodePreamble({ id, headLength }: Preamble): Uint8Array {
  const bytes = concat([MAGIC, new Uint8Array(PREAMBLE_BYTES - MAGIC.length)]);
  [INDEX_VERSION, id, headLength].forEach((value, at) => {
    viewOf(bytes).setUint32(MAGIC.length + 4 * at, value, true);
  });
  return bytes;
}

export function decodePreamble(bytes: Uint8Array): Preamble {
  const isOurs = MAGIC.every((byte, at) => (bytes[at] ?? byte) === byte);
  if (!isOurs) throw new IndexError('foreign');
  if (bytes.length < PREAMBLE_BYTES) damaged();
  const field = (at: number): number => viewOf(bytes).getUint32(MAGIC.length + 4 * at, true);
  if (field(0) > INDEX_VERSION) throw new IndexError('laterVersion');
  if (field(0) < INDEX_VERSION || field(2) > MAX_RECORD_BYTES) damaged();
  return { id: field(1), headLength: field(2) };
}

/** A piece is its content and a check. `offset` is its place after the head, and -1 for the head itself. */
export function seal(content: Uint8Array, id: number, offset: number): Uint8Array {
  const piece = concat([content, new Uint8Array(CHECK_BYTES)]);
  viewOf(piece).setUint32(content.length, crc32(content, id ^ offset), true);
  return piece;
}

export function unseal(piece: Uint8Array, id: number, offset: number): Uint8Array {
  if (piece.length < CHECK_BYTES) damaged();
  const content = piece.subarray(0, -CHECK_BYTES);
  if (viewOf(piece).getUint32(content.length, true) !== crc32(content, id ^ offset)) damaged();
  return content;
}

export function encodeHead(head: Head): Uint8Array {
  const { time, totals, hasRows, blockLengths, guideLengths, timesLength, bordersLength } = head;
  const numbers = [time, ...TOTAL_NAMES.map((name) => totals[name])].concat(
    [Number(hasRows), blockLengths.length],
    blockLengths,
    guideLengths,
    [timesLength, bordersLength],
  );
  return encodeRecord(numbers, [...head.guideKeys, ...head.vouched]);
}

export function decodeHead(record: RecordReader): Head {
  const [time, totals] = [record.number(), totalsFrom(() => record.number())];
  const hasRows = record.number() > 0;
  const blockLengths = record.numbers(record.number());
  const guideLengths = record.numbers(Math.ceil(blockLengths.length / GUIDE_PAGE));
  const [timesLength, bordersLength] = [record.number(), record.number()];
  const [guideKeys, vouched] = [record.texts(guideLengths.length), record.texts()];
  const lengths = { blockLengths, guideLengths, timesLength, bordersLength };
  return { time, totals, hasRows, ...lengths, guideKeys, vouched };
}

export function rowShapeOf(blockCount: number): { rowBytes: number; rowsPerPiece: number } {
  const rowBytes = Math.ceil(blockCount / 8);
  return {
    rowBytes,
    rowsPerPiece: 2 ** Math.max(Math.ceil(Math.log2(MIN_ROW_PIECE / rowBytes)), 0),
  };
}

/** Where each piece lies, for a head that ends at `start`. */
export function layoutOf(head: Head, start: number) {
  let end = start;
  function next(length: number): Extent {
    if (length > MAX_RECORD_BYTES) damaged();
    end += length;
    return { start: end - length, length };
  }
  const [blocks, guide] = [head.blockLengths.map(next), head.guideLengths.map(next)];
  const [times, borders] = [next(head.timesLength), next(head.bordersLength)];
  const { rowBytes, rowsPerPiece } = rowShapeOf(blocks.length);
  const length = rowBytes * rowsPerPiece + CHECK_BYTES;
  return {
    blocks,
    guide,
    times,
    borders,
    /** The piece that holds a row, and where in it the row begins. */
    row: (row: number): Extent & { at: number } => ({
      start: end + Math.floor(row / rowsPerPiece) * length,
      length,
      at: (row % rowsPerPiece) * rowBytes,
    }),
    size: end + (head.hasRows ? (ROW_COUNT / rowsPerPiece) * length : 0),
  };
}

export type Layout = ReturnType<typeof layoutOf>;
