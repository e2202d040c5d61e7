import type { Entry } from '../../../core/entry.ts';
import { notify, notifyFailure } from '../../browsing/notify.ts';
import type { Pane } from '../../browsing/pane.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { t } from './messages.ts';

const MAX_SELECTED = 100_000;

/** The name of the row that was chosen last. */
let anchor = '';
/** For each selection, the rows that it has taken whole. Of a paged folder, not all stay at hand. */
const takenWhole = new WeakMap<object, Rows>();

/** Selects or deselects rows, whether or not they are drawn. */
async function selectRange(pane: Pane, start: number, end: number, on: boolean): Promise<void> {
  const { rows } = pane.state;
  if (end - start > MAX_SELECTED) return notify(t('tooMany', { count: MAX_SELECTED }));
  const retry = (): unknown => rows === pane.state.rows && selectRange(pane, start, end, on);
  const entries = await rows
    .load(start, end)
    .catch((error: unknown) => notifyFailure(error, retry));
  if (!entries || rows !== pane.state.rows) return;
  const selected = pane.state.selected ?? new Map<string, Entry>();
  for (const entry of entries) {
    // Links, commands and a zip have the order of this map.
    selected.delete(entry.name);
    if (on) selected.set(entry.name, entry);
  }
  if (!on) takenWhole.delete(selected);
  else if (entries.length === rows.length) takenWhole.set(selected, rows);
  pane.update({ selected });
}

/** How many of the rows on show are selected. The selection may also hold rows that the filter hides. */
export function shareSelected({ state: { rows, selected } }: Pane): 'all' | 'some' | 'none' {
  if (!selected?.size || !rows.length) return 'none';
  if (takenWhole.get(selected) === rows) return 'all';
  if (rows.length === rows.all && selected.size < rows.length) return 'some';
  let count = 0;
  for (let at = 0; at < rows.length; at++) if (selected.has(rows.at(at)?.name ?? '')) count++;
  if (count === rows.length) return 'all';
  return count ? 'some' : 'none';
}

export const selectAll = (pane: Pane, on = true): unknown =>
  selectRange(pane, 0, pane.state.rows.length, on);

export const beginSelection = (pane: Pane): void =>
  pane.update({ selected: pane.state.selected ?? new Map() });

export const endSelection = (pane: Pane): void => pane.update({ selected: undefined });

/** Selects or deselects a row and, with `extend`, all rows back to the one chosen before. */
export function toggleRow(pane: Pane, index: number, extend = false): void {
  const entry = pane.state.rows.at(index);
  if (!entry) return;
  const before = extend && pane.state.selected ? pane.state.rows.indexOf(anchor) : -1;
  const from = before < 0 ? index : before;
  const selected = pane.state.selected ?? new Map<string, Entry>();
  const on = !selected.delete(entry.name);
  if (on) selected.set(entry.name, entry);
  else takenWhole.delete(selected);
  anchor = entry.name;
  pane.update({ selected });
  if (from !== index) void selectRange(pane, Math.min(from, index), Math.max(from, index) + 1, on);
}
