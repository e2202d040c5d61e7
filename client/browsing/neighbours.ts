import type { Entry } from '../../core/entry.ts';
import { encodeName } from '../../core/links.ts';
import type { ByteSource } from '../source/byte-source.ts';
import { fetchListing } from '../source/fetch-listing.ts';
import { fileSource } from '../source/file-source.ts';
import { state } from './state.ts';

/** A file of the open folder. */
export const sourceOf = (
  { name, size }: Pick<Entry, 'name' | 'size'>,
  folder = state.path,
): ByteSource => fileSource(folder + encodeName(name), name, size);

/** The open folder's files whose names start with `prefix`, hidden and filtered ones too. */
export async function filesStartingWith(prefix: string): Promise<ByteSource[]> {
  const { path, listing } = state;
  const found = Array.isArray(listing)
    ? listing
    : await fetchListing(path, `&window=0&filter=${encodeName(prefix)}`);
  return (Array.isArray(found) ? found : found.entries)
    .filter(({ name, type }) => type === 'file' && name.startsWith(prefix))
    .map((entry) => sourceOf(entry, path));
}
