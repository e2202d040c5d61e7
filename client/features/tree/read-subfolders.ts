import { type Entry, isFolder } from '../../../core/entry.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../../core/window.ts';
import { state } from '../../browsing/state.ts';
import { fetchListing } from '../../source/listings/fetch-listing.ts';
import { type Listing, ListingError } from '../../source/listings/parse-listing.ts';
import { askHead } from '../../source/requests/request.ts';
import { serverOffers, urlOf } from '../../source/server.ts';

/** Of a folder that the sidecar pages. */
const MAX_PAGED_FOLDERS = 20_000;

/** The password prompt that a folder has for a stranger, or null. */
async function challengeOf(path: string): Promise<string | null> {
  const { headers } = await askHead(urlOf(path), {
    kind: 'listing',
    credentials: 'omit',
    redirect: 'manual',
  });
  return headers.get('www-authenticate');
}

/** A browser opens its login box at a 401 unless no credentials were sent. So they go only to the realm that the visitor is in. */
async function credentialsAfter(error: unknown, path: string): Promise<RequestCredentials> {
  if (!(error instanceof ListingError) || error.status === 200) throw error;
  // Any other refusal may be for want of a cookie.
  if (error.status !== 401) return 'same-origin';
  const [there, here] = await Promise.all([challengeOf(path), challengeOf(state.path)]);
  if (there !== here) throw error;
  return 'same-origin';
}

export async function readSubfolders(path: string): Promise<Entry[]> {
  let credentials: RequestCredentials = 'omit';
  const read = (offset: number): Promise<Listing> => {
    const query = serverOffers('sidecar')
      ? `&window=${offset}&${arrangementQuery(DEFAULT_ARRANGEMENT)}`
      : '';
    return fetchListing(path, query, { credentials, priority: 'background' });
  };
  let listing = await read(0).catch(async (error: unknown) => {
    credentials = await credentialsAfter(error, path);
    return read(0);
  });
  const found: Entry[] = [];
  while (!Array.isArray(listing)) {
    found.push(...listing.entries.filter(isFolder));
    if (
      !listing.entries.some(isFolder) ||
      found.length >= Math.min(listing.folders, MAX_PAGED_FOLDERS)
    )
      return found;
    listing = await read(found.length);
  }
  return listing.filter(isFolder);
}
