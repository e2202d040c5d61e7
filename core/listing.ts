import { extensionOf } from './entry.ts';
import { compileFilter, fold } from './filter.ts';
import { compileGlob } from './glob.ts';
import { type Direction, naturalOrder, orderByKey, type SortKey } from './order.ts';

/** A folder's entries by position. Sizes and times are asked for only to sort by them. */
export interface Columns {
  names: readonly string[];
  isFolder(position: number): boolean;
  /** -1 for an entry without a size. */
  size(position: number): number;
  time(position: number): number;
  /** The positions in order of name, where that is known already. */
  nameOrder?: readonly number[];
}

/** Which entries are shown, and in what order. */
export interface Arrangement {
  sort: SortKey;
  order: Direction;
  filter: string;
  foldersFirst: boolean;
  caseSensitive: boolean;
  /** Globs over the name, case-sensitive. */
  hide: readonly string[];
}

export function compileHide(globs: readonly string[]): (name: string) => boolean {
  const matchers = globs.map(compileGlob);
  return (name) => matchers.some((matches) => matches(name));
}

/** Each entry's rank by extension. Folders, and then names without one, come first. */
function typeRanks(columns: Columns): number[] {
  const extensions = columns.names.map(extensionOf);
  const distinct = [...new Set(extensions)];
  const ranks = new Map(naturalOrder(distinct).map((at, rank) => [distinct[at], rank]));
  return extensions.map((extension, at) =>
    columns.isFolder(at) ? -1 : (ranks.get(extension) ?? 0),
  );
}

function sortKeys(columns: Columns, sort: SortKey): ArrayLike<number> {
  if (sort === 'type') return typeRanks(columns);
  const keyAt = sort === 'size' ? columns.size : columns.time;
  return new Float64Array(columns.names.length).map((_, at) => keyAt(at));
}

/** Keeps the latest result of a step, and computes it again only for another `key`. */
function lastResult<T>(): (key: unknown[], compute: () => T) => T {
  let last: { key: string; value: T } | undefined;
  return (parts, compute) => {
    const key = JSON.stringify(parts);
    if (last?.key !== key) last = { key, value: compute() };
    return last.value;
  };
}

/**
 * Makes the function that hides, sorts and filters one folder, giving positions. It keeps each
 * step's result, so a new filter does not sort again and a new column does not compare names again.
 */
export function createArranger(columns: Columns): (arrangement: Arrangement) => readonly number[] {
  const { names } = columns;
  const [named, keyed, placed] = [
    lastResult<number[]>(),
    lastResult<number[]>(),
    lastResult<number[]>(),
  ];
  let folded: string[] | undefined;

  return ({ sort, order, filter, foldersFirst, caseSensitive, hide }) => {
    const byName = named([caseSensitive, hide], () => {
      const isHidden = compileHide(hide);
      const hidden = names.map(isHidden);
      return (columns.nameOrder ?? naturalOrder(names, caseSensitive)).filter((at) => !hidden[at]);
    });
    const ascending = keyed([caseSensitive, hide, sort], () =>
      sort === 'name' ? byName : orderByKey(byName, sortKeys(columns, sort)),
    );
    const sorted = placed([caseSensitive, hide, sort, order, foldersFirst], () => {
      const directed = order === 'desc' ? ascending.toReversed() : ascending;
      if (!foldersFirst) return directed;
      const folders = names.map((_, at) => columns.isFolder(at));
      return directed.filter((at) => folders[at]).concat(directed.filter((at) => !folders[at]));
    });
    if (!filter) return sorted;

    folded ??= names.map(fold);
    const matcher = compileFilter(filter);
    // Names are tested in the order in which they lie in memory, which is several times faster.
    const matches = folded.map((name) => matcher(name) !== null);
    return sorted.filter((at) => matches[at]);
  };
}
