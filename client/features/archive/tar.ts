// A tar has no directory, so it is read from its start, and its members appear as they come.

import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { containerUrlOf } from '../../source/bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { gunzip, isGzip } from '../../source/bytes/inflate.ts';
import { storedSource, unpackedSource } from '../../source/bytes/inner-sources.ts';
import { MAX_UNPACKED, piecesOf } from '../../source/bytes/pieces.ts';
import { httpDate, type Member } from './member.ts';
import type { MemberTree } from './member-tree.ts';
import { padded, readHeader, type TarHeader } from './tar-headers.ts';

/** After so many bytes from the server, or MAX_UNPACKED from them, the visitor is asked. */
export const ASK_AFTER = 64 * 2 ** 20;
/** Small members of a packed tar are kept, since each would else be fetched from the start again. */
const KEPT = { each: 2 ** 20, all: 32 * 2 ** 20 };
/** In a plain tar, a larger member is leapt over. */
const LEAP_BYTES = 2 ** 20;

export interface Progress {
  /** Bytes that came from the server. */
  fetched: number;
  /** How far into the file they reach. */
  position: number;
}

interface Scan {
  tree: MemberTree;
  progress: Progress;
  signal: AbortSignal;
  /** Resolves when the visitor wants more to be read. */
  ask(): Promise<unknown>;
}

/** The size of a tar that is not packed and can be read anywhere, else 0. */
async function seekableSize(source: ByteSource, signal: AbortSignal): Promise<number> {
  if (!/\.tar$/i.test(source.name) || !source.url) return 0;
  try {
    const { bytes, size } = await source.read(0, 2, signal);
    return isGzip(bytes) ? 0 : (await source.read(1, 1, signal)).bytes.length && size;
  } catch (error) {
    if (error instanceof Fault && error.kind === 'noRange') return 0;
    throw error;
  }
}

async function* memberOf(
  source: ByteSource,
  start: number,
  size: number,
  signal: AbortSignal,
): Chunks {
  const reader = new ChunkReader(gunzip(source.stream(signal), signal));
  try {
    await reader.skip(start);
    yield* reader.pass(size);
    if (reader.position < start + size) throw new Fault('truncated');
  } finally {
    reader.close();
  }
}

function factsOf(
  header: TarHeader,
  tree: MemberTree,
  open: Member['open'],
): Omit<Member, 'name' | 'path'> {
  const { type, size, target } = header;
  const mtime = httpDate(header.time);
  if (type === '5') return { type: 'directory', mtime };
  if (type === '0' || type === 'S')
    return { type: 'file', mtime, size: header.fullSize ?? size, open };
  const original = type === '1' ? tree.at(target) : undefined;
  if (original?.open) return { type: 'file', mtime, size: original.size, open: original.open };
  return { type: 'other', mtime, target: target || undefined };
}

export async function scanTar(
  source: ByteSource,
  { tree, progress, signal, ask }: Scan,
): Promise<void> {
  const seekable = await seekableSize(source, signal);
  const allowed = { fetched: ASK_AFTER, unpacked: MAX_UNPACKED };
  let [unpacked, keptBytes] = [0, 0];

  async function* counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      progress.fetched += chunk.length;
      progress.position += chunk.length;
      yield chunk;
    }
  }
  async function* rationed(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      unpacked += chunk.length;
      if (progress.fetched > allowed.fetched || unpacked > allowed.unpacked) {
        await ask();
        allowed.fetched *= 4;
        allowed.unpacked *= 4;
      }
      signal.throwIfAborted();
      yield chunk;
    }
  }

  function opener(
    { type, size }: TarHeader,
    start: number,
    kept: { bytes?: Uint8Array },
  ): Member['open'] {
    async function* stream(wanted: AbortSignal): Chunks {
      if (type === 'S') throw new Fault('unknownMethod', 'sparse');
      yield* kept.bytes ? [kept.bytes] : memberOf(source, start, size, wanted);
    }
    const facts = { size, containerUrl: containerUrlOf(source), isCostly: !kept.bytes };
    return (name, lifetime) =>
      seekable && type !== 'S'
        ? storedSource(source, name, [{ start, length: size }])
        : unpackedSource({ ...facts, name }, stream, lifetime);
  }

  let reader = new ChunkReader(rationed(gunzip(counted(source.stream(signal)), signal)));
  try {
    for (let header = await readHeader(reader); header; header = await readHeader(reader)) {
      const { size } = header;
      const [start, end] = [reader.position, reader.position + padded(size)];
      const kept: { bytes?: Uint8Array } = {};
      if (!seekable && size <= KEPT.each && keptBytes < KEPT.all) {
        const bytes = await reader.take(size);
        if (bytes.length === size) kept.bytes = bytes;
        keptBytes += size;
      }
      // `V` is the label of a tape.
      if (header.type !== 'V')
        tree.add(header.path, factsOf(header, tree, opener(header, start, kept)));
      if (seekable && size > LEAP_BYTES) {
        reader.close();
        progress.position = end;
        reader = new ChunkReader(rationed(counted(piecesOf(source, end, seekable, signal))), end);
      }
      await reader.skip(end - reader.position);
    }
    // gzip's checksum stands last.
    if (!seekable) await reader.skip(Number.POSITIVE_INFINITY);
  } finally {
    reader.close();
  }
}
