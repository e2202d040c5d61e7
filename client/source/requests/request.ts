// The one queue that every request of the page passes.
import { createQueue, type Wish } from './create-queue.ts';
import { isBusyStatus, ServerBusy } from './http-error.ts';

let slowedListener: (() => void) | undefined;

export function onSlowed(listener: () => void): void {
  slowedListener = listener;
}

export const queue = createQueue({
  now: () => performance.now(),
  random: Math.random,
  after(milliseconds, task) {
    const timer = setTimeout(task, milliseconds);
    return () => clearTimeout(timer);
  },
  // No drawing may begin inside another, and a request may start inside one.
  onSlowed: () => queueMicrotask(() => slowedListener?.()),
});

export type Options = Omit<RequestInit, 'priority'> & Wish;

/**
 * As `fetch`, but it waits and asks again while the server is busy, and throws ServerBusy in the end.
 * `read` gets the answer, and counts as a connection in use until it is done.
 */
export const request = <T>(
  url: string,
  { kind, priority, signal, ...init }: Options,
  read: (response: Response) => T | Promise<T>,
): Promise<T> =>
  queue.run(
    async (either) => {
      const response = await fetch(url, { ...init, signal: either });
      if (!isBusyStatus(response.status)) return read(response);
      response.body?.cancel();
      throw new ServerBusy(response.status, response.headers.get('retry-after'));
    },
    { kind, priority, signal },
  );

export const askHead = (url: string, options: Options): Promise<Response> =>
  request(url, { ...options, method: 'HEAD' }, (response) => response);
