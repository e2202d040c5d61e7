import { isFailure } from '../answers/failure.ts';
import type { Listing, ListingReader, ListOptions } from './listing.ts';

const findHolder = (): HTMLElement | null => document.getElementById('dirlight-entries');

/**
 * Resolves when the page is whole, or has stopped growing: for 2 seconds, or for 8 before its
 * listing has begun. Chromium fires no event, and runs no deferred script, for a page that is cut off.
 */
export async function whenPageHasArrived(): Promise<void> {
  let seen = 0;
  for (let idle = 0; document.readyState === 'loading' && idle < (seen > 2 ? 2 : 8); idle++) {
    const length = [...(findHolder()?.childNodes ?? [])].reduce(
      (sum, part) => sum + (part as Text).length,
      0,
    );
    if (length > seen) idle = 0;
    seen = length;
    await new Promise((resolve) => {
      setTimeout(resolve, 1000);
      document.onreadystatechange = resolve;
    });
  }
}

/** The listing that came inside the page, or a fresh copy where that one is damaged. */
export async function embeddedListing(
  { list, readEmbedded }: ListingReader,
  path: string,
  options: ListOptions,
): Promise<Listing> {
  const text = findHolder()?.textContent ?? '';
  findHolder()?.remove();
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
