import type { RefObject } from 'preact';

/** Scrolls the first match of `selector` to the middle of the screen. Returns how to call it off. */
export function reveal(within: RefObject<HTMLElement>, selector: string): () => void {
  const scroll = (): void =>
    within.current?.querySelector(selector)?.scrollIntoView({ block: 'center' });
  // Lines get their true height only near the screen, which moves it once more.
  let frame = requestAnimationFrame(() => {
    scroll();
    frame = requestAnimationFrame(scroll);
  });
  return () => cancelAnimationFrame(frame);
}
