// A large file goes into the zip as it comes, so its start cannot be taken back.

import { crc32 } from '../../../core/crc32.ts';
import { Failure, isAbort, isFailure } from '../../source/answers/failure.ts';
import type { FileSource } from '../../source/bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../../source/bytes/chunks.ts';

/** Resolves when the visitor has chosen. A file that is partly in the zip cannot be left out. */
export type Ask = (error: unknown, mayLeaveOut: boolean) => Promise<'retry' | 'leaveOut'>;

/** So often a file may turn out to have changed before the visitor is asked. */
const MAX_CHANGES = 3;

async function crcOfNext(reader: ChunkReader, length: number): Promise<number> {
  let crc = 0;
  for await (const chunk of reader.pass(length)) crc = crc32(chunk, crc);
  return crc;
}

/**
 * After a failure it goes on where it was, if the visitor says so. A file that has changed
 * meanwhile is read from its start, and goes on only if that is what the zip already holds.
 */
export async function* restOf(
  first: FileSource,
  start: Uint8Array,
  reader: ChunkReader,
  signal: AbortSignal,
  ask: Ask,
): Chunks {
  yield start;
  let [source, rest, written, crc] = [first, reader, start.length, crc32(start)];
  for (let [changes, isNew] = [0, false]; ; ) {
    try {
      if (isNew && ((await crcOfNext(rest, written)) !== crc || rest.position < written)) break;
      isNew = false;
      for await (const chunk of rest.pass(Infinity)) {
        [written, crc] = [rest.position, crc32(chunk, crc)];
        yield chunk;
      }
      return;
    } catch (error) {
      if (isAbort(error)) throw error;
      const hasChanged = isFailure(error, 'replaced');
      if (!hasChanged || ++changes > MAX_CHANGES) await ask(error, false);
      isNew ||= hasChanged;
      if (isNew) source = source.reopen({ priority: 'background' });
      const from = isNew ? 0 : written;
      rest = new ChunkReader(source.stream(signal, Infinity, from), from);
    }
  }
  rest.close();
  throw new Failure('replaced', { url: source.url });
}
