import { isHtmlListing, isWholeHtmlListing } from '../../../core/parse-html-listing.ts';
import { Failure } from '../answers/failure.ts';
import { failureOfStatus } from '../answers/status.ts';
import { asListing, MAX_LISTING_LENGTH } from './as-listing.ts';
import type { Listing } from './listing.ts';

export function parseListing(text: string): Listing {
  if (text.length > MAX_LISTING_LENGTH) throw new Failure('tooLarge');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (/^\s*(?:[[{]|$)/.test(text)) throw new Failure('cutOff');
    // When a folder cannot be read, nginx puts its error page where the JSON would be.
    const status = Number(/<title>(\d{3}) /.exec(text)?.[1]) || 200;
    throw failureOfStatus(status) ?? new Failure('standInPage', { status });
  }
  const listing = asListing(value);
  if (!listing) throw new Failure('notListing');
  return listing;
}

/** Gives the text back if it is nginx's own listing, to its end. */
export function requireHtmlListing(text: string): string {
  if (isHtmlListing(text) && isWholeHtmlListing(text)) return text;
  throw isHtmlListing(text) ? new Failure('cutOff') : new Failure('standInPage', { status: 200 });
}
