// Each entry of the history keeps its search, so that Back shows the same results.
import { arrangementOf } from '../../browsing/arrangement.ts';
import { createPane } from '../../browsing/create-pane.ts';
import { changeView } from '../../browsing/folder.ts';
import { currentEntry, shownEntry } from '../../browsing/history/entry.ts';
import { arrival } from '../../browsing/history/history.ts';
import { memoryOf } from '../../browsing/history/memory.ts';
import { folderPane, type Pane } from '../../browsing/pane.ts';
import { state } from '../../browsing/state.ts';
import type { View } from '../../browsing/view.ts';
import { foundRows } from '../../source/listings/found-rows.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { createSearch, endedSearch, type Results, type Search } from './create-search.ts';
import { wanted } from './wanted.ts';

const MAX_KEPT = 20;

export interface Shown {
  key: string;
  search: Search;
  pane: Pane;
}

const kept = new Map<string, Shown>();
/** As Back begins, the page still draws the view of the entry that is left. */
const ofView = new WeakMap<View, Shown>();
/** For a return from another page. */
const stored = memoryOf<Results>('results', 3);
/** A reload asks for fresh results. */
const reloaded = arrival()?.type === 'reload' && currentEntry().rowsId;

function paneOf({ found }: Search): Pane {
  let last: { key: string; rows: Rows } | undefined;
  return createPane({
    rows() {
      const key = `${found.length} ${state.view.sort} ${state.view.order}`;
      if (last?.key !== key)
        last = { key, rows: foundRows(found, arrangementOf(state.config, state.view)) };
      return last.rows;
    },
    view: () => state.view,
    root: folderPane.root,
    sortBy: folderPane.sortBy,
    setFilter(filter) {
      scrollTo(0, 0);
      return changeView({ filter, search: '' });
    },
  });
}

function open(): Shown {
  const { rowsId } = shownEntry();
  const key = `${rowsId} ${state.path} ${wanted()}`;
  const known = kept.get(key);
  if (known) return known;
  const results = rowsId !== reloaded && stored.get(key);
  const search = results ? endedSearch(results) : createSearch(wanted());
  const shown = { key, search, pane: paneOf(search) };
  kept.set(key, shown);
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value ?? '');
  return shown;
}

export function shownSearch(): Shown {
  const shown = ofView.get(state.view) ?? open();
  ofView.set(state.view, shown);
  return shown;
}

/** Stores the results of a search that owes no folder. */
export function store({ key, search: { phase, found, isFull, report } }: Shown): void {
  // Only whether any folder lies past the limit is shown, and thousands may.
  const brief = { ...report, unvisited: report.unvisited.slice(0, 1) };
  if (phase === 'ended' && !report.error) stored.set(key, { found, isFull, report: brief });
}
