import { attempt } from '../browsing/notify.ts';
import type { Pane } from '../browsing/pane.ts';
import type { Rows } from '../source/listings/rows.ts';
import { type Follower, isWindowed, USUAL_ROW_PX } from './row-window.ts';
import { type Geometry, heightOf, scrollFor, windowAt } from './window-geometry.ts';
import './scroll-follower.lazy.css';

/** About 200 pages. */
const MAX_PRINTED = 5000;

/** The container is a CSS grid, so its style tells the theme's row height and the tiles per line. */
function measure(container: HTMLElement, rows: Rows): Geometry & { columns: number } {
  const style = getComputedStyle(container);
  const lineHeight = Number.parseFloat(style.gridAutoRows) || USUAL_ROW_PX;
  const columns = style.gridTemplateColumns.split(' ').length;
  return { columns, lines: Math.ceil(rows.length / columns), lineHeight, viewport: innerHeight };
}

/** Tells which rows of a large pane are near the screen, and keeps them in their place. */
export class ScrollFollower implements Follower {
  #pane: Pane;
  #container: HTMLElement;
  #scroller: Element | Window;
  #redraw: () => void;
  #listening = new AbortController();
  #drawn?: Rows;
  #window?: { first: number; end: number; top: number };
  #isPrinting = false;
  #timer?: number;
  #askedFor = '';

  constructor(pane: Pane, container: HTMLElement, redraw: () => void) {
    this.#pane = pane;
    this.#container = container;
    this.#scroller = container.closest('.scroller') ?? window;
    this.#redraw = redraw;
    const { signal } = this.#listening;
    const onPrint = ({ type }: Event): void => {
      this.#isPrinting = type === 'beforeprint';
      redraw();
    };
    for (const type of ['beforeprint', 'afterprint']) addEventListener(type, onPrint, { signal });
    this.#scroller.addEventListener('scroll', this.#fit, { signal });
    addEventListener('resize', this.#fit, { signal });
    // A theme's stylesheet, once loaded, may change the row height.
    document.addEventListener('load', this.#fit, { capture: true, signal });
    pane.cursor.setViewport({ measure: this.#measureScreen, jumpTo: this.#jumpTo });
  }

  get range(): Follower['range'] {
    // Of a paged folder only the rows on screen are sure to be at hand.
    if (this.#isPrinting && this.#drawn?.bytes !== undefined) return [0, MAX_PRINTED];
    return this.#window && [this.#window.first, this.#window.end];
  }

  afterDraw(): void {
    const { rows } = this.#pane.state;
    if (rows !== this.#drawn) this.#takeRows(rows);
    this.#container.style.paddingTop = isWindowed(rows) ? `${this.#window?.top ?? 0}px` : '';
    if (isWindowed(rows)) this.#loadMissing(rows);
    this.#pane.cursor.settleFocus();
    // The row that had the focus has scrolled away, and a dialog gets no keys without one.
    if (this.#scroller instanceof HTMLElement && document.activeElement === document.body)
      this.#scroller.focus({ preventScroll: true });
  }

  stop(): void {
    this.#listening.abort();
    clearTimeout(this.#timer);
  }

  #takeRows(rows: Rows): void {
    [this.#drawn, this.#askedFor] = [rows, ''];
    if (!isWindowed(rows)) this.#container.style.height = '';
    this.#fit();
    // A row that has come later may be sorted in above the one that has the focus.
    const focused = this.#container.querySelector<HTMLElement>('[data-index]:focus-within');
    if (focused && !this.#pane.cursor.isPending())
      this.#pane.setQuietly({ cursor: Number(focused.dataset.index) });
  }

  #fit = (): void => {
    const { rows } = this.#pane.state;
    if (!isWindowed(rows) || this.#isPrinting) return;
    const { columns, ...geometry } = measure(this.#container, rows);
    this.#container.style.height = `${heightOf(geometry)}px`;
    const { first, end, top } = windowAt(geometry, -this.#container.getBoundingClientRect().top);
    const next = { first: first * columns, end: end * columns, top };
    if (JSON.stringify(next) === JSON.stringify(this.#window)) return;
    this.#window = next;
    this.#redraw();
  };

  #measureScreen = (): { columns: number; rowsPerScreen: number } => {
    const { columns, lineHeight } = measure(this.#container, this.#pane.state.rows);
    const height = this.#scroller instanceof Element ? this.#scroller.clientHeight : innerHeight;
    return { columns, rowsPerScreen: columns * Math.max(1, Math.floor(height / lineHeight) - 1) };
  };

  #jumpTo = (index: number): void => {
    const { columns, ...geometry } = measure(this.#container, this.#pane.state.rows);
    const depth = Math.floor(index / columns) * geometry.lineHeight - innerHeight / 2;
    const { top } = this.#container.getBoundingClientRect();
    this.#scroller.scrollBy(0, top + scrollFor(geometry, depth));
    this.#fit();
  };

  /** Fetches the rows of a paged folder once the scrolling rests on them. */
  #loadMissing(rows: Rows): void {
    const [first = 0, last = 0] = this.range ?? [];
    const end = Math.min(last, rows.length);
    if (this.#askedFor === `${first} ${end}`) return;
    this.#askedFor = `${first} ${end}`;
    clearTimeout(this.#timer);
    if (first >= end || (rows.at(first) && rows.at(end - 1))) return;
    this.#timer = window.setTimeout(
      () => attempt(() => rows.load(first, end).then(this.#redraw)),
      40,
    );
  }
}
