// Which thread runs what. Two are shared by the whole process; a long task gets one of its own.
import { whileWanted } from '../while-wanted.ts';
import type { InputOf, ResultOf, TaskName } from '../worker/worker.ts';
import { Slots } from './slots.ts';
import { Thread } from './thread.ts';

/** Far more than they need. Without a limit, V8 lets garbage pile up for longer. */
const SHARED_HEAP_MB = 512;

const shared: Thread[] = [];
/** Two tasks for each thread, so that none waits for this one to hand it the next. */
const turns = new Slots(4, 10_000);
let longReads = 0;

function sharedThread(number: 0 | 1): Thread {
  const thread = shared[number];
  if (thread && !thread.hasEnded) return thread;
  shared[number] = new Thread(SHARED_HEAP_MB);
  return shared[number];
}

/** The one that holds the watches. */
export const watchingThread = (): Thread => sharedThread(0);

/** Starts the shared threads, so that the first request need not wait for them. */
export const startThreads = (): unknown => [sharedThread(0), sharedThread(1)];

/** Runs a task of some milliseconds. */
export function runQuick<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  signal: AbortSignal,
): Promise<ResultOf<Name>> {
  return turns.run(signal, () => {
    const [watching, other] = [sharedThread(0), sharedThread(1)];
    return (longReads || watching.load < other.load ? watching : other).run(name, input);
  });
}

/** Reads a folder for up to some tenths of a second. The quick tasks keep clear of it. */
export function readMedium(input: InputOf<'readFolder'>): Promise<ResultOf<'readFolder'>> {
  longReads++;
  return sharedThread(1)
    .run('readFolder', input)
    .finally(() => longReads--);
}

/** Runs a long task. Only ending its thread cancels it, and gives its heap back at once. */
export async function runAlone<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  signal: AbortSignal,
  heapMb?: number,
): Promise<ResultOf<Name>> {
  signal.throwIfAborted();
  const thread = new Thread(heapMb);
  try {
    return await whileWanted(thread.run(name, input), signal);
  } finally {
    await thread.end();
  }
}
