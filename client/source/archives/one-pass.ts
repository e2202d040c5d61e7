import type { ChunkReader, Chunks } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';

/** So long a transfer waits for the read of another member. */
const REST_MILLISECONDS = 1000;

/** Moves a reader to a member's bytes. It gives false where those do not lie ahead. */
type Seek = (reader: ChunkReader) => Promise<boolean>;

/**
 * For an archive that can only be read from its start. The read of a member goes on from the one
 * before it with the same signal, so that saving many in their order fetches the archive once.
 */
export function inOnePass(open: (signal: AbortSignal) => ChunkReader) {
  const resting = new WeakMap<AbortSignal, ChunkReader>();

  function rest(signal: AbortSignal, reader: ChunkReader): void {
    const { position } = reader;
    resting.get(signal)?.close();
    resting.set(signal, reader);
    setTimeout(() => {
      if (resting.get(signal) !== reader || reader.position !== position) return;
      resting.delete(signal);
      reader.close();
    }, REST_MILLISECONDS);
  }

  return async function* (seek: Seek, size: number, signal: AbortSignal): Chunks {
    let reader = resting.get(signal);
    resting.delete(signal);
    try {
      if (!reader || !(await seek(reader))) {
        reader?.close();
        reader = open(signal);
        if (!(await seek(reader))) throw new Fault('damaged');
      }
      const end = reader.position + size;
      yield* reader.pass(size);
      if (reader.position < end) throw new Fault('truncated');
      rest(signal, reader);
      reader = undefined;
    } finally {
      reader?.close();
    }
  };
}
