// The flow of a folder: fetch it, arrange it, show it.
import type { Arrangement } from '../../core/listing.ts';
import type { Listing } from '../source/listings/listing.ts';
import { cacheListing, forgetListing } from '../source/listings/listing-cache.ts';
import type { Rows } from '../source/listings/rows.ts';
import { wholeRows } from '../source/listings/whole-rows.ts';
import type { Config } from './config/config.ts';
import type { Store } from './state.ts';
import type { View } from './view.ts';

export interface Arranged {
  listing: Listing;
  rows: Rows;
}

export interface FolderNeeds {
  store: Store;
  fetchToShow(path: string, search: string, signal: AbortSignal): Promise<Listing>;
  /** The config of a folder that is being opened. */
  configOfVisit(path: string, listing: Listing): Config;
  /** What a query asks for. Without one, it is the page's own. */
  viewOf(config: Config, search?: string): { view: View; how: Arrangement };
  arrangePaged(
    path: string,
    known: Listing,
    how: Arrangement,
    signal: AbortSignal,
    show: (path: string, newer: Listing) => unknown,
  ): Promise<Arranged>;
  afterPaint(task: () => unknown): unknown;
  notifyFailure(error: unknown, retry: () => unknown): void;
}

/** A shorter wait is not shown, since saying so draws all rows again. */
const BUSY_AFTER = 100;

/** What does not carry over from one folder to the next. */
const newVisit = () => ({
  visit: {},
  isOpening: true,
  cursor: -1,
  error: undefined,
  failure: undefined,
  selected: undefined,
  folderSizes: undefined,
  dialog: undefined,
});

export function createFolderFlow(needs: FolderNeeds) {
  const { state, update, drawWhole } = needs.store;
  let fetching: { path: string; control: AbortController } | undefined;
  let arranging: AbortController | undefined;

  function cancelFetch(unlessFor?: string): void {
    if (fetching?.path !== unlessFor) fetching?.control.abort();
  }

  /** Fetches a folder for this page to show, calling off the one before. */
  function fetchFolder(path: string, search: string): Promise<Listing> {
    cancelFetch();
    fetching = { path, control: new AbortController() };
    return needs.fetchToShow(path, search, fetching.control.signal);
  }

  function whileBusy<T>(work: Promise<T>): Promise<T> {
    const timer = setTimeout(() => update({ busy: true }), BUSY_AFTER);
    return work.finally(() => clearTimeout(timer));
  }

  /**
   * Draws a folder as the query `search` asks. A whole listing is drawn before this returns; one that
   * the sidecar pages, when its first rows have come.
   */
  async function showFolder(path: string, listing: Listing, search?: string): Promise<void> {
    const isSameFolder = path === state.path;
    const config = isSameFolder ? state.config : needs.configOfVisit(path, listing);
    let { view, how } = needs.viewOf(config, search);
    arranging?.abort();
    arranging = new AbortController();
    const { signal } = arranging;

    let arranged: Arranged;
    if (!listing.paging)
      arranged = {
        listing,
        rows: wholeRows(listing.entries, how, isSameFolder ? state.folderSizes : undefined),
      };
    else {
      if (isSameFolder) update({ view, busy: true });
      try {
        arranged = await needs.arrangePaged(path, listing, how, signal, showFolder);
      } catch (error) {
        // A folder that is on show keeps the rows that it has.
        if (path !== state.path) throw error;
        if (!signal.aborted) update({ busy: false });
        return needs.notifyFailure(
          error,
          () => path === state.path && showFolder(path, state.listing),
        );
      }
      if (signal.aborted) return;
      // A search or a preview may have begun meanwhile.
      if (isSameFolder) view = state.view;
    }
    // A folder that could not be read has no rows either, and must not come back as an empty one.
    if (arranged.rows.all) cacheListing(path, arranged.listing);
    update({ ...(isSameFolder ? {} : newVisit()), ...arranged, path, config, view, busy: false });
    if (!isSameFolder) needs.afterPaint(drawWhole);
  }

  /** Draws why a folder has no rows. */
  async function showFailure(path: string, error: unknown): Promise<void> {
    forgetListing(path);
    await showFolder(path, { entries: [] });
    update({ error, selected: undefined });
  }

  return { cancelFetch, fetchFolder, whileBusy, showFolder, showFailure };
}

export type FolderFlow = ReturnType<typeof createFolderFlow>;
