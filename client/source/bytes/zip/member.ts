// The bytes of one member of a zip.

import { crc32 } from '../../../../core/crc32.ts';
import { type ByteSource, containerUrlOf, packedSizeIn } from '../byte-source.ts';
import { type Chunks, viewOf } from '../chunks.ts';
import type { Format } from '../codecs/table.ts';
import { Fault } from '../fault.ts';
import { storedSource, unpackedSource } from '../inner-sources.ts';
import { bytesAt, piecesOf } from '../pieces.ts';
import { unpackAs } from '../unpack.ts';
import type { ZipRecord } from './record.ts';

export const STORED = 0;
const FORMATS: Record<number, Format> = {
  8: 'deflate',
  9: 'deflate64',
  12: 'bzip2',
  20: 'zstd',
  93: 'zstd',
  95: 'xz',
};
const OTHER_METHODS: Record<number, string> = { 1: 'Shrink', 6: 'Implode', 14: 'LZMA', 98: 'PPMd' };
const LOCAL_SIGNATURE = 0x04034b50;
export const LOCAL_HEADER_BYTES = 30;
/** A larger stored member is read anywhere at once, and checked only when it is saved. */
const MAX_READ_IN_ORDER = 2 ** 22;

/** Undefined if something else stands at the record's offset. */
export async function localHeaderAt(
  source: ByteSource,
  { offset }: ZipRecord,
  signal: AbortSignal,
): Promise<DataView | undefined> {
  const header = viewOf(await bytesAt(source, offset, LOCAL_HEADER_BYTES, signal));
  return header.getUint32(0, true) === LOCAL_SIGNATURE ? header : undefined;
}

/** Where a member's bytes begin. */
async function startOf(
  source: ByteSource,
  record: ZipRecord,
  signal: AbortSignal,
): Promise<number> {
  const { method, offset } = record;
  if (record.isEncrypted) throw new Fault('encrypted');
  if (method !== STORED && !FORMATS[method])
    throw new Fault('unknownMethod', OTHER_METHODS[method] ?? `#${method}`);
  const header = await localHeaderAt(source, record, signal);
  if (!header) throw new Fault('damaged');
  return offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
}

/** It stops as soon as there is more than the directory has stated. */
export async function* memberChunks(
  source: ByteSource,
  record: ZipRecord,
  signal: AbortSignal,
): Chunks {
  const start = await startOf(source, record, signal);
  const packed = piecesOf(source, start, start + record.packedSize, signal);
  const format = record.packedSize > 0 && FORMATS[record.method];
  let [crc, size] = [0, 0];
  for await (const chunk of format ? unpackAs(format, packed, signal) : packed) {
    size += chunk.length;
    if (size > record.size && !record.isSizeCut) throw new Fault('damaged');
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size < record.size || crc !== record.crc) throw new Fault('badChecksum');
}

export function memberSource(
  source: ByteSource,
  record: ZipRecord,
  name: string,
  lifetime: AbortSignal,
): ByteSource {
  const { size } = record;
  const packedSize = packedSizeIn(source, record.packedSize);
  const facts = { name, size, packedSize, containerUrl: containerUrlOf(source) };
  const inOrder = unpackedSource(facts, (signal) => memberChunks(source, record, signal), lifetime);
  if (record.method !== STORED || size <= MAX_READ_IN_ORDER) return inOrder;
  let start: number | undefined;
  return {
    ...inOrder,
    async read(...range) {
      start ??= await startOf(source, record, lifetime);
      return storedSource(source, name, [{ start, length: size }]).read(...range);
    },
  };
}
