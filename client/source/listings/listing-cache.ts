import type { Listing } from './listing.ts';

const MAX_FOLDERS = 20;
const MAX_ENTRIES = 200_000;

/** Recent folders, oldest first, so that Back and Forward need not wait for the network. */
const cache = new Map<string, Listing>();

export const cachedListing = (path: string): Listing | undefined => cache.get(path);

export const forgetListing = (path: string): unknown => cache.delete(path);

export function cacheListing(path: string, listing: Listing): void {
  cache.delete(path);
  cache.set(path, listing);
  let entries = 0;
  [...cache].reverse().forEach(([folder, kept], age) => {
    entries += kept.entries.length;
    if (age >= MAX_FOLDERS || entries > MAX_ENTRIES) cache.delete(folder);
  });
}

/** Whether nginx's HTML has local times, for each top folder: locations differ, but seldom further down. */
export const localTimes = new Map<string | undefined, boolean>();
