import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from '../package-paths.ts';
import type { Reply, Tasks } from '../worker/worker.ts';
import { Slots } from './slots.ts';

interface Limits {
  threads: number;
  maxWaiting: number;
  /** Tasks are long: each gets a new thread, which is ended with it or when nobody waits for it. */
  isHeavy: boolean;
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
      const worker =
        this.idle.pop() ??
        new Worker(WORKER_FILE, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 16 } });
      let reply: Reply | undefined;
      try {
        worker.ref();
        worker.postMessage({ name, input });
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
