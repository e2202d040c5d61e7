// The flow of a folder: fetch it, arrange it, show it.
import { embeddedListing } from '../source/listings/embedded-listing.ts';
import { fetchListing } from '../source/listings/fetch-listing.ts';
import { cacheListing } from '../source/listings/listing-cache.ts';
import { type Listing, ListingError } from '../source/listings/parse-listing.ts';
import type { Rows } from '../source/listings/rows.ts';
import { wholeRows } from '../source/listings/whole-rows.ts';
import { SERVER } from '../source/server.ts';
import { arrangementOf, firstRowsQuery, sampleOf } from './arrangement.ts';
import { type Config, configFor, withSuitedView } from './config/config.ts';
import { notifyFailure } from './notify.ts';
import { drawWhole, state, update } from './state.ts';
import { readView } from './view.ts';

interface Arranged {
  listing: Listing;
  rows: Rows;
}

/** So long after a frame, other threads still paint it. */
const PAINT_MILLISECONDS = 30;

let fetching: { path: string; control: AbortController } | undefined;
let arranging: AbortController | undefined;

// ---- Fetch

/** The header tells nginx to refuse a folder that needs another page than this one. */
export const TO_SHOW = { headers: { 'X-Dirlight-Server': SERVER } };

export function cancelFetch(unlessFor?: string): void {
  if (fetching?.path !== unlessFor) fetching?.control.abort();
}

/** Fetches a folder for this page to show, calling off the one before. */
export function fetchFolder(path: string, search: string): Promise<Listing> {
  cancelFetch();
  fetching = { path, control: new AbortController() };
  const { signal } = fetching.control;
  return fetchListing(path, firstRowsQuery(path, search), { ...TO_SHOW, signal });
}

/** Shows that the page waits, but only if it does: saying so draws all rows again. */
export function whileBusy<T>(work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => update({ busy: true }), 100);
  return work.finally(() => clearTimeout(timer));
}

// ---- Arrange and show

export const afterPaint = (task: () => unknown): unknown =>
  requestAnimationFrame(() => setTimeout(task, PAINT_MILLISECONDS));

/** What does not carry over from one folder to the next. */
const newVisit = () => ({
  visit: {},
  isOpening: true,
  cursor: -1,
  error: undefined,
  selected: undefined,
  folderSizes: undefined,
  dialog: undefined,
});

/** It stays the same while the folder is open, so that no refresh or filter changes the layout. */
function configOfVisit(path: string, listing: Listing): Config {
  const config = configFor(path);
  return withSuitedView(config, sampleOf(listing, config));
}

/**
 * Draws a folder as the query `search` asks. A whole listing is drawn before this returns; one that
 * the sidecar pages, when its first rows have come.
 */
export async function showFolder(
  path: string,
  listing: Listing,
  search = location.search,
): Promise<void> {
  const isSameFolder = path === state.path;
  const config = isSameFolder ? state.config : configOfVisit(path, listing);
  const view = readView(search, config);
  const how = arrangementOf(config, view);
  arranging?.abort();
  arranging = new AbortController();
  const { signal } = arranging;

  let arranged: Arranged;
  if (Array.isArray(listing))
    arranged = {
      listing,
      rows: wholeRows(listing, how, isSameFolder ? state.folderSizes : undefined),
    };
  else {
    if (isSameFolder) update({ view, busy: true });
    try {
      const { arrangePaged } = await import('./arrange-paged.ts');
      arranged = await arrangePaged(path, listing, how, signal, showFolder);
    } catch (error) {
      // A folder that is on show keeps the rows that it has.
      if (path !== state.path) throw error;
      if (!signal.aborted) update({ busy: false });
      return notifyFailure(error);
    }
    if (signal.aborted) return;
  }
  // A folder that could not be read has no rows either, and must not come back as an empty one.
  if (arranged.rows.all) cacheListing(path, arranged.listing);
  update({ ...(isSameFolder ? {} : newVisit()), ...arranged, path, config, view, busy: false });
  if (!isSameFolder) afterPaint(drawWhole);
}

/** Shows the folder that came with the page, or why it did not. */
export async function showFirstFolder(path: string): Promise<void> {
  try {
    await showFolder(path, await embeddedListing(path, firstRowsQuery(path, location.search)));
  } catch (error) {
    await showFolder(path, []);
    update({ error: error instanceof ListingError ? error : new ListingError('cutOff') });
  }
}
