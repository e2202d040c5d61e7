// The page's side of a worker. Whatever a file's content could make slow runs in one, under a deadline.
import { Fault } from '../bytes/fault.ts';
import { startWorker } from '../requests/load-code.ts';
import type { WorkerName } from '../worker-name.ts';
import { type Argument, compact, type FromWorker, type Tasks, type ToWorker } from './protocol.ts';

export type Call<T extends Tasks> = <Name extends keyof T & string>(
  name: Name,
  ...args: Parameters<T[Name]>
) => Promise<Awaited<ReturnType<T[Name]>>>;

export interface Remote<T extends Tasks> {
  call: Call<T>;
  /** Ends the worker. Every open and later call fails with `reason`. */
  end(reason?: unknown): void;
  isEnded(): boolean;
}

/** How many ms a worker may be silent. Time that it spends waiting for the page does not count. */
export type Patience = number | (() => number);

/** Starts `NAME.worker.ts`. Past its deadline, or when a callback fails, it is ended. */
export function openRemote<T extends Tasks>(name: WorkerName, patience: Patience): Remote<T> {
  const open = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  const callbacks = new Map<number, (...args: unknown[]) => unknown>();
  const ending = new AbortController();
  let [lastId, answering] = [0, 0];
  let timer: number | undefined;

  const starting = startWorker(name).then((worker) => {
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = () => end(new Fault('tooComplex'));
    return worker;
  });
  starting.catch(end);

  function end(reason?: unknown): void {
    ending.abort(reason);
    clearTimeout(timer);
    starting.then((worker) => worker.terminate()).catch(() => {});
    for (const { reject } of open.values()) reject(ending.signal.reason);
    open.clear();
  }

  function watch(): void {
    clearTimeout(timer);
    if (!open.size || answering) return;
    const wait = typeof patience === 'number' ? patience : patience();
    timer = window.setTimeout(() => end(new Fault('tooSlow')), wait);
  }

  function say(message: ToWorker): void {
    starting.then((worker) => worker.postMessage(message)).then(watch, end);
  }

  async function hear(message: FromWorker): Promise<void> {
    if (message.kind === 'ready') return;
    const { id } = message;
    if (message.kind === 'ask') {
      answering++;
      watch();
      try {
        const value = await callbacks.get(message.callback)?.(...message.args);
        say({ kind: 'answer', id, value: compact(value) });
      } catch (error) {
        end(error);
      }
      answering--;
      return;
    }
    if (message.kind === 'result') open.get(id)?.resolve(message.value as never);
    else open.get(id)?.reject(new Fault(message.fault.kind, message.fault.detail));
    open.delete(id);
    watch();
  }

  function argumentOf(value: unknown): Argument {
    if (typeof value !== 'function') return { value: compact(value) };
    callbacks.set(++lastId, value as () => unknown);
    return { callback: lastId };
  }

  const call: Call<T> = (task, ...args) =>
    new Promise((resolve, reject) => {
      ending.signal.throwIfAborted();
      const id = ++lastId;
      open.set(id, { resolve, reject });
      say({ kind: 'call', id, name: task, args: args.map(argumentOf) });
    });

  return { call, end, isEnded: () => ending.signal.aborted };
}

/** Gives `use` a worker to itself. */
export type WithWorker<T extends Tasks> = <Result>(
  signal: AbortSignal | undefined,
  use: (call: Call<T>) => Promise<Result>,
) => Promise<Result>;

const IDLE_MILLISECONDS = 10_000;

/** For tasks that come one after another, such as a notebook's cells. A worker waits a while for the next. */
export function workerPool<T extends Tasks>(name: WorkerName, patience: Patience): WithWorker<T> {
  const idle = new Map<Remote<T>, number>();
  return async (signal, use) => {
    signal?.throwIfAborted();
    const [remote = openRemote<T>(name, patience)] = idle.keys();
    clearTimeout(idle.get(remote));
    idle.delete(remote);
    const stop = (): void => remote.end(signal?.reason);
    signal?.addEventListener('abort', stop);
    try {
      return await use(remote.call);
    } finally {
      signal?.removeEventListener('abort', stop);
      const retire = (): unknown => idle.delete(remote) && remote.end();
      if (!remote.isEnded()) idle.set(remote, window.setTimeout(retire, IDLE_MILLISECONDS));
    }
  };
}
