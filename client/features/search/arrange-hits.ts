import type { Entry } from '../../../core/entry.ts';
import type { Arrangement } from '../../../core/listing.ts';
import { naturalOrder } from '../../../core/order.ts';
import { rowsOf } from '../../source/listings/whole-rows.ts';
import type { Hit } from './use-search.ts';

/** In the listing's order. Equal names go by their folders, however the folders arrived. */
export function arrangeHits(hits: Hit[], how: Arrangement): Hit[] {
  const byFolder = naturalOrder(hits.map(({ folder }) => folder)).map((at) => hits[at] as Hit);
  const hitOf = new Map(byFolder.map((hit) => [hit.entry, hit]));
  // The walk has already left out what each folder hides.
  const rows = rowsOf([...hitOf.keys()])({ ...how, filter: '', hide: [] });
  return hits.map((_, at) => hitOf.get(rows.at(at) as Entry) as Hit);
}
