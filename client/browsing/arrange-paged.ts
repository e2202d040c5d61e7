import type { Arrangement } from '../../core/listing.ts';
import { arrangementQuery } from '../../core/window.ts';
import type { List, Listing } from '../source/listings/listing.ts';
import { pagedRows } from '../source/listings/paged-rows.ts';
import type { Rows } from '../source/listings/rows.ts';
import { wholeRows } from '../source/listings/whole-rows.ts';
import { state } from './state.ts';

/** The first window comes with the page, and needs no Backend yet. */
const list: List = async (...asked) =>
  (await import('../source/backend/backend.ts')).backend.list(...asked);

/** The sidecar arranges a folder that it pages. It is asked anew if `known` is arranged otherwise. */
export async function arrangePaged(
  path: string,
  known: Listing,
  how: Arrangement,
  signal: AbortSignal,
  show: (path: string, newer: Listing) => unknown,
): Promise<{ listing: Listing; rows: Rows }> {
  const arrangement = arrangementQuery(how);
  const fits = known.paging?.arrangement === arrangement;
  // After Back from a preview, the rows that have been fetched stay.
  if (fits && known === state.listing) return { listing: known, rows: state.rows };
  const listing = fits ? known : await list(path, { window: { offset: 0, arrangement }, signal });
  const { entries, paging } = listing;
  if (!paging) return { listing, rows: wholeRows(entries, how) };
  const onStale = (newer: Listing): unknown => rows === state.rows && show(path, newer);
  const rows = pagedRows(list, path, paging, entries, onStale);
  return { listing, rows };
}
