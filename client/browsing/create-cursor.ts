import type { Rows } from '../source/listings/rows.ts';

/** What the view that is on screen tells the keyboard. */
export interface Viewport {
  measure(): { columns: number; rowsPerScreen: number };
  /** Scrolls to a row that is not drawn. */
  jumpTo(index: number): unknown;
}

/** The link of a row, if that is drawn. */
type LinkFinder = (index: number) => Pick<HTMLElement, 'focus' | 'scrollIntoView'> | null;

interface CursorNeeds {
  state: { readonly rows: Rows };
  update(changes: { cursor: number }): void;
  drawWhole(): void;
}

/** Moves the focus among the rows, of which only some are drawn. */
export function createCursor({ state, update, drawWhole }: CursorNeeds, linkAt: LinkFinder) {
  let viewport: Viewport = { measure: () => ({ columns: 1, rowsPerScreen: 10 }), jumpTo() {} };
  let pending: { index: number; reveal: boolean } | undefined;

  /** Gives the focus to the row that waits for it, if that is drawn by now. */
  function settleFocus(): void {
    const link = pending && linkAt(pending.index);
    if (!link) return;
    if (pending?.reveal) link.scrollIntoView({ block: 'nearest' });
    pending = undefined;
    link.focus({ preventScroll: true });
  }

  function focusRow(wanted: number, reveal = true): void {
    const index = Math.max(0, Math.min(wanted, state.rows.length - 1));
    if (!state.rows.length) return;
    pending = { index, reveal };
    update({ cursor: index });
    settleFocus();
    // The row may lie past the first screen.
    if (pending) drawWhole();
    if (pending && reveal) viewport.jumpTo(index);
  }

  return {
    focusRow,
    settleFocus,
    isPending: (): boolean => Boolean(pending),
    /** Drops the wish, when the visitor has moved on before the row arrived. */
    cancelFocus(): void {
      pending = undefined;
    },
    measure: () => viewport.measure(),
    setViewport(shown: Viewport): void {
      viewport = shown;
    },
  };
}

export type Cursor = ReturnType<typeof createCursor>;
