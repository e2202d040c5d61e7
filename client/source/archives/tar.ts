// A tar has no directory, so it is read from its start, and its members appear as they come.

import { isFailure } from '../answers/failure.ts';
import { type ByteSource, containerUrlOf, packedSizeIn } from '../bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../bytes/chunks.ts';
import { codecOf, type Format, MAGIC_BYTES } from '../bytes/codecs/table.ts';
import { Fault } from '../bytes/fault.ts';
import { storedSource, unpackedSource } from '../bytes/inner-sources.ts';
import { MAX_UNPACKED, piecesOf } from '../bytes/pieces.ts';
import { unpack } from '../bytes/unpack.ts';
import { inSlices } from '../worker/slices.ts';
import { type Facts, httpDate, type Member } from './member.ts';
import type { MemberTree } from './member-tree.ts';
import { inOnePass } from './one-pass.ts';
import { padded } from './tar-fields.ts';
import { headerReader, type TarHeader } from './tar-headers.ts';
import { withHoles } from './tar-sparse.ts';
import { withVerdict } from './tar-verdict.ts';

/** After so many bytes from the server, or MAX_UNPACKED from them, the visitor is asked. */
const ASK_AFTER = 64 * 2 ** 20;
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

export interface Scan {
  /** Where the first bytes cannot tell it. */
  format?: Format;
  tree: Pick<MemberTree, 'add' | 'at'>;
  progress: Progress;
  signal: AbortSignal;
  /** Resolves when the visitor wants more to be read. */
  ask(): Promise<unknown>;
  askAfter?: number;
}

/** The size of a tar that is not packed and can be read anywhere, else 0. */
async function seekableSize(source: ByteSource, signal: AbortSignal): Promise<number> {
  if (!/\.tar$/i.test(source.name) || !source.url) return 0;
  try {
    const { bytes, size } = await source.read(0, MAGIC_BYTES, signal);
    return codecOf(bytes) ? 0 : (await source.read(1, 1, signal)).bytes.length && size;
  } catch (error) {
    if (isFailure(error, 'noRange')) return 0;
    throw error;
  }
}

const seekTo =
  (start: number) =>
  async (reader: ChunkReader): Promise<boolean> => {
    if (start < reader.position) return false;
    await reader.skip(start - reader.position);
    if (reader.position < start) throw new Fault('truncated');
    return true;
  };

function factsOf(
  header: TarHeader,
  tree: Scan['tree'],
  content: Pick<Member, 'open' | 'turn'>,
): Facts {
  const { kind, size, sparse, target } = header;
  const mtime = httpDate(header.time);
  if (kind === 'folder') return { type: 'directory', mtime };
  if (kind === 'file') return { type: 'file', mtime, size: sparse?.size ?? size, ...content };
  const original = kind === 'hardLink' ? tree.at(target) : undefined;
  return original ? { ...original } : { type: 'other', mtime, target: target || undefined };
}

export const scanTar = (source: ByteSource, scan: Scan): Promise<void> =>
  withVerdict(scan.ask, (ask, isVerified) => readTar(source, { ...scan, ask }, isVerified));

async function readTar(
  source: ByteSource,
  scan: Scan,
  isVerified: () => Promise<boolean>,
): Promise<void> {
  const { tree, progress, signal, ask, askAfter = ASK_AFTER } = scan;
  const seekable = await seekableSize(source, signal);
  const allowed = { fetched: askAfter, unpacked: MAX_UNPACKED };
  let [unpacked, keptBytes, isPacked] = [0, 0, false];

  async function* counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      isPacked ||= !unpacked && !seekable && Boolean(scan.format ?? codecOf(chunk));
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
        allowed.fetched = Math.max(4 * allowed.fetched, ASK_AFTER);
        allowed.unpacked *= 4;
      }
      signal.throwIfAborted();
      yield chunk;
    }
  }

  const memberAt = inOnePass(
    (wanted) => new ChunkReader(unpack(source.stream(wanted), wanted, scan.format)),
  );
  function opener({ size, sparse }: TarHeader, start: number, kept?: Uint8Array): Member['open'] {
    async function* stream(wanted: AbortSignal): Chunks {
      yield* kept ? [kept] : memberAt(seekTo(start), size, wanted);
    }
    return (name, lifetime) => {
      const packedSize = Math.min(packedSizeIn(source, size), source.size ?? progress.position);
      const facts = {
        name,
        size,
        packedSize,
        containerUrl: containerUrlOf(source),
        isCostly: !kept,
        isVerified: isPacked ? isVerified : source.isVerified,
      };
      const stored = seekable
        ? storedSource(source, name, [{ start, length: size }])
        : unpackedSource(facts, stream, lifetime);
      return sparse ? withHoles(stored, sparse) : stored;
    };
  }

  const [readHeader, rest] = [headerReader(), inSlices(signal)];
  let reader = new ChunkReader(
    rationed(unpack(counted(source.stream(signal)), signal, scan.format)),
  );
  try {
    for (let header = await readHeader(reader); header; header = await readHeader(reader)) {
      const { size } = header;
      const [start, end] = [reader.position, reader.position + padded(size)];
      const isKept = !seekable && size <= KEPT.each && keptBytes < KEPT.all;
      const bytes = isKept ? await reader.take(size) : undefined;
      keptBytes += bytes?.length ?? 0;
      const open = opener(header, start, bytes?.length === size ? bytes : undefined);
      if (header.kind !== 'label')
        tree.add(header.path, factsOf(header, tree, { open, turn: start }));
      if (seekable && size > LEAP_BYTES) {
        if (start + size > seekable) throw new Fault('truncated');
        reader.close();
        progress.position = end;
        reader = new ChunkReader(rationed(counted(piecesOf(source, end, seekable, signal))), end);
      }
      await reader.skip(end - reader.position);
      if (reader.position < start + size) throw new Fault('truncated');
      await rest();
    }
    // A codec's checksum stands last.
    if (!seekable) await reader.skip(Number.POSITIVE_INFINITY);
  } finally {
    reader.close();
  }
}
