import { whileWanted } from '../while-wanted.ts';

interface Work {
  result: Promise<unknown>;
  control: AbortController;
  waiters: number;
}

/** Runs a task once for all who ask at the same time, and stops it when the last of them has gone. */
export class SharedWork {
  private readonly running = new Map<string, Work>();

  private start(key: string, task: (signal: AbortSignal) => Promise<unknown>): Work {
    const control = new AbortController();
    const work: Work = {
      control,
      waiters: 0,
      result: task(control.signal).finally(() => this.forget(key, work)),
    };
    this.running.set(key, work);
    return work;
  }

  private forget(key: string, work: Work): void {
    if (this.running.get(key) === work) this.running.delete(key);
  }

  join<T>(key: string, signal: AbortSignal, task: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const work = this.running.get(key) ?? this.start(key, task);
    work.waiters++;
    // At once, so that nobody joins work that is being stopped.
    const leave = (): void => {
      if (--work.waiters) return;
      this.forget(key, work);
      work.control.abort();
    };
    signal.addEventListener('abort', leave, { once: true });
    return whileWanted(work.result as Promise<T>, signal).finally(() =>
      signal.removeEventListener('abort', leave),
    );
  }
}
