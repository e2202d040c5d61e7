import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from '../package-paths.ts';
import type { Call, InputOf, Reply, ResultOf, TaskName } from '../worker/worker.ts';

interface Caller {
  resolve(result: never): void;
  reject(error: unknown): void;
}

/** Runs the tasks of worker/worker.ts. While it is idle it keeps no process alive. */
export class Thread {
  hasEnded = false;
  private readonly worker: Worker;
  private readonly callers = new Map<number, Caller>();
  private calls = 0;

  constructor(maxOldGenerationSizeMb?: number) {
    const resourceLimits = { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb };
    this.worker = new Worker(WORKER_FILE, { execArgv: [], resourceLimits })
      .on('message', (reply: Reply) => this.settle(reply))
      .on('error', (error) => this.fail(error))
      .on('exit', () => this.fail(new Error('A worker thread has ended')));
    this.worker.unref();
  }

  get load(): number {
    return this.callers.size;
  }

  private settle({ id, result, error }: Reply): void {
    const caller = this.callers.get(id);
    this.callers.delete(id);
    if (!this.load) this.worker.unref();
    if (error) caller?.reject(Object.assign(new Error(error.message), { code: error.code }));
    else caller?.resolve(result as never);
  }

  private fail(error: unknown): void {
    this.hasEnded = true;
    for (const caller of this.callers.values()) caller.reject(error);
    this.callers.clear();
  }

  /** The arrays in `input` are handed over, and are of no use here afterwards. */
  run<Name extends TaskName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>> {
    const arrays = Object.values(input).filter((part) => ArrayBuffer.isView(part));
    return new Promise((resolve, reject) => {
      const call: Call = { id: this.calls++, name, input };
      this.worker.postMessage(
        call,
        arrays.map(({ buffer }) => buffer as ArrayBuffer),
      );
      this.callers.set(call.id, { resolve, reject });
      this.worker.ref();
    });
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }
}
