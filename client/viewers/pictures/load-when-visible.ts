import { notifyFailure } from '../../browsing/notify.ts';
import { isAbort, isFailure, isInterruption } from '../../source/answers/failure.ts';

/** Pictures leave the other connections to the rest of the page. */
const AT_ONCE = 4;

/** The pictures that are on screen and wait for their turn, each with what loads it. */
const waiting = new Map<HTMLImageElement, () => Promise<unknown>>();
/** For each picture that has not loaded, what asks again whether it is on screen. */
const lookers = new Set<() => void>();
let loading = 0;

function startNext(): void {
  const inPageOrder = [...waiting].sort(([a], [b]) =>
    a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  for (const [image, load] of inPageOrder) {
    if (loading >= AT_ONCE) return;
    waiting.delete(image);
    loading++;
    void load().finally(() => {
      loading--;
      startNext();
    });
  }
}

function retryAll(): void {
  for (const look of lookers) look();
}

interface Loading {
  load(signal: AbortSignal): Promise<unknown>;
  /** Hears of a picture that cannot be had or drawn. */
  onFailure(error: unknown): void;
  /** How near to the screen it must be. Default: on it. */
  margin?: string;
}

/** Runs `load` once the image is on screen, a few at a time. Returns how to call it off. */
export function loadWhenVisible(
  image: HTMLImageElement,
  { load, onFailure, margin }: Loading,
): () => void {
  const wanted = new AbortController();
  const { signal } = wanted;
  let isStarted = false;

  function start(): Promise<unknown> {
    isStarted = true;
    return load(signal).catch((error: unknown) => {
      if (signal.aborted) return;
      if (!isInterruption(error)) return onFailure(error);
      // Each is tried again at Retry, or when it next comes into sight.
      isStarted = false;
      // After Cancel or a busy server, the others would fare no better.
      if (isAbort(error) || isFailure(error, 'busy')) waiting.clear();
      notifyFailure(error, retryAll);
    });
  }

  const observer = new IntersectionObserver(
    (changes) => {
      if (changes.at(-1)?.isIntersecting && !isStarted) waiting.set(image, start);
      else waiting.delete(image);
      // Each picture has its own observer, and they report in any order.
      setTimeout(startNext);
    },
    { root: margin ? image.closest('.scroller') : null, rootMargin: margin },
  );
  function look(): void {
    observer.unobserve(image);
    observer.observe(image);
  }
  look();
  lookers.add(look);
  return () => {
    observer.disconnect();
    lookers.delete(look);
    waiting.delete(image);
    wanted.abort();
  };
}
