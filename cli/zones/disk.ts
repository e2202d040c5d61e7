// Paths whose names may not be UTF-8.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { decodeBytes } from '../../core/name-bytes.ts';
import { diskPath } from '../../sidecar/disk.ts';

export function readFolder(path: string): Dirent[] {
  const entries = readdirSync(diskPath(path), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes('\ufffd'))) return entries;
  const raw = readdirSync(diskPath(path), { withFileTypes: true, encoding: 'buffer' as 'utf8' });
  return raw.map((entry) => Object.assign(entry, { name: decodeBytes(Buffer.from(entry.name)) }));
}

/** Undefined for a path that leads nowhere. */
export function realOf(path: string): string | undefined {
  try {
    return decodeBytes(realpathSync.native(diskPath(path), 'buffer'));
  } catch {
    return undefined;
  }
}

/** nginx lists no name that starts with a dot, and the page hides its own folder. */
export const isUnlisted = (name: string): boolean => name.startsWith('.') || name === '_autoindex';
