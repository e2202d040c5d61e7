// An ordering as a rule for single entries. core/listing.ts gives the same result for a whole folder.
import { extensionOf } from '../../core/entry.ts';
import { compileFilter, fold } from '../../core/filter.ts';
import { compileGlob } from '../../core/glob.ts';
import { type Arrangement, compileHide } from '../../core/listing.ts';
import { compareNames, compareUnits, type SortKey } from '../../core/order.ts';
import { KIND, type NamedFacts, type SortKeys } from './facts.ts';

export interface Ordering extends Arrangement {
  /** Orders names as nginx does, and not naturally. */
  byBytes: boolean;
  /** Only names that match this whole, case-sensitive. */
  glob?: string;
  /** The folder's usualHexLength, which the folder adds itself. */
  hexLength?: number;
}

export const BY_BYTES: Ordering = {
  byBytes: true,
  sort: 'name',
  order: 'asc',
  filter: '',
  foldersFirst: false,
  caseSensitive: false,
  naturalSort: true,
  hide: [],
};

export interface Arranged {
  rows: Uint32Array;
  /** The entries that are not hidden, whatever the filter. */
  all: number;
  /** The folders among `rows`. */
  folders: number;
}

type Compare = (a: NamedFacts, b: NamedFacts) => number;

export interface Rule {
  compare: Compare;
  isHidden(entry: Pick<NamedFacts, 'kind' | 'name'>): boolean;
  matches(entry: Pick<NamedFacts, 'name'>): boolean;
}

export const compareBytes = (a: { raw: string }, b: { raw: string }): number =>
  compareUnits(a.raw, b.raw);

const foldersAhead: Compare = (a, b) => (b.kind & KIND.folder) - (a.kind & KIND.folder);

const BY_KEY: Record<SortKey, Compare> = {
  name: () => 0,
  size: (a, b) => a.size - b.size,
  mtime: (a, b) => a.time - b.time,
  type: (a, b) =>
    (a.kind | b.kind) & KIND.folder
      ? foldersAhead(a, b)
      : compareNames(extensionOf(a.name), extensionOf(b.name)),
};

export function ruleOf(ordering: Ordering): Rule {
  const { byBytes, sort, order, filter, foldersFirst, hide, glob } = ordering;
  const byName: Compare = byBytes ? compareBytes : (a, b) => compareNames(a.name, b.name, ordering);
  const direction = order === 'desc' ? -1 : 1;
  const [hides, filters] = [compileHide(hide), compileFilter(filter, false)];
  const selects = compileGlob(glob ?? '');
  return {
    compare: (a, b) =>
      (foldersFirst && foldersAhead(a, b)) || direction * (BY_KEY[sort](a, b) || byName(a, b)),
    isHidden: ({ kind, name }) => Boolean(kind & KIND.barred) || hides(name),
    matches: ({ name }) => Boolean((!filter || filters(fold(name))) && (!glob || selects(name))),
  };
}

/** Drops barred rows and, if asked, moves the folders to the front. It works within `rows`. */
export function placeFolders(
  rows: Uint32Array,
  kinds: Uint8Array,
  foldersFirst: boolean,
): Arranged {
  const ahead: number[] = [];
  let [others, folders] = [0, 0];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    const kind = kinds[row] as number;
    folders += kind & KIND.folder;
    if (foldersFirst && kind & KIND.folder) ahead.push(row);
    else if (!(kind & KIND.barred)) rows[others++] = row;
  }
  if (ahead.length) rows.copyWithin(ahead.length, 0, others).set(ahead);
  const all = ahead.length + others;
  return { rows: rows.subarray(0, all), all, folders };
}

const COLUMNS: Partial<Record<SortKey, keyof SortKeys>> = { size: 'sizes', mtime: 'times' };

/** The keys that an ordering needs, if any. */
export const columnOf = ({ sort }: Ordering): keyof SortKeys | undefined => COLUMNS[sort];
