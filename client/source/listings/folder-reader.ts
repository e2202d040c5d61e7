import type { Entry } from '../../../core/entry.ts';
import { askHead } from '../requests/request.ts';
import { urlOf } from '../server.ts';
import { fetchListing } from './fetch-listing.ts';
import { ListingError } from './parse-listing.ts';

export type FolderReader = (path: string) => Promise<Entry[]>;

/**
 * Makes the function that reads folders below `start`. Where `start` needs no password, none is
 * sent: the browser would else open its login box for every locked folder on the way.
 */
export async function folderReader(start: string, signal: AbortSignal): Promise<FolderReader> {
  const probe = await askHead(urlOf(`${start}?format=json`), {
    kind: 'listing',
    credentials: 'omit',
    redirect: 'manual',
    signal,
  });
  const read = async (path: string, credentials: RequestCredentials): Promise<Entry[]> => {
    const listing = await fetchListing(path, '', { credentials, signal, priority: 'background' });
    if (!Array.isArray(listing)) throw new ListingError('notListing');
    return listing;
  };
  if (!probe.ok) return (path) => read(path, 'same-origin');
  return (path) =>
    read(path, 'omit').catch((error: unknown) => {
      // Any other refusal may be for want of a cookie.
      if (error instanceof ListingError && error.status !== 401) return read(path, 'same-origin');
      throw error;
    });
}
