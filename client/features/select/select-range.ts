import type { Entry } from '../../../core/entry.ts';
import { notify, notifyFailure } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { t } from './messages.ts';

const MAX_SELECTED = 100_000;

/** Selects or deselects rows, whether or not they are drawn. */
export async function selectRange(start: number, end: number, on: boolean): Promise<void> {
  const { rows } = state;
  if (end - start > MAX_SELECTED) return notify(t('tooMany', { count: MAX_SELECTED }));
  const entries = await rows
    .load(start, end)
    .catch((error: unknown) =>
      notifyFailure(error, () => rows === state.rows && selectRange(start, end, on)),
    );
  if (!entries || rows !== state.rows) return;
  const selected = state.selected ?? new Map<string, Entry>();
  for (const entry of entries) {
    // Links, commands and a zip have the order of this map.
    selected.delete(entry.name);
    if (on) selected.set(entry.name, entry);
  }
  update({ selected });
}
