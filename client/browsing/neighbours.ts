import { encodeName } from '../../core/links.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import type { Listed } from '../source/answers/version.ts';
import { backend } from '../source/backend/backend.ts';
import type { FileSource } from '../source/bytes/byte-source.ts';
import { state } from './state.ts';

/** A search's result has its subfolders in its name. A name from the URL must not lead upwards. */
export const relativeUrl = (name: string): string =>
  /(?:^|\/)\.{0,2}\//.test(name) ? encodeName(name) : name.split('/').map(encodeName).join('/');

/** A file of the open folder. */
export const sourceOf = (file: Listed, folder = state.path): FileSource =>
  backend.open(folder + relativeUrl(file.name), file);

/** The open folder's files whose names start with `prefix`, hidden and filtered ones too. */
export async function filesStartingWith(prefix: string): Promise<FileSource[]> {
  const { path, listing } = state;
  const below = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const arrangement = arrangementQuery({
    ...DEFAULT_ARRANGEMENT,
    filter: prefix.slice(below.length),
  });
  const { entries } =
    listing.paging || below
      ? await backend.list(path + relativeUrl(below), { window: { offset: 0, arrangement } })
      : listing;
  return entries
    .filter(({ name, type }) => type === 'file' && (below + name).startsWith(prefix))
    .map((entry) => sourceOf({ ...entry, name: below + entry.name }, path));
}
