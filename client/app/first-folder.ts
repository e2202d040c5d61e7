import { showFailure, showFolder } from '../browsing/folder.ts';
import { asListing, MAX_LISTING_LENGTH } from '../source/listings/as-listing.ts';
import type { Listing } from '../source/listings/listing.ts';
import { takeEmbeddedText } from './page-arrival.ts';

/** Reads a listing that is in good order. For any other, it fails or gives undefined. */
export type QuickReader = (text: string, path: string) => Promise<Listing | undefined>;

export const readJson: QuickReader = async (text) => asListing(JSON.parse(text));

async function firstListing(path: string, readQuickly: QuickReader): Promise<Listing> {
  const text = takeEmbeddedText();
  const isPlain = text.length <= MAX_LISTING_LENGTH && !text.includes('\ufffd');
  const listing = isPlain && (await readQuickly(text, path).catch(() => undefined));
  return listing || (await import('./read-embedded.ts')).readEmbedded(text, path);
}

/** Shows the folder that came with the page, or why it did not. `before` runs once its listing is at hand. */
export async function showFirstFolder(
  path: string,
  readQuickly: QuickReader,
  before: (listing: Listing) => unknown,
): Promise<void> {
  try {
    const listing = await firstListing(path, readQuickly);
    await before(listing);
    await showFolder(path, listing);
  } catch (error) {
    await showFailure(path, error);
  }
}
