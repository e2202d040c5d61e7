import { tooBusy } from '../refusal.ts';

/** Lets a number of tasks run at once and a number more wait, and refuses the rest. */
export class Slots {
  private free: number;
  private readonly maxWaiting: number;
  private readonly waiting = new Set<() => void>();

  constructor(running: number, maxWaiting: number) {
    this.free = running;
    this.maxWaiting = maxWaiting;
  }

  private acquire(signal: AbortSignal): Promise<void> | undefined {
    signal.throwIfAborted();
    if (this.free > 0) return void this.free--;
    if (this.waiting.size >= this.maxWaiting) throw tooBusy();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(enter);
        reject(signal.reason);
      };
      const enter = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      signal.addEventListener('abort', leave, { once: true });
      this.waiting.add(enter);
    });
  }

  async run<T>(signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    await this.acquire(signal);
    try {
      return await task();
    } finally {
      const [next] = this.waiting;
      if (next) this.waiting.delete(next);
      else this.free++;
      next?.();
    }
  }
}
