import type { Entry } from '../../../core/entry.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { selectRange } from './select-range.ts';

let anchor = 0;

const select = (start: number, end: number, on: boolean): unknown =>
  selectRange(start, end, on).catch(notifyFailure);

export const selectAll = (on = true): unknown => select(0, state.rows.length, on);

export const endSelection = (): void => update({ selected: undefined });

/** Selects or deselects a row and, with `extend`, all rows back to the one chosen before. */
export function toggleRow(index: number, extend = false): void {
  const entry = state.rows.at(index);
  if (!entry) return;
  const from = extend && state.selected ? anchor : index;
  const selected = state.selected ?? new Map<string, Entry>();
  const on = !selected.delete(entry.name);
  if (on) selected.set(entry.name, entry);
  anchor = index;
  update({ selected });
  if (from !== index) select(Math.min(from, index), Math.max(from, index) + 1, on);
}
