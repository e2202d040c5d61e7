import type { RefObject } from 'preact';
import { useState } from 'preact/hooks';
import { unlinkLines } from './line-links.ts';
import type { TextWindow } from './text-window.ts';
import type { TextState } from './use-text.ts';

export interface Moves {
  more(): unknown;
  earlier(): unknown;
  toStart(): unknown;
  toEnd(): unknown;
  /** Any other change of the window. The focus stays where it is. */
  go(step: (window: TextWindow) => Promise<unknown>): Promise<void>;
  /** Set while a move is under way. */
  cancel?(): void;
}

/** The visitor's ways through a text. `onMove` hears of each. */
export function useMoves(
  text: TextState,
  scroller: RefObject<HTMLElement>,
  onMove: () => void,
): Moves {
  const [running, setRunning] = useState<AbortController>();
  const go: Moves['go'] = async (step) => {
    const control = new AbortController();
    onMove();
    setRunning(control);
    await text.change(step, control.signal);
    setRunning((latest) => (latest === control ? undefined : latest));
  };
  /** `then` runs once the change is drawn. */
  async function move(
    step: Parameters<typeof go>[0],
    then?: (box: HTMLElement) => void,
  ): Promise<void> {
    await go(step);
    requestAnimationFrame(() => {
      scroller.current?.focus({ preventScroll: true });
      if (scroller.current) then?.(scroller.current);
    });
  }
  const jump: typeof move = (step, then) => {
    unlinkLines();
    return move(step, then);
  };
  return {
    go,
    cancel: running && (() => running.abort()),
    more: () => move((window) => window.loadMore()),
    toStart: () =>
      jump(
        (window) => window.showStart(),
        (box) => box.scrollTo(0, 0),
      ),
    toEnd: () =>
      jump(
        (window) => window.showEnd(),
        (box) => box.querySelector('.block:last-child')?.scrollIntoView(false),
      ),
    earlier() {
      const { scrollHeight = 0, scrollTop = 0 } = scroller.current ?? {};
      const below = scrollHeight - scrollTop;
      return move(
        (window) => window.loadEarlier(),
        (box) => box.scrollTo(0, box.scrollHeight - below),
      );
    },
  };
}
