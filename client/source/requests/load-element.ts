// Pictures, players and scripts fetch by themselves, and tell only that they have failed.
import type { Wish } from './create-queue.ts';
import { HttpError, isBusyStatus, ServerBusy } from './http-error.ts';
import { queue } from './request.ts';

const MAX_KEPT = 100;

/** The statuses of the latest answers, by URL. The browser's own list stops growing when it is full. */
const statuses = new Map<string, number>();

/** Absolute, and without the password that the page's own URL may hold. */
export const plainUrl = (url: string): string =>
  Object.assign(new URL(url, location.origin), { username: '', password: '' }).href;

function note(entries: PerformanceEntryList): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    const { name, responseStatus } = entry;
    if (entry.transferSize) queue.noteAnswer(entry.responseStart);
    statuses.delete(plainUrl(name));
    statuses.set(plainUrl(name), responseStatus);
    if (statuses.size > MAX_KEPT) statuses.delete(statuses.keys().next().value ?? '');
  }
}

const observer = new PerformanceObserver((list) => note(list.getEntries()));
observer.observe({ type: 'resource', buffered: true });

/** Undefined or 0 where the browser does not tell. */
export function lastStatusOf(url: string): number | undefined {
  note(observer.takeRecords());
  return statuses.get(plainUrl(url));
}

/** The error for an element that has failed to load `url`. Where the browser does not tell why, the server is asked. */
export async function failureOf(url: string, signal?: AbortSignal): Promise<HttpError> {
  const init = { method: 'HEAD', cache: 'no-store', signal } as const;
  const status = lastStatusOf(url) || (await fetch(plainUrl(url), init)).status;
  return isBusyStatus(status) ? new ServerBusy(status) : new HttpError(status);
}

/**
 * Runs `load` in its turn, and again while the server is busy. An HttpError with a status of success
 * means that the element could not use what it got.
 */
export const loadElement = (
  url: string,
  wish: Wish,
  load: (signal: AbortSignal) => Promise<unknown>,
): Promise<unknown> =>
  queue.run(
    (signal) =>
      load(signal).catch(async () => {
        signal.throwIfAborted();
        throw await failureOf(url, signal);
      }),
    wish,
  );

/** Settles when `element` fires `event`, or fails. */
export const loadingOf = (
  element: EventTarget,
  event = 'load',
  signal?: AbortSignal,
): Promise<unknown> =>
  new Promise((resolve, reject) => {
    element.addEventListener(event, resolve, { once: true, signal });
    element.addEventListener('error', reject, { once: true, signal });
    signal?.addEventListener('abort', reject);
  });
