import { fetchListing } from './fetch-listing.ts';
import { type Listing, ListingError, parseListing } from './parse-listing.ts';

/** The listing that came inside the page, or a fresh copy where that one is damaged. */
export async function embeddedListing(path: string, query: string): Promise<Listing> {
  const holder = document.getElementById('dirlight-entries');
  const text = holder?.textContent ?? '';
  holder?.remove();
  try {
    // No name holds a slash. Another theme's footer, or nginx's error page for a missing one, does.
    const end = /^\s*[[{]/.test(text) ? text.indexOf('</') : -1;
    const listing = parseListing(end < 0 ? text : text.slice(0, end));
    // The HTML parser has replaced any byte that is not UTF-8, and links need those bytes.
    return text.includes('\ufffd') ? await fetchListing(path, query).catch(() => listing) : listing;
  } catch (error) {
    if (!(error instanceof ListingError && error.fault === 'cutOff')) throw error;
    // nginx gives up on a listing when a file vanishes under it. Asking again usually works.
    for (const pause of [0, 200, 600]) {
      await new Promise((resolve) => setTimeout(resolve, pause));
      const listing = await fetchListing(path, query).catch(() => undefined);
      if (listing) return listing;
    }
    throw error;
  }
}
