import { notifyFailure } from '../../browsing/notify.ts';
import { isInterruption } from '../../source/requests/http-error.ts';
import { loadPicture } from '../../source/requests/load-picture.ts';

/** Tiles leave the other connections to the rest of the page. */
const AT_ONCE = 4;

/** The tiles that are on screen and wait for their turn, each with what loads it. */
const waiting = new Map<HTMLImageElement, () => Promise<unknown>>();
let loading = 0;

function startNext(): void {
  const inPageOrder = [...waiting].sort(([a], [b]) =>
    a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  for (const [image, load] of inPageOrder) {
    if (loading >= AT_ONCE) return;
    waiting.delete(image);
    loading++;
    load().finally(() => {
      loading--;
      startNext();
    });
  }
}

/**
 * Loads `url` into the image while it is on screen, a few at a time. `onFailure` hears of a picture
 * that cannot be had or drawn. Returns how to call it off.
 */
export function loadWhenVisible(
  image: HTMLImageElement,
  url: string,
  onFailure: () => void,
): () => void {
  const wanted = new AbortController();
  const { signal } = wanted;
  let isStarted = Boolean(image.src);

  function load(): Promise<unknown> {
    isStarted = true;
    return loadPicture(image, url, { priority: 'background', signal }).catch((error: unknown) => {
      if (signal.aborted) return;
      if (!isInterruption(error)) return onFailure();
      // The others would fare no better. Each is tried again when it next comes into sight.
      isStarted = false;
      waiting.clear();
      notifyFailure(error);
    });
  }

  const observer = new IntersectionObserver((changes) => {
    if (changes.at(-1)?.isIntersecting && !isStarted) waiting.set(image, load);
    else waiting.delete(image);
    // Each tile has its own observer, and they report in any order.
    setTimeout(startNext);
  });
  observer.observe(image);
  return () => {
    observer.disconnect();
    waiting.delete(image);
    wanted.abort();
  };
}
