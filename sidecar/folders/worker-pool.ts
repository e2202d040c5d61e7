import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from '../package-paths.ts';
import type { Reply, Tasks } from '../worker/worker.ts';
import type { Names } from './folder-index.ts';
import { Slots } from './slots.ts';

interface Limits {
  threads: number;
  maxWaiting: number;
  /** Tasks are long: each gets a new thread, which is ended with it or when nobody waits for it. */
  isHeavy: boolean;
}

/** V8 collects garbage sooner under a tight limit, so a task with known names gets one that fits. */
function startWorker({ names }: { names?: Names; place?: unknown }): Worker {
  const needed = names && 64 + (160 * names.folders.length + 8 * names.bytes.length) / 2 ** 20;
  const resourceLimits = { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: needed };
  return new Worker(WORKER_FILE, { execArgv: [], resourceLimits });
}

/** Copies the arrays in a task's input, to be handed over. Posting them would copy each twice. */
function copyArrays(input: object, copies: ArrayBuffer[]): object {
  const parts = Object.entries(input).map(([key, part]) => {
    if (!ArrayBuffer.isView(part)) return [key, key === 'names' ? copyArrays(part, copies) : part];
    const copy = (part as Uint8Array).slice();
    copies.push(copy.buffer);
    return [key, copy];
  });
  return Object.fromEntries(parts);
}

/** Runs the tasks of worker/worker.ts off the event loop. Idle threads keep no process alive. */
export class WorkerPool {
  private readonly slots: Slots;
  private readonly isHeavy: boolean;
  private readonly idle: Worker[] = [];

  constructor({ threads, maxWaiting, isHeavy }: Limits) {
    this.slots = new Slots(threads, maxWaiting);
    this.isHeavy = isHeavy;
  }

  run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    signal: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    return this.slots.run(signal, async () => {
      const worker = this.idle.pop() ?? startWorker(this.isHeavy ? input : {});
      let reply: Reply | undefined;
      try {
        worker.ref();
        const copies: ArrayBuffer[] = [];
        worker.postMessage({ name, input: copyArrays(input, copies) }, copies);
        [reply] = await once(worker, 'message', this.isHeavy ? { signal } : {});
      } finally {
        worker.unref();
        // Only ending a thread gives its heap back at once.
        if (this.isHeavy || !reply) await worker.terminate();
        else this.idle.push(worker);
      }
      if (reply?.error)
        throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
      return reply?.result as ReturnType<Tasks[Name]>;
    });
  }
}
