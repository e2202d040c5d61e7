import type { Arrangement } from '../../core/listing.ts';
import { arrangementQuery, type ListingWindow } from '../../core/window.ts';
import { fetchListing } from '../source/fetch-listing.ts';
import { pagedRows } from '../source/paged-rows.ts';
import type { Listing } from '../source/parse-listing.ts';
import type { Rows } from '../source/rows.ts';
import { wholeRows } from '../source/whole-rows.ts';
import { notifyFailure } from './notify.ts';
import { show } from './show.ts';
import { state, update } from './state.ts';

/** The rows of a paged folder, asking the sidecar anew if `known` is arranged otherwise. */
export async function arrangePaged(
  path: string,
  known: ListingWindow,
  arrangement: Arrangement,
  signal: AbortSignal,
): Promise<{ listing: Listing; rows: Rows } | undefined> {
  const query = arrangementQuery(arrangement);
  try {
    const listing =
      known.arrangement === query
        ? known
        : await fetchListing(path, `&window=0&${query}`, { signal });
    if (Array.isArray(listing)) return { listing, rows: wholeRows(listing, arrangement) };
    const rows = pagedRows(path, listing, (newer) => rows === state.rows && show(path, newer));
    return { listing, rows };
  } catch (error) {
    // A folder that is on show keeps the rows that it has.
    if (path !== state.path) throw error;
    if (!signal.aborted) update({ busy: false });
    notifyFailure(error);
    return undefined;
  }
}
