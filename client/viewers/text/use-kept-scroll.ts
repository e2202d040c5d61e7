import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { readStored, writeStored } from '../../browsing/storage.ts';

const KEY = 'dirlight-reading';
const MAX_KEPT = 50;

/** Brings the reader back to their place after a reload, Back or Forward, once the text `isReady`. */
export function useKeptScroll(
  scroller: RefObject<HTMLElement>,
  name: string,
  isReady: boolean,
): void {
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || !isReady) return;
    const id = `${history.state?.id} ${name}`;
    let top = Number(readStored('sessionStorage', KEY)[id]) || 0;
    const kept = top;
    // A frame after the one in which the URL's fragment is followed.
    if (kept) requestAnimationFrame(() => requestAnimationFrame(() => box.scrollTo(0, kept)));
    const note = (): void => {
      top = box.scrollTop;
    };
    const save = (): void => {
      const others = Object.entries(readStored('sessionStorage', KEY)).slice(-MAX_KEPT);
      writeStored('sessionStorage', KEY, { ...Object.fromEntries(others), [id]: top });
    };
    // A scroll event waits for the next frame, and a click on a link may come before that.
    for (const type of ['scroll', 'click']) box.addEventListener(type, note);
    addEventListener('pagehide', save);
    return () => {
      removeEventListener('pagehide', save);
      save();
    };
  }, [isReady]);
}
