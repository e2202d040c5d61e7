import { firstRowsQuery } from '../browsing/arrangement.ts';
import { showFolder } from '../browsing/folder.ts';
import { update } from '../browsing/state.ts';
import { embeddedListing } from '../source/listings/embedded-listing.ts';
import { type Listing, ListingError } from '../source/listings/parse-listing.ts';
import { ServerBusy } from '../source/requests/http-error.ts';

function asListingError(error: unknown): ListingError {
  if (error instanceof ServerBusy) return new ListingError('refused', error.status);
  return error instanceof ListingError ? error : new ListingError('cutOff');
}

/** Shows the folder that came with the page, or why it did not. `before` runs once its listing is at hand. */
export async function showFirstFolder(
  path: string,
  before?: (listing: Listing) => unknown,
): Promise<void> {
  try {
    const listing = await embeddedListing(path, firstRowsQuery(path, location.search));
    await before?.(listing);
    await showFolder(path, listing);
  } catch (error) {
    await showFolder(path, []);
    update({ error: asListingError(error) });
  }
}
