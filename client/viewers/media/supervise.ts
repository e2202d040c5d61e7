// A player fetches by itself, and tells only that it has failed or is waiting.
import { Failure, isFailure } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { queue, recovery } from '../../source/requests/request.ts';
import { inspect } from './inspect.ts';
import { uncached } from './uncached.ts';

/** After so long without data, the page asks the server why. */
const STALL_MILLISECONDS = 2000;
/** A browser that fails after so long without data has tried again by itself. */
const OWN_TRIES_MILLISECONDS = 10_000;

/** Before the metadata has come, Chromium gives a failed read the code of an unknown format. */
const isFailedRead = ({ code, message }: MediaError): boolean =>
  code === MediaError.MEDIA_ERR_NETWORK || message.includes('PIPELINE_ERROR_READ');

export interface Listener {
  /** It cannot go on. */
  onFailure(error: unknown): void;
  /** It plays, but the file is cut off. */
  onFlaw(flaw: Fault): void;
}

/** Keeps `media`, which is loading `source`, going until `signal` fires. */
export function supervise(
  media: HTMLMediaElement,
  source: ByteSource,
  { onFailure, onFlaw }: Listener,
  signal: AbortSignal,
): void {
  let url = source.elementUrl?.();
  /** Where it was at its last failure. */
  let failedAt: number | undefined;
  let stalledAt = Infinity;
  let isChecking = false;
  let wantsToPlay = true;

  function reload(from: string): void {
    const { currentTime, playbackRate } = media;
    const isRetry = from === url;
    url = from;
    media.src = isRetry ? uncached(from) : from;
    Object.assign(media, { currentTime, playbackRate, autoplay: false });
    if (wantsToPlay) media.play().catch(() => {});
  }

  /** Waits for the end of any outage. Throws what is wrong with the file, or with the answer for it. */
  async function check() {
    const now = source.reopen?.() ?? source;
    const { checkMedia, faultOf } = await import('../../source/bytes/media/check-media.ts');
    const fault = faultOf(await checkMedia(now, signal));
    const current = now.elementUrl?.();
    if (current !== url && media.currentTime) throw new Failure('replaced');
    return { current, fault };
  }

  async function onError(): Promise<void> {
    const error = media.error as MediaError;
    const hasTried = performance.now() - stalledAt > OWN_TRIES_MILLISECONDS;
    const outages = recovery.outages();
    const { current, fault } = await check();
    const hasWaited = recovery.outages() > outages || queue.isSlowed();
    const isAgain = !hasWaited && (hasTried || media.currentTime < (failedAt ?? -Infinity) + 1);
    if (!current || isAgain) {
      if (isFailedRead(error)) throw new Failure('cutOff');
      throw error.code === MediaError.MEDIA_ERR_DECODE ? new Fault('cannotDecode') : fault;
    }
    // A server that answers now may have refused a moment ago.
    failedAt = media.currentTime;
    await queue.makeRoom({ kind: 'file', signal });
    reload(current);
  }

  async function onStall(): Promise<void> {
    const isStuck = (): boolean => media.readyState < media.HAVE_FUTURE_DATA && !media.error;
    const { currentTime } = media;
    await new Promise((resolve) => setTimeout(resolve, STALL_MILLISECONDS));
    if (isChecking || !url || !isStuck() || media.currentTime !== currentTime) return;
    isChecking = true;
    const outages = recovery.outages();
    // On a slow connection, or from a mirror, it may well go on by itself.
    await check()
      .catch(
        (error: unknown) =>
          isFailure(error, 'elsewhere', 'noRange', 'busy') || Promise.reject(error),
      )
      .finally(() => {
        isChecking = false;
      });
    // The browser's own tries come ever more seldom.
    if (recovery.outages() > outages && isStuck() && !signal.aborted) reload(url);
  }

  async function onLoaded(): Promise<void> {
    if (source.isCostly) return;
    const { newer, flaw } = await inspect(source, url, signal, 'ahead');
    if (signal.aborted) return;
    if (newer?.elementUrl) reload(newer.elementUrl());
    if (flaw) onFlaw(flaw);
  }

  const on = (type: string, handle: () => Promise<void>, once = false): void =>
    media.addEventListener(
      type,
      () => handle().catch((error: unknown) => signal.aborted || onFailure(error)),
      { signal, once },
    );
  on('error', onError);
  on('waiting', onStall);
  on('stalled', () => {
    stalledAt = performance.now();
    return onStall();
  });
  for (const type of ['loadstart', 'progress', 'playing'])
    on(type, async () => {
      stalledAt = Infinity;
    });
  on('loadedmetadata', onLoaded, true);
  for (const type of ['play', 'pause'])
    on(type, async () => {
      // An error pauses it too.
      if (!media.error) wantsToPlay = !media.paused;
    });
}
