import type { SortKey } from '../../core/order.ts';
import type { Rows } from '../source/listings/rows.ts';
import { type Cursor, createCursor } from './create-cursor.ts';
import { changeView } from './folder.ts';
import { knownEntry } from './history/entry.ts';
import { remember } from './preferences.ts';
import { type Picks, setQuietly, state, store, update } from './state.ts';
import type { Choices } from './view.ts';

/** Rows to browse, with their own cursor and selection: a folder, a search's results, or an archive's members. */
export interface Pane {
  state: Readonly<Picks & { rows: Rows; view: Choices }>;
  update(changes?: Partial<Picks>): void;
  setQuietly(changes: Partial<Picks>): void;
  cursor: Cursor;
  /** The element that holds its rows. */
  root(): Element | null;
  sortBy(key: SortKey): void;
  /** Resolves once the rows are drawn. */
  setFilter(filter: string): Promise<unknown>;
}

export const linkIn = (root: Element | null, index: number): HTMLElement | null =>
  root?.querySelector(`[data-index="${index}"] a`) ?? null;

/** What a click on a column gives. The largest and the newest are what people look for. */
export function sortedBy(sort: SortKey, now: Omit<Choices, 'filter'>): typeof now {
  const isDescending =
    now.sort === sort ? now.order === 'asc' : sort === 'size' || sort === 'mtime';
  return { sort, order: isDescending ? 'desc' : 'asc' };
}

/** Whether the visitor chose the sort in this folder. Other folders only inherit it. */
export const isSortedHere = (): boolean =>
  state.view.query.has('sort') && !knownEntry().isSortInherited;

/** Set while the rows on show are not yet those of the filter, since the sidecar arranges them. */
export let filtering: Promise<unknown> | undefined;

const main = (): Element | null => document.querySelector('main');

export const folderPane: Pane = {
  state,
  update,
  setQuietly,
  cursor: createCursor(store, (index) => linkIn(main(), index)),
  root: main,
  sortBy(sort) {
    const choice = sortedBy(sort, state.view);
    remember(choice);
    void changeView(choice);
  },
  setFilter(filter) {
    if (filter) scrollTo(0, 0);
    const own = changeView({ filter }).finally(() => {
      if (filtering === own) filtering = undefined;
    });
    filtering = own;
    return own;
  },
};

let otherPane = (): Pane | undefined => undefined;

/** `find` gives the pane that takes the folder's place in the page, if there is one. */
export function offerPane(find: typeof otherPane): void {
  otherPane = find;
}

/** The pane in the page itself. Its rows are named by their paths from the open folder. */
export const shownPane = (): Pane => otherPane() ?? folderPane;
