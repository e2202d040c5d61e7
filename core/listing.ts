import { extensionOf } from './entry.ts';
import { compileFilter, fold } from './filter.ts';
import { compileGlob } from './glob.ts';
import { type Direction, naturalOrder, orderByKey, orderOfNames, type SortKey } from './order.ts';

/** Positions of entries. */
type Order = readonly number[];

/** A folder's entries by position. */
export interface Columns {
  names: readonly string[];
  /** 1 for a folder. */
  folders: ArrayLike<number>;
  /** Sizes, with -1 for none, or times. Asked for only to sort by them. */
  keys(sort: 'size' | 'mtime'): ArrayLike<number>;
}

/** Which entries are shown, and in what order. */
export interface Arrangement {
  sort: SortKey;
  order: Direction;
  filter: string;
  foldersFirst: boolean;
  caseSensitive: boolean;
  naturalSort: boolean;
  /** Globs over the name, case-sensitive. */
  hide: readonly string[];
}

export function compileHide(globs: readonly string[]): (name: string) => boolean {
  const matchers = globs.map((glob) => compileGlob(glob, false));
  return (name) => matchers.some((matches) => matches(name));
}

/** Each entry's rank by extension. Folders, and then names without one, come first. */
function typeRanks(columns: Columns): number[] {
  const extensions = columns.names.map(extensionOf);
  const distinct = [...new Set(extensions)];
  const ranks = new Map(naturalOrder(distinct).map((at, rank) => [distinct[at], rank]));
  return extensions.map((extension, at) =>
    columns.folders[at] ? -1 : (ranks.get(extension) ?? 0),
  );
}

/** The positions whose name passes `test`, or with `wanted` false, fails it. */
function keep(
  order: Order,
  names: readonly string[],
  test: (name: string) => unknown,
  wanted: boolean,
): Order {
  // Names are tested in the order in which they lie in memory, which is several times faster.
  const kept = new Uint8Array(names.length);
  for (let at = 0; at < names.length; at++)
    kept[at] = Number(!test(names[at] as string) !== wanted);
  // `filter` would copy its result each time that it outgrows its room.
  const result = order.slice();
  let count = 0;
  for (let from = 0; from < result.length; from++) {
    const at = result[from] as number;
    if (kept[at]) result[count++] = at;
  }
  result.length = count;
  return result;
}

/** Keeps the latest result of a step, and computes it again only for other inputs. */
function lastResult(): (inputs: unknown[], compute: () => Order) => Order {
  let last: { key: string; value: Order } | undefined;
  return (inputs, compute) => {
    const key = JSON.stringify(inputs);
    if (last?.key !== key) last = { key, value: compute() };
    return last.value;
  };
}

/**
 * Makes the function that hides, sorts and filters one folder, giving positions. It keeps each
 * step's result, so a new filter does not sort again and a new column does not compare names again.
 */
export function createArranger(columns: Columns): (arrangement: Arrangement) => readonly number[] {
  const { names, folders } = columns;
  const [named, keyed, placed] = [lastResult(), lastResult(), lastResult()];
  let folded: string[] | undefined;

  return ({ sort, order, filter, foldersFirst, caseSensitive, naturalSort, hide }) => {
    const style = { caseSensitive, naturalSort };
    const byName = named([style, hide], () =>
      keep(orderOfNames(names, style), names, compileHide(hide), false),
    );
    const ascending = keyed([style, hide, sort], () =>
      sort === 'name'
        ? byName
        : orderByKey(byName, sort === 'type' ? typeRanks(columns) : columns.keys(sort)),
    );
    const sorted = placed([style, hide, sort, order, foldersFirst], () => {
      const directed = order === 'desc' ? ascending.toReversed() : ascending;
      const first = foldersFirst ? directed.filter((at) => folders[at]) : [];
      return first.length ? first.concat(directed.filter((at) => !folders[at])) : directed;
    });
    if (!filter) return sorted;
    folded ??= names.map(fold);
    return keep(sorted, folded, compileFilter(filter, false), true);
  };
}
