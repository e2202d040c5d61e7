import type { Entry } from '../../core/entry.ts';
import { isFailure } from '../source/answers/failure.ts';
import { backend } from '../source/backend/backend.ts';
import type { Listing } from '../source/listings/listing.ts';
import { firstRows } from './arrangement.ts';
import { showFailure, showFolder } from './folder.ts';
import { attempt } from './notify.ts';
import { folderPane, shownPane } from './pane.ts';
import { setQuietly, state } from './state.ts';

const sameEntry = (a: Entry, b?: Entry): boolean =>
  a.name === b?.name && a.mtime === b.mtime && a.size === b.size;

/** Two answers about a paged folder count as different. */
const isSameListing = (old: Listing, fresh: Listing): boolean =>
  !old.paging &&
  !fresh.paging &&
  old.entries.length === fresh.entries.length &&
  old.entries.every((entry, at) => sameEntry(entry, fresh.entries[at]));

/** The selection with fresh sizes, and without what is gone. */
function stillSelected(listing: Listing): typeof state.selected {
  const { selected } = state;
  if (!selected || listing.paging) return selected;
  return new Map(
    listing.entries.filter(({ name }) => selected.has(name)).map((entry) => [entry.name, entry]),
  );
}

/** Returns a function that scrolls the topmost visible row back to where it is now. */
function holdTopRow(): () => void {
  const row = [...document.querySelectorAll<HTMLElement>('main [data-index]')].find(
    (each) => each.getBoundingClientRect().top >= 0,
  );
  const index = Number(row?.dataset.index);
  const name = state.rows.at(index)?.name;
  if (!row || !name || index === 0 || !scrollY || shownPane() !== folderPane) return () => {};
  const { top, height } = row.getBoundingClientRect();
  return () => {
    const moved = state.rows.indexOf(name);
    if (moved < 0) return;
    const drawn = document.querySelector(`:not(.windowed) > [data-index="${moved}"]`);
    if (drawn) scrollBy(0, drawn.getBoundingClientRect().top - top);
    else if (state.view.view === 'list') scrollBy(0, (moved - index) * height);
  };
}

export const lastRefresh = { path: state.path, time: 0 };

/** Draws a newer listing of the folder on show, keeping scroll, cursor and selection. */
export async function renew(path: string, listing: Listing): Promise<void> {
  if (path !== state.path || state.busy) return;
  if (!state.error && isSameListing(state.listing, listing)) return;
  const cursorName = state.rows.at(state.cursor)?.name;
  const restoreScroll = holdTopRow();
  setQuietly({ error: undefined, selected: stillSelected(listing) });
  await showFolder(path, listing);
  if (cursorName) setQuietly({ cursor: state.rows.indexOf(cursorName) });
  restoreScroll();
}

/** Reads the folder on show again. */
export async function refresh(): Promise<void> {
  const { path } = state;
  Object.assign(lastRefresh, { path, time: performance.now() });
  try {
    const options = { ...firstRows(path, location.search), priority: 'background' } as const;
    await renew(path, await backend.list(path, options));
  } catch (error) {
    if (path !== state.path) return;
    // Rows that are only perhaps outdated stay.
    if (!isFailure(error, 'gone') && !state.error) throw error;
    await showFailure(path, error);
  }
}

export const refreshOrSay = (): Promise<unknown> => attempt(refresh);

/** Of a larger folder, a listing would take longer than the visitor should wait for one file. */
const SMALL_ENTRIES = 10_000;

/** For a view that has found a file changed. That view reports any failure itself. */
export async function refreshIfSmall(): Promise<void> {
  if (state.listing.entries.length <= SMALL_ENTRIES) await refresh().catch(console.warn);
}
