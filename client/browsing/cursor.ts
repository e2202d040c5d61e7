import { drawWhole, state, update } from './state.ts';

/** What the view that is on screen tells the keyboard. */
export const viewport = {
  columns: 1,
  rowsPerScreen: 10,
  /** Scrolls to a row that is not drawn. */
  jumpTo: (_index: number): unknown => undefined,
};

let pending: { index: number; reveal: boolean } | undefined;

/** Gives the focus to the row that waits for it, if that is drawn by now. */
export function settleFocus(): void {
  const link =
    pending && document.querySelector<HTMLElement>(`[data-index="${pending.index}"] [data-entry]`);
  if (!link) return;
  if (pending?.reveal) link.scrollIntoView({ block: 'nearest' });
  pending = undefined;
  link.focus({ preventScroll: true });
}

export function focusRow(wanted: number, reveal = true): void {
  const index = Math.max(0, Math.min(wanted, state.rows.length - 1));
  if (!state.rows.length) return;
  pending = { index, reveal };
  update({ cursor: index });
  settleFocus();
  // The row may lie past the first screen.
  if (pending) drawWhole();
  if (pending && reveal) viewport.jumpTo(index);
}

/** Drops the wish, when the visitor has moved on before the row arrived. */
export function cancelFocus(): void {
  pending = undefined;
}
