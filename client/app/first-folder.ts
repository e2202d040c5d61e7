import { firstRows } from '../browsing/arrangement.ts';
import { showFailure, showFolder } from '../browsing/folder.ts';
import { server } from '../source/backend/server.ts';
import { embeddedListing } from '../source/listings/embedded-listing.ts';
import type { Listing } from '../source/listings/listing.ts';

/** Shows the folder that came with the page, or why it did not. `before` runs once its listing is at hand. */
export async function showFirstFolder(
  path: string,
  before?: (listing: Listing) => unknown,
): Promise<void> {
  try {
    const listing = await embeddedListing(server, path, firstRows(path, location.search));
    await before?.(listing);
    await showFolder(path, listing);
  } catch (error) {
    await showFailure(path, error);
  }
}
