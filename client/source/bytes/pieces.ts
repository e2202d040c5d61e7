import type { ByteSource } from './byte-source.ts';
import { type Chunks, concat } from './chunks.ts';
import { Fault } from './fault.ts';

const [SMALLEST_PIECE, LARGEST_PIECE] = [2 ** 18, 2 ** 22];

/** No more than this is unpacked from one file or member. */
export const MAX_UNPACKED = 512 * 2 ** 20;

/** Of one archive. */
export const MAX_MEMBERS = 500_000;

/** Real data seldom packs better. What is larger than the limit and does, counts as a bomb. */
const MAX_RATIO = 50;

/** For what streams, and so needs no memory. */
export const mostUnpackedFrom = (packedBytes: number): number =>
  Math.max(MAX_UNPACKED, MAX_RATIO * packedBytes);

/** Exactly these bytes. */
export async function bytesAt(
  source: Pick<ByteSource, 'read'>,
  start: number,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (!Number.isSafeInteger(start + length) || start < 0 || length < 0) throw new Fault('damaged');
  if (!length) return new Uint8Array();
  const { bytes } = await source.read(start, length, signal);
  if (bytes.length < length) throw new Fault('truncated');
  return bytes;
}

/** The bytes from `start` up to `end`, in reads that grow for as long as they are wanted. */
export async function* piecesOf(
  source: ByteSource,
  start: number,
  end: number,
  signal: AbortSignal,
): Chunks {
  for (
    let [at, piece] = [start, SMALLEST_PIECE];
    at < end;
    piece = Math.min(2 * piece, LARGEST_PIECE)
  ) {
    const bytes = await bytesAt(source, at, Math.min(piece, end - at), signal);
    at += bytes.length;
    yield bytes;
  }
}

/** All of a source, or a refusal past `limit`. */
export async function readWhole(
  source: ByteSource,
  limit: number,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  if ((source.size ?? 0) > limit) throw new Fault('unpackLimit', limit);
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source.stream(signal)) {
    length += chunk.length;
    if (length > limit) throw new Fault('unpackLimit', limit);
    parts.push(chunk);
  }
  return concat(parts);
}
