import { type Entry, isEntry } from '../../../core/entry.ts';
import { isRecord } from '../../../core/is-record.ts';
import { isHtmlListing, isWholeHtmlListing } from '../../../core/parse-html-listing.ts';
import type { ListingWindow } from '../../../core/window.ts';
import { Failure } from '../answers/failure.ts';
import { failureOfStatus } from '../answers/status.ts';
import type { Listing } from './listing.ts';

/** About two million entries. Past this a tab runs out of memory. */
export const MAX_LISTING_LENGTH = 220_000_000;

const areEntries = (value: unknown): value is Entry[] =>
  Array.isArray(value) && value.every(isEntry);

const isWindow = (value: unknown): value is ListingWindow =>
  isRecord(value) &&
  areEntries(value.entries) &&
  areEntries(value.companions) &&
  [value.all, value.total, value.folders, value.offset].every(Number.isInteger);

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
  if (areEntries(value)) return { entries: value };
  if (!isWindow(value)) throw new Failure('notListing');
  const { entries, ...paging } = value;
  return { entries, paging };
}

/** Gives the text back if it is nginx's own listing, to its end. */
export function requireHtmlListing(text: string): string {
  if (isHtmlListing(text) && isWholeHtmlListing(text)) return text;
  throw isHtmlListing(text) ? new Failure('cutOff') : new Failure('standInPage', { status: 200 });
}
