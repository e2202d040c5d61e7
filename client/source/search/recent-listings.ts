import type { List, Listing } from '../listings/listing.ts';

const KEPT_MILLISECONDS = 60_000;
const MAX_ENTRIES = 200_000;

let kept = { until: 0, entries: 0, listings: new Map<string, Listing>() };

/** Each letter that is typed starts a new search, which must not ask for the same folders again. */
export const withRecentListings =
  (list: List): List =>
  async (path, options) => {
    if (kept.until < performance.now())
      kept = { until: performance.now() + KEPT_MILLISECONDS, entries: 0, listings: new Map() };
    const known = kept.listings.get(path);
    if (known) return known;
    const listing = await list(path, options);
    kept.entries += listing.entries.length;
    if (kept.entries <= MAX_ENTRIES) kept.listings.set(path, listing);
    return listing;
  };
