// Pictures, players and scripts fetch by themselves, and tell only that they have failed.
import { Failure } from '../answers/failure.ts';
import { failureOfStatus, isHtml } from '../answers/status.ts';
import type { Wish } from './create-queue.ts';
import { persevere, queue } from './request.ts';
import { send } from './send.ts';

const MAX_KEPT = 100;

/** The latest answers, by URL. The browser's own list stops growing when it is full. */
const latest = new Map<string, PerformanceResourceTiming>();

/** Absolute, and without the password that the page's own URL may hold. */
export const plainUrl = (url: string): string =>
  Object.assign(new URL(url, location.origin), { username: '', password: '' }).href;

function note(entries: PerformanceEntryList): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    if (entry.transferSize) queue.noteAnswer(entry.responseStart);
    latest.delete(plainUrl(entry.name));
    latest.set(plainUrl(entry.name), entry);
    if (latest.size > MAX_KEPT) latest.delete(latest.keys().next().value ?? '');
  }
}

const observer = new PerformanceObserver((list) => note(list.getEntries()));
observer.observe({ type: 'resource', buffered: true });

export function lastTimingOf(url: string): PerformanceResourceTiming | undefined {
  note(observer.takeRecords());
  return latest.get(plainUrl(url));
}

/** What the status of the latest answer for `url` means, where the browser tells that status. */
const lastFailureOf = (url: string): Failure | undefined =>
  failureOfStatus(lastTimingOf(url)?.responseStatus || 200);

/** Why an element could not load `url`. Unless the status says all, the server is asked. */
async function whyNotLoaded(url: string, signal: AbortSignal): Promise<Failure> {
  const known = lastFailureOf(url);
  if (known && known.kind !== 'loginExpired') return known;
  const head = await send(plainUrl(url), { method: 'HEAD', cache: 'no-store', signal });
  if (!isHtml(head)) return new Failure('unusable');
  return new Failure(head.redirected ? 'loginExpired' : 'standInPage');
}

/** Runs `load`, which makes an element fetch `url`, as any request is run. */
export const loadElement = (
  url: string,
  wish: Wish,
  load: (signal: AbortSignal) => Promise<unknown>,
): Promise<unknown> =>
  persevere(url, wish, (signal) =>
    load(signal).catch(async () => {
      signal.throwIfAborted();
      throw await whyNotLoaded(url, signal);
    }),
  );
