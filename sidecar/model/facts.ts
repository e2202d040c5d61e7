// What an index knows of an entry, beside its name.

import type { HexCounts } from '../../core/hex-names.ts';
import { COMPANION_NAME } from '../../core/window.ts';
import type { Names, RawName } from './names.ts';

/** Up to this many entries a folder is small: its work is quick, and the page gets all of it. */
export const SMALL_FOLDER = 5000;

/** A folder may have a checksum file for each of a million files, so those are not kept apart. */
export const isCompanion = (raw: RawName): boolean =>
  COMPANION_NAME.test(raw) && !/\.(?:sha\d*|md5)(?:sums?|\.txt)?$/i.test(raw);

/** The bits of an entry's kind. */
export const KIND = {
  folder: 1,
  link: 2,
  /** A link that the policy forbids. It is not listed, but its target may change. */
  barred: 4,
  /** A file with further names, under which it can be changed. */
  hardLinked: 8,
  gone: 16,
} as const;

/** A folder as it was read. The arrays have room for more rows. */
export interface FolderIndex extends Names {
  kinds: Uint8Array;
  /** All rows, in byte order of names. */
  inOrder: Uint32Array;
  /** The rows whose name passes isCompanion. */
  companions: number[];
  hexCounts: HexCounts;
}

export interface SortKeys {
  /** -1 for what is no file. */
  sizes: Float64Array;
  /** In seconds. */
  times: Float64Array;
}

export interface FactColumns extends SortKeys {
  kinds: Uint8Array;
}

export interface Facts {
  kind: number;
  size: number;
  time: number;
}

export interface NamedFacts extends Facts {
  raw: RawName;
  name: string;
}

export const factsAt = ({ kinds, sizes, times }: FactColumns, at: number): Facts => ({
  kind: kinds[at] as number,
  size: sizes[at] as number,
  time: times[at] as number,
});
