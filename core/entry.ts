export type EntryType = 'directory' | 'file' | 'other';

/** One row of `autoindex_format json`. */
export interface Entry {
  /** A byte that is not UTF-8 stands here as a lone surrogate; see name-bytes.ts. */
  name: string;
  type: EntryType;
  /** An HTTP date, such as `Tue, 02 Feb 2021 10:26:42 GMT`. */
  mtime: string;
  /** Only files have one. */
  size?: number;
  /** Set where the size comes from nginx's HTML with `autoindex_exact_size off`. */
  isRounded?: true;
}

export const isFolder = (entry: Entry): boolean => entry.type === 'directory';

/** Whether a value from outside is an entry whose name is one path segment. */
export function isEntry(value: unknown): value is Entry {
  const { name, type, mtime, size } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof name === 'string' &&
    name !== '' &&
    name !== '.' &&
    name !== '..' &&
    !name.includes('/') &&
    typeof mtime === 'string' &&
    (type === 'file' ? typeof size === 'number' : type === 'directory' || type === 'other')
  );
}

/** What follows the last dot, in lower case; empty when there is none. */
export function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}
