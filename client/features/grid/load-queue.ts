const AT_ONCE = 4;

/** Images that are on screen and wait for their turn, with their URLs. */
const waiting = new Map<HTMLImageElement, string>();
const loading = new Set<HTMLImageElement>();

function startNext(): void {
  for (const [image, url] of waiting) {
    if (loading.size >= AT_ONCE) return;
    waiting.delete(image);
    loading.add(image);
    const finish = (): void => {
      loading.delete(image);
      startNext();
    };
    image.addEventListener('load', finish);
    image.addEventListener('error', finish);
    image.src = url;
  }
}

/** Loads `url` into the image while it is on screen, a few at a time. Returns how to call it off. */
export function loadWhenVisible(image: HTMLImageElement, url: string): () => void {
  const observer = new IntersectionObserver((changes) => {
    if (changes.at(-1)?.isIntersecting && !image.src) waiting.set(image, url);
    else waiting.delete(image);
    startNext();
  });
  observer.observe(image);
  return () => {
    observer.disconnect();
    waiting.delete(image);
    if (loading.delete(image)) image.removeAttribute('src');
    // The neighbours are leaving too: none of them should start in between.
    queueMicrotask(startNext);
  };
}
