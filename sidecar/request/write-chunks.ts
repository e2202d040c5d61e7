import { Refusal } from '../refusal.ts';
import { whileWanted } from '../while-wanted.ts';
import type { Body } from './answer.ts';
import type { Exchange } from './exchange.ts';

/** A client that reads nothing for this long gives up its turn. */
const STALL_MILLISECONDS = 30_000;

/** Writes a body no faster than the client reads. */
export async function writeChunks(
  { res, signal }: Exchange,
  chunks: Body['chunks'],
): Promise<void> {
  let resume = (): void => {};
  const onDrain = (): void => resume();
  // One listener for all chunks: `compression` moves it to its own stream, where `off` misses it.
  res.on('drain', onDrain);
  try {
    for await (const chunk of chunks) {
      signal.throwIfAborted();
      if (res.write(chunk)) continue;
      let stall: NodeJS.Timeout | undefined;
      const drained = new Promise<void>((resolve, reject) => {
        resume = resolve;
        stall = setTimeout(
          () => reject(new Refusal(408, 'The client has stopped reading')),
          STALL_MILLISECONDS,
        );
      });
      await whileWanted(drained, signal).finally(() => clearTimeout(stall));
    }
    res.end();
  } catch (error) {
    // A broken connection tells the client that what it has is not the whole answer.
    res.destroy();
    throw error;
  } finally {
    res.off('drain', onDrain);
  }
}
