// The entry of a worker thread. Its tasks use the synchronous `fs`, which is several times faster.
import { parentPort } from 'node:worker_threads';
import { codeOf } from '../refusal.ts';
import { arrangeFolder, orderNames } from './arrange-folder.ts';
import { formatEntries, readEntries, readSortKeys } from './read-entries.ts';
import { readFolder } from './read-folder.ts';

const tasks = { readFolder, orderNames, arrangeFolder, readEntries, formatEntries, readSortKeys };

export type Tasks = typeof tasks;

export interface Reply {
  result?: unknown;
  error?: { message: string; code: string };
}

/** A result's arrays are handed over, not copied. */
function buffersOf(result: unknown): ArrayBuffer[] {
  const parts = ArrayBuffer.isView(result) ? [result] : Object.values(result ?? {});
  return parts
    .filter((part) => ArrayBuffer.isView(part))
    .map(({ buffer }) => buffer as ArrayBuffer);
}

parentPort?.on('message', ({ name, input }: { name: keyof Tasks; input: never }) => {
  try {
    const result = tasks[name](input);
    parentPort?.postMessage({ result } satisfies Reply, buffersOf(result));
  } catch (error) {
    parentPort?.postMessage({
      error: { message: `${error}`, code: codeOf(error) },
    } satisfies Reply);
  }
});
