// The entry of a worker thread. Its tasks use the synchronous `fs`, which is several times faster.
import { parentPort } from 'node:worker_threads';
import { codeOf } from '../refusal.ts';
import { arrangeFolder, orderNames } from './arrange-folder.ts';
import { formatEntries, readEntries, readFacts } from './read-entries.ts';
import { readFolder } from './read-folder.ts';
import { takeChanges, unwatchFolder, watchFolder } from './watch-folder.ts';

const tasks = {
  readFolder,
  orderNames,
  arrangeFolder,
  readEntries,
  formatEntries,
  readFacts,
  watchFolder,
  takeChanges,
  unwatchFolder,
};

export type TaskName = keyof typeof tasks;
export type InputOf<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface Call {
  id: number;
  name: TaskName;
  input: unknown;
}

export interface Reply {
  id: number;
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

parentPort?.on('message', async ({ id, name, input }: Call) => {
  try {
    const result = await tasks[name](input as never);
    parentPort?.postMessage({ id, result } satisfies Reply, buffersOf(result));
  } catch (error) {
    const reply: Reply = { id, error: { message: `${error}`, code: codeOf(error) } };
    parentPort?.postMessage(reply);
  }
});
