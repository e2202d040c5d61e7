import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { reveal } from '../reveal.ts';
import { STEP_BYTES } from '../text-window.ts';
import type { Moves } from '../use-moves.ts';
import type { TextState } from '../use-text.ts';
import { locate } from './pattern.ts';
import type { Search } from './search.ts';

export interface Current {
  /** Among all matches, or -1. */
  index: number;
  /** Its line's number, and its place among the matches there, once the window shows it. */
  position?: [line: number, nth: number];
  goTo(index: number): void;
}

/** The match that the visitor is on. Going to one moves the window to its stretch. */
export function useCurrent(
  search: Search | undefined,
  { window, shown }: TextState,
  moves: Moves,
  scroller: RefObject<HTMLElement>,
  onArrive: (line: number) => void,
): Current {
  const [chosen, setChosen] = useState<{ search?: Search; index: number }>();
  const index = search && chosen?.search === search ? chosen.index : -1;
  const stretch = search?.stretchOf(index);

  const position = useMemo((): Current['position'] => {
    if (!search || !stretch || !shown || window?.start !== stretch.start) return undefined;
    const { pattern, visible } = search.wanted;
    const found = locate(visible(shown.text), pattern, index - stretch.before);
    return found && [shown.firstLine + found[0] + 1, found[1]];
  }, [chosen, shown, search]);

  useLayoutEffect(() => {
    if (position) onArrive(position[0]);
    return reveal(scroller, 'mark.current');
  }, [chosen, `${position}`]);

  return {
    index,
    position,
    goTo(wanted) {
      const to = search?.count ? (wanted + search.count) % search.count : -1;
      const { start, firstLine } = search?.stretchOf(to) ?? {};
      if (start === undefined || firstLine === undefined) return;
      setChosen({ search, index: to });
      // The match may lie in what the file has gained since the window was read.
      const end = Math.min(start + STEP_BYTES, search?.end ?? 0);
      void moves.go(
        async (text) =>
          (text.start !== start || text.end < end || !text.isNumbered) &&
          text.showFrom(start, firstLine),
      );
    },
  };
}
