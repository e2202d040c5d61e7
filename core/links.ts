import { type Entry, isFolder } from './entry.ts';
import { decodeBytes } from './name-bytes.ts';

const escapeByte = (char: string): string =>
  `%${(char.charCodeAt(0) & 0xff).toString(16).toUpperCase()}`;

/** A name as one URL path segment or query value. Only `A-Za-z0-9._~-` stay unescaped. */
export function encodeName(name: string): string {
  return name.replace(/([!'()*\ud800-\udfff])|[^!'()*\ud800-\udfff]+/gu, (run, single) =>
    single ? escapeByte(run) : encodeURIComponent(run),
  );
}

/** The reverse of encodeName. A `%` that starts no escape stays as it is. */
export function decodeName(encoded: string): string {
  return encoded.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decodeBytes(Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  );
}

/** The URL path of an entry. `folder` is a URL path that ends in a slash. A search's names hold slashes. */
export const entryPath = (folder: string, entry: Entry): string =>
  folder + encodeName(entry.name).replaceAll('%2F', '/') + (isFolder(entry) ? '/' : '');

export const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

/** The one spelling of a folder's URL path, so that paths can be compared as strings. */
export const folderPath = (path: string): string =>
  segmentsOf(path).reduce((above, segment) => `${above}${encodeName(decodeName(segment))}/`, '/');

export const parentPath = (folder: string): string => folder.replace(/[^/]+\/$/, '');
