import { currentViewport } from '../browsing/cursor.ts';
import { attempt } from '../browsing/notify.ts';
import type { Rows } from '../source/listings/rows.ts';
import type { Geometry } from './list-height.ts';
import { scrollFor, windowAt } from './window-geometry.ts';
import './scroll-follower.lazy.css';

/** About 200 pages. */
const MAX_PRINTED = 5000;

/** Tells which rows of a large folder are near the screen, and keeps them in their place. */
export class ScrollFollower {
  #container: HTMLElement;
  #redraw: () => void;
  /** Undefined while the rows are few enough to be drawn whole. */
  #rows?: Rows;
  #geometry?: Geometry;
  #window?: { first: number; end: number; top: number };
  #isPrinting = false;
  #timer?: number;
  #askedFor = '';

  constructor(container: HTMLElement, redraw: () => void, signal: AbortSignal) {
    this.#container = container;
    this.#redraw = redraw;
    const onPrint = ({ type }: Event): void => {
      this.#isPrinting = type === 'beforeprint';
      redraw();
    };
    for (const type of ['beforeprint', 'afterprint']) addEventListener(type, onPrint, { signal });
    signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  /** The rows to draw. The end may lie past the last. */
  get range(): [first: number, end: number] | undefined {
    // Of a paged folder only the rows on screen are sure to be at hand.
    if (this.#isPrinting && this.#rows?.bytes !== undefined) return [0, MAX_PRINTED];
    return this.#window && [this.#window.first, this.#window.end];
  }

  follow(rows: Rows | undefined, geometry: Geometry): void {
    if (rows !== this.#rows) this.#askedFor = '';
    [this.#rows, this.#geometry] = [rows, geometry];
    if (!rows || this.#isPrinting) return;
    const { first, end, top } = windowAt(geometry, -this.#container.getBoundingClientRect().top);
    const { columns } = currentViewport();
    const next = { first: first * columns, end: end * columns, top };
    if (JSON.stringify(next) === JSON.stringify(this.#window)) return;
    this.#window = next;
    this.#redraw();
  }

  jumpTo(index: number): void {
    const geometry = this.#geometry;
    if (!geometry) return;
    const { columns } = currentViewport();
    const depth = Math.floor(index / columns) * geometry.lineHeight - innerHeight / 2;
    scrollBy(0, this.#container.getBoundingClientRect().top + scrollFor(geometry, depth));
  }

  afterDraw(): void {
    this.#container.style.paddingTop = this.#rows ? `${this.#window?.top ?? 0}px` : '';
    if (this.#rows) this.#loadMissing(this.#rows);
  }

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
