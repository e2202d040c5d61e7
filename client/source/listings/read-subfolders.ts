import { type Entry, isFolder } from '../../../core/entry.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../../core/window.ts';
import { isInterruption, statusOf } from '../answers/failure.ts';
import { refusalOfStranger } from './folder-reader.ts';
import type { List, Listing } from './listing.ts';

/** Of a folder that the sidecar pages. */
const MAX_PAGED_FOLDERS = 20_000;

/** A browser opens its login box at a 401 unless no credentials were sent. So they go only to the realm that the visitor is in. */
export async function requireSameRealm(error: unknown, path: string, here: string): Promise<void> {
  if (isInterruption(error)) throw error;
  // Any other refusal may be for want of a cookie.
  if (statusOf(error) !== 401) return;
  const [there, own] = await Promise.all([path, here].map((each) => refusalOfStranger(each)));
  if (there?.challenge !== own?.challenge) throw error;
}

export async function readSubfolders(list: List, path: string, here: string): Promise<Entry[]> {
  let credentials: RequestCredentials = 'omit';
  const arrangement = arrangementQuery(DEFAULT_ARRANGEMENT);
  const read = (offset: number): Promise<Listing> =>
    list(path, { window: { offset, arrangement }, credentials, priority: 'background' });
  let listing = await read(0).catch(async (error: unknown) => {
    await requireSameRealm(error, path, here);
    credentials = 'same-origin';
    return read(0);
  });
  const found: Entry[] = [];
  while (listing.paging) {
    found.push(...listing.entries.filter(isFolder));
    if (
      !listing.entries.some(isFolder) ||
      found.length >= Math.min(listing.paging.folders, MAX_PAGED_FOLDERS)
    )
      return found;
    listing = await read(found.length);
  }
  return listing.entries.filter(isFolder);
}
