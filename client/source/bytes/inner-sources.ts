// Sources that lie inside another.

import { type ByteSource, containerUrlOf, type Part, packedSizeIn } from './byte-source.ts';
import { ChunkReader, type Chunks, concat } from './chunks.ts';
import { Fault } from './fault.ts';
import { bytesAt, MAX_UNPACKED, piecesOf } from './pieces.ts';

/** A stretch of a source. */
export interface Extent {
  start: number;
  length: number;
}

/** Stretches of `outer` that are stored as they are, one after another. */
export function storedSource(outer: ByteSource, name: string, extents: Extent[]): ByteSource {
  const size = extents.reduce((sum, { length }) => sum + length, 0);
  return {
    name,
    size,
    packedSize: packedSizeIn(outer, size),
    containerUrl: containerUrlOf(outer),
    isVerified: outer.isVerified,
    async read(wanted, length, signal) {
      let from = wanted < 0 ? Math.max(size + wanted, 0) : wanted;
      const parts: Uint8Array[] = [];
      for (const extent of extents) {
        const [begin, end] = [Math.max(from, 0), Math.min(from + length, extent.length)];
        if (begin < end)
          parts.push(await bytesAt(outer, extent.start + begin, end - begin, signal));
        from -= extent.length;
      }
      return { bytes: concat(parts), size };
    },
    async *stream(signal) {
      for (const { start, length } of extents)
        yield* piecesOf(outer, start, start + length, signal);
    },
  };
}

async function lastBytes(
  reader: ChunkReader,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let held = 0;
  for await (const part of reader.pass(MAX_UNPACKED - reader.position)) {
    signal?.throwIfAborted();
    parts.push(part);
    held += part.length;
    while (held - (parts[0]?.length ?? 0) >= length) held -= parts.shift()?.length ?? 0;
  }
  if (!(await reader.isAtEnd())) throw new Fault('unpackLimit', MAX_UNPACKED);
  return concat(parts).subarray(-length);
}

/**
 * What can only be unpacked from its start. A read goes on from the one before, or begins again.
 * `lifetime` ends the transfer that waits between reads.
 */
export function unpackedSource(
  facts: Pick<
    ByteSource,
    'name' | 'size' | 'packedSize' | 'containerUrl' | 'isCostly' | 'isVerified'
  >,
  stream: (signal: AbortSignal) => Chunks,
  lifetime: AbortSignal,
): ByteSource {
  let { size } = facts;
  let cursor: ChunkReader | undefined;
  let last: Promise<unknown> = Promise.resolve();

  async function readNow(wanted: number, length: number, signal?: AbortSignal): Promise<Part> {
    signal?.throwIfAborted();
    const start = wanted < 0 && size !== undefined ? Math.max(size + wanted, 0) : wanted;
    if (start > MAX_UNPACKED) throw new Fault('unpackLimit', MAX_UNPACKED);
    const reader = cursor && start >= cursor.position ? cursor : new ChunkReader(stream(lifetime));
    if (reader !== cursor) cursor?.close();
    // One that fails is not used again.
    cursor = undefined;
    await reader.skip(start - reader.position, signal);
    const bytes = await (start < 0 ? lastBytes(reader, length, signal) : reader.take(length));
    // Only at the very end is a checksum checked.
    if (await reader.isAtEnd()) size = reader.position;
    cursor = reader;
    return { bytes, size: size ?? Number.POSITIVE_INFINITY };
  }

  return {
    ...facts,
    stream,
    read(start, length, signal) {
      const part = last.then(() => readNow(start, length, signal));
      last = part.catch(() => {});
      return part;
    },
  };
}

/** For parsers of headers: small reads near the start share one request. */
export function withStartKept(source: ByteSource, kept: number): ByteSource {
  let start: Promise<Part> | undefined;
  return {
    ...source,
    async read(from, length, signal) {
      if (from < 0 || from + length > kept) return source.read(from, length, signal);
      start ??= source.read(0, kept, signal);
      const part = await start.catch((error: unknown) => {
        start = undefined;
        throw error;
      });
      return { ...part, bytes: part.bytes.subarray(from, from + length) };
    },
  };
}
