import type { Stats } from 'node:fs';
import { encodeBytes } from '../core/encode-bytes.ts';
import type { Entry } from '../core/entry.ts';

export const hasStrayBytes = (text: string): boolean => /[\udc80-\udcff]/u.test(text);

/** A path for `fs`, which takes a string as UTF-8. */
export const diskPath = (path: string): string | Buffer =>
  hasStrayBytes(path) ? Buffer.from(encodeBytes(path)) : path;

/** Whole seconds, and nothing before 1970, as in nginx. */
export const modifiedAt = (stats: Stats): number =>
  Math.max(0, Math.floor(stats.mtimeMs / 1000) * 1000);

export function entryOf(name: string, stats: Stats): Entry {
  const mtime = new Date(modifiedAt(stats)).toUTCString();
  if (stats.isFile()) return { name, type: 'file', mtime, size: stats.size };
  return { name, type: stats.isDirectory() ? 'directory' : 'other', mtime };
}
