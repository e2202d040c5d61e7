// Which rows of a table are near the screen.
import type { CSSProperties, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { depthAt, heightOf, scrollFor, windowAt } from '../../listing/window-geometry.ts';
import type { Session } from './session.ts';
import { noteRow, rowInUrl } from './table-url.ts';

/** Up to so many cells, and rows, are all drawn, so that they can be selected and printed. */
const WHOLE = { cells: 2400, rows: 400 };
const USUAL_ROW_PX = 34;
const NOTE_AFTER_MILLISECONDS = 150;
/** More is loaded when the screen comes this near to the last row. */
const ROWS_AHEAD = 2000;

export interface RowsWindow {
  /** The rows to draw, and those of them that are on screen. */
  drawn: [first: number, end: number];
  seen: [first: number, end: number];
  /** For the box around the table. */
  style: CSSProperties;
  onScroll(): void;
}

export function useRowsWindow(session: Session, scroller: RefObject<HTMLElement>): RowsWindow {
  const { count, shape, version, isArranging } = session;
  const [scrolled, setScrolled] = useState(0);
  const [sizes, setSizes] = useState({
    row: USUAL_ROW_PX,
    head: USUAL_ROW_PX,
    viewport: innerHeight,
  });
  /** The URL's row, until the table has got there. */
  const wanted = useRef<number | undefined>(rowInUrl());

  const geometry = { lines: count, lineHeight: sizes.row, viewport: sizes.viewport };
  const isWhole = count <= WHOLE.rows && count * (shape?.columnCount ?? 0) <= WHOLE.cells;
  const { first, end, top } = isWhole
    ? { first: 0, end: count, top: 0 }
    : windowAt(geometry, scrolled);
  const rowAt = (depth: number): number =>
    Math.max(Math.min(first + Math.round((depth - top) / sizes.row), count), 0);
  const seen: RowsWindow['seen'] = [rowAt(scrolled), rowAt(scrolled + sizes.viewport - sizes.head)];

  useLayoutEffect(() => {
    const box = scroller.current as HTMLElement;
    const heightIn = (selector: string): number =>
      box.querySelector(selector)?.getBoundingClientRect().height || USUAL_ROW_PX;
    const measure = (): void =>
      setSizes({ row: heightIn('tbody tr'), head: heightIn('thead'), viewport: box.clientHeight });
    const resizing = new ResizeObserver(measure);
    for (const part of [box, ...box.querySelectorAll('thead')]) resizing.observe(part);
    return () => resizing.disconnect();
  }, [session.columns.length > 0]);

  // Past the cap on its height, more rows change which row a scroll position means.
  const before = useRef(geometry);
  useLayoutEffect(() => {
    const box = scroller.current as HTMLElement;
    const position = scrollFor(geometry, depthAt(before.current, box.scrollTop));
    if (Math.abs(position - box.scrollTop) < 1) return;
    box.scrollTo({ top: position });
    setScrolled(box.scrollTop);
  }, [count]);
  useLayoutEffect(() => {
    before.current = geometry;
  });

  useLayoutEffect(() => {
    if (wanted.current === undefined) scroller.current?.scrollTo({ top: 0 });
  }, [version]);

  const needed = (wanted.current ?? seen[1]) + ROWS_AHEAD;
  const isShort = Boolean(
    shape?.canLoad && !shape.isCounted && !session.arranged && count < needed,
  );
  useLayoutEffect(() => {
    if (isShort) void session.loadWhile((now) => now.count < needed);
  }, [isShort, seen[1]]);

  // Until the first rows are drawn, their height may still change.
  useLayoutEffect(() => {
    if (wanted.current === undefined || isArranging || (isShort && count <= wanted.current)) return;
    scroller.current?.scrollTo({
      top: scrollFor(geometry, Math.min(wanted.current, count) * sizes.row),
    });
    setScrolled(scroller.current?.scrollTop ?? 0);
    if (!session.columns.length) return;
    const timer = setTimeout(() => {
      wanted.current = undefined;
    }, NOTE_AFTER_MILLISECONDS);
    if (!wanted.current) wanted.current = undefined;
    return () => clearTimeout(timer);
  }, [
    isArranging,
    isShort,
    wanted.current !== undefined && count > wanted.current,
    sizes,
    session.columns.length > 0,
  ]);

  useLayoutEffect(() => {
    const timer = setTimeout(
      () => wanted.current === undefined && noteRow(seen[0]),
      NOTE_AFTER_MILLISECONDS,
    );
    return () => clearTimeout(timer);
  }, [seen[0]]);

  return {
    drawn: [first, Math.max(end, first)],
    seen,
    style: isWhole
      ? {}
      : { height: `${heightOf(geometry) + sizes.head}px`, paddingTop: `${top}px` },
    onScroll: () => setScrolled(scroller.current?.scrollTop ?? 0),
  };
}
