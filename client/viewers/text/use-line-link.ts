// Follows the URL's link to lines, and makes such links.
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { crc32 } from '../../../core/crc32.ts';
import {
  type LineLink,
  linkedLines,
  linkLines,
  type Stamp,
  unlinkLines,
  urlOfLines,
} from './line-links.ts';
import type { TextWindow } from './text-window.ts';
import type { Moves } from './use-moves.ts';
import type { Text, TextState } from './use-text.ts';

/** Lines are counted as the window counts them, which is by their numbers if it has those. */
export interface LineLinking {
  marked?: [first: number, last: number];
  /** The link is still being followed. */
  isSeeking: boolean;
  /** Counts the links that were followed. */
  arrivals: number;
  /** The file is no longer what the link was made for. */
  hasChanged: boolean;
  urlOf(line: number): string;
  /** With `extend`, it links the lines from the marked one on. */
  link(line: number, extend?: boolean): void;
}

/** Moves the window to the linked lines. Gives false if the file has changed. */
async function follow(
  window: TextWindow,
  { first, last, isRelative, stamp }: LineLink,
): Promise<boolean> {
  const isSame = !stamp || (await window.restore(stamp));
  const countsOtherLines = isRelative || (stamp?.isReflowed && isSame);
  if (!countsOtherLines) await window.seek(first, last);
  return isSame;
}

export function useLineLink(text: TextState, moves: Moves, isReflowed: boolean): LineLinking {
  const { window, shown } = text;
  const [arrival, setArrival] = useState({
    isSeeking: Boolean(linkedLines()),
    arrivals: 0,
    changed: '',
  });
  const [, redraw] = useState({});
  /** Set when a link has been followed, which may be at a Retry, until the window is drawn. */
  const reached = useRef<{ changed: string }>();
  useLayoutEffect(() => {
    if (!window) return;
    async function arrive(): Promise<void> {
      const link = linkedLines();
      if (link)
        await moves.go(async (own) => {
          reached.current = { changed: (await follow(own, link)) ? '' : urlOfLines(link) };
        });
      setArrival((before) => ({ ...before, isSeeking: false }));
    }
    void arrive();
    addEventListener('hashchange', arrive);
    return () => removeEventListener('hashchange', arrive);
  }, [window]);
  useLayoutEffect(() => {
    const outcome = reached.current;
    reached.current = undefined;
    if (outcome) setArrival((before) => ({ ...before, ...outcome, arrivals: before.arrivals + 1 }));
  }, [shown]);
  useLayoutEffect(() => {
    if (!window?.restarts) return;
    unlinkLines();
    redraw({});
  }, [window?.restarts]);

  const link = linkedLines();
  const hasChanged = Boolean(link && urlOfLines(link) === arrival.changed);
  const start = link?.isRelative ? link.stamp?.start : undefined;
  // A followed text moves on, past the start of the linked part.
  const lastAbove = useRef<number>();
  const above = useMemo(
    () => (start === undefined ? 0 : (window?.countAt(start) ?? lastAbove.current)),
    [start, shown],
  );
  lastAbove.current = above;

  function markedIn({ isNumbered, hasEarlier, start: shownStart }: Text): LineLinking['marked'] {
    if (!link || above === undefined || (link.stamp?.isReflowed ?? isReflowed) !== isReflowed)
      return undefined;
    const fits = link.isRelative
      ? !hasChanged && (!isReflowed || start === shownStart)
      : isNumbered && !(isReflowed && hasEarlier);
    return fits ? [above + link.first, above + link.last] : undefined;
  }
  const marked = shown && markedIn(shown);

  function linkTo(from: number, to: number): LineLink {
    const { start: own, bytes, firstLine, isNumbered, hasEarlier } = shown as Text;
    const isRelative = !isNumbered || (isReflowed && hasEarlier);
    const stamp: Stamp = {
      ...{ start: own, length: bytes.length, checksum: crc32(bytes), isReflowed },
      firstLine: isNumbered ? firstLine : undefined,
    };
    const skipped = isRelative ? firstLine : 0;
    return {
      first: Math.max(Math.min(from, to) - skipped, 1),
      last: Math.max(from, to) - skipped,
      isRelative,
      stamp,
    };
  }
  return {
    ...arrival,
    marked,
    hasChanged,
    urlOf: (line) => urlOfLines(linkTo(line, line)),
    link(line, extend) {
      linkLines(linkTo((extend && marked?.[0]) || line, line));
      redraw({});
    },
  };
}
