import { Component, type ComponentChild, createRef, type RefObject } from 'preact';
import { positions } from '../../core/order.ts';
import type { Pane } from '../browsing/pane.ts';
import { t } from '../languages/translate.ts';
import type { Rows } from '../source/listings/rows.ts';

/** Up to this many rows are all drawn, so that find-in-page sees them. */
const MAX_WHOLE = 400;
/** To tell how many rows fill a screen. The frame above them makes up for a theme's lower ones. */
export const USUAL_ROW_PX = 40;

export const isWindowed = (rows: Rows): boolean => rows.length > MAX_WHOLE;

/** Asking for the window's height would lay the page out, so this goes by the screen's. */
export const screenful = (): number => Math.ceil(screen.height / USUAL_ROW_PX);

export interface WindowView {
  /** For the element that holds the rows. It is kept as tall as all rows would be. */
  ref: RefObject<HTMLElement>;
  class: string;
  onFocusIn(event: Event): void;
  /** What a print says under rows that are not all there. */
  'data-printed'?: string;
}

/** What measures the drawn rows, and tells which to draw of many. */
export interface Follower {
  /** The end may lie past the last row. */
  range?: [first: number, end: number];
  afterDraw(): void;
  stop(): void;
}

let follow: ((pane: Pane, container: HTMLElement, redraw: () => void) => Follower) | undefined;

/** The first screen measures nothing, and has no follower. */
export function followWith(start: typeof follow): void {
  follow = start;
}

interface Props {
  /** Another pane needs another `key`. */
  pane: Pane;
  /** Of rows that are not windowed, draws only so many. */
  limit?: number;
  draw: (indexes: number[], container: WindowView) => ComponentChild;
}

/** Draws all rows of a small pane, and of a large one those near the screen. It is a class, since the first screen has no hooks. */
export class RowWindow extends Component<Props> {
  #container = createRef<HTMLElement>();
  #follower?: Follower;

  /** Only Tab needs this drawn, and draws it. Here it would delay the click that follows. */
  #noteFocus = ({ target }: Event): void => {
    const row = (target as Element).closest<HTMLElement>('[data-index]');
    if (row) this.props.pane.setQuietly({ cursor: Number(row.dataset.index) });
  };

  componentDidMount(): void {
    this.componentDidUpdate();
  }

  componentDidUpdate(): void {
    const container = this.#container.current;
    if (container)
      this.#follower ??= follow?.(this.props.pane, container, () => this.forceUpdate());
    this.#follower?.afterDraw();
  }

  componentWillUnmount(): void {
    this.#follower?.stop();
  }

  render({ pane, draw, limit = Infinity }: Props): ComponentChild {
    const { rows } = pane.state;
    const [first, end] = isWindowed(rows)
      ? (this.#follower?.range ?? [0, screenful()])
      : [0, limit];
    const count = Math.max(Math.min(end, rows.length) - first, 0);
    return draw(
      positions(count).map((step) => first + step),
      {
        ref: this.#container,
        class: isWindowed(rows) ? 'windowed' : '',
        onFocusIn: this.#noteFocus,
        'data-printed': count < rows.length ? t('matches', { count, all: rows.length }) : undefined,
      },
    );
  }
}
