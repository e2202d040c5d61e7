import { firstRows } from '../browsing/arrangement.ts';
import { backend } from '../source/backend/backend.ts';
import { embeddedListing } from '../source/listings/embedded-listing.ts';
import type { Listing } from '../source/listings/listing.ts';

/** For a listing that the first screen could not read: it is read with care, or fetched again. */
export const readEmbedded = (text: string, path: string): Promise<Listing> =>
  embeddedListing(backend, text, path, firstRows(path, location.search));
