import { failureText } from '../../browsing/explain.ts';
import { Failure, isFailure, isServerError } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import { ChunkReader, type Chunks } from '../../source/bytes/chunks.ts';
import type { Item } from './plan.ts';
import { type Ask, restOf } from './rest-of-file.ts';

/** Small files wait mostly for the round trip, so several are under way at once. */
const AHEAD = 5;
const SMALL_BYTES = 2 ** 18;

/** A file's content, or why there is none. */
export type Fetched = { input: Chunks | Uint8Array } | { problem: string };

/** The server will not give this file, and waiting would not change that. */
const isFinal = (error: unknown): boolean =>
  isFailure(error, 'gone', 'refused', 'badAnswer') && !isServerError(error);

function problemOf(error: unknown): Fetched {
  const status = error instanceof Failure && error.status >= 400 && error.status;
  return { problem: ` (${status ? `HTTP ${status}` : failureText(error)})` };
}

async function fetchFile({ url, entry }: Item, signal: AbortSignal, ask: Ask): Promise<Fetched> {
  const source = backend.open(url, entry, { priority: 'background' });
  const reader = new ChunkReader(source.stream(signal, Infinity));
  try {
    const start = await reader.take(SMALL_BYTES);
    return {
      input: start.length < SMALL_BYTES ? start : restOf(source, start, reader, signal, ask),
    };
  } catch (error) {
    if (isFinal(error)) return problemOf(error);
    throw error;
  }
}

/** Fetches the files in their order. `onFile` hears which one is next. */
export async function* fetchFiles(
  files: Item[],
  signal: AbortSignal,
  onFile: (file: Item) => void,
  ask: Ask,
): AsyncIterable<[Item, Fetched]> {
  const started: Promise<Fetched>[] = [];
  const isSmall = (at: number): boolean => (files[at]?.entry.size ?? SMALL_BYTES) < SMALL_BYTES;
  /** The visitor is asked once for each kind of failure. */
  const leftOut = new Set<string>();

  async function settle(file: Item, fetching: Promise<Fetched>): Promise<Fetched> {
    // A try that was made ahead may be older than the visitor's last Retry, so the first failure does not count.
    for (let [next, isFirst] = [fetching, true]; ; isFirst = false) {
      try {
        return await next;
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (leftOut.has(error.message)) return problemOf(error);
        if (!isFirst && (await ask(error, true)) === 'leaveOut') {
          leftOut.add(error.message);
          return problemOf(error);
        }
        next = fetchFile(file, signal, ask);
      }
    }
  }

  for (const [at, file] of files.entries()) {
    // Behind a large file a waiting answer might time out.
    while (
      !started.length ||
      (started.length < AHEAD && isSmall(at) && isSmall(at + started.length))
    ) {
      const fetching = fetchFile(files[at + started.length] as Item, signal, ask);
      // Its failure is heard when its turn comes.
      fetching.catch(() => {});
      started.push(fetching);
    }
    onFile(file);
    yield [file, await settle(file, started.shift() as Promise<Fetched>)];
  }
}
