import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { decodeName } from '../../../core/links.ts';
import { showFolder } from '../../browsing/folder.ts';
import { setQuietly, state } from '../../browsing/state.ts';
import type { Rows } from '../../source/listings/rows.ts';
import type { Hit } from './use-search.ts';

function rowsOfHits(hits: Hit[]): Rows {
  const entries: Entry[] = hits.map(({ folder, entry }) => ({
    ...entry,
    name: decodeName(folder.slice(state.path.length)) + entry.name,
  }));
  return {
    length: entries.length,
    // The menu's commands for the open folder go by these two.
    all: state.rows.all,
    folders: 0,
    bytes: entries.reduce((sum, { size = 0 }) => sum + size, 0),
    companions: [],
    at: (index) => entries[index],
    indexOf: (name) => entries.findIndex((entry) => entry.name === name),
    load: async (start, end) => entries.slice(start, end),
  };
}

/**
 * While the results are drawn they are the page's rows, each named by its path from the open folder.
 * So keys, selection, previews and downloads work on them as on any.
 */
export function useLentRows(hits: Hit[]): Rows {
  const rows = useMemo(() => rowsOfHits(hits), [hits]);
  setQuietly({ rows });
  // A result that comes later may be sorted in above the row that has the focus.
  useLayoutEffect(() => {
    const focused = document.activeElement?.closest<HTMLElement>('[data-index]');
    if (focused) setQuietly({ cursor: Number(focused.dataset.index) });
  }, [rows]);
  useLayoutEffect(() => {
    const { visit } = state;
    const forget = (): unknown => setQuietly({ selected: undefined, cursor: -1 });
    forget();
    // No drawing may begin inside another.
    return () =>
      queueMicrotask(() => {
        if (visit !== state.visit) return;
        forget();
        showFolder(state.path, state.listing);
        // What had the focus has gone with the results.
        if (document.activeElement === document.body)
          document.querySelector('main')?.focus({ preventScroll: true });
      });
  }, []);
  return rows;
}
