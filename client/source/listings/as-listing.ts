import { type Entry, isEntry } from '../../../core/entry.ts';
import { isRecord } from '../../../core/is-record.ts';
import type { ListingWindow } from '../../../core/window.ts';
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

/** Undefined for JSON that is no listing. */
export function asListing(value: unknown): Listing | undefined {
  if (areEntries(value)) return { entries: value };
  if (!isWindow(value)) return undefined;
  const { entries, ...paging } = value;
  return { entries, paging };
}
