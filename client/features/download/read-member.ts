import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_UNPACKED, mostUnpackedFrom } from '../../source/bytes/pieces.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import type { Fetched } from './fetch-files.ts';

/** A smaller member is read whole first, so that a fault of its own leaves out only that one. */
const SMALL_BYTES = 2 ** 22;

async function* checked(source: ByteSource, signal: AbortSignal, onUnverified: () => void): Chunks {
  const { size = 0, packedSize = size } = source;
  const limit = mostUnpackedFrom(packedSize);
  let count = 0;
  if (size > limit) throw new Fault('unpackLimit', MAX_UNPACKED);
  for await (const chunk of source.stream(signal)) {
    count += chunk.length;
    if (count > limit) throw new Fault('unpackLimit', MAX_UNPACKED);
    yield chunk;
  }
  if ((await source.isVerified?.()) === false) onUnverified();
}

async function* joined(start: Uint8Array, rest: ChunkReader): Chunks {
  yield start;
  yield* rest.pass(Infinity);
}

/** A member's content for a zip. A failure of the archive's own transfer ends the zip. */
export async function readMember(
  source: ByteSource,
  signal: AbortSignal,
  onUnverified: () => void,
): Promise<Fetched> {
  const reader = new ChunkReader(checked(source, signal, onUnverified));
  try {
    return { input: joined(await reader.take(SMALL_BYTES), reader) };
  } catch (error) {
    if (error instanceof Fault) return { problem: ` (${reasonFor(error)})` };
    throw error;
  }
}
