import { isFailure } from '../answers/failure.ts';
import type { Listing, ListingReader, ListOptions } from './listing.ts';

/** The listing that came inside the page, or a fresh copy where that one is damaged. */
export async function embeddedListing(
  { list, readEmbedded }: ListingReader,
  text: string,
  path: string,
  options: ListOptions,
): Promise<Listing> {
  try {
    const listing = await readEmbedded(text, path);
    // The HTML parser has replaced any byte that is not UTF-8, and links need those bytes.
    const hasLostBytes =
      text.includes('\ufffd') && listing.entries.some(({ name }) => name.includes('\ufffd'));
    return hasLostBytes ? await list(path, options).catch(() => listing) : listing;
  } catch (error) {
    if (isFailure(error, 'cutOff')) return list(path, options);
    throw error;
  }
}
