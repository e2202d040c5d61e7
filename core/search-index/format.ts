// The terms of a search index. docs/index-format.md describes the file.
import type { Entry, EntryType } from '../entry.ts';

export const INDEX_NAME = '.dirlight-index';
export const INDEX_VERSION = 1;

/**
 * Why an index does not enter a folder: it has an index `page`, is `closed` to everyone, is a `loop`,
 * starts another `zone`, or has rules that are `unknown`.
 */
export const STOPS = ['page', 'closed', 'loop', 'zone', 'unknown'] as const;
export type Stop = (typeof STOPS)[number];

/** A folder that the visitor may be able to list, although the index does not hold its entries. */
export interface Border {
  /** From the index's folder, with a final slash. */
  path: string;
  stop: 'zone' | 'unknown';
}

export const TOTAL_NAMES = ['bytes', 'files', 'folders', 'pages', 'closed', 'borders'] as const;

/** Of a folder and all below it. `folders` counts those that were read, and the last three those that were not. */
export type Totals = Record<(typeof TOTAL_NAMES)[number], number>;

export const totalsFrom = (next: (name: keyof Totals) => number): Totals =>
  Object.fromEntries(TOTAL_NAMES.map((name) => [name, next(name)])) as Totals;

/** One entry of a folder. */
export interface Item {
  /** From the index's folder: empty, or with a final slash. */
  folder: string;
  name: string;
  type: EntryType;
  /** 0 for anything but a file. */
  size: number;
  /** In seconds since 1970. */
  time: number;
  isLink: boolean;
  /** Only folders have these. */
  stop?: Stop;
  totals?: Totals;
}

export function entryOfItem({ name, type, size, time }: Item): Entry {
  const mtime = new Date(time * 1000).toUTCString();
  return type === 'file' ? { name, type, mtime, size } : { name, type, mtime };
}

/** What is wrong with the bytes of an index. `foreign` is a file that is no index at all. */
export class IndexError extends Error {
  readonly kind: 'foreign' | 'damaged' | 'laterVersion';

  constructor(kind: IndexError['kind']) {
    super(
      {
        foreign: 'it is no search index',
        damaged: 'it is damaged',
        laterVersion: 'a later version of Dirlight wrote it',
      }[kind],
    );
    this.kind = kind;
  }
}

/**
 * Items are in the order of their keys: a folder's entries follow all that lies in its subfolders,
 * and its subfolders come before its files. So everything below a folder is one stretch.
 */
export const PARTS = { below: '0', subfolders: '1', files: '2', end: '3' } as const;

export const keyOf = (folder: string, part: keyof typeof PARTS): string =>
  folder.replace(/[^/]+\//g, `${PARTS.below}$&`) + PARTS[part];

/** The order of a folder's subfolders that agrees with their keys. */
export const bySubfolderKey = (a: string, b: string): number => (`${a}/` < `${b}/` ? -1 : 1);
