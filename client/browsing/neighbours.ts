import type { Entry } from '../../core/entry.ts';
import { encodeName } from '../../core/links.ts';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import { fileSource } from '../source/bytes/file-source.ts';
import { fetchListing } from '../source/listings/fetch-listing.ts';
import { state } from './state.ts';

/** A search's result has its subfolders in its name. A name from the URL must not lead upwards. */
export const relativeUrl = (name: string): string =>
  /(?:^|\/)\.{0,2}\//.test(name) ? encodeName(name) : name.split('/').map(encodeName).join('/');

/** A file of the open folder. */
export const sourceOf = (
  { name, size }: Pick<Entry, 'name' | 'size'>,
  folder = state.path,
): ByteSource => fileSource(folder + relativeUrl(name), name, size);

/** The open folder's files whose names start with `prefix`, hidden and filtered ones too. */
export async function filesStartingWith(prefix: string): Promise<ByteSource[]> {
  const { path, listing } = state;
  const below = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const query = `&window=0&filter=${encodeName(prefix.slice(below.length))}`;
  const found =
    Array.isArray(listing) && !below
      ? listing
      : await fetchListing(path + relativeUrl(below), query);
  return (Array.isArray(found) ? found : found.entries)
    .filter(({ name, type }) => type === 'file' && (below + name).startsWith(prefix))
    .map(({ name, size }) => sourceOf({ name: below + name, size }, path));
}
