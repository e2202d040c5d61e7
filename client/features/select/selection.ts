import type { Entry } from '../../../core/entry.ts';
import { notify, notifyFailure } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { t } from './messages.ts';

const MAX_SELECTED = 100_000;

let anchor = 0;

/** Selects or deselects rows, whether or not they are drawn. */
async function selectRange(start: number, end: number, on: boolean): Promise<void> {
  const { rows } = state;
  if (end - start > MAX_SELECTED) return notify(t('tooMany', { count: MAX_SELECTED }));
  const entries = await rows.load(start, end).catch(notifyFailure);
  if (!entries || rows !== state.rows) return;
  const selected = state.selected ?? new Map<string, Entry>();
  for (const entry of entries) {
    if (on) selected.set(entry.name, entry);
    else selected.delete(entry.name);
  }
  update({ selected });
}

export const selectAll = (on = true): unknown => selectRange(0, state.rows.length, on);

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
  if (from !== index) selectRange(Math.min(from, index), Math.max(from, index) + 1, on);
}
