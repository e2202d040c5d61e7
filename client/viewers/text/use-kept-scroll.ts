import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { shownEntry } from '../../browsing/history/entry.ts';
import { memoryOf } from '../../browsing/history/memory.ts';

const tops = memoryOf<number>('reading', 50);

/** Brings the reader back to their place after a reload, Back or Forward, once the text `isReady`. `name` tells which part of which text is on show. */
export function useKeptScroll(
  scroller: RefObject<HTMLElement>,
  name: string,
  isReady: boolean,
): void {
  const latest = useRef(name);
  latest.current = name;
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || !isReady) return;
    const { id } = shownEntry();
    let top = tops.get(`${id} ${name}`) ?? 0;
    const kept = top;
    // A frame after the one in which the URL's fragment is followed.
    if (kept) requestAnimationFrame(() => requestAnimationFrame(() => box.scrollTo(0, kept)));
    const note = (): void => {
      top = box.scrollTop;
    };
    const save = (): void => tops.set(`${id} ${latest.current}`, top);
    // A scroll event waits for the next frame, and a click on a link may come before that.
    for (const type of ['scroll', 'click']) box.addEventListener(type, note);
    addEventListener('pagehide', save);
    return () => {
      removeEventListener('pagehide', save);
      save();
    };
  }, [isReady]);
}
