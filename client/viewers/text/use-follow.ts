import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isFailure } from '../../source/answers/failure.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { unlinkLines } from './line-links.ts';
import type { TextState } from './use-text.ts';

const POLL_MILLISECONDS = 1000;

export interface Following {
  isOn: boolean;
  setOn(isOn: boolean): void;
  /** What there is to say about it, as a message's key. */
  remark?: 'paused' | 'restarted';
  onScroll(): void;
}

/** Keeps a text's end in view as it grows, while the visitor is there and the tab is in sight. */
export function useFollow(
  { change, shown, problem }: TextState,
  scroller: RefObject<HTMLElement>,
): Following {
  const [isOn, setOn] = useState(false);
  const [isPaused, setPaused] = useState(false);
  const [hasRestarted, setRestarted] = useState(false);
  // Only a move upwards pauses: growth takes the end away too.
  const lastTop = useRef(0);

  useLayoutEffect(() => {
    if (!isOn || isPaused) return;
    let [isOver, timer] = [false, 0];
    const poll = async (): Promise<void> => {
      if (!document.hidden) {
        await change(async (text) => {
          const outcome = await text.catchUp();
          if (outcome === 'restarted') setRestarted(true);
          return outcome !== 'same';
        });
      }
      if (!isOver) timer = window.setTimeout(poll, POLL_MILLISECONDS);
    };
    void poll();
    return () => {
      isOver = true;
      clearTimeout(timer);
    };
  }, [isOn, isPaused]);

  // Other failures pass: between a rotation's two steps the file is missing.
  useLayoutEffect(() => {
    if (problem instanceof Fault || isFailure(problem, 'noRange', 'elsewhere')) setOn(false);
  }, [problem]);

  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || !isOn || isPaused) return;
    const toEnd = (): void => {
      box.scrollTop = box.scrollHeight;
      lastTop.current = box.scrollTop;
    };
    toEnd();
    // Lines get their true height only when they are near the screen.
    const growth = new ResizeObserver(toEnd);
    for (const part of [box, ...box.children]) growth.observe(part);
    return () => growth.disconnect();
  }, [isOn, isPaused, shown]);

  return {
    isOn,
    setOn(wanted) {
      if (wanted) unlinkLines();
      setOn(wanted);
      setPaused(false);
      setRestarted(false);
    },
    remark: !isOn ? undefined : isPaused ? 'paused' : hasRestarted ? 'restarted' : undefined,
    onScroll() {
      const box = scroller.current;
      if (!box || !isOn) return;
      if (box.scrollHeight - box.scrollTop - box.clientHeight < 8) setPaused(false);
      else if (box.scrollTop < lastTop.current) setPaused(true);
      lastTop.current = box.scrollTop;
    },
  };
}
