import { Component, type ComponentChild, createRef, type RefObject } from 'preact';
import { positions } from '../../core/order.ts';
import { settleFocus, setViewport } from '../browsing/cursor.ts';
import { afterPaint } from '../browsing/folder.ts';
import { notifyFailure } from '../browsing/notify.ts';
import { t } from '../languages/translate.ts';
import type { Rows } from '../source/listings/rows.ts';
import { type Geometry, heightOf } from './list-height.ts';
import type { ScrollFollower } from './scroll-follower.ts';
import { hasFeatures } from './slots.ts';

/** Up to this many rows are all drawn, so that find-in-page sees them. */
const MAX_WHOLE = 400;
/** To tell how many rows fill a screen. The frame above them makes up for a theme's lower ones. */
const USUAL_ROW_PX = 40;

export const isWindowed = (rows: Rows): boolean => rows.length > MAX_WHOLE;

export const screenful = (): number => Math.ceil(innerHeight / USUAL_ROW_PX);

/** The container is a CSS grid, so its style tells the theme's row height and the tiles per line. */
function measure(container: HTMLElement, rows: Rows): Geometry & { columns: number } {
  const style = getComputedStyle(container);
  const lineHeight = Number.parseFloat(style.gridAutoRows) || USUAL_ROW_PX;
  const columns = style.gridTemplateColumns.split(' ').length;
  return { columns, lines: Math.ceil(rows.length / columns), lineHeight, viewport: innerHeight };
}

export interface WindowView {
  /** For the element that holds the rows. It is kept as tall as all rows would be. */
  ref: RefObject<HTMLElement>;
  class: string;
  /** What a print says under rows that are not all there. */
  'data-printed'?: string;
}

interface Props {
  rows: Rows;
  /** Of rows that are not windowed, draws only so many. */
  limit?: number;
  draw: (indexes: number[], container: WindowView) => ComponentChild;
}

/**
 * Draws all rows of a small folder. Of a large one it draws the first screen, and leaves the rest
 * to a ScrollFollower, which small folders never load. It measures more than it draws, hence a class.
 */
export class RowWindow extends Component<Props> {
  #container = createRef<HTMLElement>();
  #follower?: ScrollFollower;
  #loading?: Promise<void>;
  #listening = new AbortController();

  #fit = (): void => {
    const { rows } = this.props;
    const container = this.#container.current;
    if (!container) return;
    const geometry = measure(container, rows);
    const { columns, lineHeight } = geometry;
    const rowsPerScreen = columns * Math.max(1, Math.floor(innerHeight / lineHeight) - 1);
    setViewport({ columns, rowsPerScreen, jumpTo: this.#jumpTo });
    container.style.height = isWindowed(rows) ? `${heightOf(geometry)}px` : '';
    if (isWindowed(rows)) {
      this.#loading ??= import('./scroll-follower.ts').then(
        ({ ScrollFollower }) => {
          this.#follower = new ScrollFollower(
            container,
            () => this.forceUpdate(),
            this.#listening.signal,
          );
          this.#fit();
        },
        (error: unknown) => {
          this.#loading = undefined;
          notifyFailure(error, this.#fit);
        },
      );
    }
    this.#follower?.follow(isWindowed(rows) ? rows : undefined, geometry);
  };

  #jumpTo = (index: number): unknown =>
    this.#loading?.then(() => {
      this.#follower?.jumpTo(index);
      this.#fit();
    });

  componentDidMount(): void {
    const { signal } = this.#listening;
    for (const type of ['scroll', 'resize']) addEventListener(type, this.#fit, { signal });
    // A theme's stylesheet, once loaded, may change the row height.
    document.addEventListener('load', this.#fit, { capture: true, signal });
    // Measuring now would lay the first screen out twice, and no key works before the features are in.
    if (hasFeatures() || isWindowed(this.props.rows)) this.componentDidUpdate();
    else afterPaint(this.#fit);
  }

  componentDidUpdate(before?: Props): void {
    if (before?.rows !== this.props.rows) this.#fit();
    this.#follower?.afterDraw();
    settleFocus();
  }

  componentWillUnmount(): void {
    this.#listening.abort();
  }

  render({ rows, draw, limit = rows.length }: Props): ComponentChild {
    const [first, end] = isWindowed(rows)
      ? (this.#follower?.range ?? [0, screenful()])
      : [0, limit];
    const count = Math.max(Math.min(end, rows.length) - first, 0);
    return draw(
      positions(count).map((step) => first + step),
      {
        ref: this.#container,
        class: isWindowed(rows) ? 'windowed' : '',
        'data-printed': count < rows.length ? t('matches', { count, all: rows.length }) : undefined,
      },
    );
  }
}
