import type { Entry } from '../../core/entry.ts';
import { encodeName } from '../../core/links.ts';
import { state } from '../browsing/state.ts';
import { fetchListing } from './fetch-listing.ts';

/** The current folder's entries whose names start with `prefix`, hidden and filtered ones too. */
export async function entriesStartingWith(prefix: string): Promise<Entry[]> {
  const { path, listing } = state;
  const source = Array.isArray(listing)
    ? listing
    : await fetchListing(path, `&window=0&filter=${encodeName(prefix)}`);
  return (Array.isArray(source) ? source : source.entries).filter(({ name }) =>
    name.startsWith(prefix),
  );
}
