import type { Entry } from '../../../core/entry.ts';
import type { Arrangement } from '../../../core/listing.ts';
import { naturalOrder } from '../../../core/order.ts';
import type { Rows } from './rows.ts';
import { rowsOf } from './whole-rows.ts';

/** An entry that a search has found. Its name is its path from where the search began. */
export interface Found extends Entry {
  /** The folders at the start of that name. */
  below: string;
}

export const foundAt = (below: string, entry: Entry): Found => ({
  ...entry,
  name: below + entry.name,
  below,
});

/** The entry under its own name. */
export const ownOf = (entry: Entry & Partial<Found>): Entry =>
  entry.below ? { ...entry, name: entry.name.slice(entry.below.length) } : entry;

/** They are sorted by their own names. Equal names go by their folders, however those arrived. */
export function foundRows(found: Found[], how: Arrangement, ownFirst = false): Rows {
  const byFolder = naturalOrder(found.map(({ below }) => below)).map((at) => found[at] as Found);
  const foundOf = new Map(byFolder.map((each) => [ownOf(each), each]));
  // The search has already filtered them, and left out what each folder hides.
  const own = rowsOf([...foundOf.keys()])({ ...how, filter: '', hide: [] });
  const entries = found.map((_, at) => foundOf.get(own.at(at) as Entry) as Found);
  if (ownFirst) entries.sort((a, b) => Number(a.below !== '') - Number(b.below !== ''));
  return {
    ...own,
    at: (index) => entries[index],
    indexOf: (name) => entries.findIndex((entry) => entry.name === name),
    load: async (start, end) => entries.slice(start, end),
  };
}
