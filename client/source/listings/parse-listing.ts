import { type Entry, isEntry } from '../../../core/entry.ts';
import { isRecord } from '../../../core/is-record.ts';
import type { ListingWindow } from '../../../core/window.ts';

/** A whole folder from nginx, or a stretch of a very large one from the sidecar. */
export type Listing = Entry[] | ListingWindow;

/** About two million entries. Past this a tab runs out of memory. */
export const MAX_LISTING_LENGTH = 220_000_000;

/** Why there is no listing. `fault` is the key of the message that says so. */
export class ListingError extends Error {
  readonly fault: 'cutOff' | 'refused' | 'tooLarge' | 'notListing';
  readonly status: number;

  constructor(fault: ListingError['fault'], status = 0) {
    super(fault);
    this.fault = fault;
    this.status = status;
  }
}

const areEntries = (value: unknown): value is Entry[] =>
  Array.isArray(value) && value.every(isEntry);

const isWindow = (value: unknown): value is ListingWindow =>
  isRecord(value) &&
  areEntries(value.entries) &&
  areEntries(value.companions) &&
  [value.all, value.total, value.folders, value.offset].every(Number.isInteger);

export function parseListing(text: string): Listing {
  if (text.length > MAX_LISTING_LENGTH) throw new ListingError('tooLarge');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (/^\s*(?:[[{]|$)/.test(text)) throw new ListingError('cutOff');
    // When a folder cannot be read, nginx puts its error page where the JSON would be.
    const status = Number(/<title>(\d{3}) /.exec(text)?.[1]);
    throw status ? new ListingError('refused', status) : new ListingError('notListing', 200);
  }
  if (areEntries(value) || isWindow(value)) return value;
  throw new ListingError('notListing');
}
