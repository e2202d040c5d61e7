import { IS_OVERLAY } from '../server.ts';
import { fetchListing } from './fetch-listing.ts';
import { type Listing, ListingError, parseListing } from './parse-listing.ts';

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
export async function embeddedListing(path: string, query: string): Promise<Listing> {
  const text = findHolder()?.textContent ?? '';
  findHolder()?.remove();
  try {
    // overlay.js holds this module, so nothing is fetched for it.
    if (IS_OVERLAY) return await (await import('./html-listing.ts')).readOwnHtml(text, path);
    // No name holds a slash. Another theme's footer, or nginx's error page for a missing one, does.
    const end = /^\s*[[{]/.test(text) ? text.indexOf('</') : -1;
    const listing = parseListing(end < 0 ? text : text.slice(0, end));
    // The HTML parser has replaced any byte that is not UTF-8, and links need those bytes.
    return text.includes('\ufffd') ? await fetchListing(path, query).catch(() => listing) : listing;
  } catch (error) {
    if (error instanceof ListingError && error.fault === 'cutOff') return fetchListing(path, query);
    throw error;
  }
}
