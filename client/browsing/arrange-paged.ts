import type { Arrangement } from '../../core/listing.ts';
import { arrangementQuery, type ListingWindow } from '../../core/window.ts';
import { fetchListing } from '../source/listings/fetch-listing.ts';
import { pagedRows } from '../source/listings/paged-rows.ts';
import type { Listing } from '../source/listings/parse-listing.ts';
import type { Rows } from '../source/listings/rows.ts';
import { wholeRows } from '../source/listings/whole-rows.ts';
import { state } from './state.ts';

/** The sidecar arranges a folder that it pages. It is asked anew if `known` is arranged otherwise. */
export async function arrangePaged(
  path: string,
  known: ListingWindow,
  how: Arrangement,
  signal: AbortSignal,
  show: (path: string, newer: Listing) => unknown,
): Promise<{ listing: Listing; rows: Rows }> {
  const query = arrangementQuery(how);
  const listing =
    known.arrangement === query
      ? known
      : await fetchListing(path, `&window=0&${query}`, { signal });
  if (Array.isArray(listing)) return { listing, rows: wholeRows(listing, how) };
  const rows = pagedRows(path, listing, (newer) => rows === state.rows && show(path, newer));
  return { listing, rows };
}
