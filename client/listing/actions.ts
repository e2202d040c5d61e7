// What the visitor can do to the listing, by pointer or by key.
import { type Entry, extensionOf } from '../../core/entry.ts';
import type { SortKey } from '../../core/order.ts';
import { notifyFailure } from '../browsing/notify.ts';
import { remember } from '../browsing/preferences.ts';
import { changeView } from '../browsing/router.ts';
import { isOn, state, update } from '../browsing/state.ts';
import { kindOf } from '../ui/file-types.ts';

export function sortBy(sort: SortKey): void {
  const order = state.view.sort === sort && state.view.order === 'asc' ? 'desc' : 'asc';
  remember({ sort, order });
  changeView({ sort, order });
}

export function toggleGrid(): void {
  const view = state.view.view === 'grid' ? 'list' : 'grid';
  remember({ view });
  changeView({ view });
}

export function searchSubfolders(): void {
  changeView({ search: state.view.filter }, true);
}

const SHOWN_KINDS = /^(?:text|pdf|image|audio|video|code|script|key)$/;

/** Whether a preview is offered. A name without an extension is usually text. */
export const canPreview = ({ type, name }: Entry): boolean =>
  isOn('preview') &&
  type === 'file' &&
  (SHOWN_KINDS.test(kindOf(name) ?? '') || /^(?:[ct]sv)?$/.test(extensionOf(name)));

export const openPreview = (entry: Entry): void => changeView({ preview: entry.name }, true);

export const openDetails = (entry: Entry): void => update({ dialog: 'details', subjects: [entry] });

let anchor = 0;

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
  if (from !== index) selectRows(Math.min(from, index), Math.max(from, index) + 1, on);
}

export function selectRows(start: number, end: number, on: boolean): void {
  import('../features/select/select-range.ts')
    .then(({ selectRange }) => selectRange(start, end, on))
    .catch(notifyFailure);
}
