import type { Stats } from 'node:fs';
import { encodeBytes } from '../core/encode-bytes.ts';
import type { Entry, EntryType } from '../core/entry.ts';

export const hasStrayBytes = (text: string): boolean => /[\udc80-\udcff]/u.test(text);

/** A path for `fs`, which takes a string as UTF-8. */
export const diskPath = (path: string): string | Buffer =>
  hasStrayBytes(path) ? Buffer.from(encodeBytes(path)) : path;

/** In whole seconds, and nothing before 1970, as in nginx. */
export const modifiedAt = (stats: Stats): number => Math.max(0, Math.floor(stats.mtimeMs / 1000));

export const typeOfEntry = (stats: Stats): EntryType =>
  stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';

export function entryOf(name: string, stats: Stats): Entry {
  const [type, mtime] = [typeOfEntry(stats), new Date(modifiedAt(stats) * 1000).toUTCString()];
  return type === 'file' ? { name, type, mtime, size: stats.size } : { name, type, mtime };
}

export const withSlash = (path: string): string => (path.endsWith('/') ? path : `${path}/`);

/** Whether `path` is the folder, or lies below it. */
export const isWithin = (path: string, folder: string): boolean =>
  withSlash(path).startsWith(withSlash(folder));
