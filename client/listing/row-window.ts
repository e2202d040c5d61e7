import { Component, type ComponentChild, createRef, type RefObject } from 'preact';
import { positions } from '../../core/order.ts';
import { settleFocus, viewport } from '../browsing/cursor.ts';
import { notifyFailure } from '../browsing/notify.ts';
import type { Rows } from '../source/rows.ts';
import { type Geometry, heightOf, scrollFor, windowAt } from './window-geometry.ts';

/** Up to this many rows are all drawn, so that find-in-page and printing see them. */
const MAX_WHOLE = 400;

export const isWindowed = (rows: Rows): boolean => rows.length > MAX_WHOLE;

/** The container is a CSS grid, so its style tells the theme's row height and the tiles per line. */
function measure(container: HTMLElement, rows: Rows): Geometry {
  const style = getComputedStyle(container);
  const lineHeight = Number.parseFloat(style.gridAutoRows) || 40;
  viewport.columns = style.gridTemplateColumns.split(' ').length;
  viewport.rowsPerScreen = viewport.columns * Math.max(1, Math.floor(innerHeight / lineHeight) - 1);
  return { lines: Math.ceil(rows.length / viewport.columns), lineHeight, viewport: innerHeight };
}

export interface WindowView {
  /** For the element that holds the rows. It is kept as tall as all rows would be. */
  ref: RefObject<HTMLElement>;
  class: string;
}

interface Props {
  rows: Rows;
  /** Of rows that are not windowed, draws only so many. */
  limit?: number;
  draw: (indexes: number[], container: WindowView) => ComponentChild;
}

/** Draws the rows near the screen. It measures and listens more than it draws, hence a class. */
export class RowWindow extends Component<Props> {
  #container = createRef<HTMLElement>();
  #range = { first: 0, end: 0, top: 0 };
  #listening = new AbortController();
  #timer?: number;
  #askedFor = '';

  #follow = (): void => {
    const { rows } = this.props;
    const container = this.#container.current;
    if (!container) return;
    const geometry = measure(container, rows);
    container.style.height = isWindowed(rows) ? `${heightOf(geometry)}px` : '';
    if (!isWindowed(rows)) return;
    const { first, end, top } = windowAt(geometry, -container.getBoundingClientRect().top);
    const range = { first: first * viewport.columns, end: end * viewport.columns, top };
    if (JSON.stringify(range) === JSON.stringify(this.#range)) return;
    this.#range = range;
    this.forceUpdate();
  };

  #jumpTo = (index: number): void => {
    const container = this.#container.current;
    if (!container) return;
    const geometry = measure(container, this.props.rows);
    const depth = Math.floor(index / viewport.columns) * geometry.lineHeight - innerHeight / 2;
    scrollBy(0, container.getBoundingClientRect().top + scrollFor(geometry, depth));
    this.#follow();
  };

  #drawnRange(): [first: number, end: number] {
    const { rows, limit = rows.length } = this.props;
    const end = Math.min(isWindowed(rows) ? this.#range.end : limit, rows.length);
    return [isWindowed(rows) ? Math.min(this.#range.first, end) : 0, end];
  }

  /** Fetches the rows of a paged folder once the scrolling rests on them. */
  #loadMissing(): void {
    const { rows } = this.props;
    const [first, end] = this.#drawnRange();
    if (this.#askedFor === `${first} ${end}`) return;
    this.#askedFor = `${first} ${end}`;
    clearTimeout(this.#timer);
    if (first >= end || (rows.at(first) && rows.at(end - 1))) return;
    this.#timer = window.setTimeout(
      () => rows.load(first, end).then(() => this.forceUpdate(), notifyFailure),
      40,
    );
  }

  componentDidMount(): void {
    const { signal } = this.#listening;
    for (const type of ['scroll', 'resize']) addEventListener(type, this.#follow, { signal });
    // A theme's stylesheet, once loaded, may change the row height.
    document.addEventListener('load', this.#follow, { capture: true, signal });
    viewport.jumpTo = this.#jumpTo;
    this.componentDidUpdate();
  }

  componentDidUpdate(before?: Props): void {
    const { rows } = this.props;
    this.#container.current?.style.setProperty(
      'padding-top',
      isWindowed(rows) ? `${this.#range.top}px` : '',
    );
    if (before?.rows !== rows) {
      this.#askedFor = '';
      this.#follow();
    }
    this.#loadMissing();
    settleFocus();
  }

  componentWillUnmount(): void {
    this.#listening.abort();
    clearTimeout(this.#timer);
  }

  render({ rows, draw }: Props): ComponentChild {
    const [first, end] = this.#drawnRange();
    const indexes = positions(end - first).map((step) => first + step);
    return draw(indexes, { ref: this.#container, class: isWindowed(rows) ? 'windowed' : '' });
  }
}
