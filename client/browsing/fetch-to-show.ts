import { backend } from '../source/backend/backend.ts';
import type { Listing } from '../source/listings/listing.ts';
import { noteListed } from '../source/requests/find-outage.ts';
import { firstRows } from './arrangement.ts';

export async function fetchToShow(
  path: string,
  search: string,
  signal: AbortSignal,
): Promise<Listing> {
  const listing = await backend.list(path, { ...firstRows(path, search), isToShow: true, signal });
  noteListed(path);
  return listing;
}
