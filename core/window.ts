import type { Entry } from './entry.ts';
import type { Arrangement } from './listing.ts';
import { queryString } from './query.ts';

/** Rows in one answer to `?window=OFFSET`. */
export const WINDOW_ROWS = 200;

export const DEFAULT_ARRANGEMENT: Arrangement = {
  sort: 'name',
  order: 'asc',
  filter: '',
  foldersFirst: true,
  caseSensitive: false,
  naturalSort: true,
  hide: ['_autoindex'],
};

/** Names that the page looks for beside the listing: folder notes, descriptions and checksums. */
export const COMPANION_NAME =
  /^(?:(?:readme|header|footer)(?:\.(?:md|markdown|txt|html))?|descript\.ion)$|(?:(?:sha\d*|md5|check)-?sums?\d*|(?:^|\.)(?:sha\d*|md5|digests|hashes))(?:\.(?:txt|asc|(?:sha|md5)\d*-.*))*$/i;

/** What the sidecar sends the page in place of a very large folder's whole array. */
export interface ListingWindow {
  /** The arrangementQuery of these rows. */
  arrangement: string;
  /** Changes whenever an entry is added, removed or renamed. */
  version: string;
  /** Entries that are not hidden; those of them that match the filter; the folders among those. */
  all: number;
  total: number;
  folders: number;
  offset: number;
  entries: Entry[];
  companions: Entry[];
}

/** An arrangement as the sidecar's query parameters, in one fixed spelling. */
export function arrangementQuery(arrangement: Arrangement): string {
  const { sort, order, filter, foldersFirst, caseSensitive, naturalSort, hide } = arrangement;
  return queryString([
    ...Object.entries({ sort, order, filter, foldersFirst, caseSensitive }),
    // Only where it is off, so that the spelling is the same for an older sidecar.
    ...(naturalSort ? [] : [['naturalSort', false]]),
    ...hide.map((glob) => ['hide', glob]),
  ]);
}
