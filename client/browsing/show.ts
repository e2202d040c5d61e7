import { literalGlob } from '../../core/glob.ts';
import type { Arrangement } from '../../core/listing.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { cacheListing } from '../source/listing-cache.ts';
import type { Listing } from '../source/parse-listing.ts';
import { serverOffers } from '../source/server.ts';
import { wholeRows } from '../source/whole-rows.ts';
import { type Config, configFor } from './config/config.ts';
import { type State, state, update } from './state.ts';
import { readView, type View } from './view.ts';

export const hiddenGlobs = (config: Config): string[] => [
  ...new Set([
    ...DEFAULT_ARRANGEMENT.hide,
    ...config.ignoreEntries.map(literalGlob),
    ...config.hide,
  ]),
];

function arrangementOf(config: Config, { sort, order, filter }: View): Arrangement {
  const { foldersFirst, caseSensitive } = config;
  return { sort, order, filter, foldersFirst, caseSensitive, hide: hiddenGlobs(config) };
}

/** What to add to `?format=json` so that the sidecar may answer with the first rows only. */
export function firstRowsQuery(path: string, search: string): string {
  if (!serverOffers('sidecar')) return '';
  const config = configFor(path);
  return `&window=0&${arrangementQuery(arrangementOf(config, readView(search, config)))}`;
}

const FRESH: Partial<State> = {
  cursor: -1,
  error: undefined,
  selected: undefined,
  dialog: undefined,
  descriptions: undefined,
  folderSizes: undefined,
};

let drawing: AbortController | undefined;

/**
 * Draws a folder as the query `search` asks. A whole listing is drawn before this returns; one that
 * the sidecar pages, when its first rows have come.
 */
export async function show(
  path: string,
  listing: Listing,
  search = location.search,
): Promise<void> {
  const isSameFolder = path === state.path;
  const config = isSameFolder ? state.config : configFor(path);
  const view = readView(search, config);
  const arrangement = arrangementOf(config, view);
  drawing?.abort();
  drawing = new AbortController();
  const { signal } = drawing;

  if (isSameFolder && !Array.isArray(listing)) update({ view, busy: true });
  const arranged = Array.isArray(listing)
    ? { listing, rows: wholeRows(listing, arrangement) }
    : await (await import('./arrange-paged.ts')).arrangePaged(path, listing, arrangement, signal);
  if (!arranged || signal.aborted) return;
  // A folder that could not be read has no rows either, and must not come back as an empty one.
  if (arranged.rows.all) cacheListing(path, arranged.listing);
  update({ ...(isSameFolder ? {} : FRESH), ...arranged, path, config, view, busy: false });
}
